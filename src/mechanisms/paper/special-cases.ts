import { InputError } from "../../base/errors.js";
import { range, sum } from "../../base/vector.js";
import { checkBox } from "./arguments.js";
import type { Box } from "./box.js";
import { itemRatio } from "./decomposed.js";
import { lambertOfExp, logRatio } from "./logarithm.js";

/** `γ*` when one item is priced from its lower bound, and the others, worth at most `rest`, from above theirs. */
function lambertRatio(lower: number, upper: number, rest: number): number {
  return 1 / (1 + logRatio(upper, lower) + lambertOfExp(logRatio(rest, upper) - 1));
}

/**
 * `γ*` for two items in either order, with no root finding (Corollary 2.7). With `L = ln(upper/lower)` and item 1
 * the wider, it is `1 / (1 + L₂ + W(upper₁ / (e upper₂)))` if `L₁ − L₂ > 1 + lower₁/lower₂`. Otherwise `1/γ*` is
 * the mean of `1 + L`, weighted by the lower bounds.
 */
export function twoItemRatio(box: Box): number {
  checkBox(box);
  const { lower, upper } = box;
  if (lower.length !== 2) throw new InputError(`lower: expected 2 items, but found ${lower.length}`);
  const low = sum(lower);
  if (low === 0) return 0;
  const width = lower.map((bound, j) => (bound === 0 ? Infinity : logRatio(upper[j], bound)));
  const [wide, narrow] = width[0] >= width[1] ? [0, 1] : [1, 0];
  if (width[wide] - width[narrow] > 1 + lower[wide] / lower[narrow])
    return lambertRatio(lower[narrow], upper[narrow], upper[wide]);
  return 1 / sum(lower.map((bound, j) => (bound / low) * (1 + width[j])));
}

/**
 * The ratios of `M_γ*` and of the decomposed mechanism when exactly one item has a positive lower bound
 * (Corollary 2.9). The first falls with the logarithm of the other items' worth, the second in proportion.
 */
export function zeroLowerBoundRatios(box: Box): { separable: number; decomposed: number } {
  checkBox(box);
  const positive = range(box.lower.length).filter((j) => box.lower[j] > 0);
  if (positive.length !== 1)
    throw new InputError(`lower: expected exactly 1 positive bound, but found ${positive.length}`);
  const [lower, upper] = [box.lower[positive[0]], box.upper[positive[0]]];
  const rest = sum(box.upper.filter((_, j) => j !== positive[0]));
  return {
    separable: lambertRatio(lower, upper, rest),
    decomposed: itemRatio(lower, upper) * (lower / (lower + rest)),
  };
}
