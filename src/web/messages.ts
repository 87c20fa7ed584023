import type { Problem } from "../problem/problem.js";
import type { Outline } from "../report/plots/outline.js";
import type { Progress, Result } from "../solve/result.js";

/** `coarse` keeps up with a pointer; `tight` is the library's own tolerance. */
export type Effort = "coarse" | "tight";

/** To the worker, which has one job at a time. `stop` makes it end the job with what it has. */
export type Request =
  { readonly type: "solve"; readonly problem: Problem; readonly effort: Effort } | { readonly type: "stop" };

export interface Solved {
  readonly result: Result;
  readonly outlines: readonly Outline[];
}

/** From the worker: any number of `progress`, then one of the others. */
export type Reply =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "solved"; readonly solved: Solved }
  | { readonly type: "failed"; readonly message: string };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
