export { InputError, SolverError } from "./base/errors.js";
export { seededRandom, type Random } from "./base/random.js";
export type { Vector } from "./base/vector.js";
export type { SolverName } from "./lp/solver.js";

export type { AmbiguitySet, Belief, Benchmark, Bundle, Objective, Problem } from "./problem/problem.js";
export type { ProblemInput, Written } from "./problem/written.js";
export type { CustomSet } from "./sets/piece.js";
export { choose, drawLottery, type Choice, type Menu, type MenuOption } from "./menus/menu.js";

export {
  separableMechanism,
  separableRatio,
  thresholds,
  type AnalyticMechanism,
  type Box,
} from "./analytic/box.js";
export { bestPartitionOf, bundlewiseMechanism, type BundleBounds } from "./analytic/bundlewise.js";
export { decomposedMechanism, itemRatio } from "./analytic/decomposed.js";
export { grandBundleMechanism, grandBundleNature } from "./analytic/grand-bundle.js";
export { boxNature, natureFrom, type PathDistribution } from "./analytic/nature.js";
export { postedPrices, samplePrices, type RandomPrice } from "./analytic/posted-prices.js";
export { checkSaddle, type SaddleCheck } from "./analytic/saddle.js";
export { twoItemRatio, zeroLowerBoundRatios } from "./analytic/special-cases.js";

export { evaluate } from "./solve/evaluate.js";
export { exportProgram, type ExportOptions } from "./solve/export.js";
export { randomPolytope } from "./problem/random-polytope.js";
export type {
  Bracket,
  Evaluation,
  GridChoice,
  Progress,
  Result,
  Sample,
  SolveOptions,
  Verification,
} from "./solve/result.js";
export type { Buyers } from "./solve/sample/buyers.js";
export { solve } from "./solve/solve.js";
export { verify } from "./solve/verify.js";

export { formatMenuCsv, parseMenu } from "./formats/menu.js";
export { formatProblem, parseProblem, type ProblemReading, type ReadOptions } from "./formats/problem.js";
export { readMenu, readProblem } from "./formats/read.js";
export { formatResult, parseResult } from "./formats/json/result.js";

export type { Variation } from "./sweep/family.js";
export type { SweepPlan } from "./sweep/plan.js";
export type { SweepAxis, SweepResult, SweepRow } from "./sweep/result.js";
export { sweep, sweepProblems, type SweepOptions } from "./sweep/sweep.js";

export type { FigureFiles } from "./report/figure-files.js";
export { renderFigures } from "./report/figures.js";
export { formatLatex } from "./report/latex/latex.js";
