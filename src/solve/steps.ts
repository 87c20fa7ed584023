import { attempt } from "../base/attempt.js";
import { SHARE } from "../base/budget.js";
import { SET } from "../base/tolerances.js";
import { range, sum } from "../base/vector.js";
import { goesByBenchmark } from "../game/floors.js";
import { timed, type Game } from "../game/game.js";
import { typesOf, type GridPlan } from "../grid/discretize.js";
import { gridMenu, solveGrid } from "../grid/solve.js";
import type { ConvexGame } from "../ladder/chain.js";
import { refine } from "../ladder/refine.js";
import { undiscounted } from "../menus/guarantee.js";
import type { Part } from "../sets/valuation-set.js";
import {
  isClosed,
  logged,
  through,
  withMenu,
  withNature,
  withSeller,
  type Job,
  type ProvedBracket,
  type Step,
} from "./bracket.js";

/** The ladder aims a little under the tolerance, since the proof rounds outward. */
const HEADROOM = 0.95;

/** The points of a large finite set that are solved first. */
const SAMPLE = 120;

/** The game on a convex set, if the objective has a ladder there. */
export function ladderGame(game: Game, part?: Part): ConvexGame | null {
  const { set, floors } = game;
  return floors.kind === "affine" && (!floors.isShare || set.low > 0)
    ? { ...game, floors, set: (part ?? set.hull).set }
    : null;
}

/** A share is 0 if some part holds the origin. */
export const atOrigin = ({ set, floors, referee }: Job, from: ProvedBracket): ProvedBracket =>
  floors.isShare && set.low <= SET.near * set.top
    ? set.parts.reduce((bracket, part) => withNature(bracket, referee.origin(part)), from)
    : from;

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
  const points = clock.expired ? null : referee.face?.corners;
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
    const types = await typesOf(job, plan);
    const solution = await solveGrid(
      timed(job, SHARE.gridProgram),
      types.map(({ point }) => point),
    );
    const nature = job.referee.types(types, solution);
    const { value: menu } = await attempt(job.clock, () => gridMenu(job, types, solution));
    const value = Math.min(nature?.score ?? Infinity, job.referee.trivial.nature.score);
    const bracket = withNature(
      { ...from, grid: { points: types.length, value, menu, complete: solution.complete } },
      nature,
    );
    return logged(job, menu ? withMenu(job, bracket, menu) : bracket, "grid", types.length);
  };

/** A large finite set may not be solved in time. Any few of its points bound it from nature's side meanwhile. */
export const onSample: Step = async (job, from) => {
  if (job.set.points.length <= 2 * SAMPLE || !goesByBenchmark(job.floors)) return from;
  const byTotal = job.set.points.toSorted((a, b) => sum(a) - sum(b));
  // The ends of the range of totals matter most, so the sample is densest there.
  const places = range(SAMPLE).map((i) =>
    Math.round(((1 - Math.cos((Math.PI * i) / (SAMPLE - 1))) / 2) ** 2 * (byTotal.length - 1)),
  );
  const points = [...new Set(places)].map((i) => byTotal[i]);
  const nature = job.referee.types(
    points.map((point) => ({ point })),
    await solveGrid(job, points),
  );
  return logged(job, withNature(from, nature), "grid", points.length);
};

/** The grid's menu with the least discount that holds, for a tolerance that is finer than a posted price. */
export const withLeastDiscount: Step = async (job, from) =>
  from.grid?.complete && from.grid.menu
    ? withSeller(from, job.referee.menu(await undiscounted(job, from.grid.menu)))
    : from;
