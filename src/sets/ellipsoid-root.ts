import { SET } from "../base/tolerances.js";
import { scaled } from "../base/vector.js";
import { type Ellipsoid, EXACT_ITEMS, factorsOf, shiftedRoot } from "../model/geometry/ellipsoid.js";

/** The lower triangle `L` with `L L' = radius² shape`. A nearly singular matrix is factored exactly, and then rounded. */
export function rootOf({ shape, radius }: Ellipsoid): number[][] {
  const root = shiftedRoot(shape, 0);
  if (root && (shape.length > EXACT_ITEMS || root.every((row, i) => row[i] > SET.leastPivot)))
    return root.map((row, i) => scaled(row, radius * Math.sqrt(shape[i][i])));
  const { lower = [], pivots = [] } = factorsOf(shape) ?? {};
  const lengths = pivots.map((pivot) => radius * pivot.root()[0].toNumber());
  return lower.map((row, i) =>
    lengths.map((length, k) => (k === i ? length : length * (row.at(k)?.toNumber() ?? 0))),
  );
}
