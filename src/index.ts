export { InputError, SolverError } from "./base/errors.js";
export { seededRandom, type Random } from "./base/random.js";
export type { Vector } from "./base/vector.js";
export type { ClassBracket, Classes, ClassName } from "./model/classes.js";
export type { RandomPrices } from "./model/random-prices.js";
export type { Buyers, EvaluateOptions, GridChoice, SolveOptions, SolverName } from "./model/options.js";

export type { AmbiguitySet, Belief, Benchmark, Bundle, Objective, Problem } from "./model/problem/problem.js";
export type { ProblemInput, Written } from "./model/problem/written.js";
export type { CustomSet } from "./model/geometry/piece.js";
export { choose, type Choice } from "./model/menu/choice.js";
export { drawLottery } from "./model/menu/lottery.js";
export type { Menu, MenuOption } from "./model/menu/option.js";
export type { Row } from "./model/menu/rules.js";

export {
  separableMechanism,
  separableRatio,
  thresholds,
  type AnalyticMechanism,
  type Box,
} from "./mechanisms/paper/box.js";
export { bestPartitionOf, bundlewiseMechanism, type BundleBounds } from "./mechanisms/paper/bundlewise.js";
export { decomposedMechanism, itemRatio } from "./mechanisms/paper/decomposed.js";
export { grandBundleMechanism, grandBundleNature } from "./mechanisms/paper/grand-bundle.js";
export { boxNature, natureFrom, type PathDistribution } from "./mechanisms/paper/nature.js";
export { postedPrices, samplePrices, type RandomPrice } from "./mechanisms/paper/posted-prices.js";
export { checkSaddle, type SaddleCheck } from "./mechanisms/paper/saddle.js";
export { twoItemRatio, zeroLowerBoundRatios } from "./mechanisms/paper/special-cases.js";

export { evaluate, type Evaluable } from "./api/evaluate.js";
export { exportProgram, type ExportOptions } from "./api/export.js";
export { randomPolytope } from "./model/problem/random-polytope.js";
export type {
  Bracket,
  Compared,
  DesignedMenu,
  Evaluation,
  Progress,
  Result,
  Sample,
  Stopped,
  Verification,
} from "./model/result.js";
export { bound, compare, designMenu, solve } from "./api/solve.js";
export type { Explanation, Phase } from "./model/explanation.js";
export { verify } from "./api/verify.js";

export { formatMenuCsv, parseMenu } from "./formats/menu.js";
export { formatProblem, parseProblem, type ProblemReading, type ReadOptions } from "./formats/problem.js";
export { readMenu, readProblem, readRows } from "./formats/read.js";
export { formatResult, parseResult } from "./formats/json/result.js";

export type { Variation } from "./sweep/family.js";
export type { SweepPlan } from "./sweep/plan.js";
export type { SweepAxis, SweepResult } from "./sweep/result.js";
export type { SweepRow } from "./sweep/row.js";
export { sweep, sweepProblems, type SweepOptions } from "./sweep/sweep.js";

export type { FigureFiles } from "./report/figure-files.js";
export { renderFigures } from "./report/figures.js";
export { formatLatex } from "./report/latex/latex.js";
