import { attempt } from "../../base/attempt.js";
import { GRACE, SHARE } from "../../base/budget.js";
import { MENU, TYPES } from "../../base/tolerances.js";
import { bestBy, indicator, range, sum } from "../../base/vector.js";
import { type Guide, ladderMenu } from "../../bounds/ladder/finite.js";
import type { Ordering } from "../../bounds/slab/ordering.js";
import { Sectors } from "../../bounds/slab/sectors.js";
import { regroup } from "../../bounds/slab/shared-options.js";
import { slicesOf } from "../../bounds/slab/slices.js";
import { slabMenu } from "../../bounds/slab/union.js";
import { goesByBenchmark } from "../../game/floors.js";
import { type Game, timed } from "../../game/game.js";
import { boxMenu } from "../../mechanisms/paper/as-ladder.js";
import { Partitioned } from "../../mechanisms/paper/partitioned.js";
import { pruned, type RatedMenu, settle } from "../guarantee.js";
import { withCosts } from "../menu.js";
import { exactLotteries } from "./exact.js";
import type { Searched } from "./growing.js";
import { simpleList, withSearchedPrices } from "./listed.js";
import { candidates, distinctLotteries } from "./rules.js";
import { thinned, tunePrices } from "./search.js";
import { bundleAtLow } from "./simple.js";
import { improved, reaches } from "./steps.js";

/** What the bracket and the comparison left behind for the design of a menu. */
export interface Leads {
  readonly guide: Guide | null;
  /** The ladder on which the buyer picks the items himself. */
  readonly picked?: Guide;
  readonly menus: readonly RatedMenu[];
  /** What orders the buyers of a union. */
  readonly ordering?: Ordering;
  /** The best analytic mechanism. */
  readonly mechanism: Partitioned | null;
  /** No menu scores more. */
  readonly ceiling: number;
  /** The menu is only to compare a price list with, so its prices get a short search. */
  readonly isForComparison?: boolean;
}

/** A way to a menu of at most `count` options. */
type Design = (game: Game, leads: Leads, count: number, best: RatedMenu) => Promise<RatedMenu | null>;

/** A finite ladder, with its options where the solved ladder shows that they should go. */
const fromLadder: Design = async (game, { guide }, count) => {
  const { set, floors, lotteries, liftedSets } = game;
  if (!guide || floors.kind !== "affine") return null;
  const found = await ladderMenu(
    { ...timed(game, SHARE.search), floors, set: liftedSets.hull() },
    guide,
    count,
  );
  const menu =
    found &&
    (await settle(
      game,
      found.options.map((option) => withCosts(option, lotteries)),
      found.score,
    ));
  return menu && set.kind === "finite" && goesByBenchmark(floors) ? regroup({ ...game, floors }, menu) : menu;
};

/** The same where the buyer picks: each step of the ladder is an option for each zone's items (Lemma 12). */
const fromPicks: Design = async (game, { picked }, count) => {
  const { set, floors, lotteries, liftedSets } = game;
  const ways = distinctLotteries(
    set.parts.map((part) => indicator(set.dimension, part.set.zone?.best ?? [])),
  );
  const steps = Math.floor(count / ways.length);
  if (!picked || floors.kind !== "affine" || steps === 0) return null;
  const found = await ladderMenu(
    { ...timed(game, SHARE.search), floors, set: liftedSets.hull(true) },
    picked,
    steps,
  );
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
const fromMechanism: Design = async (game, leads, count, best) => {
  const { dimension, low, top } = game.set;
  if (!game.isPapers || low === 0) return null;
  const { options, ratio } = boxMenu(
    leads.mechanism ?? new Partitioned([{ items: range(dimension), lower: low, upper: top }]),
    count,
  );
  return ratio > best.score ? settle(game, options, ratio) : null;
};

/** On a union, the slab LP with as many slices as there are options. */
const fromSlabs: Design = async (game, { guide, ordering }, count) => {
  const { set, liftedSets } = game;
  if (set.kind !== "union" || !guide || !ordering) return null;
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

/** A better menu that is too long, thinned and then tuned. */
const fromLongMenu: Design = async (game, { menus, guide, isForComparison }, count, best) => {
  const { set, floors } = game;
  const longest = menus.findLast((menu) => menu.options.length > count && menu.score > best.score);
  if (!longest || (guide && set.kind !== "finite")) return null;
  const menu = await thinned(game, longest, count);
  if (set.kind !== "finite") return settle(game, menu.options, menu.score);
  if (goesByBenchmark(floors)) return regroup({ ...game, floors }, menu);
  const tuned = isForComparison ? menu : await tunePrices(game, menu, count);
  return settle(game, tuned.options, tuned.score);
};

/** On a convex set, a ladder of more options than this is well ahead of any item prices. */
const FEW = 10;

/** One price for everything, or item prices; and on a finite set a search for the prices of bundles and known lotteries. */
const fromPrices: Design = async (game, { menus, isForComparison }, count, best) => {
  const { set, clock } = game;
  if (set.kind === "convex" && count > FEW) return null;
  let list = await simpleList(game, { count });
  if (set.kind === "finite" && !clock.expired) {
    const known = [best, ...menus].flatMap(({ options }) => options);
    const lotteries = candidates(game.lotteries, known, { count });
    list = await withSearchedPrices(game, list, lotteries, { count }, [best.options], isForComparison);
  }
  return list.score > best.score
    ? settle({ ...game, clock: clock.atLeast(GRACE.rating) }, list.options, list.score)
    : null;
};

const DESIGNS = [fromLadder, fromPicks, fromMechanism, fromSlabs, fromLongMenu, fromPrices];

/** The best menu of at most `count` lotteries among those at hand and those that the designs lead to. */
export async function lotteryMenu(game: Game, leads: Leads, count: number): Promise<Searched> {
  const atHand = [await bundleAtLow(game), ...leads.menus.filter((menu) => menu.options.length <= count)];
  const start = bestBy(atHand, ({ score }) => score);
  if (start.score >= leads.ceiling - MENU.reach * game.floors.unit(game.set)) return { menu: start };
  const best = await improved(
    game,
    start,
    DESIGNS.map((design) => (menu) => design(game, leads, count, menu)),
    leads.ceiling,
  );
  const { menu, bound }: Searched = reaches(best, leads.ceiling)
    ? { menu: best }
    : await exactLotteries(game, best, { count }, (options) => settle(game, options, Infinity));
  return { menu: (await attempt(game.clock, () => pruned(game, menu, "none"))).value ?? menu, bound };
}
