import { seededRandom } from "../../base/random.js";
import { FLOAT } from "../../base/tolerances.js";
import { bestBy, dot, indicator, range, scaled, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import { allBundles, distinctLotteries, fullChance, hasFewBundles, type Rules } from "../design/rules.js";
import { legalBelow, multipleOf, nearestLegal } from "./multiples.js";
import { Panel } from "./scenarios.js";

/** The search starts from this many lists of prices. */
const STARTS = 24;

/** Of a group, the item that a buyer takes at these prices, if any: what he gains, and the seller's margin. */
function takenOf(
  group: Vector,
  v: Vector,
  prices: Vector,
  costs?: Vector,
): { item: number; gain: number; margin: number } {
  let best = { item: -1, gain: 0, margin: 0 };
  for (const item of group) {
    const [gain, margin, tie] = [
      v[item] - prices[item],
      prices[item] - (costs?.[item] ?? 0),
      FLOAT.term * prices[item],
    ];
    if (gain >= best.gain - tie && (gain > best.gain + tie || margin >= best.margin))
      best = { item, gain, margin };
  }
  return best;
}

/** Item prices for a panel: one price at a time goes to its best level, from several starts. */
export function searchItemPrices(panel: Panel, step?: number): Vector {
  const { points, game } = panel;
  const items = range(game.set.dimension);
  const values = items.map((j) => panel.valuesOf(indicator(items.length, [j])));
  const { groups, groupOf, costs } = game.lotteries;
  const paidAt = (prices: Vector, among = groups) =>
    Float64Array.from(points, (v) =>
      among.reduce((paid, group) => paid + takenOf(group, v, prices, costs).margin, 0),
    );
  const scored = (prices: Vector) => ({ prices, score: panel.scoreOf(paidAt(prices)) });
  const atCost = (j: number) =>
    step === undefined ? (costs?.[j] ?? 0) : multipleOf(step, Math.ceil((costs?.[j] ?? 0) / step));
  const descend = (start: Vector) => {
    let best = scored(start);
    for (let before = null; before !== best && !game.clock.expired;) {
      before = best;
      for (const j of items) {
        const [own, cost] = [groups[groupOf[j]], costs?.[j] ?? 0];
        const paid = paidAt(
          best.prices,
          groups.filter((group) => group !== own),
        );
        const rivals = points.map((v) =>
          takenOf(
            own.filter((item) => item !== j),
            v,
            best.prices,
            costs,
          ),
        );
        const shift = panel.bestShift(
          { utility: values[j], paid: paid.map((margin) => margin - cost) },
          {
            utility: paid.map((_, i) => rivals[i].gain),
            paid: paid.map((margin, i) => margin + rivals[i].margin),
          },
          cost,
          step,
        );
        const next = scored(best.prices.with(j, shift === null ? atCost(j) : nearestLegal(shift, step)));
        if (next.score > best.score) best = next;
      }
    }
    return best;
  };
  const [random, sorted] = [seededRandom(1), values.map((column) => column.toSorted())];
  const at = (level: () => number) =>
    sorted.map((column, j) =>
      Math.max(atCost(j), legalBelow(column[Math.floor(level() * column.length)], step)),
    );
  // Each item's revenue is its own, so where revenues add up one start is enough.
  const starts = game.floors.kind === "prior" && !game.lotteries.exclusive ? 1 : STARTS;
  const found = range(starts).map((n) =>
    descend(at(n < STARTS / 2 ? () => n / STARTS : () => random() ** 2)),
  );
  return bestBy(found, ({ score }) => score).prices;
}

/** Item prices as a price list: a row per item if rows combine, and else the bundles that someone may want. */
export function listOfItemPrices({ game, points }: Panel, prices: Vector, rules: Rules): MenuOption[] {
  const { length } = prices;
  const { groups, costs } = game.lotteries;
  const wanted = () =>
    points.map((v) =>
      indicator(
        length,
        groups.map((group) => takenOf(group, v, prices, costs).item).filter((j) => j >= 0),
      ),
    );
  const bundles = game.combine
    ? range(length).map((j) => indicator(length, [j]))
    : hasFewBundles(game.lotteries) && game.set.kind !== "finite"
      ? allBundles(game.lotteries)
      : distinctLotteries(wanted());
  const full = fullChance(rules);
  return bundles.map((bundle) => ({
    allocation: scaled(bundle, full),
    price: legalBelow(full * dot(bundle, prices), rules.step),
  }));
}
