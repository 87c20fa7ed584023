import type { Floors } from "./floors.js";

/** An objective with its data: all that the solvers know of it. */
export interface Goal {
  readonly floors: Floors;
  /** A score times this is a figure in the objective's own terms. It is −1 for a loss. */
  readonly sense: 1 | -1;
  /** Whether the paper's mechanisms and theorems are about this objective. */
  readonly isPapers?: true;
}
