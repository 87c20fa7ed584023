// The searches for a menu without restrictions.
import { GRACE, SHARE } from "../../base/budget.js";
import { TYPES } from "../../base/tolerances.js";
import { indicator, range, sum } from "../../base/vector.js";
import { ladderMenu } from "../../bounds/ladder/finite.js";
import { Sectors } from "../../bounds/slab/sectors.js";
import { regroup } from "../../bounds/slab/shared-options.js";
import { slicesOf } from "../../bounds/slab/slices.js";
import { slabMenu } from "../../bounds/slab/union.js";
import { goesByBenchmark } from "../../game/floors.js";
import { type FloorGame, type Game, timed } from "../../game/game.js";
import { boxMenu } from "../../mechanisms/paper/as-ladder.js";
import { Partitioned } from "../../mechanisms/paper/partitioned.js";
import { type RatedMenu, settle } from "../guarantee.js";
import { withCosts } from "../menu.js";
import type { Brief, Search } from "./brief.js";
import { STAMINA, withSearchedPrices } from "./price-search.js";
import { candidates, distinctLotteries } from "./rules.js";
import { thinned, tunePrices } from "./tuning.js";

/** A finite ladder, with its options where the solved ladder shows that they should go. */
export const fromLadder: Search<FloorGame> = async (game, { leads: { ladder }, count }) => {
  const found =
    ladder &&
    (await ladderMenu({ ...timed(game, SHARE.search), set: game.liftedSets.hull() }, ladder, count));
  if (!found) return null;
  return settle(
    game,
    found.options.map((option) => withCosts(option, game.lotteries)),
    found.score,
  );
};

/** The same on a finite set, where an LP can then fit the options to the buyers who take them. */
export const fromLadderOnPoints: Search<FloorGame> = async (game, brief, best) => {
  const menu = brief.held.add(await fromLadder(game, brief, best));
  return menu && !game.floors.hasMoments ? regroup(game, menu) : menu;
};

/** A finite ladder on which the buyer picks: each step of the ladder is an option for each zone's items (Lemma 12). */
export const fromPicks: Search<FloorGame> = async (game, { leads: { picked }, count }) => {
  const { set, lotteries, liftedSets } = game;
  const ways = distinctLotteries(
    set.parts.map((part) => indicator(set.dimension, part.set.zone?.best ?? [])),
  );
  const steps = Math.floor(count / ways.length);
  if (!picked || steps === 0) return null;
  const found = await ladderMenu({ ...timed(game, SHARE.search), set: liftedSets.hull(true) }, picked, steps);
  if (!found) return null;
  const options = found.options.flatMap(({ allocation, price }) => {
    const chances = lotteries.groupOf.map((g) =>
      Math.min(1, sum(lotteries.groups[g].map((j) => allocation[j]))),
    );
    return ways.map((way) =>
      withCosts({ allocation: way.map((takes, j) => takes * chances[j]), price }, lotteries),
    );
  });
  return settle(game, options, found.score);
};

/** The paper's best mechanism, cut down. */
export const fromMechanism: Search = async (game, { leads, count }, best) => {
  const { dimension, low, top } = game.set;
  const { options, ratio } = boxMenu(
    leads.mechanism ?? new Partitioned([{ items: range(dimension), lower: low, upper: top }]),
    count,
  );
  return ratio > best.score ? settle(game, options, ratio) : null;
};

/** On a union, the slab LP with as many slices as there are options. */
export const fromSlabs: Search = async (game, { leads: { ladder, ordering }, count }) => {
  const { set, liftedSets } = game;
  if (!ladder || !ordering) return null;
  const whole = new Sectors(set).list;
  const discount = whole.some((part) => liftedSets.of(part.set).isCurved)
    ? TYPES.slabDiscounts.curved
    : TYPES.slabDiscounts.flat;
  let cuts = count;
  while (cuts > 0 && slicesOf(game, whole, cuts, ordering).length > count) cuts--;
  return cuts > 0
    ? (await slabMenu(game, slicesOf(game, whole, cuts, ordering), discount, ordering)).menu
    : null;
};

/** The last menu of the leads that is better but too long, without the options that are missed least. */
async function shortened(game: Game, { leads, count }: Brief, best: RatedMenu): Promise<RatedMenu | null> {
  const long = leads.menus.findLast((menu) => menu.options.length > count && menu.score > best.score);
  return long ? thinned(game, long, count) : null;
}

export const fromLongMenu: Search = async (game, brief, best) => {
  const menu = await shortened(game, brief, best);
  return menu && settle(game, menu.options, menu.score);
};

/** On a finite set, the options that are left are then fitted to the buyers. */
export const fromLongMenuOnPoints: Search = async (game, brief, best) => {
  const [menu, { floors }] = [await shortened(game, brief, best), game];
  if (!menu) return null;
  if (goesByBenchmark(floors)) return regroup({ ...game, floors }, menu);
  const tuned = brief.isForComparison ? menu : await tunePrices(game, menu, brief);
  return settle(game, tuned.options, tuned.score);
};

/** On a finite set, a search for the prices of bundles and of the lotteries met so far. */
export const fromPrices: Search = async (game, { leads, count, held, isForComparison }, best) => {
  const lotteries = candidates(
    game.lotteries,
    [best, ...leads.menus].flatMap(({ options }) => options),
    { count },
  );
  const stamina = isForComparison ? STAMINA.brief : STAMINA.whole;
  const found = await withSearchedPrices(game, best, lotteries, { count }, [held.best(1).options], stamina);
  return found === best
    ? null
    : settle({ ...game, clock: game.clock.atLeast(GRACE.rating) }, found.options, found.score);
};
