import { TIME_LIMIT } from "../base/budget.js";
import { ANSWER } from "../base/tolerances.js";
import type { Vector } from "../base/vector.js";
import { CLASSES, type ClassName } from "./classes.js";
import type { Menu } from "./menu/option.js";
import type { RuleOptions } from "./menu/rules.js";
import type { ProblemInput } from "./problem/written.js";
import type { Fit, Progress } from "./result.js";

/** A grid of `N` points per axis, ends included. `auto` picks one that takes under about a second, or none. */
export type GridChoice = "auto" | "none" | `uniform:${number}` | `geometric:${number}`;

/** How to solve a problem. */
export interface SolveOptions extends RuleOptions {
  /** `auto` (default): bracket and compare. `grid`: the grid LP alone. `analytic`: closed forms alone. */
  readonly method?: "auto" | "grid" | "analytic";
  /** The bracket's target width, for money objectives as a share of the answer. 1e-6; unions 1e-2. */
  readonly tolerance?: number;
  /** Seconds after which the best bracket so far is returned. Default 60. */
  readonly timeLimit?: number;
  readonly grid?: GridChoice;
  /** The most options that the finite menu may have. Default 50. */
  readonly options?: number;
  /** The finite menu's prices are multiples of this. */
  readonly round?: number;
  /** The finite menu is a price list of whole bundles, with no lotteries. */
  readonly deterministic?: boolean;
  /** The finite menu's chances are multiples of this. With a price list, 1 must be such a multiple. */
  readonly roundChances?: number;
  /** A buyer may buy several rows. It implies `deterministic`. */
  readonly combine?: boolean;
  /** Also find the guarantee with 1, 2, 3, 5, 10, 20 and 50 options. */
  readonly tradeOff?: boolean;
  /** Under `expected-revenue`: earn most from these buyers (default), or from the market that they were drawn from. */
  readonly fit?: Fit;
  /** Estimate what this way of designing earns from new buyers. `fit: "market"` implies it. */
  readonly validate?: boolean;
  /** For `validate`: the problem that some of the buyers pose, within `seconds`. By default it is this one, with their set and their mean. */
  readonly pose?: (buyers: Buyers, seconds: number) => ProblemInput | Promise<ProblemInput>;
  /** The list in use, to compare with on a table's buyers. */
  readonly against?: Menu;
  /** The classes of simple mechanisms whose best members are bracketed. Default `separable` and `bundle`. */
  readonly compare?: readonly ClassName[];
  /** Also give the phases of the optimal mechanism and of nature's distribution. */
  readonly explain?: boolean;
  /** A table's buyers, as `readProblem` gives them. The answer then has a `sample`. */
  readonly buyers?: Buyers;
  readonly solver?: SolverName;
  readonly onProgress?: (progress: Progress) => void;
  /** Aborting has the effect of the time limit: the result is returned, not thrown away. */
  readonly signal?: AbortSignal;
}

/** The parts of a result that `evaluate` can rate. */
export const USES = ["menu", "seller", ...CLASSES] as const;

/** How to rate a menu or another mechanism. */
export interface EvaluateOptions extends Pick<
  SolveOptions,
  "tolerance" | "timeLimit" | "solver" | "combine" | "buyers" | "against" | "onProgress" | "signal"
> {
  /** Of a result: its finite `menu` (default), the `seller`'s optimal mechanism, or the best member found of a class. */
  readonly use?: (typeof USES)[number];
}

export const DEFAULTS = {
  tolerance: ANSWER.width,
  unionTolerance: ANSWER.unionWidth,
  timeLimit: TIME_LIMIT,
  options: 50,
} as const;

/** The name of an LP back end. */
export type SolverName = "highs" | "glpk" | "jslp";

/** A table's buyers in the order read, with those who value nothing. */
export interface Buyers {
  readonly values: Vector[];
  /** How many buyers each stands for, as the table gives it. Absent without the option `weights`. */
  readonly weights?: Vector;
  /** What tells each apart: the text of an ID column, or a place such as `line 7`. */
  readonly labels?: string[];
  /** Doubts about the answers, in sentences. They stay with every result on these buyers, among its notes. */
  readonly warnings?: string[];
}
