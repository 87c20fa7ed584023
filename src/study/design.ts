import { boxMenu } from "../analytic/as-ladder.js";
import { Partitioned } from "../analytic/partitioned.js";
import { Clock } from "../base/clock.js";
import { attempt } from "../base/errors.js";
import { bestBy, filled, range } from "../base/vector.js";
import { ladderMenu, type Guide } from "../ladder/finite.js";
import { roundedDown } from "../menus/climb.js";
import { pruned, rate, settle, type Market, type RatedMenu } from "../menus/guarantee.js";
import { tidy, type MenuOption } from "../menus/menu.js";
import { candidateBundles, chainedPriceList } from "../menus/price-list.js";
import { roundedMenus } from "../menus/rounding.js";
import { thinned, tunePrices } from "../menus/search.js";
import { scoreUnit } from "../sets/goal.js";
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
class Shortlist {
  constructor(public best: RatedMenu) {}

  async consider(make: () => Promise<RatedMenu | null>): Promise<void> {
    const menu = await attempt(make);
    if (menu && menu.score > this.best.score) this.best = menu;
  }
}

/** Whether a buyer's floor depends on his total alone, as the slab LP and the chains of prices need. */
const byTotal = ({ goal }: Market): boolean => goal.objective === "ratio" || goal.objective === "regret";

/** Everything at the lowest total. It is rated even when time is up, so that there is always a menu. */
function bundleAtLow(market: Market, step?: number): Promise<RatedMenu> {
  const { set } = market;
  const price = step === undefined ? set.low * (1 - 1e-9) : roundedDown(set.low, step, 1e-14);
  return rate(
    { ...market, clock: new Clock() },
    price > 0 ? [{ allocation: filled(set.dimension, 1), price }] : [],
    step === undefined ? "none" : "seller",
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
    const slices = range(count)
      .map((less) => count - less)
      .values();
    for (const cuts of slices) {
      const cells = slicesOf(market, cuts);
      if (cells.length > count) continue;
      await list.consider(async () => (await slabMenu(market, cells, 1e-8)).menu);
      break;
    }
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

/** The best menu found with prices in multiples of `step`. `free` is the best without that restriction. */
export async function roundedMenu(
  market: Market,
  leads: Leads,
  free: RatedMenu,
  count: number,
  step: number,
): Promise<RatedMenu> {
  const list = new Shortlist(await bundleAtLow(market, step));
  const consider = (options: readonly MenuOption[]) => list.consider(() => rate(market, tidy(options)));
  await consider(
    free.options.map(({ allocation, price }) => ({ allocation, price: roundedDown(price, step) })),
  );
  if (byTotal(market) && free.options.length > 0) {
    const hurried = { ...market, clock: market.clock.share(0.8) };
    await attempt(async () => {
      for await (const options of roundedMenus(
        hurried,
        free.options,
        step,
        count,
        list.best.score,
        leads.ceiling,
      ))
        await consider(options);
    });
  }
  if (!byTotal(market) || !market.set.isConvex)
    await list.consider(() => tunePrices(market, list.best, count, step));
  return (await attempt(() => pruned(market, list.best, "seller"))) ?? list.best;
}

/** The best price list of whole bundles found. */
export async function priceList(
  market: Market,
  leads: Leads,
  free: RatedMenu,
  count: number,
  step?: number,
): Promise<RatedMenu> {
  const bundles = candidateBundles(market.set.dimension, free.options);
  const starts = [await bundleAtLow(market, step)];
  if (byTotal(market) && free.options.length > 0) {
    const chain = await attempt(() =>
      chainedPriceList({ ...market, clock: market.clock.share(0.6) }, bundles, count, step, leads.ceiling),
    );
    const rated = chain && (await attempt(() => rate(market, chain)));
    if (rated) starts.unshift(rated);
  } else {
    const whole = free.options.map(({ allocation, price }) => ({
      allocation: allocation.map(Math.round),
      price: step === undefined ? price : roundedDown(price, step),
    }));
    starts.push(...[await attempt(() => rate(market, tidy(whole)))].filter((menu) => menu !== undefined));
  }
  const tuned: RatedMenu[] = [];
  for (const start of starts) tuned.push(await tunePrices(market, start, count, step, bundles));
  const best = bestBy(tuned, ({ score }) => score);
  const finished = await attempt(async () => {
    const strict =
      step === undefined
        ? await settle(market, best.options, best.score)
        : await rate(market, tidy(best.options));
    return pruned(market, strict, step === undefined ? "none" : "seller");
  });
  return finished ?? best;
}
