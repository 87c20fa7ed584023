import { PAPER } from "../../base/tolerances.js";
import { clamp, sum, type Vector } from "../../base/vector.js";
import type { TabledPrice } from "../../model/random-prices.js";
import { checkAmounts } from "./arguments.js";
import { logRatio, timesExp } from "./logarithm.js";

/**
 * The one distribution of prices that all the closed forms use: density `slope / p` on `(lowest, highest]`,
 * and the remaining probability, `atom`, at `lowest`.
 */
export interface PriceLaw {
  readonly lowest: number;
  readonly highest: number;
  readonly slope: number;
  readonly atom: number;
}

/** The density runs down from `upper` until it has used up all probability or reaches `lower`. */
export function priceLaw(lower: number, upper: number, slope: number): PriceLaw {
  if (slope === 0) return { lowest: lower, highest: upper, slope, atom: 1 };
  const atom = Math.max(0, 1 - slope * logRatio(upper, lower));
  const lowest = atom > 0 ? lower : Math.max(lower, timesExp(upper, -1 / slope));
  return { lowest, highest: upper, slope, atom };
}

/** `P(price ≤ value) = 1 + slope · ln(value / highest)`. */
export function chanceOfSale({ lowest, highest, slope, atom }: PriceLaw, value: number): number {
  if (value <= lowest) return value >= lowest * (1 - PAPER.tie) ? atom : 0;
  return slope === 0 ? 1 : clamp(1 - slope * logRatio(highest, value), atom, 1);
}

/** `E[price; price ≤ value] = atom · lowest + slope · (value − lowest)`. */
export function expectedPayment({ lowest, highest, slope, atom }: PriceLaw, value: number): number {
  if (value < lowest * (1 - PAPER.tie)) return 0;
  return atom * lowest + slope * (clamp(value, lowest, highest) - lowest);
}

export const tableOf = (
  { lowest, highest, atom }: Omit<PriceLaw, "slope">,
  items: TabledPrice["for"],
): TabledPrice =>
  atom < 1 && lowest > 0
    ? {
        for: items,
        knots: [
          [lowest, atom],
          [highest, 1],
        ],
        logFrom: 0,
      }
    : { for: items, knots: [[lowest, 1]] };

/** The prices, the allocation and the payment when each item is sold alone at its own random price. */
export function sellingApart(laws: readonly PriceLaw[]): {
  randomPrices: TabledPrice[];
  allocation: (valuation: Vector) => number[];
  payment: (valuation: Vector) => number;
} {
  const each = (rule: typeof chanceOfSale, valuation: Vector) => {
    checkAmounts("valuation", valuation, laws.length);
    return laws.map((law, j) => rule(law, valuation[j]));
  };
  return {
    randomPrices: laws.map((law, j) => tableOf(law, [j])),
    allocation: (valuation) => each(chanceOfSale, valuation),
    payment: (valuation) => sum(each(expectedPayment, valuation)),
  };
}
