// Solves the cases with costs, groups and beliefs at the default time limit: `npm run cases`.
import { formatResult, parseResult, solve, verify } from "../src/index.js";
import { casesOf } from "../test/cases/cases.js";

const WIDTH = 1e-5;
const NINE_DIGITS = 5e-10;

console.log("| case | bracket | width ÷ value | status | seconds | |\n|---|---|---|---|---|---|");
for (const { name, problem, optimum, tolerance } of [...casesOf("wider"), ...casesOf("optimal-benchmark")]) {
  const start = performance.now();
  const result = await solve(problem);
  const seconds = (performance.now() - start) / 1000;
  const { lower, upper } = result.optimum;
  const isRight =
    lower <= optimum[1] + NINE_DIGITS &&
    upper >= optimum[0] - NINE_DIGITS &&
    verify(parseResult(formatResult(result))).valid;
  // A case's own tolerance is read as the solver reads it: for a ratio, as a width.
  const allowed = tolerance && !problem.objective ? tolerance : (tolerance ?? WIDTH) * upper;
  const verdict = !isRight ? "wrong" : upper - lower <= allowed ? "met" : "missed";
  if (verdict !== "met") process.exitCode = 1;
  const cells = [
    name,
    `[${lower.toFixed(7)}, ${upper.toFixed(7)}]`,
    ((upper - lower) / upper).toExponential(1),
    result.status,
    seconds.toFixed(1),
    verdict,
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
