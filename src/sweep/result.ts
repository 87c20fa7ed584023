import { checkProblem } from "../model/problem/check.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { randomPolytope } from "../model/problem/random-polytope.js";
import { MECHANISMS, type Bracket } from "../model/result.js";
import {
  keysOf,
  OUTCOME_COLUMNS,
  pointColumns,
  problemAt,
  type Cell,
  type Family,
  type Point,
} from "./family.js";
import { labelsOf } from "./labels.js";

/** One of the simple mechanisms. */
export type MechanismName = (typeof MECHANISMS)[number];

/** One problem of a sweep, and what was found for it. */
export interface SweepRow {
  /** A value for each of the sweep's `axes`. */
  readonly point: Point;
  readonly status: "optimal" | "open" | "failed";
  /** Proved bounds. Null if the point failed, and `error` then says why. */
  readonly optimum: Bracket | null;
  readonly error?: string;
  /** The guarantee of each simple mechanism that was rated. */
  readonly mechanisms: Readonly<Partial<Record<MechanismName, number>>>;
  /** Such as `Theorem 3.9`; `none` if none applies; `origin` if the set reaches it. Absent if that was not checked. */
  readonly theorem?: string;
  /** Bounds on how much better the optimum is than the best of the mechanisms. */
  readonly gap?: Bracket;
}

/** A number that varies in a sweep. */
export interface SweepAxis {
  /** As it was asked for, or `seed` and `items` for a random family. */
  readonly path: string;
  /** What varies, in words. */
  readonly label: string;
  readonly spacing: "even" | "log";
}

/** A solved family of problems. */
export interface SweepResult {
  readonly type: "varied" | "random";
  /** One of its problems. They all have its objective. */
  readonly problem: Problem;
  readonly axes: readonly SweepAxis[];
  readonly rows: readonly SweepRow[];
  /** Present if the library's `sweep` was given keys that are not its options. */
  readonly notes?: readonly string[];
}

/** The row of a point whose cells stand under `OUTCOME_COLUMNS`. The last ones may be missing. */
export function rowOf(point: Point, cells: readonly Cell[]): SweepRow {
  type Column = (typeof OUTCOME_COLUMNS)[number];
  const cell = (column: Column) => cells.at(OUTCOME_COLUMNS.indexOf(column)) ?? null;
  const bracket = (...columns: Column[]): Bracket | null => {
    const [lower, upper] = columns.map(cell);
    return typeof lower === "number" && typeof upper === "number" ? { lower, upper } : null;
  };
  const [optimum, gap] = [bracket("lower", "upper"), bracket("gap_lower", "gap_upper")];
  const [error, theorem] = [cell("error"), cell("theorem")];
  return {
    point,
    status: !optimum ? "failed" : cell("status") === "open" ? "open" : "optimal",
    optimum,
    ...(error !== null && { error: String(error) }),
    mechanisms: Object.fromEntries(
      MECHANISMS.flatMap((name) => (cell(name) === null ? [] : [[name, Number(cell(name))]])),
    ),
    ...(theorem !== null && { theorem: String(theorem) }),
    ...(gap && { gap }),
  };
}

/** The problem that gives the sweep its words. If costs vary from 0, it is one that has some. */
function typicalOf(family: Family, rows: readonly SweepRow[]): Problem {
  if (family.type === "random") return randomPolytope(family.items[0], family.seed);
  const solved = rows.filter(({ optimum }) => optimum);
  const ends = [...solved.slice(0, 1), ...solved.slice(-1)].map(({ point }) => problemAt(family, point));
  return checkProblem(ends.find(({ costs = [] }) => costs.some((cost) => cost !== 0)) ?? family.problem);
}

/** A family with its rows. `given` are the user's own labels, in the order of the variations. */
export function sweepResult(
  family: Family,
  rows: readonly SweepRow[],
  given: readonly string[] = [],
): SweepResult {
  const problem = typicalOf(family, rows);
  if (family.type === "random") {
    const labels = ["Seed", "Items"];
    const axes = pointColumns(family).map(
      (path, k) => ({ path, label: labels[k], spacing: "even" }) as const,
    );
    return { type: family.type, problem, axes, rows };
  }
  const paths = family.variations.map(({ path }) => keysOf(path, family.problem));
  const labels = labelsOf(family.problem, itemNames(problem), paths);
  const axes = family.variations.map(({ path, spacing = "even" }, k) => ({
    path,
    label: given.at(k)?.trim() || labels[k],
    spacing,
  }));
  return { type: family.type, problem, axes, rows };
}
