import { attempt } from "../../base/attempt.js";
import { COMPARISON_WORK, SHARE } from "../../base/budget.js";
import { ANSWER, LOTS } from "../../base/tolerances.js";
import { bestBy, indicator, sparse, type Vector } from "../../base/vector.js";
import {
  isClosed,
  sizeOf,
  through,
  withMenu,
  type Job,
  type ProvedBracket,
  type Step,
} from "../../bounds/bracket.js";
import { timed } from "../../game/game.js";
import { settle } from "../../menus/guarantee.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Problem } from "../../model/problem/problem.js";
import type { Mechanism, Mechanisms } from "../../model/result.js";
import { figureOf } from "../../model/score.js";
import { menuOf } from "./as-menu.js";
import { bestBundle } from "./best-bundle.js";
import { bundleLadderScore } from "./bundle-ladder.js";
import { separateLots, type Lot } from "./lot.js";
import { saleOnPoints } from "./on-points.js";
import { saleOnRanges } from "./on-ranges.js";
import { coarser, type Sale, type Way } from "./tariff.js";

/**
 * The longest menu that is rated to raise the seller's bound, and the one to which a longer is cut down. On a continuum,
 * the longest that is rated to lead the design of the menu, with its `steps` per lot.
 */
const OPTIONS = { finite: 3_000, continuum: 128, coarse: 48, lead: 16, steps: 3 };

export type { Way };

export interface SimpleSelling {
  readonly mechanisms: Mechanisms;
  readonly ways: readonly Way[];
}

async function wayFor(problem: Problem, job: Job, lots: readonly Lot[], areGroups: boolean): Promise<Way> {
  const { set, floors, clock } = job;
  const { value: sale } = await attempt(clock, () =>
    set.kind === "finite" || floors.kind === "prior"
      ? saleOnPoints(job, lots)
      : saleOnRanges(job, floors, lots, { areGroups, isBox: problem.set.type === "box" }),
  );
  return { lots, sale, score: sale?.score ?? -Infinity };
}

/** A tariff is tested against one plane for each part of the set. Where floors vary among equal totals, a ladder sees more. */
async function withLadder(job: Job, way: Way, { nature }: ProvedBracket): Promise<Way> {
  const { set, floors, features, clock } = job;
  const isNear = nature.score - way.score <= LOTS.ladderWidth * Math.abs(nature.score);
  if (floors.kind === "prior" || set.kind === "finite" || (features.isPlain && !floors.hasMoments) || isNear)
    return way;
  const { value = -Infinity } = await attempt(clock, () => bundleLadderScore(job, floors, way.lots[0][0]));
  return { ...way, score: Math.max(way.score, value) };
}

/**
 * Whether some group has two items that a buyer values above their costs. A group is sold at one margin, and a price
 * for each of its items may then do better.
 */
function hasRivalItems({ set, lotteries }: Job): boolean {
  const sells = (j: number) => set.rangeOf(indicator(set.dimension, [j])).upper > (lotteries.costs?.[j] ?? 0);
  return (lotteries.exclusive ?? []).some((group) => group.filter(sells).length > 1);
}

