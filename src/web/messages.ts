import type { ReadOptions } from "../formats/options.js";
import type { TablePreview } from "../formats/preview.js";
import type { ProblemReading } from "../formats/problem.js";
import type { SolveOptions, Buyers } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import type { ProblemInput } from "../model/problem/written.js";
import type { Progress, Result } from "../model/result.js";
import type { Outline } from "../report/plots/outline.js";

/** `coarse` keeps up with a pointer; `tight` is the library's own tolerance. */
export type Effort = "coarse" | "tight";

/** What the user asks of the menu and of the search. */
export type Settings = Pick<
  SolveOptions,
  "options" | "round" | "roundChances" | "deterministic" | "combine" | "timeLimit"
>;

export interface Task {
  readonly problem: Problem;
  readonly settings: Settings;
  readonly buyers?: Buyers;
}

/** What a file holds, and how to read it. A cost for an item that it does not have is passed over. */
export interface Order {
  readonly content: string | Uint8Array;
  readonly options: Omit<ReadOptions, "costs">;
  readonly costs: ReadonlyMap<string, string>;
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
}

/** The answer to `solve`: any number of `progress`, then one of the others. A `late` coarse job proved nothing. */
export type Reply =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "solved"; readonly solved: Solved }
  | { readonly type: "late" }
  | { readonly type: "failed"; readonly message: string };

/** The answer to `read`. `preview` is null unless the file is a table. */
export type Read = { readonly preview: TablePreview | null } & (
  { readonly reading: ProblemReading; readonly editable: ProblemInput } | { readonly refusal: string }
);

export const BROKEN_WORKER = "The solver could not run. Reload the page to try again.";
