import { Rational } from "../base/rational.js";
import type { Sparse } from "../base/vector.js";
import {
  add,
  enclose,
  inner,
  type Interval,
  multiply,
  point,
  positivePart,
  subtract,
  total,
  ZERO,
} from "./interval.js";
import { demand, demandIndex } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** The buyer's net values. */
export const netOf = ({ features }: CheckedSet, v: readonly Rational[]): Interval[] =>
  (features ? v.map((x, j) => x.minus(Rational.of(features.terms.costs[j]))) : v).map(enclose);

/**
 * Adding `λ_ik` times each IC row to `Σ β_i t_i` leaves `Σ q_k·Φ_k + Σ u_i (out_i − in_i − β_i)`, where
 * `Φ_k = β_k v_k − Σ_i λ_ik (v_i − v_k)`. Then `q·Φ ≤ M(Φ)` and `0 ≤ u_i ≤ W(v_i)` bound it. The points are net values.
 */
export function revenueAmong(
  set: CheckedSet,
  weights: readonly Interval[],
  flows: readonly Sparse[],
  points: readonly (readonly Interval[])[],
): Interval {
  demand(flows.length === points.length, "nature needs flows for each of its points");
  const virtual = points.map((v, k) => v.map((x) => multiply(weights[k], x)));
  const surplus = weights.map((weight) => subtract(ZERO, weight));
  flows.forEach((row, i) => {
    for (const [k, flow] of row) {
      demandIndex(k, points.length, "a flow's point");
      demand(flow >= 0, "one of nature's flows is negative");
      virtual[k] = virtual[k].map((x, j) =>
        subtract(x, multiply(point(flow), subtract(points[i][j], points[k][j]))),
      );
      surplus[i] = add(surplus[i], point(flow));
      surplus[k] = subtract(surplus[k], point(flow));
    }
  });
  const benchmarks = points.map((x) => set.most(x));
  return add(total(virtual.map((v) => set.most(v))), inner(surplus.map(positivePart), benchmarks));
}
