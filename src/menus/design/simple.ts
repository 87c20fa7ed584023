// The simple prices that no posted menu falls short of: one price for a bundle, and a price for each item.
// They are sought whatever the clock and the signal say, so their work is counted, and small.
import { attempt } from "../../base/attempt.js";
import { LIMITS } from "../../base/limits.js";
import { dot, mixed, range, scaled, type Vector } from "../../base/vector.js";
import { knownMean } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import type { MenuOption } from "../../model/menu/option.js";
import { rate, type RatedMenu } from "../guarantee.js";
import { bundlePrice } from "../prices/bundles.js";
import { atItemPrices, bundlesOf, bundlesTaken, itemPrices } from "../prices/item-prices.js";
import { legalBelow } from "../prices/multiples.js";
import type { Scenarios } from "../prices/scenarios.js";
import type { Brief } from "./brief.js";
import { onWorstBuyers, type Post, poster } from "./growing.js";
import { allBundles, fullChance, hasFewBundles, type Rules } from "./rules.js";
import { tunePrices } from "./tuning.js";

/** The simple prices that a result prints for a table's buyers. */
export interface KnownPrices {
  readonly bundle?: MenuOption;
  readonly items?: Vector;
}

/** Each search rates this many regions at most, each an LP in so many `features`. */
const RATING = { regions: 400, features: 4 };

/** The work of one search on scenarios, and the most buyers times items squared for which item prices are sought. */
const WORK = { bundle: 1e7, items: 2e6, largest: 3e7 };

type SimpleBrief = Rules & Pick<Brief, "held">;

/** Whole bundles and their prices, scaled to the largest chance and rounded down as the rules ask. */
const asAllowed = (options: readonly MenuOption[], rules: Rules): MenuOption[] =>
  options.map(({ allocation, price }) => ({
    allocation: scaled(allocation, fullChance(rules)),
    price: legalBelow(fullChance(rules) * price, rules.step, rules.offset),
  }));

/** A rating tries about two slopes of the floor for each moment constraint. */
const slopesOf = ({ floors, features }: Game): number =>
  1 + 2 * (features.moments.length + (knownMean(floors)?.length ?? 0));

/** About the small LPs that it takes to rate a menu of so many rows. A finite set takes none. */
export function regionsToRate(game: Game, rows: number): number {
  const { set, features, lotteries, combine } = game;
  const choices = combine ? Math.min(2 ** rows, lotteries.bundleCount) : rows + 1;
  const size = Math.max(1, features.size / RATING.features);
  return set.parts.length * choices * size * slopesOf(game);
}

/** Posts lists until one allowance of ratings is spent. */
function thrifty(game: Game, brief: SimpleBrief): Post {
  const post = poster(game, brief);
  let left = RATING.regions;
  return async (options) => ((left -= regionsToRate(game, options.length)) < 0 ? null : post(options));
}

/**
 * Prices for the grand bundle in closed form. At the lowest value everyone buys. A margin `m`
 * has a regret of up to `m` below it, and `top − m` above. Against a known mean, nature puts her mass just under `m`
 * and at the top, which leaves `m (mean − m) / (top − m)`.
 */
function pricesByFormula({ set, floors, lotteries, everything, slaterPoint }: Game): number[] {
  const [{ lower, upper }, cost] = [set.rangeOf(everything), lotteries.costOf(everything)];
  const mean =
    knownMean(floors) ??
    (slaterPoint &&
      mixed(
        slaterPoint.types.map(({ point }) => point),
        slaterPoint.masses,
      ));
  const worth = mean ? Math.max(0, dot(everything, mean) - cost) : 0;
  const margins = [worth / (1 + Math.sqrt(Math.max(0, 1 - worth / (upper - cost)))), -floors.least(set) / 2];
  // The lowest price comes first, since it is the quickest to rate.
  return [lower, ...margins.map((margin) => cost + margin).filter((price) => price > lower)].filter(
    (price) => price > cost,
  );
}

/** Item prices as a price list: a row per item if rows combine, and else the bundles that someone may take. */
function listOf(game: Game, prices: Vector, rules: Rules, wholeSet?: Scenarios): MenuOption[] | null {
  const { lotteries, combine } = game;
  const bundles = combine
    ? range(prices.length).map((j) => [j])
    : wholeSet
      ? bundlesTaken(wholeSet, lotteries.groups, prices)
      : hasFewBundles(lotteries)
        ? bundlesOf(lotteries.groups)
        : null;
  return bundles && asAllowed(atItemPrices(lotteries, bundles, prices), rules);
}

