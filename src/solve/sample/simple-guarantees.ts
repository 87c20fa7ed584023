import { attempt } from "../../base/attempt.js";
import { SAMPLE_WORK } from "../../base/budget.js";
import { indicator, largest, range, sum, type Vector } from "../../base/vector.js";
import { figureOf } from "../../game/goal.js";
import { rate } from "../../menus/guarantee.js";
import type { MenuOption } from "../../menus/option.js";
import type { Job } from "../bracket.js";
import { priceOfAll } from "./simple-prices.js";

/** A proved guarantee in the objective's terms. If it may be loose, the true one may be clearly better. */
interface Proof {
  readonly guarantee: number;
  readonly mayBeLoose?: true;
}

/** The menu of all bundles of up to this many items is rated whole. */
const MOST_ITEMS = 6;

/** The menu's proved score, unless time or the back end fails. */
async function scoreOf(job: Job, options: readonly MenuOption[]): Promise<number | undefined> {
  const { value } = await attempt(job.clock, async () => job.referee.guaranteeOf(await rate(job, options)));
  return value;
}

export async function menuGuarantee(job: Job, options: readonly MenuOption[]): Promise<Proof> {
  const score = await scoreOf(job, options);
  const guarantee = figureOf(job, score ?? job.referee.trivial.seller.score);
  return score === undefined ? { guarantee, mayBeLoose: true } : { guarantee };
}

/** The bundles of these items that a buyer of the set may take at these prices. On a finite set, those that one does. */
function bundlesOf({ set }: Job, items: Vector, prices: Vector): Vector[] {
  const bundles =
    set.kind === "finite"
      ? set.points.map((v) => items.filter((j) => v[j] >= prices[j]))
      : range(2 ** items.length).map((bits) => items.filter((_, k) => (bits >> k) & 1));
  return [...new Map(bundles.map((bundle) => [String(bundle), bundle])).values()].filter(
    (bundle) => bundle.length > 0,
  );
}

/** The items in groups that are small enough to rate, the dearest first. */
function groupsOf(job: Job, prices: Vector): Vector[] {
  const { kind, points, dimension } = job.set;
  const items = range(dimension).sort((a, b) => prices[b] - prices[a]);
  const isOne =
    kind === "finite" &&
    bundlesOf(job, items, prices).length * points.length * dimension <= SAMPLE_WORK.choices;
  return isOne
    ? [items]
    : range(Math.ceil(dimension / MOST_ITEMS)).map((g) => items.slice(g * MOST_ITEMS, (g + 1) * MOST_ITEMS));
}

/**
 * What item prices guarantee. A buyer's payment is the sum of his payments for each group of items, and a score only
 * grows with payments. So any one group's score is a bound, and where selling nothing scores 0, so is the sum of all.
 * That sum is exact for one group, and for a mean payment.
 */
export async function itemPricesGuarantee(job: Job, prices: Vector): Promise<Proof> {
  const { set, floors, referee } = job;
  const groups = groupsOf(job, prices);
  const scores: number[] = [];
  for (const items of groups) {
    const options = bundlesOf(job, items, prices).map((bundle) => ({
      allocation: indicator(set.dimension, bundle),
      price: priceOfAll(bundle.map((j) => prices[j])),
    }));
    const score = await scoreOf(job, options);
    if (score === undefined) break;
    scores.push(score);
  }
  const least = referee.trivial.seller.score;
  const guarantee = figureOf(job, floors.least(set) === 0 ? sum(scores) : largest([least, ...scores]));
  const isExact = scores.length === groups.length && (groups.length === 1 || floors.kind === "own");
  return isExact ? { guarantee } : { guarantee, mayBeLoose: true };
}
