import { range, type Vector } from "../../base/vector.js";
import { LAST_KNOT } from "../../check/interval.js";
import type { ConvexSet } from "../../sets/convex.js";
import { LONGEST_RUNG } from "./as-ladder.js";
import { logRatio, timesExp } from "./logarithm.js";

/**
 * Nature's straight path from a set's lowest buyer to its highest. The total less this `cost` grows as `e^τ`, for as
 * long as the checker can follow.
 */
export function straightPath(
  { lowest, highest, top, low }: ConvexSet,
  cost = 0,
): { knots: Vector; points: Vector[] } {
  const span = Math.min(logRatio(top - cost, low - cost), LAST_KNOT);
  if (!(span > 0)) return { knots: [0], points: [lowest.point] };
  const rungs = Math.ceil(span / LONGEST_RUNG);
  const knots = range(rungs + 1).map((k) => span * (k / rungs));
  const at = (total: number) =>
    lowest.point.map((x, j) => x + ((highest.point[j] - x) / (top - low)) * (Math.min(total, top) - low));
  return { knots, points: knots.map((knot) => at(cost + timesExp(low - cost, knot))) };
}
