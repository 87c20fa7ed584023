import { Clock } from "../../base/clock.js";
import { attempt } from "../../base/errors.js";
import { bestBy, dot, filled, largest, range, smallest, sum, type Vector } from "../../base/vector.js";
import { bundleMenu } from "./bundle-menu.js";
import { discounted, rate, type Market, type RatedMenu } from "../guarantee.js";
import type { MenuOption } from "../menu.js";
import { candidateBundles } from "./price-list.js";

/** Item prices are tried as a menu of all bundles, up to this many items. */
const MOST_ITEMS = 5;

/** The price that earns most from these values with these weights. */
function monopolyPrice(values: Vector, weights: Vector): number {
  let buyers = 0;
  const order = range(values.length).sort((a, b) => values[b] - values[a]);
  return values[bestBy(order, (i) => values[i] * (buyers += weights[i]))];
}

/** The prices for all items together among which the best one is. */
function bundlePrices({ set, goal }: Market): number[] {
  const totals = set.points?.map(sum) ?? [];
  const roundedUp = (price: number) => smallest([set.top, ...totals.filter((total) => total >= price)]);
  const roundedDown = (price: number) => largest([set.low, ...totals.filter((total) => total <= price)]);
  const around = (price: number) =>
    set.points ? [roundedDown(price), roundedUp(price)] : [Math.max(price, set.low)];
  switch (goal.objective) {
    case "ratio":
      return [set.low];
    case "regret":
      return [
        set.low,
        ...around(set.top / 2),
        ...(set.points ? [roundedUp(roundedUp(set.top / 2) * (1 + 1e-12))] : []),
      ];
    case "worst-revenue": {
      // Nature puts her mass just under the price and at the top, which leaves p (mean − p) / (top − p).
      const mean = sum(goal.mean);
      return [set.low, ...around(mean / (1 + Math.sqrt(Math.max(0, 1 - mean / set.top))))];
    }
    case "expected-revenue":
      return [monopolyPrice(totals, goal.probabilities)];
  }
}

/** Every bundle at the sum of its items' own best prices. */
function itemPrices({ set: { points, dimension }, goal }: Market, count: number): MenuOption[][] {
  if (
    !points ||
    goal.objective !== "expected-revenue" ||
    dimension > MOST_ITEMS ||
    2 ** dimension - 1 > count
  )
    return [];
  const prices = range(dimension).map((j) =>
    monopolyPrice(
      points.map((v) => v[j]),
      goal.probabilities,
    ),
  );
  return [
    candidateBundles(dimension, []).map((allocation) => ({ allocation, price: dot(allocation, prices) })),
  ];
}

/** Menus that take no search, and are rated even when time is up: no menu that we post is worse than these. */
export async function simpleMenus(market: Market, count: number): Promise<RatedMenu[]> {
  const { set, goal } = market;
  if (goal.objective === "ratio" && set.low > 0 && set.top > 1.001 * set.low) return [bundleMenu(set, count)];
  const allocation = filled(set.dimension, 1);
  const lists = [
    ...[...new Set(bundlePrices(market))]
      .filter((price) => price > 0)
      .map((price) => [{ allocation, price }]),
    ...itemPrices(market, count),
  ];
  const menus: RatedMenu[] = [];
  for (const options of lists) {
    const menu = await attempt(() =>
      rate({ ...market, clock: new Clock() }, discounted(options, 1e-9), "none"),
    );
    if (menu) menus.push(menu);
  }
  return menus;
}
