import { SHARE } from "../../base/budget.js";
import { LADDER } from "../../base/tolerances.js";
import { sparse } from "../../base/vector.js";
import { buyersMeeting } from "../../game/beliefs.js";
import { isTwoSided } from "../../game/features.js";
import { type Game, timed, isAffine } from "../../game/game.js";
import { type Part, PiecewiseSet } from "../../sets/valuation-set.js";
import { isClosed, logged, type Step, through, withNature, withSeller, type Job } from "../bracket.js";
import { type AffineJob, type Method, onAffine, once } from "../method.js";
import type { ConvexGame } from "./game.js";
import { measurePath } from "./path.js";
import { refine } from "./refine.js";

/** The ladder aims a little under the tolerance, since the proof rounds outward. */
const HEADROOM = 0.95;

/** A share has no ladder if some buyer, or some allowed distribution, is worth nothing. */
export const hasLadder = (game: Game): game is Game & Pick<ConvexGame, "floors"> =>
  isAffine(game) && game.floors.counts(game.floors.spanOf(game.set).low);

/** The game on a convex set, if the objective has a ladder there. */
export function ladderGame(game: Game, part?: Part, picks = false): ConvexGame | null {
  const { liftedSets } = game;
  return hasLadder(game) ? { ...game, set: part ? liftedSets.of(part.set) : liftedSets.hull(picks) } : null;
}

/** On a union, the hull's ladder is only a start, so it need not be finer than this. */
const coarse = ({ tolerance, set, features }: Job): number =>
  set.isRelaxed || features.beliefs.length > 0
    ? Math.min(tolerance / 4, LADDER.widths.guide)
    : Math.min(tolerance, LADDER.widths.hull);

/** Refines the ladder on the hull. Nature's path counts only if the set is its own hull. */
export const onLadder =
  (tolerance: number, share = 1): Step =>
  async (job, from) => {
    const { set, referee } = job;
    const [game, isOwnHull] = [ladderGame(timed(job, share)), set.parts.length === 1 && !set.isRelaxed];
    if (!game) return from;
    let bracket = from;
    // The proof can be looser than the running bracket. Then a little more refinement makes up for it.
    for (const target of [HEADROOM * tolerance, tolerance / 3]) {
      const before = bracket.refinement;
      const refinement = await refine(game, target, before, ({ seller, nature }, size) => {
        bracket = logged(job, bracket, "ladder", size, {
          seller: seller?.ladder.score,
          nature: isOwnHull ? nature?.score : undefined,
        });
      });
      const { seller, nature } = refinement;
      bracket = await through(
        job,
        { ...bracket, refinement },
        (_, b) =>
          withSeller(
            b,
            seller && seller !== before?.seller ? referee.ladder(seller.knots, seller.ladder) : null,
          ),
        (_, b) =>
          withNature(
            b,
            nature && nature !== before?.nature && isOwnHull ? referee.path(set.hull, nature.path) : null,
          ),
      );
      if (isClosed(job, bracket) || !isOwnHull || game.clock.expired) break;
    }
    return bracket;
  };

/** On the whole hull, the LP's tolerance lets nature stray from the face that holds the mean. On that face it cannot. */
const onFace: Step = async (job, from) => {
  const { set, referee, clock } = job;
  const points = clock.expired ? null : referee.face?.corners;
  const face = points && set.auxiliary({ rows: [], shapes: [{ type: "hull", points }] });
  const game = face && ladderGame(job, face);
  if (!game?.floors.mean) return from;
  face?.interior.keepReachable(game.floors.mean);
  const { nature } = await refine(game, job.tolerance / 3);
  return withNature(from, nature ? referee.path(set.hull, nature.path) : null);
};

function meetsMoments({ floors, features, liftedSets, set }: AffineJob, part: Part): boolean {
  if (!floors.hasMoments) return true;
  const alone = new PiecewiseSet(set.names, set.solver, [], set.pieces, (piece) => piece === part.set);
  return buyersMeeting({ set: alone, features, liftedSets: liftedSets.on(alone) }, floors.moments) !== null;
}

