import { Tinypool } from "tinypool";
import { failedCells, problemAt, solvedCells, type Cell, type Family, type Point } from "../sweep/family.js";
import { solve } from "../solve/solve.js";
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
    // A row shows neither the grid nor the menu, so they are made as cheap as can be.
    return solvedCells(await solve(problemAt(family, point), { ...options, grid: "none", options: 1 }));
  } catch (error) {
    return failedCells(messageOf(error));
  }
}
