// A price for each item. A buyer then decides on each exclusive group, and on each other item, by itself.
import { seededRandom } from "../../base/random.js";
import { FLOAT } from "../../base/tolerances.js";
import { bestBy, range, sum, type Vector } from "../../base/vector.js";
import type { Lotteries } from "../../game/lotteries.js";
import type { MenuOption } from "../../model/menu/option.js";
import { bundleAt } from "./bundles.js";
import { legalBelow, multipleOf, nearestLegal } from "./multiples.js";
import { type Scenarios, WeightedScenarios } from "./scenarios.js";

/** The starts of a search against the worst case, the best starts that are followed up under weights, and a start's rounds. */
const [STARTS, BEST_STARTS, MOST_ROUNDS] = [24, 5, 20];

/** The item of a group that a buyer takes, or −1: of those within a tie of his best, the one with the largest margin. */
function pickOf(
  { lotteries: { costs }, points, ties }: Scenarios,
  i: number,
  group: Vector,
  prices: Vector,
): number {
  // The ties of all groups together are still a tie in a menu.
  const [v, tie] = [points[i], (2 * ties[i]) / prices.length];
  let [best, pick, most] = [0, -1, -Infinity];
  for (const j of group) best = Math.max(best, v[j] - prices[j]);
  for (const j of group) {
    const margin = prices[j] - (costs?.[j] ?? 0);
    if (v[j] - prices[j] >= best - tie && margin > most) [pick, most] = [j, margin];
  }
  return pick;
}

/** What each buyer gains from these groups at these prices, and the margin that he pays. */
export function outcomeOf(
  scenarios: Scenarios,
  groups: readonly Vector[],
  prices: Vector,
): { utility: Float64Array; paid: Float64Array } {
  const { points, lotteries } = scenarios;
  const [utility, paid] = [new Float64Array(points.length), new Float64Array(points.length)];
  for (let i = 0; i < points.length; i++) {
    for (const group of groups) {
      const j = pickOf(scenarios, i, group, prices);
      if (j < 0) continue;
      utility[i] += points[i][j] - prices[j];
      paid[i] += prices[j] - (lotteries.costs?.[j] ?? 0);
    }
  }
  scenarios.effort += 4 * points.length * groups.flat().length;
  return { utility, paid };
}

/** The least price that is allowed and makes no loss. */
const atCost = ({ costs }: Lotteries, j: number, step?: number): number =>
  step === undefined ? (costs?.[j] ?? 0) : multipleOf(step, Math.ceil((costs?.[j] ?? 0) / step));

/** A search for the prices in some groups, which moves one price at a time to its best level. */
class PriceSearch {
  constructor(
    private readonly scenarios: Scenarios,
    private readonly groups: readonly Vector[],
    private readonly step?: number,
  ) {}

  /** The prices after each of these items has had its turn, and their score. */
  inTurn(from: Vector, items = this.groups.flat()): { prices: Vector; score: number } {
    const prices = items.reduce((before, j) => before.with(j, this.bestPrice(before, j)), from);
    return { prices, score: this.scenarios.scoreOf(outcomeOf(this.scenarios, this.groups, prices).paid) };
  }

  /** Takes turns until they gain nothing, or the scenarios' effort reaches `end`. */
  descend(from: Vector, end = Infinity): { prices: Vector; score: number } {
    let best = this.inTurn(from);
    for (let round = 1; round < MOST_ROUNDS && this.scenarios.effort < end; round++) {
      const next = this.inTurn(best.prices);
      if (!(next.score > best.score + FLOAT.gain * Math.abs(best.score))) break;
      best = next;
    }
    return best;
  }

  private bestPrice(prices: Vector, j: number): number {
    const { scenarios, step } = this;
    const { lotteries, points } = scenarios;
    const [own, cost] = [lotteries.groups[lotteries.groupOf[j]], lotteries.costs?.[j] ?? 0];
    const { paid } = outcomeOf(
      scenarios,
      this.groups.filter((group) => group !== own),
      prices,
    );
    const rival = outcomeOf(scenarios, [own.filter((item) => item !== j)], prices);
    const price = scenarios.bestShift(
      { utility: paid.map((_, i) => points[i][j]), paid: paid.map((margin) => margin - cost) },
      { utility: rival.utility, paid: paid.map((margin, i) => margin + rival.paid[i]) },
      cost,
      step,
    );
    return price === null ? atCost(lotteries, j, step) : nearestLegal(price, step);
  }
}