/**
 * Holds the simple prices that take no search. Under moment constraints one rating can take all the time that there is. So each
 * price first gets a rating along one slope, and then the best of them get a full one first.
 */
export async function holdFirstPrices(timely: Game, brief: SimpleBrief): Promise<void> {
  const game = { ...timely, clock: timely.clock.endless };
  const [hasty, { step }] = [{ ...game, moreSlopes: 0 }, brief];
  const [post, ifCheap] = [poster(hasty, brief), thrifty(hasty, brief)];
  await attempt(game.clock, async () => {
    const at = (price: number) => asAllowed([{ allocation: game.everything, price }], brief);
    const menus: (RatedMenu | null)[] = [];
    for (const price of pricesByFormula(game)) {
      menus.push(await post(at(price)));
      if (step) menus.push(await ifCheap(at(price + step / fullChance(brief))));
    }
    const unfinished = game.floors.hasMoments ? menus.filter((menu) => menu !== null) : [];
    for (const { options } of unfinished.sort((a, b) => b.score - a.score))
      brief.held.add(await rate(game, options));
  });
}

/** Holds a table's simple prices, as far as the restrictions allow them. */
export async function holdKnownPrices(timely: Game, brief: SimpleBrief, known: KnownPrices): Promise<void> {
  const game = { ...timely, clock: timely.clock.endless };
  const post = poster(game, brief);
  await attempt(game.clock, async () => {
    if (known.bundle) await post(asAllowed([known.bundle], brief));
    const list = known.items && hasFewBundles(game.lotteries) && listOf(game, known.items, brief);
    if (list) await post(list);
  });
}

/** Holds the best bundle price and item prices that a short search finds. */
export async function holdSimplePrices(timely: Game, brief: SimpleBrief): Promise<null> {
  const game = { ...timely, clock: timely.clock.endless };
  const [{ set, floors, lotteries, combine }, { held, count }] = [game, brief];
  if (held.searched.has("simple prices")) return null;
  held.searched.add("simple prices");
  // These searches know no endings, so their prices are only starts.
  const step = brief.offset ? undefined : brief.step && brief.step / fullChance(brief);
  const search = (
    start: RatedMenu,
    rows: number,
    find: (scenarios: Scenarios, isWholeSet: boolean) => MenuOption[] | null,
  ) =>
    regionsToRate(game, rows) > RATING.regions
      ? null
      : onWorstBuyers(game, start, {
          propose: (scenarios, _, isWholeSet) => ({ options: find(scenarios, isWholeSet) }),
          post: thrifty(game, brief),
        });

  await search(held.best(1), 1, (scenarios) =>
    asAllowed([bundlePrice(scenarios, { step, work: WORK.bundle }).option], brief),
  );
  // Scenarios keep one slope of the floor, but each price has its own best one.
  if (floors.hasMoments && regionsToRate(game, 1) <= RATING.regions) {
    const bundles =
      hasFewBundles(lotteries) && (lotteries.costs ?? lotteries.exclusive) ? allBundles(lotteries) : [];
    const extras = [game.everything, ...bundles].map((bundle) => scaled(bundle, fullChance(brief)));
    const [start, rules] = [held.best(1), { ...brief, count: 1 }];
    const tuned = await tunePrices(game, start, rules, extras, RATING.regions / slopesOf(game));
    if (tuned !== start) await attempt(game.clock, () => poster(game, brief)(tuned.options));
  }
  const isListable = lotteries.bundleCount <= LIMITS.options || !combine;
  if (
    count > 1 &&
    set.dimension > 1 &&
    isListable &&
    set.points.length * set.dimension ** 2 <= WORK.largest
  ) {
    await search(
      held.best(count),
      combine ? set.dimension : Math.min(lotteries.bundleCount - 1, LIMITS.options),
      (scenarios, isWholeSet) =>
        listOf(
          game,
          itemPrices(scenarios, { step, work: WORK.items }).prices,
          brief,
          isWholeSet ? scenarios : undefined,
        ),
    );
  }
  return null;
}
