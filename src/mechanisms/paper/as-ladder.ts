import { LADDER } from "../../base/tolerances.js";
import { clamp, range, sum, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import { timesExp } from "./logarithm.js";
import type { Partitioned } from "./partitioned.js";

/** The checker takes rungs of up to 100. */
export const LONGEST_RUNG = 90;

/** Zero, and each `τ` at which a bundle reaches its upper bound. Those that differ by rounding are one. */
function knotsOf({ spans }: Partitioned): number[] {
  const knots = [0];
  for (const span of spans.toSorted((a, b) => a - b)) {
    while (span > knots[knots.length - 1] + LONGEST_RUNG + 1)
      knots.push(knots[knots.length - 1] + LONGEST_RUNG);
    if (span > knots[knots.length - 1] + LADDER.straight) knots.push(span);
  }
  return knots;
}

/** The paper's path `min(ω ξ, upper)` with `ξ = e^τ`. A bundle's total is shared evenly among its items. */
export function boxPath(mechanism: Partitioned): { knots: Vector; points: Vector[] } {
  const { bundles, omega } = mechanism;
  const knots = knotsOf(mechanism);
  const at = (knot: number) =>
    mechanism.spread((b) => Math.min(timesExp(omega[b], knot), bundles[b].upper) / bundles[b].items.length);
  return { knots, points: knots.map(at) };
}

/** `M_γ` with its options strung along that path: `q = min(1, 1 + γ (τ − ln(upper/ω)))`. */
export function boxLadder(mechanism: Partitioned): { knots: Vector; allocations: Vector[] } {
  const { ratio, spans } = mechanism;
  const knots = knotsOf(mechanism);
  const ends = spans.map((span) => knots.findLast((knot) => knot <= span) ?? 0);
  return {
    knots,
    allocations: knots.map((knot) => mechanism.spread((b) => clamp(1 + ratio * (knot - ends[b]), 0, 1))),
  };
}

/**
 * `M_γ` cut down to `count` options. Prices rise by the factor `1 + d` while allocations rise by `γ d`, and each
 * bundle gets the number of steps that best fits its span. Bisection finds the largest `γ` at which all enter.
 */
export function boxMenu(mechanism: Partitioned, count: number): { options: MenuOption[]; ratio: number } {
  const { bundles, spans } = mechanism;
  const step = Math.max(LADDER.straight, ...spans) / count;
  const d = Math.expm1(step);
  const climbs = spans.map((span) => clamp(Math.round(span / step) - 1, 0, count - 1));
  const build = (gamma: number) => {
    const chances = range(count).map((k) => climbs.map((last) => clamp(1 - gamma * d * (last - k), 0, 1)));
    const prices = [gamma * sum(bundles.map(({ upper }) => upper))];
    for (let k = count - 2; k >= 0; k--) {
      const heights = bundles.map(({ lower, upper }, b) => {
        const c = gamma - (chances[k + 1][b] - chances[k][b]) / d;
        return c * (c > 0 ? upper : lower);
      });
      prices.unshift((d * sum(heights) + prices[0]) / (1 + d));
    }
    return {
      chances,
      prices,
      enters: prices[0] <= sum(bundles.map(({ lower }, b) => chances[0][b] * lower)),
    };
  };
  let [ratio, tooHigh] = [0, 1];
  for (let i = 0; i < 50; i++) {
    const middle = (ratio + tooHigh) / 2;
    if (build(middle).enters) ratio = middle;
    else tooHigh = middle;
  }
  const { chances, prices } = build(ratio);
  return {
    options: prices.map((price, k) => ({ allocation: mechanism.spread((b) => chances[k][b]), price })),
    ratio,
  };
}
