import { attempt } from "../base/attempt.js";
import { SAMPLE_WORK } from "../base/budget.js";
import { largest, sum, type Vector } from "../base/vector.js";
import type { Job } from "../bounds/bracket.js";
import { rate } from "../menus/guarantee.js";
import { mayBeLoose } from "../menus/tightness.js";
import type { MenuOption } from "../model/menu/option.js";
import { figureOf } from "../model/score.js";
import { bundleAt, itemsTaken } from "./simple-prices.js";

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

/** The bundles of these groups that a buyer of the set may take at these prices. On a finite set, those that one does. */
function bundlesOf({ set, lotteries }: Job, groups: readonly Vector[], prices: Vector): Vector[] {
  const bundles =
    set.kind === "finite"
      ? set.points.map(itemsTaken(lotteries, groups, prices))
      : groups.reduce<Vector[]>(
          (some, group) => [...some, ...group.flatMap((j) => some.map((bundle) => [...bundle, j]))],
          [[]],
        );
  return [...new Map(bundles.map((bundle) => [String(bundle), bundle])).values()].filter(
    (bundle) => bundle.length > 0,
  );
}

/** The groups in batches that are small enough to rate, the largest margins first. No group is ever split. */
function batchesOf(job: Job, prices: Vector): Vector[][] {
  const { kind, points, dimension } = job.set;
  const margins = job.lotteries.net(prices);
  const top = (group: Vector) => largest(group.map((j) => margins[j]));
  const groups = job.lotteries.groups.toSorted((a, b) => top(b) - top(a));
  const isOne =
    kind === "finite" &&
    bundlesOf(job, groups, prices).length * points.length * dimension <= SAMPLE_WORK.choices;
  if (isOne) return [groups];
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
  return batches;
}

/**
 * What item prices guarantee. What a buyer leaves is the sum of what he leaves for each batch. No margin is negative,
 * and a score only grows with margins. So any one batch's score is a bound, and where selling nothing scores 0, so is
 * the sum of all: nature, who must pick one distribution for all batches, does no better than with one for each.
 * That sum is exact for one batch, and for a mean payment.
 */
export async function itemPricesGuarantee(job: Job, prices: Vector): Promise<Proof> {
  const { set, floors, lotteries, referee } = job;
  const batches = batchesOf(job, prices);
  const scores: number[] = [];
  let isTight = true;
  for (const groups of batches) {
    const options = bundlesOf(job, groups, prices).map((bundle) =>
      bundleAt(
        lotteries,
        bundle,
        bundle.map((j) => prices[j]),
      ),
    );
    const rating = await ratingOf(job, options);
    isTight &&= rating?.isTight === true;
    if (!rating) break;
    scores.push(rating.score);
  }
  const least = referee.trivial.seller.score;
  const guarantee = figureOf(job, floors.least(set) === 0 ? sum(scores) : largest([least, ...scores]));
  const isExact = isTight && (batches.length === 1 || floors.kind === "prior");
  return isExact ? { guarantee } : { guarantee, mayBeLoose: true };
}
