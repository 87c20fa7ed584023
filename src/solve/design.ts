import { boxMenu } from "../analytic/as-ladder.js";
import { Partitioned } from "../analytic/partitioned.js";
import { Clock } from "../base/clock.js";
import { attempt } from "../base/errors.js";
import { filled, range } from "../base/vector.js";
import { ladderMenu, type Guide } from "../ladder/finite.js";
import { emptyMenu, pruned, rate, settle, type Market, type RatedMenu } from "../menus/guarantee.js";
import { roundedDown } from "../menus/design/multiples.js";
import { thinned, tunePrices } from "../menus/design/search.js";
import { scoreUnit } from "../game/goal.js";
import { Sectors } from "../slab/sectors.js";
import { regroup } from "../slab/shared-options.js";
import { slicesOf } from "../slab/slices.js";
import { slabMenu } from "../slab/union.js";

/** What the bracket and the comparison left behind for the design of a menu. */
export interface Leads {
  readonly guide: Guide | null;
  readonly menus: readonly RatedMenu[];
  /** The best analytic mechanism. */
  readonly mechanism: Partitioned | null;
  /** No menu scores more. */
  readonly ceiling: number;
}

/** The best of the menus offered so far. A step that fails or runs out of time offers none. */
export class Shortlist {
  constructor(public best: RatedMenu) {}

  async consider(make: () => Promise<RatedMenu | null>): Promise<void> {
    const menu = await attempt(make);
    if (menu && menu.score > this.best.score) this.best = menu;
  }
}

/** Whether a buyer's floor depends on his total alone, as the slab LP needs. */
const byTotal = ({ goal }: Market): boolean => goal.objective === "ratio" || goal.objective === "regret";

/** Everything at the lowest total. It is rated even when time is up, so that there is always a menu. */
export async function bundleAtLow(market: Market, step?: number): Promise<RatedMenu> {
  const { set } = market;
  const price = step === undefined ? set.low * (1 - 1e-9) : roundedDown(set.low, step, 1e-14);
  const options = price > 0 ? [{ allocation: filled(set.dimension, 1), price }] : [];
  return (
    (await attempt(() =>
      rate({ ...market, clock: new Clock() }, options, step === undefined ? "none" : "seller"),
    )) ?? emptyMenu(market)
  );
}

/** The best menu of at most `count` lotteries that the ladder, the slab LP and the menus at hand lead to. */
export async function lotteryMenu(market: Market, leads: Leads, count: number): Promise<RatedMenu> {
  const { set, goal, clock } = market;
  const list = new Shortlist(await bundleAtLow(market));
  const fits = (menu: RatedMenu) => menu.options.length <= count;
  for (const menu of leads.menus.filter(fits)) await list.consider(() => Promise.resolve(menu));
  if (list.best.score >= leads.ceiling - 1e-8 * scoreUnit(goal, set)) return list.best;

  const fromAnalytic = async () => {
    if (goal.objective !== "ratio" || set.low === 0) return null;
    const mechanism =
      leads.mechanism ?? new Partitioned([{ items: range(set.dimension), lower: set.low, upper: set.top }]);
    const { options, ratio } = boxMenu(mechanism, count);
    return ratio > list.best.score ? settle(market, options, ratio) : null;
  };
  await list.consider(async () => {
    const found = leads.guide && (await ladderMenu(set.hull.set, goal, leads.guide, count, clock.share(0.6)));
    if (!found) return null;
    const menu = await settle(market, found.options, found.score);
    return set.points && byTotal(market) ? regroup(market, menu) : menu;
  });
  await list.consider(fromAnalytic);
  if (set.parts.length > 1 && leads.guide && byTotal(market)) {
    const whole = new Sectors(set).list;
    const discount = whole.some((part) => part.set.isCurved) ? 1e-4 : 1e-8;
    let cuts = count;
    while (cuts > 0 && slicesOf(market, whole, cuts).length > count) cuts--;
    if (cuts > 0)
      await list.consider(async () => (await slabMenu(market, slicesOf(market, whole, cuts), discount)).menu);
  }
  const longest = leads.menus.filter((menu) => !fits(menu) && menu.score > list.best.score).at(-1);
  if (longest && (set.points || !leads.guide)) {
    await list.consider(async () => {
      const menu = await thinned(market, longest, count);
      if (set.points && byTotal(market)) return regroup(market, menu);
      const tuned = set.points ? await tunePrices(market, menu, count) : menu;
      return settle(market, tuned.options, tuned.score);
    });
  }
  return (await attempt(() => pruned(market, list.best, "none"))) ?? list.best;
}
