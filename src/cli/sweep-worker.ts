import { Tinypool } from "tinypool";
import { failedCells, type Cell, type Family, type Point } from "../sweep/family.js";
import { cellsAt } from "../sweep/sweep.js";
import { messageOf } from "./failure.js";
import type { SolverFlags } from "./flags.js";

/** All that decides a sweep's rows. Each thread gets it once. */
export interface Sweep {
  readonly family: Family;
  readonly options: SolverFlags;
}

export default async function solvePoint(point: Point): Promise<Cell[]> {
  const { family, options } = Tinypool.workerData as Sweep;
  try {
    return await cellsAt(family, point, options);
  } catch (error) {
    return failedCells(messageOf(error));
  }
}