function hasOneSideOfEvents({ set: { parts } }: Job): boolean {
  const sides = parts.map(({ set }) => set.zone?.events ?? []);
  return !sides[0].includes(undefined) && new Set(sides.map(String)).size === 1;
}

/** The optimum on a union is at most that on any of its parts. */
const onPart = (part: Part): Step =>
  onAffine(async (job, from) => {
    // A part alone need not hold a distribution that meets the moment constraints, and that is no failure.
    const game = meetsMoments(job, part) ? ladderGame(job, part) : null;
    const { zone } = part.set;
    const width = Math.min(job.tolerance / 4, zone?.varies ? LADDER.widths.guide : LADDER.widths.part);
    if (!game) return from;
    if (!zone?.varies) {
      const { nature } = await refine(game, width);
      return nature && nature.score < from.nature.score
        ? withNature(from, job.referee.path(part, nature.path))
        : from;
    }
    // The benchmark is at least what any one bundle is worth. Nature seeks a path for the bundle that is best on her last.
    const { features, lotteries } = job;
    let [bracket, bundle] = [from, job.everything];
    for (const tried = new Set<string>(); !tried.has(String(bundle)) && !isClosed(job, bracket);) {
      tried.add(String(bundle));
      const set = features.imageOf(part.set, {
        ...zone,
        varies: undefined,
        best: sparse(bundle).map(([j]) => j),
      });
      const { nature } = await refine({ ...game, set }, width).finally(() => {
        set.dispose();
      });
      if (!nature) break;
      bracket = withNature(bracket, job.referee.path(part, nature.path));
      bundle = lotteries.bestFor(measurePath(nature.path, lotteries).mean);
    }
    return bracket;
  });

/** The ladder of a convex set closes its bracket from both sides. */
export const LADDER_ON_SET: Method = {
  name: "ladder",
  sets: ["convex"],
  accepts: hasLadder,
  start: () => (job, from) => onLadder(job.tolerance)(job, from),
};

/** On any other set, the ladder of its hull bounds the seller's side. */
export const LADDER_ON_HULL: Method = {
  name: "hull-ladder",
  sets: ["finite", "union"],
  accepts: hasLadder,
  start: () => (job, from) =>
    onLadder(job.set.parts.length > 0 ? coarse(job) : job.tolerance, SHARE.hull)(job, from),
};

export const LADDER_ON_FACE: Method = {
  name: "face-ladder",
  sets: ["convex"],
  accepts: ({ set, referee }) => !set.parts[0].set.zone && referee.face !== undefined,
  start: () => onFace,
};

const hasVaryingBest = ({ set }: Job): boolean => set.parts.some((part) => part.set.zone?.varies);

/** Where the best items differ from zone to zone, the ladder on which the buyer picks them himself (Lemma 12). */
export const LADDER_WITH_PICKS: Method = {
  name: "picks-ladder",
  sets: ["union"],
  accepts: (job) =>
    hasLadder(job) &&
    (hasVaryingBest(job) || new Set(job.set.parts.map(({ set }) => String(set.zone?.best))).size > 1),
  start: once(async (job, from) => {
    const game = ladderGame(timed(job, SHARE.hull), undefined, true);
    if (!game) return from;
    const picked = await refine(game, HEADROOM * coarse(job));
    const { seller } = picked;
    const isBetter = seller && seller.ladder.score > from.seller.score;
    // A finite menu spells out the buyer's picks, so it can follow this ladder only where they are listed.
    return withSeller(
      hasVaryingBest(job) ? from : { ...from, picked },
      isBetter ? job.referee.ladder(seller.knots, seller.ladder, true) : null,
    );
  }),
};

export const PATHS_IN_PIECES: Method = {
  name: "paths",
  sets: ["union"],
  // No path shows a belief that is two-sided, or crosses the end of an event.
  accepts: (job) => hasLadder(job) && !job.features.beliefs.some(isTwoSided) && hasOneSideOfEvents(job),
  start: once((job, from) => through(timed(job, SHARE.paths), from, ...job.set.parts.map(onPart))),
};
