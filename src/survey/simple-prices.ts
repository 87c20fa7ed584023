// The best bundle price and item prices for a table's buyers, and what they guarantee on the set.
import { attempt } from "../base/attempt.js";
import { SAMPLE_WORK } from "../base/budget.js";
import type { Clock } from "../base/clock.js";
import { largest, sum, type Vector } from "../base/vector.js";
import type { Job } from "../bounds/bracket.js";
import { isAffine } from "../game/game.js";
import type { Lotteries } from "../game/lotteries.js";
import { rate } from "../menus/guarantee.js";
import { offered } from "../menus/menu.js";
import { bundlePrice } from "../menus/prices/bundles.js";
import { atItemPrices, bundlesOf, bundlesTaken, itemPrices, outcomeOf } from "../menus/prices/item-prices.js";
import { WeightedScenarios } from "../menus/prices/scenarios.js";
import { mayBeLoose } from "../menus/tightness.js";
import type { MenuOption } from "../model/menu/option.js";
import { figureOf } from "../model/score.js";
import type { Alike } from "./buyers.js";
import { earningsOf } from "./sales.js";

export const scenariosOf = (lotteries: Lotteries, buyers: readonly Alike[]): WeightedScenarios =>
  new WeightedScenarios(
    lotteries,
    buyers.map(({ values }) => values),
    buyers.map(({ weight }) => weight),
  );

/** The one bundle and price that earn most from these buyers. */
export function bestBundlePrice(
  lotteries: Lotteries,
  buyers: readonly Alike[],
  clock?: Clock,
): { items: Vector; option: MenuOption; revenue: number; isExact: boolean } {
  const found = bundlePrice(scenariosOf(lotteries, buyers), { work: SAMPLE_WORK.bundle, clock });
  return { ...found, revenue: earningsOf(offered({ lotteries }, [found.option]), buyers).revenue };
}

/** The price of each item that earns most from these buyers. */
export function bestItemPrices(
  lotteries: Lotteries,
  buyers: readonly Alike[],
): { prices: Vector; revenue: number; isExact: boolean } {
  const scenarios = scenariosOf(lotteries, buyers);
  const found = itemPrices(scenarios, { work: SAMPLE_WORK.groupPrices });
  return { ...found, revenue: scenarios.scoreOf(outcomeOf(scenarios, lotteries.groups, found.prices).paid) };
}

/** A proved guarantee in the objective's terms. If it may be loose, the true one may be clearly better. */
interface Proof {
  readonly guarantee: number;
  readonly mayBeLoose?: true;
}

/** Item prices that make up to this many bundles, the empty one included, are rated whole. That is six items. */
const MOST_BUNDLES = 64;

/** The menu's proved score and whether it is tight, unless time or the back end fails. */
async function ratingOf(
  job: Job,
  options: readonly MenuOption[],
): Promise<{ score: number; isTight: boolean } | undefined> {
  const { value: menu } = await attempt(job.clock, () => rate(job, options));
  if (!menu) return undefined;
  const score = job.referee.guaranteeOf(menu);
  // Under the optimal benchmark, the share of the surplus only stands in.
  return { score, isTight: !job.referee.checked.goal.isInformed && !mayBeLoose(job, menu, score) };
}

export async function menuGuarantee(job: Job, options: readonly MenuOption[]): Promise<Proof> {
  const rating = await ratingOf(job, options);
  const guarantee = figureOf(job, rating?.score ?? job.referee.trivial.seller.score);
  return rating?.isTight ? { guarantee } : { guarantee, mayBeLoose: true };
}

/** Item prices as menus that are small enough to rate, each for a batch of groups, the largest margins first. */
function batchesOf({ set, lotteries }: Job, prices: Vector): MenuOption[][] {
  const margins = lotteries.net(prices);
  const top = (group: Vector) => largest(group.map((j) => margins[j]));
  const groups = lotteries.groups.toSorted((a, b) => top(b) - top(a));
  // On a finite set, only the bundles that someone takes need be listed. No weight is read.
  const listed = set.points.length > 0 && new WeightedScenarios(lotteries, set.points, []);
  const menuOf = (batch: readonly Vector[]) =>
    atItemPrices(lotteries, listed ? bundlesTaken(listed, batch, prices) : bundlesOf(batch), prices);
  if (
    listed &&
    bundlesTaken(listed, groups, prices).length * set.points.length * set.dimension <= SAMPLE_WORK.choices
  )
    return [menuOf(groups)];
  const batches: Vector[][] = [];
  let bundles = Infinity;
  for (const group of groups) {
    bundles *= group.length + 1;
    if (bundles > MOST_BUNDLES) {
      batches.push([]);
      bundles = group.length + 1;
    }
    batches[batches.length - 1].push(group);
  }
  return batches.map(menuOf);
}

/**
 * What item prices guarantee. What a buyer leaves is the sum of what he leaves for each batch. No margin is negative,
 * and a score only grows with margins. So any one batch's score is a bound, and where selling nothing scores 0, so is
 * the sum of all: nature, who must pick one distribution for all batches, does no better than with one for each.
 * That sum is exact for one batch, and for a mean payment.
 */
export async function itemPricesGuarantee(job: Job, prices: Vector): Promise<Proof> {
  const { set, floors, referee } = job;
  const batches = batchesOf(job, prices);
  const scores: number[] = [];
  let isTight = true;
  for (const options of batches) {
    const rating = await ratingOf(job, options);
    isTight &&= rating?.isTight === true;
    if (!rating) break;
    scores.push(rating.score);
  }
  const least = referee.trivial.seller.score;
  const guarantee = figureOf(job, floors.least(set) === 0 ? sum(scores) : largest([least, ...scores]));
  const isExact = isTight && (batches.length === 1 || !isAffine(job));
  return isExact ? { guarantee } : { guarantee, mayBeLoose: true };
}