/** The best ways found to sell each group by itself, and to sell one bundle, under any objective. */
export async function simpleSelling(
  problem: Problem,
  job: Job,
  bracket: ProvedBracket,
): Promise<SimpleSelling> {
  const [nothing, most] = [job.referee.trivial.seller.score, bracket.nature.score];
  const named = (allocation: Vector) =>
    allocation.includes(0) && { items: sparse(allocation).map(([j]) => j) };
  if (most <= nothing) {
    const none = { guarantee: figureOf(job, nothing), exact: true, provedBest: true };
    return { mechanisms: { separable: none, bundle: { ...none, ...named(job.everything) } }, ways: [] };
  }
  const turn = (share: number) => timed(job, share, COMPARISON_WORK);
  const enough = most - ANSWER.width * sizeOf(job, bracket);
  const separate = await wayFor(problem, turn(SHARE.separateSelling), separateLots(job), true);
  const isBestSeparate = separate.sale?.isBest === true && !hasRivalItems(job);
  const bundled = async () => {
    const grand = await wayFor(problem, turn(SHARE.separateSelling), [[job.everything]], false);
    const search = turn(SHARE.separateSelling);
    const { way, isBest } = await bestBundle(
      search,
      grand,
      (lots) => wayFor(problem, search, lots, false),
      enough,
    );
    // A ladder may add more to the grand bundle than to the one that beat it.
    const ways = way === grand ? [] : [await withLadder(turn(SHARE.separateSelling), way, bracket)];
    ways.push(await withLadder(turn(1), grand, bracket));
    return { way: bestBy(ways, ({ score }) => score), isBest };
  };
  const { way: bundle, isBest: isBestBundle } =
    job.set.dimension === 1 ? { way: separate, isBest: isBestSeparate } : await bundled();
  const mechanismOf = ({ sale, score }: Way, isBest: boolean): Mechanism => {
    const guarantee = Math.max(score, nothing);
    return {
      guarantee: figureOf(job, guarantee),
      exact: sale?.isBest === true,
      provedBest: isBest || guarantee >= enough,
    };
  };
  return {
    mechanisms: {
      ...(separate.score > -Infinity && { separable: mechanismOf(separate, isBestSeparate) }),
      ...(bundle.score > -Infinity && {
        bundle: { ...mechanismOf(bundle, isBestBundle), ...named(bundle.lots[0][0]) },
      }),
    },
    ways: [...new Set([separate, bundle])],
  };
}

/** The sale with as many margins per lot, up to `steps`, as make a menu of at most `most` options. */
function coarseMenu(
  job: Job,
  lots: readonly Lot[],
  { tariffs }: Sale,
  steps: number,
  most: number,
): MenuOption[] | null {
  for (let count = steps; count > 0; count--) {
    const options = menuOf(
      job,
      lots,
      tariffs.map((tariff) => coarser(tariff, count)),
      most,
    );
    if (options?.length) return options;
  }
  return null;
}

/** Hands the bracket each way that is a menu of at most `count` options, and a longer one if it beats the seller's bound. */
export const upToSimpleSelling =
  (ways: readonly Way[], count: number): Step =>
  (job, from) => {
    const [longest, lead] =
      job.set.kind === "finite"
        ? [OPTIONS.finite, count]
        : [OPTIONS.continuum, Math.min(count, OPTIONS.lead)];
    const asMenu =
      ({ lots, sale }: Way): Step =>
      async (_, bracket) => {
        if (!sale || sale.score <= job.referee.trivial.seller.score) return bracket;
        const isAhead = sale.score > bracket.seller.score + ANSWER.width * sizeOf(job, bracket);
        const whole = menuOf(job, lots, sale.tariffs, isAhead ? longest : lead);
        const options =
          whole ??
          (isAhead && !isClosed(job, bracket)
            ? coarseMenu(job, lots, sale, OPTIONS.coarse, OPTIONS.coarse)
            : null);
        return options
          ? withMenu(job, bracket, await settle(job, options, whole ? sale.score : -Infinity))
          : bracket;
      };
    // An open bracket may leave the menu little time, so the better way is also cut down to a short one.
    const cutDown: Step = async (_, bracket) => {
      if (
        ways.length === 0 ||
        isClosed(job, bracket) ||
        bracket.menus.some(({ options }) => options.length <= count)
      )
        return bracket;
      const { lots, sale } = bestBy(ways, (way) => way.sale?.score ?? -Infinity);
      const options = sale && coarseMenu(job, lots, sale, Math.min(count, OPTIONS.steps), lead);
      return options ? withMenu(job, bracket, await settle(job, options, -Infinity)) : bracket;
    };
    return through(job, from, ...ways.map(asMenu), cutDown);
  };
