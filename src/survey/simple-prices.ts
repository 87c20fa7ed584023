import type { Clock } from "../base/clock.js";
import { FLOAT } from "../base/tolerances.js";
import { bestBy, filled, indicator, range, sum, type Vector } from "../base/vector.js";
import type { Lotteries } from "../game/lotteries.js";
import { offered } from "../menus/menu.js";
import { choicesIn, highestBundle, itemsOf, netIn, NONE } from "../menus/prices/bundles.js";
import { monopoly } from "../menus/prices/monopoly.js";
import { marginOf, type MenuOption } from "../model/menu/option.js";
import { type Alike, weightOf } from "./buyers.js";
import { bestMargins, pickOf, tieFor } from "./group-prices.js";
import { earningsOf } from "./purchase.js";

/** Rounding to this many digits turns a sum of decimals back into a decimal, and moves it by less than a tie. */
const DIGITS = 14;

/** The work for choosing the bundle, in buyers times items: a second or two. */
const BUNDLE_WORK = 2e8;

const decimalSum = (amounts: Vector): number => Number(sum(amounts).toPrecision(DIGITS));

/** These items for the sum of these amounts. Rounding never takes that under their cost. */
export function bundleAt(lotteries: Lotteries, items: Vector, amounts: Vector): MenuOption {
  const option = { allocation: indicator(lotteries.groupOf.length, items), price: decimalSum(amounts) };
  return marginOf(option, lotteries) < 0
    ? { ...option, price: lotteries.costOf(option.allocation) * (1 + FLOAT.term) }
    : option;
}

/** The price of these items together that earns most. If none earns anything, it is their cost. */
function priceOf(lotteries: Lotteries, buyers: readonly Alike[], items: Vector) {
  const cost = sum(items.map((j) => lotteries.costs?.[j] ?? 0));
  const values = buyers.map((buyer) => sum(items.map((j) => buyer.values[j])));
  const net = values.map((value) => value - cost);
  const { price: margin, revenue } = monopoly(
    net,
    buyers.map(({ weight }) => weight),
  );
  return margin > 0 ? { price: values[net.indexOf(margin)], revenue } : { price: cost, revenue: 0 };
}

/**
 * The one bundle and price that earn most from these buyers. In a plain problem it has all items. It has at most one
 * of each group, and with costs it may do without an item that some buyers value under its cost.
 */
export function bestBundlePrice(
  lotteries: Lotteries,
  buyers: readonly Alike[],
  clock?: Clock,
): { items: Vector; option: MenuOption; revenue: number; isExact: boolean } {
  const { groups, costs } = lotteries;
  const [nets, weights] = [
    buyers.map(({ values }) => lotteries.net(values)),
    buyers.map(({ weight }) => weight),
  ];
  // An item that costs nothing is never left out, even if nobody values it.
  const isOutdone = (j: number, by: number) =>
    (by !== NONE || costs !== undefined) && nets.every((net) => netIn(net, j) <= netIn(net, by));
  const choices = groups.map((group) => choicesIn(group, isOutdone));
  const alone = (j: number) => (j === NONE ? -Infinity : priceOf(lotteries, buyers, [j]).revenue);
  const start = choices.map((some) => (some.length === 1 ? some[0] : bestBy(some, alone)));
  const demands = [{ nets, weights, scoreOf: (profit: number) => profit }];
  const { bundle, isComplete: isExact } = choices.every(({ length }) => length === 1)
    ? { bundle: null, isComplete: true }
    : highestBundle({ choices, demands, start, floor: 0, work: BUNDLE_WORK, clock });
  const chosen = itemsOf(bundle ?? start);
  const items = chosen.length > 0 ? chosen : itemsOf(groups.map(([j]) => j));
  const option = bundleAt(lotteries, items, [priceOf(lotteries, buyers, items).price]);
  const { revenue } = earningsOf(offered({ lotteries }, [option]), buyers);
  return { items, option, revenue, isExact };
}

/** What a buyer takes of these groups at these item prices. */
export function itemsTaken(
  { costs }: Lotteries,
  groups: readonly Vector[],
  prices: Vector,
): (values: Vector) => Vector {
  const net = (amounts: Vector, group: Vector) => group.map((j) => amounts[j] - (costs?.[j] ?? 0));
  const margins = groups.map((group) => net(prices, group));
  return (values) => {
    const tie = tieFor(values);
    return groups.flatMap((group, g) => {
      const k = pickOf(net(values, group), margins[g], tie);
      return k < 0 ? [] : group[k];
    });
  };
}

/** The price of each item that earns most from these buyers. A buyer decides on each group alone. */
export function bestItemPrices(
  lotteries: Lotteries,
  buyers: readonly Alike[],
): { prices: Vector; revenue: number; isExact: boolean } {
  const { groupOf, groups, exclusive = [], costs = filled(groupOf.length, 0) } = lotteries;
  const prices = range(groupOf.length).map((j) => priceOf(lotteries, buyers, [j]).price);
  const [weights, ties] = [buyers.map(({ weight }) => weight), buyers.map(({ values }) => tieFor(values))];
  let isExact = true;
  for (const group of exclusive) {
    const net = (amounts: Vector) => group.map((j) => amounts[j] - costs[j]);
    const found = bestMargins({ net: buyers.map(({ values }) => net(values)), weights, ties }, net(prices));
    group.forEach((j, k) => (prices[j] = bundleAt(lotteries, [j], [found.margins[k], costs[j]]).price));
    isExact &&= found.isExact;
  }
  const takenBy = itemsTaken(lotteries, groups, prices);
  const left = buyers.map(
    ({ values, weight }) => weight * sum(takenBy(values).map((j) => prices[j] - costs[j])),
  );
  return { prices, revenue: sum(left) / weightOf(buyers), isExact };
}
