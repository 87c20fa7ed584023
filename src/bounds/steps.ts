import { attempt } from "../base/attempt.js";
import { SHARE } from "../base/budget.js";
import { ANSWER, INTERIOR, SET } from "../base/tolerances.js";
import { goesByBenchmark } from "../game/floors.js";
import { type Game, timed } from "../game/game.js";
import { undiscounted } from "../menus/guarantee.js";
import type { Part } from "../sets/valuation-set.js";
import {
  isClosed,
  type Job,
  logged,
  type ProvedBracket,
  type Step,
  through,
  withFloor,
  withMenu,
  withNature,
  withSeller,
} from "./bracket.js";
import { type GridPlan, typesOf } from "./grid/discretize.js";
import { gridMenu, isTooLarge, solveGrid } from "./grid/solve.js";
import { supportOf } from "./grid/triangle.js";
import type { ConvexGame } from "./ladder/chain.js";
import { refine } from "./ladder/refine.js";

/** The ladder aims a little under the tolerance, since the proof rounds outward. */
const HEADROOM = 0.95;

/** The game on a convex set, if the objective has a ladder there. */
export function ladderGame(game: Game, part?: Part, picks = false): ConvexGame | null {
  const { set, floors, liftedSets } = game;
  return floors.kind === "affine" && (!floors.isShare || floors.spanOf(set).low > 0)
    ? { ...game, floors, set: part ? liftedSets.of(part.set) : liftedSets.hull(picks) }
    : null;
}

/** A share is 0 if some piece holds a buyer who is worth nothing. */
export const atOrigin = (job: Job, from: ProvedBracket): ProvedBracket =>
  job.floors.isShare && job.floors.spanOf(job.set).low <= SET.near * job.set.top
    ? job.set.parts.reduce(
        (bracket, part) =>
          bracket.nature.score > 0 ? withNature(bracket, job.referee.origin(part)) : bracket,
        from,
      )
    : from;

/** Where the best items differ from zone to zone, the ladder on which the buyer picks them himself. */
export const onPicks =
  (tolerance: number): Step =>
  async (job, from) => {
    const ways = new Set(job.set.parts.map((part) => String(part.set.zone?.best)));
    const game = ways.size > 1 && !from.picked && ladderGame(timed(job, SHARE.hull), undefined, true);
    if (!game) return from;
    const picked = await refine(game, HEADROOM * tolerance);
    const { seller } = picked;
    const isBetter = seller && seller.ladder.score > from.seller.score;
    return withSeller(
      { ...from, picked },
      isBetter ? job.referee.ladder(seller.knots, seller.ladder, true) : null,
    );
  };

/** Refines the ladder on the hull. Nature's path counts only if the set is its own hull. */
export const onLadder =
  (tolerance: number, share = 1): Step =>
  async (job, from) => {
    const { set, referee } = job;
    const [game, isOwnHull] = [ladderGame(timed(job, share)), set.kind === "convex"];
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
export const onFace: Step = async (job, from) => {
  const { set, referee, clock } = job;
  const points = clock.expired || !job.features.isPlain ? null : referee.face?.corners;
  const face = points && set.auxiliary({ rows: [], shapes: [{ type: "hull", points }] });
  const game = face && ladderGame(job, face);
  if (!game?.floors.mean) return from;
  face?.interior.keepReachable(game.floors.mean);
  const { nature } = await refine(game, job.tolerance / 3);
  return withNature(from, nature ? referee.path(set.hull, nature.path) : null);
};

/** The grid LP on a grid over the set, or on the set itself if that is finite. */
export const onGrid =
  (plan: GridPlan | null): Step =>
  async (job, from) => {
    job.clock.check();
    const types = await typesOf(job, plan);
    if (!plan && isTooLarge(job, types)) return from;
    let [running, reached] = [from, -Infinity];
    const solution = await solveGrid(timed(job, SHARE.gridProgram), types, {
      accuracy:
        !plan && job.tolerance > ANSWER.width
          ? job.tolerance / 2
          : Math.min(INTERIOR.accuracy, job.tolerance / 2),
      onRound: ({ seller, nature }) => {
        reached = seller;
        // On a grid, the seller's score holds for its points alone.
        running = logged(job, running, "grid", types.length, { nature, ...(!plan && { seller }) });
      },
    });
    // Only under expected revenue must the certificate list every buyer.
    const { places, ...support } = goesByBenchmark(job.floors)
      ? supportOf(solution)
      : { ...solution, places: [...types.keys()] };
    const nature = job.referee.types(
      places.map((i) => types[i]),
      support,
    );
    const { value: menu } = await attempt(job.clock, () => gridMenu(job, types, solution));
    const value = Math.min(nature?.score ?? Infinity, job.referee.trivial.nature.score);
    const bracket = withNature(
      {
        ...withFloor(running, solution),
        grid: { points: types.length, value, reached, menu, complete: solution.complete },
      },
      nature,
    );
    return logged(job, menu ? withMenu(job, bracket, menu) : bracket, "grid", types.length);
  };

/** The grid's menu with the least discount that holds, for a tolerance that is finer than a posted price. */
export const withLeastDiscount: Step = async (job, from) =>
  from.grid?.complete && from.grid.menu
    ? withSeller(from, job.referee.menu(await undiscounted(job, from.grid.menu)))
    : from;
