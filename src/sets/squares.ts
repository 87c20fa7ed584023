// What ties a product to the squares of its two arguments (Lemma 23).
import { bestBy, clamp, largest, range, smallest, type Sparse, type Vector } from "../base/vector.js";
import { type Power, powerOf } from "./bends.js";

/** `(y + k z)²`, which is at most the sum `y² + 2k yz + k² z²` of three features. */
export interface Square {
  readonly k: number;
  readonly bend: Power;
  /** That sum, by the features' places: the product first. */
  readonly terms: Sparse;
  /** For each of those, how far at most the hull of its graph is from it. */
  readonly errors: Vector;
  /** The values of `y + k z` at whose tangents an LP holds the sum above the square. */
  readonly touching: Vector;
}

/** Tangents are this share of the first argument's spread apart. All squares together have about so many, and each at least a few. */
const TANGENTS = { apart: 1 / 6, all: 80, fewest: 4 };

/** The squares of the sum and of the difference of two arguments, each in its own unit. `places` are those of `yz`, `y²` and `z²`, and there are `count` such triples. */
export function squaresOf(places: Vector, first: Power, second: Power, count: number): Square[] {
  const [[y], [z]] = [first.args, second.args];
  const [own, other] = [first, second].map(({ span: [low, top] }) => top - low);
  return [1, -1].map((sign) => {
    const k = (sign * first.near) / second.near;
    const weights = new Map(y.weights);
    for (const [j, a] of z.weights) weights.set(j, k * a + (weights.get(j) ?? 0));
    const far = 2 * (Math.hypot(...first.span) + Math.abs(k) * Math.hypot(...second.span)) || 1;
    const arg = { weights: [...weights], constant: y.constant + k * z.constant };
    const ends = first.span.flatMap((a) => second.span.map((b) => a + k * b));
    const [low, width] = [smallest(ends), largest(ends) - smallest(ends)];
    const most = Math.max(TANGENTS.fewest, TANGENTS.all / (2 * count));
    const steps = Math.ceil(clamp(width / (TANGENTS.apart * first.near), 1, most));
    return {
      k,
      touching: range(steps + 1).map((i) => low + (width * i) / steps),
      bend: powerOf(arg, 2, Math.min(first.near, far), [-far, far], false),
      terms: [2 * k, 1, k * k].map((factor, i) => [places[i], factor]),
      errors: [own * other, own * own, other * other].map((area) => area / 4),
    };
  });
}

/** The weight of a square that leaves the least error in a plane over these factors. Only a convex square has any. */
export function weightOf({ terms, errors }: Square, factors: Vector): number {
  const errorAt = (mu: number) =>
    terms.reduce((error, [place, a], i) => {
      const factor = factors[place] + mu * a;
      return error + errors[i] * (i === 0 ? Math.abs(factor) : Math.max(0, factor));
    }, 0);
  return bestBy([0, ...terms.map(([place, a]) => Math.max(0, -factors[place] / a))], (mu) => -errorAt(mu));
}
