// The bundles that can be delivered, and the search among them for the one that earns most at one price.
import type { Clock } from "../../base/clock.js";
import { FLOAT } from "../../base/tolerances.js";
import { bestBy, indicator, smallest, sum, type Vector } from "../../base/vector.js";
import type { Lotteries } from "../../game/lotteries.js";
import { marginOf, type MenuOption } from "../../model/menu/option.js";
import { monopoly } from "./monopoly.js";
import { nearestLegal } from "./multiples.js";
import type { Scenarios } from "./scenarios.js";

/** In the place of an item: the bundle has nothing of this group. */
export const NONE = -1;

/** For each group, the items among which a bundle's one is chosen. A bundle itself has one entry for each group. */
export type Choices = readonly Vector[];

/** Some buyers' net values and weights, and the score of a bundle that takes this weighted sum of margins from them. */
export interface Demand {
  readonly nets: readonly Vector[];
  readonly weights: Vector;
  readonly scoreOf: (profit: number) => number;
}

/** An item's net value. */
export const netIn = (net: Vector, j: number): number => (j === NONE ? 0 : net[j]);

export const itemsOf = (bundle: Vector): Vector => bundle.filter((j) => j !== NONE).sort((a, b) => a - b);

/**
 * A bundle that is worth more to every buyer earns no less at the same random margin. So a group needs no item that
 * another, or leaving the group out, `isOutdone` by; and it is left out only if each item is at times under its cost.
 */
export function choicesIn(group: Vector, isOutdone: (j: number, by: number) => boolean): Vector {
  let kept = [...group.toReversed(), NONE];
  for (const j of kept)
    if (kept.some((by) => by !== j && isOutdone(j, by))) kept = kept.filter((k) => k !== j);
  return kept.toReversed();
}

/** For each buyer, the net value of the bundle of these choices that he likes best. */
const worthsOf = (choices: Choices, nets: readonly Vector[]): number[] =>
  nets.map((net) => {
    let worth = 0;
    for (const items of choices) worth += items.reduce((most, j) => Math.max(most, netIn(net, j)), -Infinity);
    return worth;
  });

/** A bundle is judged by its least score over these demands, each at its best margin (Myerson). */
export const against = (demands: readonly Demand[]): Pick<BundleSearch, "buyers" | "ceilingOf"> => ({
  buyers: sum(demands.map(({ nets }) => nets.length)),
  ceilingOf: (choices) =>
    smallest(
      demands.map(({ nets, weights, scoreOf }) =>
        scoreOf(Math.max(0, monopoly(worthsOf(choices, nets), weights).revenue)),
      ),
    ),
});

/** What sorting costs for each buyer, beside a unit for each item. */
const SORTING = 20;

interface BundleSearch {
  readonly choices: Choices;
  /** No bundle of these choices scores more. It takes a look at so many `buyers`. */
  readonly ceilingOf: (choices: Choices) => number;
  readonly buyers: number;
  readonly start: Vector;
  /** Only a bundle whose ceiling is above this is of interest, and none that `isKnown`. */
  readonly floor: number;
  readonly isKnown?: (bundle: Vector) => boolean;
  /** In buyers times items. The clock only ends it early. */
  readonly work: number;
  readonly clock?: Clock;
}

/**
 * The bundle whose ceiling is highest, or null if none is above the floor. Single exchanges from
 * the start find a good one, and branch and bound the best. It `isComplete` unless the work or the time ran out.
 */
