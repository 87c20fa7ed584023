import { indicator, range, sparse, sum, type Vector } from "../base/vector.js";
import { kindOf } from "../model/problem/kinds/list.js";
import { axisPoints } from "../sets/mean.js";
import type { Part, Type } from "../sets/valuation-set.js";
import type { Field } from "./lifted-sets.js";

// Buyers who take next to no LP to find, and on whom a problem's beliefs can often be met.

/** At most so many of the points that a set lists are tried. */
const MOST_LISTED = 1000;

const among = (
  parts: readonly Part[],
  points: readonly Vector[],
  isIn: (part: Part, v: Vector) => boolean,
): Type[] =>
  points.flatMap((point) => {
    const part = parts.find((each) => each.set.owns(point) && isIn(each, point));
    return part ? { point, part } : [];
  });

/** The point on which the beliefs centre, and then those that differ from it in one item, at an end of its range, as far as they are buyers. */
export function crossOf({ set, features }: Field): Type[] {
  const ranges = range(set.dimension).map((j) => set.rangeOf(indicator(set.dimension, [j])));
  const centre = ranges.map(({ lower, upper }) => (lower + upper) / 2);
  for (const belief of features.beliefs) {
    const terms = sparse(belief.weights);
    if (terms.length !== 1 || kindOf(belief).isEvent) continue;
    const [[j, weight]] = terms;
    const ends =
      belief.centre === undefined ? [belief.lower ?? [], belief.upper ?? []].flat() : [belief.centre];
    if (ends.length > 0) centre[j] = sum(ends) / ends.length / weight;
  }
  const arms = ranges.flatMap(({ lower, upper }, j) => [centre.with(j, lower), centre.with(j, upper)]);
  return among(
    set.parts,
    [centre, ...arms],
    ({ interior }, v) => !interior.needsProgram && interior.contains(v, 0),
  );
}

/** The cross, and of each piece its listed points or else its ends. */
export function firstBuyersOf(field: Field): Type[] {
  const { parts, points, dimension } = field.set;
  const pieces = new Map(parts.map(({ set }) => [set.constraints, set]));
  const ends = [...pieces].flatMap(([constraints, piece]) => {
    const shape = constraints.bodies.length === 1 ? constraints.bodies[0].shape : undefined;
    const own =
      shape?.type === "hull"
        ? shape.points.slice(0, MOST_LISTED)
        : [piece.lowest.point, piece.highest.point, ...axisPoints(piece, dimension)];
    return among(parts, own, ({ set }) => set.constraints === constraints);
  });
  return [...points.slice(0, MOST_LISTED).map((point) => ({ point })), ...crossOf(field), ...ends];
}
