import { normal, type Random } from "../../base/random.js";
import { range, sum, type Vector } from "../../base/vector.js";

/** About a chi-square number with at least two degrees of freedom, by Wilson and Hilferty. It is never near 0. */
export function chiSquare(random: Random, degrees: number): number {
  const variance = 2 / (9 * degrees);
  return degrees * Math.max(0.3, 1 - variance + Math.sqrt(variance) * normal(random)) ** 3;
}

/** So many places among the weights, by systematic sampling: each comes as often as its share says, but for rounding. */
export function drawnBy(random: Random, weights: Vector, count: number): number[] {
  const [stride, first] = [sum(weights) / count, random()];
  let [place, passed] = [0, weights[0]];
  return range(count).map((k) => {
    while (passed <= (k + first) * stride && place < weights.length - 1) passed += weights[++place];
    return place;
  });
}
