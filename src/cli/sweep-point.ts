import { InputError } from "../base/errors.js";
import { loadSolver } from "../lp/load.js";
import { type Cells, failedCells } from "../sweep/cells.js";
import type { Family, Point } from "../sweep/family.js";
import { cellsAt, type PointOptions } from "../sweep/sweep.js";
import { messageOf } from "./failure.js";

/** All that decides a sweep's rows. Each thread gets it once. */
export interface Sweep {
  readonly family: Family;
  readonly options: PointOptions;
}

/** A point's cells. It throws only if the machine cannot load the solver, since a failed row is never solved again. */
export async function solvePoint(
  { family, options }: Sweep,
  point: Point,
  signal?: AbortSignal,
): Promise<Cells> {
  try {
    await loadSolver(options.solver);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  try {
    return await cellsAt(family, point, { ...options, signal });
  } catch (error) {
    return failedCells(messageOf(error));
  }
}
