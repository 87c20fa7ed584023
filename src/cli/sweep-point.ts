import { InputError } from "../base/errors.js";
import { loadSolver } from "../lp/load.js";
import { failedCells, type Cell, type Family, type Point } from "../sweep/family.js";
import { cellsAt } from "../sweep/sweep.js";
import { messageOf } from "./failure.js";
import type { SolverFlags } from "./flags.js";

/** All that decides a sweep's rows. Each thread gets it once. */
export interface Sweep {
  readonly family: Family;
  readonly options: SolverFlags;
}

/** A point's cells. It throws only if the machine cannot load the solver, since a failed row is never solved again. */
export async function solvePoint(
  { family, options }: Sweep,
  point: Point,
  signal?: AbortSignal,
): Promise<Cell[]> {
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
