import { seededRandom } from "../../base/random.js";
import { FLOAT } from "../../base/tolerances.js";
import { bestBy, dot, indicator, range, scaled, sum, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../option.js";
import { legalBelow, nearestLegal } from "./multiples.js";
import { Panel } from "./panel.js";
import { ALL_BUNDLES, allBundles, distinctLotteries, fullChance, type Rules } from "./rules.js";

/** The search starts from this many lists of prices. */
const STARTS = 24;

/** Item prices for a panel: one price at a time goes to its best level, from several starts. */
export function searchItemPrices(panel: Panel, step?: number): Vector {
  const { points, game } = panel;
  const items = range(game.set.dimension);
  const values = items.map((j) => panel.valuesOf(indicator(items.length, [j])));
  const paidAt = (prices: Vector) =>
    Float64Array.from(points, (v) =>
      sum(prices.map((price, j) => (v[j] >= price * (1 - FLOAT.term) ? price : 0))),
    );
  const scored = (prices: Vector) => ({ prices, score: panel.scoreOf(paidAt(prices)) });
  const descend = (start: Vector) => {
    let best = scored(start);
    for (let before = null; before !== best && !game.clock.expired;) {
      before = best;
      for (const j of items) {
        const paid = paidAt(best.prices.with(j, 0));
        const shift = panel.bestShift(
          { utility: values[j], paid },
          { utility: paid.map(() => 0), paid },
          0,
          step,
        );
        const next = scored(best.prices.with(j, nearestLegal(shift ?? 0, step)));
        if (next.score > best.score) best = next;
      }
    }
    return best;
  };
  const [random, sorted] = [seededRandom(1), values.map((column) => column.toSorted())];
  const at = (level: () => number) =>
    sorted.map((column) => legalBelow(column[Math.floor(level() * column.length)], step));
  // Each item's revenue is its own, so where revenues add up one start is enough.
  const starts = game.floors.kind === "own" ? 1 : STARTS;
  const found = range(starts).map((n) =>
    descend(at(n < STARTS / 2 ? () => n / STARTS : () => random() ** 2)),
  );
  return bestBy(found, ({ score }) => score).prices;
}

/** Item prices as a price list: a row per item if rows combine, and else the bundles that someone may want. */
export function listOfItemPrices({ game, points }: Panel, prices: Vector, rules: Rules): MenuOption[] {
  const { length } = prices;
  const wanted = () => points.map((v) => prices.map((price, j) => Number(v[j] >= price * (1 - FLOAT.term))));
  const bundles = game.combine
    ? range(length).map((j) => indicator(length, [j]))
    : length <= ALL_BUNDLES && game.set.kind !== "finite"
      ? allBundles(length)
      : distinctLotteries(wanted());
  const full = fullChance(rules);
  return bundles.map((bundle) => ({
    allocation: scaled(bundle, full),
    price: legalBelow(full * dot(bundle, prices), rules.step),
  }));
}
