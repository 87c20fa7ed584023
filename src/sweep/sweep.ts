import { checkOptions } from "../api/options.js";
import { solve } from "../api/solve.js";
import { notesOnUnknown, type OptionNames } from "../api/unknown-options.js";
import { InputError, SolverError } from "../base/errors.js";
import type { SolveOptions } from "../model/options.js";
import type { ProblemInput } from "../model/problem/written.js";
import {
  failedCells,
  pointsOf,
  problemAt,
  solvedCells,
  standaloneAt,
  type Cell,
  type Family,
  type Point,
} from "./family.js";
import { familyOf, type SweepPlan } from "./plan.js";
import { rowOf, sweepResult, type SweepResult, type SweepRow } from "./result.js";

/** How to solve each point of a sweep. An abort ends it with the rows that are finished. */
export interface SweepOptions extends Pick<SolveOptions, "tolerance" | "timeLimit" | "solver" | "signal"> {
  readonly onRow?: (row: SweepRow) => void;
}

const NAMES: OptionNames<SweepOptions> = {
  tolerance: true,
  timeLimit: true,
  solver: true,
  signal: true,
  onRow: true,
};

/** A point's cells under `OUTCOME_COLUMNS`. */
export async function cellsAt(family: Family, point: Point, options: SolveOptions): Promise<Cell[]> {
  try {
    // A row shows neither the grid nor the menu, so they are made as cheap as can be.
    return solvedCells(await solve(problemAt(family, point), { ...options, grid: "none", options: 1 }));
  } catch (error) {
    if (error instanceof InputError || error instanceof SolverError) return failedCells(error.message);
    throw error;
  }
}

/**
 * Solves a family of problems in turn, on the calling thread. A point that cannot be solved is a row that says why.
 *
 * @throws {InputError} if the plan, its problem or an option is at fault.
 */
export async function sweep(plan: SweepPlan, { onRow, ...options }: SweepOptions = {}): Promise<SweepResult> {
  checkOptions(options);
  const family = familyOf(plan);
  const rows: SweepRow[] = [];
  for (const point of pointsOf(family)) {
    const row = rowOf(point, await cellsAt(family, point, options));
    if (options.signal?.aborted) break;
    rows.push(row);
    onRow?.(row);
  }
  const notes = notesOnUnknown("sweep", options, NAMES);
  return {
    ...sweepResult(family, rows, "label" in plan ? plan.label : []),
    ...(notes.length > 0 && { notes }),
  };
}

/** The problem of each row of a sweep, to be saved or solved alone. Nothing is solved. */
export function sweepProblems(plan: SweepPlan): ProblemInput[] {
  const family = familyOf(plan);
  return pointsOf(family).map((point) => standaloneAt(family, point));
}
