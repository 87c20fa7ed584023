import { checkRestrictions } from "../api/asked.js";
import { checkOptions } from "../api/options.js";
import { solve } from "../api/solve.js";
import { notesOnUnknown, type OptionNames } from "../api/unknown-options.js";
import { InputError, SolverError } from "../base/errors.js";
import type { SolveOptions } from "../model/options.js";
import type { ProblemInput } from "../model/problem/written.js";
import type { RuleOptions } from "../model/menu/rules.js";
import type { Asked } from "../model/result.js";
import { type Cells, failedCells, hasMenus, solvedCells } from "./cells.js";
import { Course } from "./course.js";
import { pointsOf, problemAt, standaloneAt, type Family, type Point } from "./family.js";
import { notesOnLabels } from "./math-label.js";
import { familyOf, type SweepPlan } from "./plan.js";
import { sweepResult, type SweepResult } from "./result.js";
import type { SweepRow } from "./row.js";

/** The options that decide a point's row. */
export type PointOptions = Pick<
  SolveOptions,
  "tolerance" | "timeLimit" | "solver" | "compare" | Exclude<keyof Asked, keyof RuleOptions>
>;

/** How to solve each point of a sweep. An abort ends it with the rows that are finished. */
export interface SweepOptions extends PointOptions, Pick<SolveOptions, "signal"> {
  readonly onRow?: (row: SweepRow) => void;
}

const NAMES: OptionNames<SweepOptions> = {
  tolerance: true,
  timeLimit: true,
  solver: true,
  compare: true,
  options: true,
  round: true,
  roundChances: true,
  deterministic: true,
  combine: true,
  signal: true,
  onRow: true,
};

/** Refuses options with which every point would fail, or a search would have nothing to go by. */
export function checkSweep(family: Family, options: PointOptions): void {
  checkOptions(options);
  checkRestrictions(options);
  if (family.type === "search" && options.compare?.length === 0)
    throw new InputError("maximize: the gap is that of the compared classes, so compare cannot be none");
}

/** Solves one point. */
export async function cellsAt(family: Family, point: Point, options: SolveOptions): Promise<Cells> {
  try {
    // A row shows no grid, and a menu only if that was asked for, so they are made as cheap as can be.
    const cheaply = { ...options, grid: "none", ...(!hasMenus(options) && { options: 1 }) } as const;
    return solvedCells(await solve(problemAt(family, point), cheaply), options);
  } catch (error) {
    if (error instanceof InputError || error instanceof SolverError) return failedCells(error.message);
    throw error;
  }
}

/**
 * Solves a family of problems in turn, on the calling thread, or searches it. A point that cannot be solved is a row that
 * says why.
 *
 * @throws {InputError} if the plan, its problem or an option is at fault.
 */
export async function sweep(plan: SweepPlan, { onRow, ...options }: SweepOptions = {}): Promise<SweepResult> {
  const family = familyOf(plan);
  checkSweep(family, options);
  const course = new Course(family);
  while (course.next) {
    const cells = await cellsAt(family, course.next, options);
    if (options.signal?.aborted) break;
    const row = course.add(cells);
    onRow?.(row);
  }
  const labels = "label" in plan ? plan.label : [];
  const notes = [...notesOnUnknown("sweep", options, NAMES), ...notesOnLabels(labels)];
  return {
    ...sweepResult(family, course.rows, labels),
    ...(notes.length > 0 && { notes }),
  };
}

/** The problem of each row of a sweep, to be saved or solved alone. Nothing is solved, so a search needs its `rows`. */
export function sweepProblems(plan: SweepPlan, rows?: readonly SweepRow[]): ProblemInput[] {
  const family = familyOf(plan);
  const points = rows?.map(({ point }) => point) ?? (family.type === "search" ? null : pointsOf(family));
  if (!points) throw new InputError("maximize: a search picks its points as it goes, so give its rows too");
  return points.map((point) => standaloneAt(family, point));
}
