import { InputError } from "../base/errors.js";
import { exactVector, type Rational } from "../base/rational.js";
import { SET } from "../base/tolerances.js";
import type { Vector } from "../base/vector.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import type { Constraints } from "./constraints.js";

const rounded = (v: readonly Rational[]): number[] => v.map((x) => x.toNumber());

/**
 * A support point of a piece of rows and hulls, with multipliers, by the exact LP; or a ray if there is none. A
 * remainder costs the largest total, so where that is far above `σ(c)` the multipliers must cover `c` with room.
 */
export function exactSupport(
  { exact, rows, bodies }: Constraints,
  c: Vector,
): { point: Vector; multipliers: Multipliers } | { ray: readonly Rational[] } {
  const first = exact.maximize(exactVector(c));
  if (first.status === "infeasible")
    throw new InputError("set: the set is empty: no nonnegative valuation meets the rows");
  if (first.status === "unbounded") return first;
  const sizes = c.map(Math.abs);
  for (const [i, y] of first.multipliers.rows)
    for (const [j, a] of rows[i].terms) sizes[j] += Math.abs(y.toNumber() * a);
  for (const share of first.multipliers.shapes) rounded(share).forEach((x, j) => (sizes[j] += Math.abs(x)));

  const second = exact.maximize(exactVector(c.map((x, j) => x + SET.headroom * sizes[j])));
  const { multipliers } = second.status === "optimal" ? second : first;
  const weights = [...multipliers.rows].map(([i, y]) => [i, y.toNumber()] as const);
  const shapes = multipliers.shapes.map((share) =>
    rounded(share).map((x, j) => x - (SET.headroom / 2 / bodies.length) * sizes[j]),
  );
  return {
    point: rounded(first.point),
    multipliers: bodies.length > 0 ? { rows: weights, shapes } : { rows: weights },
  };
}