export function highestBundle({
  choices,
  ceilingOf,
  buyers,
  start,
  floor,
  isKnown,
  work,
  clock,
}: BundleSearch): {
  bundle: Vector | null;
  isComplete: boolean;
} {
  const size = Math.max(1, buyers) * (choices.flat().length + SORTING);
  const found = { bundle: null as Vector | null, isComplete: true };
  let [height, left] = [floor, work];
  const measure = (some: Choices): number => {
    found.isComplete &&= left > 0 && !clock?.expired;
    if (!found.isComplete) return -Infinity;
    left -= size;
    const ceiling = ceilingOf(some);
    const bundle = some.flat();
    if (bundle.length === some.length && ceiling > height && !isKnown?.(bundle))
      [found.bundle, height] = [bundle, ceiling];
    return ceiling;
  };
  const branchesOf = (some: Choices, g: number, items: Vector) =>
    items.map((j) => some.with(g, [j])).map((branch) => ({ branch, ceiling: measure(branch) }));

  let here: { branch: Choices; ceiling: number } = { branch: start.map((j) => [j]), ceiling: -Infinity };
  here.ceiling = measure(here.branch);
  for (let before = -Infinity; here.ceiling > before;) {
    before = here.ceiling;
    for (const [g, items] of choices.entries()) {
      const others = items.filter((j) => j !== here.branch[g][0]);
      here = bestBy([here, ...branchesOf(here.branch, g, others)], ({ ceiling }) => ceiling);
    }
  }

  const descend = (some: Choices): void => {
    const g = some.findIndex(({ length }) => length > 1);
    if (g < 0) return;
    for (const { branch, ceiling } of branchesOf(some, g, some[g]).sort((a, b) => b.ceiling - a.ceiling))
      if (ceiling > height) descend(branch);
  };
  if (measure(choices) > height) descend(choices);
  return found;
}

/** Rounding to this many digits turns a sum of decimals back into a decimal, and moves it by less than a tie. */
const DIGITS = 14;

/** These items at this price, without the noise of a sum. Rounding never takes it under their cost. */
export function bundleAt(lotteries: Lotteries, items: Vector, price: number): MenuOption {
  const allocation = indicator(lotteries.groupOf.length, items);
  const option = { allocation, price: Number(price.toPrecision(DIGITS)) };
  return marginOf(option, lotteries) < 0
    ? { allocation, price: lotteries.costOf(allocation) * (1 + FLOAT.term) }
    : option;
}

/**
 * The one bundle and price that score most on these buyers. In a plain problem it has all items. It has at most one of
 * each group, and with costs it may do without an item that some buyers value under its cost. If no price earns
 * anything, it is the cost.
 */
export function bundlePrice(
  scenarios: Scenarios,
  { step, work, clock }: { step?: number } & Pick<BundleSearch, "work" | "clock">,
): { items: Vector; option: MenuOption; isExact: boolean } {
  const { lotteries, points } = scenarios;
  const { groups, costs } = lotteries;
  const nets = points.map((v) => lotteries.net(v));
  const priced = (items: Vector) => {
    const cost = sum(items.map((j) => costs?.[j] ?? 0));
    const values = Float64Array.from(points, (v) => sum(items.map((j) => v[j])));
    const { price, score } = scenarios.onePrice(values, cost, step);
    return { price: price === null ? cost : nearestLegal(price, step), score };
  };
  // An item that costs nothing is never left out, even if nobody values it. With costs, a lesser bundle may round better.
  const isOutdone = (j: number, by: number) =>
    (costs ? step === undefined : by !== NONE) && nets.every((net) => netIn(net, j) <= netIn(net, by));
  const choices = groups.map((group) => choicesIn(group, isOutdone));
  const isOne = (some: Choices) => some.every(({ length }) => length === 1);
  const ceilingOf = (some: Choices) =>
    (isOne(some)
      ? priced(itemsOf(some.flat()))
      : scenarios.onePrice(Float64Array.from(worthsOf(some, nets)), 0)
    ).score;
  const alone = (j: number) => (j === NONE ? -Infinity : priced([j]).score);
  const start = choices.map((some) => (some.length === 1 ? some[0] : bestBy(some, alone)));
  const floor = scenarios.scoreOf(new Float64Array(points.length));
  const { bundle, isComplete: isExact } = isOne(choices)
    ? { bundle: null, isComplete: true }
    : highestBundle({ choices, ceilingOf, buyers: points.length, start, floor, work, clock });
  const chosen = itemsOf(bundle ?? start);
  const items = chosen.length > 0 ? chosen : itemsOf(groups.map(([j]) => j));
  return { items, option: bundleAt(lotteries, items, priced(items).price), isExact };
}
