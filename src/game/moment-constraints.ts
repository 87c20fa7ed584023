import { BELIEFS } from "../base/tolerances.js";
import { clamp, sum, type Vector } from "../base/vector.js";
import type { Condition, Linear } from "../lp/model.js";

/** A bound on the mean of one feature: from below (1), from above (−1), or exact (0). */
export interface MomentConstraint {
  readonly feature: number;
  readonly bound: number;
  readonly sign: 1 | -1 | 0;
  /** The feature is of the size `(weight · money)^power`. */
  readonly power: 0 | 1 | 2;
  readonly weight: number;
  /** For a known mean, its item. */
  readonly item?: number;
}

/** What an LP calls the `i`-th moment constraint of the floors. */
export const momentName = ({ item }: MomentConstraint, i: number, items: readonly string[]): string =>
  item === undefined ? `belief_${i}` : items[item];

/** The size of a moment constraint's feature in an LP that divides all features by `money`. */
export const sizeIn = ({ power, weight }: MomentConstraint, money: number): number =>
  (weight * money) ** power / money;

/** That a feature's `mean` meets the moment constraint, where `bound` is the moment constraint's bound in the same unit. */
export const meeting = ({ sign }: MomentConstraint, mean: Linear, bound: Linear | number): Condition =>
  mean[sign > 0 ? "atLeast" : sign < 0 ? "atMost" : "equals"](bound);

/** A floor may rise with a feature whose mean is bounded from below, and fall with one that is bounded from above. */
export const signsOf = ({ sign }: MomentConstraint): { lower: number; upper: number } => ({
  lower: sign > 0 ? 0 : -Infinity,
  upper: sign < 0 ? 0 : Infinity,
});

/** `base` with each moment constraint's multiplier added to its feature's entry. */
export function withMultipliers(
  base: Vector,
  moments: readonly MomentConstraint[],
  multipliers: Vector,
): number[] {
  const slope = [...base];
  moments.forEach(
    (moment, i) =>
      (slope[moment.feature] += clamp(multipliers[i], signsOf(moment).lower, signsOf(moment).upper)),
  );
  return slope;
}

/** The least mean that the moment constraints allow of their own part of `slope·φ` (Lemma 10). */
export const leastMean = (moments: readonly MomentConstraint[], slope: Vector): number =>
  sum(moments.map(({ feature, bound, sign }) => (sign * slope[feature] >= 0 ? slope[feature] * bound : 0)));

/** The size of a moment constraint's row in such an LP: its bound, unless that is all but 0. */
export function rowSizeIn(moment: MomentConstraint, money: number): number {
  const [own, usual] = [Math.abs(moment.bound) / money, sizeIn(moment, money)];
  return moment.item === undefined ? Math.max(own || usual, BELIEFS.finestSpread * usual) : own;
}
