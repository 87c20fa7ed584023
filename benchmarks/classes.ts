// How wide the brackets on the classes are on random polytopes, and what the default classes add to a solve.
// Usage: npm run classes -- [COUNT]
import { randomPolytope, solve, verify } from "../src/index.js";

const count = Number(process.argv[2] ?? 10);
const ALL = ["separable", "bundle", "partition", "additive"];
const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];

/** The widest bracket of a result that verifies, and the processor's seconds. */
async function measured(problem, options) {
  const before = process.cpuUsage();
  const result = await solve(problem, { grid: "none", options: 1, ...options });
  const seconds = process.cpuUsage(before).user / 1e6;
  if (!verify(result).valid) throw new Error(`${problem.name} does not verify`);
  const widths = Object.values(result.classes ?? {}).map(({ lower, upper }) => upper - lower);
  return { seconds, width: Math.max(0, ...widths) };
}

for (const [items, timeLimit] of [
  [2, 20],
  [3, 20],
]) {
  const runs = [];
  for (let seed = 1; seed <= count; seed++) {
    const problem = randomPolytope(items, seed);
    const none = await measured(problem, { compare: [] });
    runs.push({
      none,
      usual: await measured(problem, {}),
      all: await measured(problem, { compare: ALL, timeLimit }),
    });
  }
  for (const name of ["usual", "all"]) {
    const widths = runs.map((run) => run[name].width);
    const added = runs.map((run) => run[name].seconds - run.none.seconds);
    console.log(
      `${items} items, ${name === "all" ? "all four classes" : "the default classes"}:`,
      `widths of ${median(widths).toExponential(1)} at the median and ${Math.max(...widths).toExponential(1)} at most;`,
      `${median(added).toFixed(2)} s more at the median and ${Math.max(...added).toFixed(2)} s at most`,
    );
  }
}
