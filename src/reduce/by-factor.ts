import { GUIDE_WORK, SHARE } from "../base/budget.js";
import { LADDER } from "../base/tolerances.js";
import { largest } from "../base/vector.js";
import {
  isClosed,
  type Job,
  logged,
  type ProvedBracket,
  through,
  withNature,
  withSeller,
} from "../bounds/bracket.js";
import { firstSpan } from "../bounds/ladder/game.js";
import { onLadder } from "../bounds/ladder/method.js";
import { refine, type Refinement, unrefined } from "../bounds/ladder/refine.js";
import { type AffineJob, type Method, onAffine } from "../bounds/method.js";
import { isAffine, timed } from "../game/game.js";
import { AffineImage } from "../sets/affine-image.js";
import { blocksIn, type Factor, factorOf, jointLadder, jointPath } from "./factors.js";

/** The joint ladder's knots times its items. It keeps a result to some tens of megabytes. */
const MOST_CHANCES = 400_000;

/** The share of the tolerance that the factors aim at, since the proof rounds outward. */
const HEADROOM = 0.9;

/** The bracket with the factors' strategies side by side, if each has them. */
async function joined(
  job: AffineJob,
  from: ProvedBracket,
  factors: readonly Factor[],
  states: readonly Refinement[],
): Promise<ProvedBracket> {
  const { set, referee, liftedSets } = job;
  const [image, ladders, paths] = [
    liftedSets.hull(),
    states.flatMap(({ seller }) => seller ?? []),
    states.flatMap(({ nature }) => nature?.path ?? []),
  ];
  if (!(image instanceof AffineImage) || Math.min(ladders.length, paths.length) < factors.length) return from;
  const { knots, ...ladder } = jointLadder(job, image, factors, ladders);
  if (knots.length * set.dimension > MOST_CHANCES) return { ...from, isAtLimit: true };
  const bracket = await through(
    job,
    from,
    (_, b) => withSeller(b, referee.ladder(knots, ladder)),
    (_, b) => withNature(b, referee.path(set.hull, jointPath(factors, paths))),
  );
  return logged(job, bracket, "ladder", knots.length);
}

/** Refines the factors' ladders from these `states`, which it updates, and proves them together as they near the tolerance. */
async function onFactors(
  job: AffineJob,
  from: ProvedBracket,
  factors: readonly Factor[],
  states: Refinement[],
): Promise<ProvedBracket> {
  // With the same first knots, the factors go on to share many.
  const span = largest(factors.map((factor) => firstSpan({ ...factor, clock: job.clock })));
  const target = HEADROOM * job.tolerance;
  let bracket = from;
  for (const width of [...LADDER.factors.filter((each) => each > 2 * target), target, target / 3]) {
    const [{ clock }, before] = [timed(job, SHARE.factors), [...states]];
    for (const [f, factor] of factors.entries()) {
      const game = { ...factor, clock };
      const first = unrefined(game, span);
      // Factors are often alike, so each starts from the knots of the first one's best ladder.
      const knots = states.at(0)?.seller?.knots ?? first.knots;
      states[f] = await refine(game, width, states.at(f) ?? { ...first, knots });
      if (clock.expired) break;
    }
    if (states.some((state, f) => state !== before.at(f)))
      bracket = await joined(job, bracket, factors, states);
    if (isClosed(job, bracket) || bracket.isAtLimit || clock.expired) break;
  }
  return bracket;
}

/** A curved ladder's LP grows steeply with the items. On a product, and for a score in money, each factor can have its own. */
export const goesByFactor = (job: Job): boolean =>
  isAffine(job) && job.floors.money > 0 && job.liftedSets.hull().isCurved && blocksIn(job).length > 1;

export const BY_FACTOR: Method = {
  name: "factors",
  sets: ["convex"],
  accepts: goesByFactor,
  start: () => {
    const states: Refinement[] = [];
    return onAffine(async (job, from) => {
      if (from.isAtLimit) return from;
      const blocks = blocksIn(job);
      const factors = blocks.flatMap((items) => factorOf(job, items) ?? []);
      try {
        if (factors.length < blocks.length) return await onLadder(job.tolerance)(job, from);
        const bracket = await onFactors(job, from, factors, states);
        // The menu's design starts from a ladder on the whole set.
        return bracket.refinement || !bracket.seller.strategy
          ? bracket
          : await through(timed(job, SHARE.hull, GUIDE_WORK), bracket, onLadder(LADDER.widths.guide));
      } finally {
        for (const { set } of factors) for (const each of [set, set.base]) each.dispose();
      }
    });
  },
};
