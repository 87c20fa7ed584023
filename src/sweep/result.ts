import { checkProblem } from "../model/problem/check.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { randomPolytope } from "../model/problem/random-polytope.js";
import { keysOf, pointColumns, problemAt, type Family } from "./family.js";
import { labelsOf } from "./labels.js";
import { mathIn } from "./math-label.js";
import { byShortfall, type SweepRow } from "./row.js";

/** A number that varies in a sweep. */
export interface SweepAxis {
  /** As it was asked for, or `seed` and `items` for a random family. */
  readonly path: string;
  /** What varies, in words. A user's own label is kept as it was given. */
  readonly label: string;
  /** Present if that is a user's label with formulas, such as `Correlation $\rho_{12}$`. */
  readonly math?: true;
  readonly spacing: "even" | "log";
}

/** A solved family of problems. */
export interface SweepResult {
  readonly type: Family["type"];
  /** One of its problems. They all have its objective. */
  readonly problem: Problem;
  readonly axes: readonly SweepAxis[];
  readonly rows: readonly SweepRow[];
  /** For a search: the row with the largest proved shortfall, and its place among the `rows`, from 0. */
  readonly best?: SweepRow & { readonly index: number };
  /** Present if the library's `sweep` was given keys that are not its options, or a label whose mathematics cannot be set. */
  readonly notes?: readonly string[];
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
  const axes = family.variations.map(({ path, spacing = "even" }, k): SweepAxis => {
    const own = given.at(k)?.trim() ?? "";
    return { path, label: own || labels[k], ...(mathIn(own).pieces && { math: true }), spacing };
  });
  const best = family.type === "search" ? rows.toSorted(byShortfall).at(0) : undefined;
  return {
    type: family.type,
    problem,
    axes,
    rows,
    ...(best?.shortfall && { best: { index: rows.indexOf(best), ...best } }),
  };
}
