import { FLOAT } from "../base/tolerances.js";
import { sum } from "../base/vector.js";
import { Lotteries } from "../game/lotteries.js";
import { type Menu, type MenuOption, marginOf } from "../model/menu/option.js";

/** A solver's allocation, with its noise taken off. */
export function cleanChance(q: number): number {
  return q < FLOAT.sum ? 0 : q > 1 - FLOAT.sum ? 1 : q;
}

export const allocationIn = (
  { values }: { values: ArrayLike<number> },
  q: readonly { index: number }[],
): number[] => q.map(({ index }) => cleanChance(values[index]));

/** The options by price, without those that give nothing, make a loss or repeat a cheaper one's lottery. */
export function tidy(options: readonly MenuOption[], lotteries: Lotteries): MenuOption[] {
  const seen = new Set<string>();
  return options
    .map(({ allocation, price }) => ({ allocation: lotteries.within(allocation), price: Math.max(0, price) }))
    .filter((option) => marginOf(option, lotteries) >= 0)
    .sort((a, b) => a.price - b.price)
    .filter(({ allocation }) => {
      const key = allocation.map((q) => q.toPrecision(12)).join();
      return sum(allocation) > 0 && !seen.has(key) && seen.add(key);
    });
}

/** An option's margin in floating point, for searches that cannot afford the exact `marginOf`. */
export const roughMargin = ({ allocation, price }: MenuOption, lotteries: Lotteries): number =>
  price - lotteries.costOf(allocation);

/** An option whose `price` is so far only its margin, with its costs added. */
export function withCosts({ allocation, price }: MenuOption, lotteries: Lotteries): MenuOption {
  const allowed = lotteries.within(allocation);
  return { allocation: allowed, price: price + lotteries.costOf(allowed) };
}

/** These options as a menu of this game. */
export const offered = (
  { lotteries, combine }: { readonly lotteries: Lotteries; readonly combine?: boolean },
  options: readonly MenuOption[],
): Menu => ({ options, ...(combine && { combine }), ...lotteries.terms });
