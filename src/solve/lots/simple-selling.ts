import { attempt } from "../../base/attempt.js";
import { COMPARISON_WORK, SHARE } from "../../base/budget.js";
import { ANSWER, LOTS } from "../../base/tolerances.js";
import { bestBy, sparse } from "../../base/vector.js";
import { timed } from "../../game/game.js";
import { figureOf } from "../../game/goal.js";
import { settle } from "../../menus/guarantee.js";
import type { MenuOption } from "../../menus/option.js";
import type { Problem } from "../../problem/problem.js";
import { isClosed, sizeOf, through, withMenu, type Job, type ProvedBracket, type Step } from "../bracket.js";
import type { Mechanism, Mechanisms } from "../result.js";
import { menuOf } from "./as-menu.js";
import { bundleLadderScore } from "./bundle-ladder.js";
import { separateLots, type Lot } from "./lot.js";
import { saleOnPoints } from "./on-points.js";
import { saleOnRanges } from "./on-ranges.js";
import { coarser, type Sale } from "./tariff.js";

/**
 * The longest menu that is rated to raise the seller's bound, and the one to which a longer is cut down. On a continuum,
 * the longest that is rated to lead the design of the menu, with its `steps` per lot.
 */
const OPTIONS = { finite: 3_000, continuum: 128, coarse: 48, lead: 16, steps: 3 };

/** One way to sell. Its `score` may be that of a ladder, which is better than the `sale`. */
export interface Way {
  readonly lots: readonly Lot[];
  readonly sale?: Sale | null;
  readonly score: number;
}

export interface SimpleSelling {
  readonly mechanisms: Mechanisms;
  readonly ways: readonly Way[];
}

async function wayFor(problem: Problem, job: Job, lots: readonly Lot[], areGroups: boolean): Promise<Way> {
  const { set, floors, clock } = job;
  const { value: sale } = await attempt(clock, () =>
    set.kind === "finite" || floors.kind === "own"
      ? saleOnPoints(job, lots)
      : saleOnRanges(job, floors, lots, { areGroups, isBox: problem.set.type === "box" }),
  );
  return { lots, sale, score: sale?.score ?? -Infinity };
}

/** A tariff is tested against one plane for each part of the set. Where floors vary among equal totals, a ladder sees more. */
async function withLadder(job: Job, way: Way, { nature }: ProvedBracket): Promise<Way> {
  const { set, floors, features, clock } = job;
  const isNear = nature.score - way.score <= LOTS.ladderWidth * Math.abs(nature.score);
  if (floors.kind === "own" || set.kind === "finite" || (features.isPlain && !floors.hasSides) || isNear)
    return way;
  const { value = -Infinity } = await attempt(clock, () => bundleLadderScore(job, floors));
  return { ...way, score: Math.max(way.score, value) };
}

/** The best ways found to sell each group by itself, and all as one bundle, under any objective. */
export async function simpleSelling(
  problem: Problem,
  job: Job,
  bracket: ProvedBracket,
): Promise<SimpleSelling> {
  const [nothing, most] = [job.referee.trivial.seller.score, bracket.nature.score];
  const items = sparse(job.everything).map(([j]) => j);
  const held = items.length < job.set.dimension && { items };
  if (most <= nothing) {
    const none = { guarantee: figureOf(job, nothing), exact: true, provedBest: true };
    return { mechanisms: { separable: none, bundle: { ...none, ...held } }, ways: [] };
  }
  const turn = (share: number) => timed(job, share, COMPARISON_WORK);
  const separate = await wayFor(problem, turn(SHARE.separateSelling), separateLots(job), true);
  const bundle =
    job.set.dimension === 1
      ? separate
      : await withLadder(
          turn(1),
          await wayFor(problem, turn(SHARE.separateSelling), [[job.everything]], false),
          bracket,
        );
  const mechanismOf = ({ sale, score }: Way): Mechanism => {
    const [guarantee, exact] = [Math.max(score, nothing), sale?.isBest === true];
    const provedBest = exact || most - guarantee <= ANSWER.width * sizeOf(job, bracket);
    return { guarantee: figureOf(job, guarantee), exact, provedBest };
  };
  return {
    mechanisms: {
      ...(separate.score > -Infinity && { separable: mechanismOf(separate) }),
      ...(bundle.score > -Infinity && { bundle: { ...mechanismOf(bundle), ...held } }),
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
