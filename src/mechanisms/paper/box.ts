import { PAPER } from "../../base/tolerances.js";
import { sum, type Vector } from "../../base/vector.js";
import type { TabledPrice } from "../../model/random-prices.js";
import { checkBox, checkWithin } from "./arguments.js";
import { logRatio } from "./logarithm.js";
import { priceLaw, sellingApart, type PriceLaw } from "./price-law.js";

/** The valuations with `lower ≤ v ≤ upper`. */
export interface Box {
  readonly lower: Vector;
  readonly upper: Vector;
}

/**
 * A mechanism in closed form. Each is a set of random posted prices, which also says how it treats a buyer
 * outside its set: under the lowest price he buys nothing, and above the highest he pays no more.
 */
export interface AnalyticMechanism {
  /** The prices, as `evaluate` takes them. */
  readonly randomPrices: readonly TabledPrice[];
  /** The least share of the buyer's total value that it earns on the set that it was built for. */
  readonly ratio: number;
  /** The chance of getting each item. */
  allocation(valuation: Vector): number[];
  /** The expected payment. */
  payment(valuation: Vector): number;
}

/**
 * The optimal ratio `γ*` on a box (Proposition 2.5, Theorem 3.9). It is 0 if every lower bound is.
 *
 * With `λ = 1/γ`, the equation `φ(γ) = 0` reads `Σ ω_j (1 + ln(upper_j/ω_j) − λ) = 0`. The left side is convex
 * with derivative `−Σ ω_j`, so Newton's method climbs to the root from any point below it. One such point is
 * `x − ln(1 + x)` with `x = ln(Σ upper / Σ lower)`, because the root has `e^x ≤ λ e^λ` and `λ ≤ 1 + x`.
 */
export function separableRatio(box: Box): number {
  checkBox(box);
  const { lower, upper } = box;
  const low = sum(lower);
  if (low === 0) return 0;
  const widths = upper.map((top, j) => logRatio(top, lower[j]));
  // The thresholds are taken in units of `low`, where those that matter cannot underflow.
  const heights = upper.map((top) => logRatio(top, low));
  const x = logRatio(sum(upper), low);
  let lambda = Math.max(1, x - Math.log1p(x));
  for (;;) {
    let excess = 0;
    let total = 0;
    for (let j = 0; j < widths.length; j++) {
      const omega = widths[j] > lambda ? Math.exp(heights[j] - lambda) : lower[j] / low;
      excess += omega * (1 + Math.min(widths[j] - lambda, 0));
      total += omega;
    }
    const step = excess / total;
    lambda += step;
    // The error after a step is of the order of its square.
    if (step < PAPER.lastStep) return 1 / lambda;
  }
}

/** The distribution of each item's price under `M_γ`. */
export function separableLaws(box: Box, gamma: number): PriceLaw[] {
  checkBox(box);
  checkWithin("gamma", gamma, 0, 1);
  return box.lower.map((lower, j) => priceLaw(lower, box.upper[j], gamma));
}

/** `ω_j = max(lower_j, upper_j e^{−1/γ})` (equation 10): the lowest prices of `M_γ`, and where nature starts. */
export function thresholds(box: Box, gamma: number): number[] {
  return separableLaws(box, gamma).map((law) => law.lowest);
}

/**
 * The separable mechanism `M_γ`: item `j` is allocated with probability `(1 + γ ln(v_j/upper_j))⁺`. With the
 * default `γ = γ*` it is optimal on the box. With `γ = 0` it posts the lower bounds as prices.
 *
 * The payment is flat in `v_j` below `ω_j` and has slope `γ` above, so the worst buyer is `ω` or `upper`.
 */
export function separableMechanism(box: Box, gamma?: number): AnalyticMechanism {
  const slope = gamma ?? separableRatio(box);
  const laws = separableLaws(box, slope);
  const rules = sellingApart(laws);
  if (gamma === undefined) return { ratio: slope, ...rules };
  if (sum(box.lower) === 0) return { ratio: 0, ...rules };
  const buyers = [laws.map((law) => law.lowest), box.upper];
  return { ratio: Math.min(...buyers.map((v) => rules.payment(v) / sum(v))), ...rules };
}
