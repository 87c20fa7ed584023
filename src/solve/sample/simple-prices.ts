import { FLOAT } from "../../base/tolerances.js";
import { bestBy, filled, indicator, range, sum, type Vector } from "../../base/vector.js";
import type { Lotteries } from "../../game/lotteries.js";
import { monopoly } from "../../game/monopoly.js";
import { marginOf, offered } from "../../menus/menu.js";
import type { MenuOption } from "../../menus/option.js";
import { type Alike, weightOf } from "./buyers.js";
import { bestMargins, pickOf, tieFor } from "./group-prices.js";
import { earningsOf } from "./purchase.js";

/** Rounding to this many digits turns a sum of decimals back into a decimal, and moves it by less than a tie. */
const DIGITS = 14;

/** Up to this many ways to choose an item of each group, all are tried. */
const FEW_BUNDLES = 256;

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

/** One item of each list. Among too many ways, each list's is exchanged in turn for as long as that gains. */
function bestOfEach(lists: readonly Vector[], worth: (items: Vector) => number) {
  if (lists.reduce((ways, { length }) => ways * length, 1) <= FEW_BUNDLES) {
    const all = lists.reduce<Vector[]>(
      (ways, list) => ways.flatMap((way) => list.map((j) => [...way, j])),
      [[]],
    );
    return { items: bestBy(all, worth), isExact: true };
  }
  const exchanged = (items: Vector, list: Vector, g: number): Vector =>
    items.with(
      g,
      bestBy(list, (j) => worth(items.with(g, j))),
    );
  for (let items: Vector = lists.map((list) => bestBy(list, (j) => worth([j]))); ;) {
    const next = lists.reduce(exchanged, items);
    if (!(worth(next) > worth(items))) return { items, isExact: false };
    items = next;
  }
}

/**
 * The one bundle and price that earn most from these buyers. It has an item of each group, which in a plain problem
 * makes all items. With costs it has none that nobody values above its cost.
 */
export function bestBundlePrice(
  lotteries: Lotteries,
  buyers: readonly Alike[],
): { items: Vector; option: MenuOption; revenue: number; isExact: boolean } {
  const { groups, costs } = lotteries;
  const sells = (j: number) => !costs || buyers.some(({ values }) => values[j] > costs[j]);
  const selling = groups.map((group) => group.filter(sells)).filter(({ length }) => length > 0);
  const { items, isExact } = bestOfEach(
    selling.length > 0 ? selling : groups,
    (some) => priceOf(lotteries, buyers, some).revenue,
  );
  const option = bundleAt(lotteries, items, [priceOf(lotteries, buyers, items).price]);
  const { revenue } = earningsOf(offered({ lotteries }, [option]), buyers);
  return { items: items.toSorted((a, b) => a - b), option, revenue, isExact };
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