/**
 * The item prices that score most on these buyers, as far as a search with this much `work` finds.
 *
 * Under weights the groups' revenues add up, so each group is priced by itself. At its best prices some buyer is left
 * nothing, or else all could rise. So each start holds one item at one buyer's value, and prices the others in turn.
 * With two items and every such start that is exact. With more, the problem is NP-hard.
 */
export function itemPrices(
  scenarios: Scenarios,
  { step, work }: { step?: number; work: number },
): { prices: Vector; isExact: boolean } {
  const { lotteries, points } = scenarios;
  const items = range(lotteries.groupOf.length);
  const column = (j: number) => Float64Array.from(points, (v) => v[j]);
  const legal = (j: number, price: number) => Math.max(atCost(lotteries, j, step), legalBelow(price, step));
  const clean = (prices: Vector) => prices.map((price, j) => bundleAt(lotteries, [j], price).price);
  if (!(scenarios instanceof WeightedScenarios)) {
    const [search, end] = [new PriceSearch(scenarios, lotteries.groups, step), scenarios.effort + work];
    const [random, sorted] = [seededRandom(1), items.map((j) => column(j).sort())];
    const found = [];
    // The starts put all prices at one quantile of the values, or each at a random one.
    for (let n = 0; n < STARTS && scenarios.effort < end; n++) {
      const quantile = () => (n % 2 === 0 ? n / 2 / STARTS : random() ** 2);
      found.push(
        search.descend(
          sorted.map((values, j) => legal(j, values[Math.floor(quantile() * values.length)])),
          end,
        ),
      );
    }
    return { prices: clean(bestBy(found, ({ score }) => score).prices), isExact: false };
  }
  let prices: Vector = items.map((j) =>
    legal(j, scenarios.onePrice(column(j), lotteries.costs?.[j] ?? 0, step).price ?? 0),
  );
  let isExact = true;
  for (const group of lotteries.exclusive ?? []) {
    const [search, alone] = [new PriceSearch(scenarios, [group], step), prices];
    const most = Math.max(1, Math.floor(work / (points.length * group.length ** 3)));
    const starts = group.flatMap((j, k) => {
      const levels = [...new Set(column(j).sort())].map((value) => legal(j, value));
      const count = Math.min(most, levels.length);
      isExact &&= group.length === 2 && count === levels.length;
      return range(count).map((n) =>
        search.inTurn(
          alone.with(j, levels[Math.floor(((n + 0.5) * levels.length) / count)]),
          group.toSpliced(k, 1),
        ),
      );
    });
    const leading = starts.sort((a, b) => b.score - a.score).slice(0, BEST_STARTS);
    const found = [...leading.map((start) => start.prices), alone].map((start) => search.descend(start));
    prices = bestBy([...found, ...leading], ({ score }) => score).prices;
  }
  return { prices: clean(prices), isExact };
}

/** Every bundle that has at most one item of each of these groups, but the empty one. */
export const bundlesOf = (groups: readonly Vector[]): Vector[] =>
  groups
    .reduce<Vector[]>(
      (some, group) => [...some, ...group.flatMap((j) => some.map((bundle) => [...bundle, j]))],
      [[]],
    )
    .slice(1);

/** The bundles of these groups that some buyer takes at these prices. */
export function bundlesTaken(scenarios: Scenarios, groups: readonly Vector[], prices: Vector): Vector[] {
  const taken = scenarios.points.map((_, i) =>
    groups.map((group) => pickOf(scenarios, i, group, prices)).filter((j) => j >= 0),
  );
  return [...new Map(taken.map((bundle) => [String(bundle), bundle])).values()].filter(
    ({ length }) => length > 0,
  );
}

/** These bundles, each at the sum of its items' prices. */
export const atItemPrices = (
  lotteries: Lotteries,
  bundles: readonly Vector[],
  prices: Vector,
): MenuOption[] => bundles.map((items) => bundleAt(lotteries, items, sum(items.map((j) => prices[j]))));
