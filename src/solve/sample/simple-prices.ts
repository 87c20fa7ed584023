import { filled, range, sum, type Vector } from "../../base/vector.js";
import { monopoly } from "../../game/monopoly.js";
import type { Menu } from "../../menus/option.js";
import type { Alike } from "./buyers.js";
import { earningsOf } from "./purchase.js";

/** Rounding to this many digits turns a sum of decimals back into a decimal, and moves it by less than a tie. */
const DIGITS = 14;

export const priceOfAll = (amounts: Vector): number => Number(sum(amounts).toPrecision(DIGITS));

export const bundleAt = (price: number, items: number): Menu => ({
  options: [{ allocation: filled(items, 1), price }],
});

/** The one price for all items together that earns most from these buyers. */
export function bestBundlePrice(buyers: readonly Alike[]): { price: number; revenue: number } {
  const best = monopoly(
    buyers.map(({ values }) => sum(values)),
    buyers.map(({ weight }) => weight),
  );
  const price = priceOfAll([best.price]);
  return { price, revenue: earningsOf(bundleAt(price, buyers[0].values.length), buyers).revenue };
}

/** The price of each item that earns most from these buyers. A buyer decides on each item alone. */
export function bestItemPrices(buyers: readonly Alike[]): { prices: Vector; revenue: number } {
  const weights = buyers.map(({ weight }) => weight);
  const best = range(buyers[0].values.length).map((j) =>
    monopoly(
      buyers.map(({ values }) => values[j]),
      weights,
    ),
  );
  return {
    prices: best.map(({ price }) => price),
    revenue: sum(best.map(({ revenue }) => revenue)) / sum(weights),
  };
}
