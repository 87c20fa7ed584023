import type { ReadOptions } from "../formats/options.js";
import type { TablePreview } from "../formats/preview.js";
import type { ProblemReading } from "../formats/problem.js";
import type { Buyers } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import type { Numeral, ProblemInput } from "../model/problem/written.js";
import type { Progress, Result } from "../model/result.js";
import type { Outline } from "../report/plots/outline.js";
import type { Fields, Settings } from "./fields.js";
import type { Source } from "./work.js";

/**
 * `coarse` keeps up with a pointer; `tight` is the library's own tolerance. `held` is as tight, for a corner that is
 * still being dragged, and so leaves out the classes and the option `validate`.
 */
export type Effort = "coarse" | "held" | "tight";

export interface Task {
  readonly problem: Problem;
  readonly settings: Settings;
  readonly buyers?: Buyers;
  /** The options under which the buyers posed the problem, unless its set was changed by hand. */
  readonly posing?: ReadOptions;
}

/** A file, and the controls that bear on how it is read. */
export interface Order {
  readonly source: Source;
  readonly fields: Fields;
}

/** To a worker, which has one job at a time. `stop` makes it end a solve with what it has. */
export type Request =
  | ({ readonly type: "solve"; readonly effort: Effort } & Task)
  | ({ readonly type: "read" } & Order)
  | { readonly type: "stop" };

export interface Solved {
  readonly result: Result;
  readonly outlines: readonly Outline[];
  /** Those of the result's `sample`. */
  readonly buyers?: Buyers;
  /** Whether the user restricted the menu. The result cannot tell, since a coarse solve limits its length too. */
  readonly isRestricted: boolean;
}

/** The answer to `solve`: any number of `progress`, then one of the others. A `late` coarse job proved nothing. */
export type Reply =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "solved"; readonly solved: Solved }
  | { readonly type: "late" }
  | { readonly type: "failed"; readonly message: string };

/** An item, with the control for its cost, and the cost that the file itself gives. */
export interface Item {
  /** What the problem calls it. */
  readonly name: string;
  readonly field: string;
  readonly label: string;
  readonly own?: Numeral;
}

/** The answer to `read`. It has either a `reading` or a `refusal`. */
export interface Read {
  /** Null unless the file is a table. */
  readonly preview: TablePreview | null;
  readonly items: readonly Item[];
  /** The problem as written. Where only the controls are refused, it is the file's own. */
  readonly written?: ProblemInput;
  readonly reading?: ProblemReading;
  /** The options that gave the `reading`. */
  readonly options?: ReadOptions;
  readonly refusal?: string;
}

export const BROKEN_WORKER = "The solver could not run. Reload the page to try again.";
