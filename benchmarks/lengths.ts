// Does a longer menu ever earn less? `npm run lengths -- [COUNT] [FIRST_SEED] [KINDS]` designs menus of several lengths for mixed
// problems of two and three items, whose kind of set matches the pattern.
import { designMenu } from "../src/index.js";
import { mixedProblem } from "../test/api/mixed-problems.js";

const [count = 40, first = 1] = process.argv.slice(2, 4).map(Number);
const kinds = new RegExp(process.argv[4] ?? "");
const LENGTHS = [2, 3, 4, 6, 7, 12, 13];
const RESTRICTIONS = [
  {},
  { deterministic: true },
  { round: 0.5 },
  { combine: true, round: 1 },
  { roundChances: 0.25 },
];

/** Rounding a menu to seven digits may cost this share of its guarantee. */
const ROUNDING = 1e-4;

const tally = { problems: 0, steps: 0, falls: 0, "cut short": 0 };
for (let seed = first; seed < first + count; seed++) {
  const { kind, problem } = mixedProblem(seed, 3);
  if (!kinds.test(kind)) continue;
  const [rules, sign] = [RESTRICTIONS[seed % RESTRICTIONS.length], problem.objective === "regret" ? -1 : 1];
  const scores = [];
  for (const options of LENGTHS) {
    const { menu, notes } = await designMenu(problem, { ...rules, options, tolerance: 0.1, timeLimit: 6 });
    // A search that the clock ends depends on the machine.
    if (notes.some((note) => /time limit/.test(note))) break;
    scores.push(sign * menu.guarantee);
  }
  const falls = scores.slice(1).filter((score, k) => score < scores[k] - ROUNDING * Math.abs(score)).length;
  tally.problems++;
  tally.steps += Math.max(0, scores.length - 1);
  tally.falls += falls;
  tally["cut short"] += Number(scores.length < LENGTHS.length);
  if (falls > 0)
    console.log(
      `seed ${seed} (${kind}, ${JSON.stringify(rules)}): ${scores.map((x) => x.toPrecision(5)).join(", ")}`,
    );
}
console.table(tally);
