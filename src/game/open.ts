import { TIME_LIMIT } from "../base/budget.js";
import { Clock, OutOfTime } from "../base/clock.js";
import { InputError, SolverError, unlessUndecided } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { exactVector } from "../base/rational.js";
import { filled, type Vector } from "../base/vector.js";
import { loadSolver } from "../lp/load.js";
import { limited } from "../lp/run.js";
import type { LpSolver } from "../lp/solver.js";
import { hullContains } from "../model/geometry/exact/hull.js";
import type { Piece } from "../model/geometry/piece.js";
import type { SolverName } from "../model/options.js";
import { describe } from "../model/problem/describe.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { termsIn } from "../model/problem/terms.js";
import { describeZones } from "../model/problem/zones.js";
import { ConvexSet } from "../sets/convex.js";
import type { EmptyPiece } from "../sets/emptiness.js";
import { isMeanFarOutside } from "../sets/mean.js";
import { FiniteSet, PiecewiseSet, type ValuationSet } from "../sets/valuation-set.js";
import { Features } from "./features.js";
import { knownMean, needsWorth } from "./floors.js";
import { type Game, goalOf } from "./game.js";
import { LiftedSets } from "./lifted-sets.js";
import { NOTHING_TO_SELL, settingOf } from "./setting.js";

/** Up to this many items, whether a mean is possible is decided exactly from the start. */
const EXACT_MEAN_ITEMS = 12;

function refuseOver(count: number, limit: number, what: string, advice = ""): void {
  if (count > limit) throw new InputError(`set: it has ${count} ${what}, and the limit is ${limit}${advice}`);
}

function openPieces(
  described: readonly Piece[],
  names: readonly string[],
  solver: LpSolver,
): (ConvexSet | EmptyPiece)[] {
  for (const piece of described) refuseOver(piece.rows.length, LIMITS.rows, "rows");
  const pieces: (ConvexSet | EmptyPiece)[] = [];
  try {
    for (const piece of described) pieces.push(ConvexSet.of(piece, names, solver));
  } catch (error) {
    for (const piece of pieces) if (piece instanceof ConvexSet) piece.dispose();
    throw error;
  }
  if (pieces.every((piece) => "reason" in piece))
    throw new InputError(`set: the set is empty: ${pieces[0].reason}`);
  return pieces;
}

const featuresOf = (problem: Problem): Features => new Features(itemNames(problem).length, termsIn(problem));

/** A checked problem's set, without the buyers whom the objective ignores. Refuses one that is empty or unbounded. */
export function openSet(problem: Problem, solver: LpSolver, features = featuresOf(problem)): ValuationSet {
  const names = itemNames(problem);
  refuseOver(
    names.length,
    LIMITS.lpItems,
    "items",
    "; a box or a partition may have more under --method analytic",
  );
  const description = describeZones(problem);
  if ((description.finite ? description.points : description.pieces).length === 0)
    throw new InputError("set: the set is empty: none of the points meets the other conditions");
  const keepsAll = !needsWorth(goalOf(problem).floors.within({ features }));
  const counts = (v: Vector) => keepsAll || features.lotteries.benchmark(v) > 0;
  const set = description.finite
    ? new FiniteSet(
        names,
        solver,
        description.points.filter(counts),
        [],
        undefined,
        description.points.filter((v) => !counts(v)),
      )
    : new PiecewiseSet(
        names,
        solver,
        [],
        openPieces(description.pieces, names, solver),
        ({ top, zone }) => keepsAll || (top > 0 && zone?.best?.length !== 0),
      );
  refuseOver(
    new Set(set.points.map(String)).size,
    LIMITS.buyers,
    "distinct points",
    "; their hull may have many more (--as hull)",
  );
  if (set.top > 0) return set;
  set.dispose();
  if (features.lotteries.costs) throw new InputError(NOTHING_TO_SELL);
  throw new InputError("set: its only valuation is zero for every item, so there is nothing to price");
}

/** Refuses a mean that no distribution on the set has. Where that cannot be decided, only nature's proof will tell. */
async function checkMean(problem: Problem, set: ValuationSet, mean: Vector): Promise<void> {
  const isSmall =
    set.parts.every((part) => part.set.constraints.isSmall) && set.dimension <= EXACT_MEAN_ITEMS;
  const isInside = isSmall
    ? await unlessUndecided(() => hullContains(describe(problem), exactVector(mean)))
    : null;
  const isFar = isInside !== true && isMeanFarOutside(set, mean);
  if (!isFar && isInside !== false) return;
  const hint = isFar ? "" : ", if only by rounding; move it a little inside";
  throw new InputError(
    `mean: no distribution on the set has the mean ${mean.join(", ")}: it lies outside the set's hull${hint}`,
  );
}

/** Opens a checked problem's game for the length of `work`, and starts the clock. */
export async function withGame<T>(
  problem: Problem,
  options: { readonly timeLimit?: number; readonly signal?: AbortSignal; readonly solver?: SolverName },
  work: (game: Game) => Promise<T>,
): Promise<T> {
  const clock = new Clock(options.timeLimit ?? TIME_LIMIT, options.signal);
  const solver = limited(await loadSolver(options.solver), clock);
  let set: ValuationSet | undefined;
  let liftedSets: LiftedSets | undefined;
  try {
    const features = featuresOf(problem);
    set = openSet(problem, solver, features);
    liftedSets = new LiftedSets(set, features);
    const goal = goalOf(problem);
    const mean = knownMean(goal.floors);
    if (mean) {
      await checkMean(problem, set, mean);
      set.hull.interior.keepReachable(mean);
    }
    const field = { set, features, liftedSets };
    const setting = features.isPlain
      ? { ...goal, everything: filled(set.dimension, 1) }
      : settingOf(field, goal);
    return await work({ ...setting, ...field, lotteries: features.lotteries, clock });
  } catch (error) {
    throw error instanceof OutOfTime
      ? new SolverError("the time limit ran out before anything was proved")
      : error;
  } finally {
    liftedSets?.dispose();
    set?.dispose();
  }
}
