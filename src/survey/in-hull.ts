import { SAMPLE } from "../base/tolerances.js";
import { bestBy, dot, minus, mixed, range, scaled, sum, type Vector } from "../base/vector.js";

/** Wolfe's method takes a few rounds per item. */
const ROUNDS_PER_ITEM = 50;

/** The weights, adding up to 1, of the point nearest to the origin on the flat through these corners. */
function nearestOnFlat([first, ...others]: readonly Vector[]): number[] {
  // Gram and Schmidt: each step from the first corner is `Σ parts[k][l] axes[l]`.
  const axes: Vector[] = [];
  const parts = others.map((corner) => {
    const rest = minus(corner, first);
    const along = axes.map((axis) => {
      const part = dot(rest, axis);
      for (let j = 0; j < rest.length; j++) rest[j] -= part * axis[j];
      return part;
    });
    const length = Math.sqrt(dot(rest, rest));
    axes.push(scaled(rest, 1 / length));
    return [...along, length];
  });
  const weights = axes.map((axis) => -dot(first, axis));
  for (let k = weights.length - 1; k >= 0; k--) {
    weights[k] /= parts[k][k];
    for (let l = 0; l < k; l++) weights[l] -= weights[k] * parts[k][l];
  }
  return [1 - sum(weights), ...weights];
}

/** From a mixture of the corners to the one nearest to the origin, without the corners that it does not use. */
function descend(corners: Vector[], weights: Vector): [Vector[], Vector] {
  const target = nearestOnFlat(corners);
  const blocking = range(corners.length).filter((k) => target[k] < 0);
  if (blocking.length === 0) return [corners, target];
  const reach = (k: number) => weights[k] / (weights[k] - target[k]);
  const first = bestBy(blocking, (k) => -reach(k));
  const moved = weights.map((weight, k) => weight + reach(first) * (target[k] - weight));
  return descend(corners.toSpliced(first, 1), moved.toSpliced(first, 1));
}

/**
 * Whether `v` lies in a convex set, in floating point, by Wolfe's method for the nearest point. It is asked of every
 * row of a table, which is too often for an LP. `toward(c)` gives a point of the set that is at least as far in the
 * direction `c` as `v` is, or else the farthest. `sizes` has the size of each item.
 */
export function isInHull(v: Vector, toward: (c: Vector) => Vector, sizes: Vector): boolean {
  const units = sizes.map((size) => size || 1);
  const seen = (c: Vector) => toward(c).map((x, j) => (x - v[j]) / units[j]);
  let [corners, weights]: [Vector[], Vector] = [[seen(units.map((unit) => 1 / unit))], [1]];
  let gap = Infinity;
  for (let round = 0; round < ROUNDS_PER_ITEM * v.length; round++) {
    const nearest = mixed(corners, weights);
    const distance = Math.sqrt(dot(nearest, nearest));
    if (distance <= SAMPLE.onEdge) return true;
    // Only rounding stops the descent, and only very near the edge.
    if (!(distance < gap)) break;
    gap = distance;
    const corner = seen(nearest.map((x, j) => -x / units[j]));
    if (dot(nearest, corner) > (distance * SAMPLE.onEdge) / 2) return false;
    [corners, weights] = descend([...corners, corner], [...weights, 0]);
  }
  return gap <= Math.sqrt(SAMPLE.onEdge);
}
