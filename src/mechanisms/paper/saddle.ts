import { FLOAT, PAPER } from "../../base/tolerances.js";
import { filled, range, sum } from "../../base/vector.js";
import { checkWithin } from "./arguments.js";
import { separableLaws, separableRatio, type Box } from "./box.js";
import { expectedPayment, type PriceLaw } from "./price-law.js";
import { CappedRay } from "./ray.js";

/** The two sides of the game between `M_γ` and `F_γ`. They meet only at `γ = γ*`. */
export interface SaddleCheck {
  /** The worst ratio of `M_γ`, searched for on a grid. */
  readonly seller: number;
  /** What the best response to `F_γ` earns, by quadrature. */
  readonly nature: number;
}

/**
 * Dinkelbach's method on the product of each item's lower bound and its values along the ray. For a trial ratio
 * `r`, the buyer with the least `t(v) − r 1'v` is found item by item, and his ratio is the next trial.
 */
function worstOnGrid(box: Box, laws: readonly PriceLaw[], ray: CappedRay, knots: readonly number[]): number {
  for (let ratio = Infinity; ;) {
    const trial = Math.min(ratio, 1);
    const surplus = (j: number, value: number) => expectedPayment(laws[j], value) - trial * value;
    const buyer = [...box.lower];
    for (const tau of knots) {
      ray.at(tau).forEach((value, j) => {
        if (surplus(j, value) < surplus(j, buyer[j])) buyer[j] = value;
      });
    }
    const found = sum(buyer.map((value, j) => expectedPayment(laws[j], value))) / sum(buyer);
    if (!(found < ratio * (1 - FLOAT.gain))) return ratio;
    ratio = found;
  }
}

/** Problem 6: each item is priced at the peak of its kernel `v_j(ξ) ∫_ξ^∞ dG / 1'v`. Midpoint rule. */
function bestResponse(ray: CappedRay, knots: readonly number[]): number {
  const end = ray.at(ray.span);
  const peaks = filled(end.length, 0);
  let [above, cdfAbove] = [ray.span, ray.cdf(ray.span)];
  let integral = (1 - cdfAbove) / sum(end);
  for (const tau of knots.toReversed()) {
    const cdf = ray.cdf(tau);
    integral += (cdfAbove - cdf) / sum(ray.at((tau + above) / 2));
    ray.at(tau).forEach((value, j) => (peaks[j] = Math.max(peaks[j], value * integral)));
    [above, cdfAbove] = [tau, cdf];
  }
  return sum(peaks);
}

/**
 * Checks Theorem 3.9 numerically, from the payments and from nature's path and cdf, with neither side's formula
 * for its ratio. `step` is the grid's spacing in `ln ξ`; `nature` has a relative error of about `step² / 24`.
 * The time grows with `items / (γ · step)`. Both sides are 0 if every lower bound is and `γ` is the default.
 */
export function checkSaddle(
  box: Box,
  { gamma = separableRatio(box), step = 0.01 }: { readonly gamma?: number; readonly step?: number } = {},
): SaddleCheck {
  checkWithin("step", step, PAPER.leastStep, 1);
  const laws = separableLaws(box, gamma);
  const omega = laws.map((law) => law.lowest);
  if (sum(omega) === 0) return { seller: 0, nature: 0 };
  const ray = new CappedRay(omega, box.upper);
  const count = Math.max(1, Math.ceil(ray.span / step));
  const knots = range(count + 1).map((k) => ray.span * (k / count));
  return { seller: worstOnGrid(box, laws, ray, knots), nature: bestResponse(ray, knots) };
}
