// Stops solves of mixed problems at random moments: `npm run stops -- [COUNT] [FIRST_SEED]`. Run it on an idle machine.
import { evaluate, InputError, seededRandom, solve } from "../src/index.js";
import { faultsOf } from "../test/api/invariants.js";
import { mixedProblem } from "../test/api/mixed-problems.js";

const [count = 200, first = 1] = process.argv.slice(2, 4).map(Number);
const now = () => performance.now() / 1000;

/** Each way to stop after so many seconds: the options for it, and the seconds within which the solve must then end. */
const STOPS = {
  "time limit": (seconds) => ({ options: { timeLimit: seconds }, allowed: 1.1 * seconds + 0.5 }),
  // As in a program that calls the library: the abort waits for the event loop.
  "abort by a timer": (seconds) => {
    const [controller, due] = [new AbortController(), now() + seconds];
    const timer = setInterval(() => now() >= due && controller.abort(), 5);
    return { options: { signal: controller.signal }, allowed: seconds + 1, timer };
  },
  // As in the command: the signal reads a flag that another thread raises.
  "abort by a flag": (seconds) => {
    const due = now() + seconds;
    const signal = Object.defineProperty(new AbortController().signal, "aborted", {
      get: () => now() >= due,
    });
    return { options: { signal }, allowed: seconds + 1 };
  },
};

/** What the menu guarantees. The search for the optimum is of no interest, so it ends at its first round. */
async function guaranteeOf(problem, menu) {
  const stop = new AbortController();
  const options = { tolerance: 1, timeLimit: 5, signal: stop.signal, onProgress: () => stop.abort() };
  return (await evaluate(problem, menu, options)).guarantee;
}

async function examine(seed) {
  const { kind, problem, options, simple } = mixedProblem(seed);
  const random = seededRandom(seed + 2 ** 30);
  const [way, moment] = [Object.keys(STOPS)[seed % 3], 0.05 * 60 ** random()];
  const stop = STOPS[way](moment);
  const started = now();
  const result = await solve(problem, { ...options, ...stop.options }).catch((error) => error);
  const seconds = now() - started;
  clearInterval(stop.timer);
  const found = { overrun: [], broken: [], "under a simple price": [], "no answer": [], refused: [] };
  if (seconds > stop.allowed)
    found.overrun.push(`took ${seconds.toFixed(2)} s of ${stop.allowed.toFixed(2)}`);
  if (result instanceof InputError) found.refused.push(result.message);
  else if (result instanceof Error)
    found[/before anything/.test(result.message) ? "no answer" : "broken"].push(String(result));
  else {
    found.broken.push(...faultsOf(result));
    const [sign, own] = [problem.objective === "regret" ? -1 : 1, result.menu.guarantee];
    const rival = simple && (await guaranteeOf(problem, simple));
    if (simple && sign * (rival - own) > 1e-6 * Math.abs(rival))
      found["under a simple price"].push(`${own.toPrecision(5)} against ${rival.toPrecision(5)}`);
  }
  const terms = ["costs", "exclusive", "beliefs"].filter((name) => problem[name]);
  const label = [kind, `${problem.items.length} items`, problem.objective, ...terms, ...Object.keys(options)];
  return { way, found, label: `${label.join(", ")}; ${way} at ${moment.toFixed(2)} s` };
}

// The first solve of a process loads the solver.
await solve({ set: { type: "box", lower: [2, 4], upper: [12, 12] } });
const tally = {};
for (let seed = first; seed < first + count; seed++) {
  const { way, found, label } = await examine(seed);
  const row = (tally[way] ??= { solves: 0 });
  row.solves++;
  for (const [fault, remarks] of Object.entries(found)) {
    row[fault] = (row[fault] ?? 0) + Number(remarks.length > 0);
    if (remarks.length > 0) console.log(`seed ${seed} (${label}): ${fault}: ${remarks.join("; ")}`);
  }
}
console.table(tally);
const isFaulty = (row) => row.overrun + row.broken + row["under a simple price"] + row["no answer"] > 0;
process.exitCode = Object.values(tally).some(isFaulty) ? 1 : 0;
