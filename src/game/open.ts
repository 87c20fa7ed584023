import { HELD_BACK, LAST_CALL, TIME_LIMIT } from "../base/budget.js";
import { Clock, OutOfTime } from "../base/clock.js";
import { InputError, SolverError, unlessUndecided } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { exactVector } from "../base/rational.js";
import type { Vector } from "../base/vector.js";
import { loadSolver } from "../lp/load.js";
import { limited } from "../lp/run.js";
import type { LpSolver } from "../lp/solver.js";
import { hullContains } from "../model/geometry/exact/hull.js";
import type { Description, Piece, Zoning } from "../model/geometry/piece.js";
import type { SolverName } from "../model/options.js";
import { describe } from "../model/problem/describe.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { termsIn } from "../model/problem/terms.js";

import { ConvexSet } from "../sets/convex.js";
import type { EmptyPiece } from "../sets/emptiness.js";
import { isMeanFarOutside } from "../sets/mean.js";
import { FiniteSet, PiecewiseSet, type ValuationSet } from "../sets/valuation-set.js";
import { Features } from "./features.js";
import { knownMean, needsWorth } from "./floors.js";
import { type Game, goalOf } from "./game.js";
import { LiftedSets } from "./lifted-sets.js";
import { NOTHING_TO_SELL, settingOf } from "./setting.js";
import { zonesFor } from "./zoning.js";

/** Up to this many items, whether a mean is possible is decided exactly from the start. */
const EXACT_MEAN_ITEMS = 12;

function refuseOver(count: number, limit: number, what: string, advice = ""): void {
  if (count > limit) throw new InputError(`set: it has ${count} ${what}, and the limit is ${limit}${advice}`);
}

type Opened = ConvexSet | EmptyPiece;

function disposeOf(pieces: readonly Opened[]): void {
  for (const piece of pieces) if (piece instanceof ConvexSet) piece.dispose();
}

/** A set whose zones are known, but not yet opened. */
interface Uncut {
  readonly description: Description;
  readonly zoning?: Zoning;
  readonly zones: readonly Piece[];
  /**
   * The pieces as the problem describes them, each in the place of every zone that is cut from it. A zone's rows begin with
   * its piece's, so whatever is proved of all of the piece's valuations holds for the zone's.
   */
  readonly uncut: readonly Opened[];
}

function openUncut(problem: Problem, features: Features, solver: LpSolver): Uncut {
  const [whole, names] = [describeChecked(problem), itemNames(problem)];
  if (whole.finite) return { description: whole, zones: [], uncut: [] };
  for (const piece of whole.pieces) refuseOver(piece.rows.length, LIMITS.rows, "rows");
  const pieces: Opened[] = [];
  try {
    for (const piece of whole.pieces) pieces.push(ConvexSet.of(piece, names, solver));
    if (pieces.every((piece) => "reason" in piece))
      throw new InputError(`set: the set is empty: ${pieces[0].reason}`);
    const convex = pieces.filter((piece) => piece instanceof ConvexSet);
    const { description, zoning } = zonesFor(problem, features, convex, pieces.length);
    const zones = description.finite ? [] : description.pieces;
    const uncut = zones.map(({ zone }, i) => {
      const piece = pieces[zone?.whole ?? i];
      return !zone ? piece : piece instanceof ConvexSet ? piece.standingFor(zones[i]) : { ...piece, zone };
    });
    return { description, zoning, zones, uncut };
  } catch (error) {
    disposeOf(pieces);
    throw error;
  }
}

/** A zone with its own rows, where its `uncut` piece has stood for it. */
const openZone = (zone: Piece, uncut: Opened, names: readonly string[]): Opened =>
  uncut instanceof ConvexSet && zone.rows.length > uncut.constraints.rows.length
    ? ConvexSet.of(zone, names, uncut.solver)
    : uncut;

const featuresOf = (problem: Problem): Features => new Features(itemNames(problem).length, termsIn(problem));

function describeChecked(problem: Problem): Description {
  refuseOver(
    itemNames(problem).length,
    LIMITS.lpItems,
    "items",
    "; a box or a partition may have more under --method analytic",
  );
  const description = describe(problem);
  if ((description.finite ? description.points : description.pieces).length === 0)
    throw new InputError("set: the set is empty: none of the points meets the other conditions");
  return description;
}

/** The set of these points or pieces, without the buyers whom the objective ignores. */
function setOf(
  problem: Problem,
  { description, zoning }: Uncut,
  pieces: readonly Opened[],
  solver: LpSolver,
  features: Features,
): ValuationSet {
  const names = itemNames(problem);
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
        pieces,
        ({ top, zone }) => keepsAll || (top > 0 && zone?.best?.length !== 0),
        [],
        zoning !== undefined,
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

/** A checked problem's set, without the buyers whom the objective ignores. Refuses one that is empty or unbounded. */
export function openSet(problem: Problem, solver: LpSolver, features = featuresOf(problem)): ValuationSet {
  const whole = openUncut(problem, features, solver);
  const { zones, uncut } = whole;
  const pieces = zones.map((zone, i) => openZone(zone, uncut[i], itemNames(problem)));
  disposeOf(uncut);
  return setOf(problem, whole, pieces, solver, features);
}

/** Refuses a mean that no distribution on the set has. Where that cannot be decided, only nature's proof will tell. */
async function checkMean(problem: Problem, set: ValuationSet, mean: Vector, clock: Clock): Promise<void> {
  const isSmall =
    set.parts.every((part) => part.set.constraints.isSmall) && set.dimension <= EXACT_MEAN_ITEMS;
  const isInside = isSmall
    ? await unlessUndecided(() =>
        clock.untilLastCall(() => hullContains(describe(problem), exactVector(mean))),
      )
    : null;
  const isFar = isInside !== true && isMeanFarOutside(set, mean);
  if (!isFar && isInside !== false) return;
  const hint = isFar ? "" : ", if only by rounding; move it a little inside";
  throw new InputError(
    `mean: no distribution on the set has the mean ${mean.join(", ")}: it lies outside the set's hull${hint}`,
  );
}

const UNCUT = "there was no time to divide the set into all its parts, so only simple prices were tried";

/**
 * Opens a checked problem's game for the length of `work`, and starts the clock. If the zones and the search among
 * distributions take too long, the game is one without them, in which the time is up: a simple price can still be rated.
 */
export async function withGame<T>(
  problem: Problem,
  options: { readonly timeLimit?: number; readonly signal?: AbortSignal; readonly solver?: SolverName },
  work: (game: Game) => Promise<T>,
): Promise<T> {
  const limit = options.timeLimit ?? TIME_LIMIT;
  const clock = new Clock(limit, options.signal);
  const callAt = (
    { share, seconds, afterAbort }: typeof LAST_CALL.opening | typeof LAST_CALL.solve,
    heldBack = 0,
  ) => {
    clock.holdBack(heldBack, share * limit + seconds, afterAbort);
  };
  const solver = limited(await loadSolver(options.solver), clock);
  const [features, goal, names] = [featuresOf(problem), goalOf(problem), itemNames(problem)];
  const [opened, held] = [[] as Opened[], [] as { dispose(): void }[]];
  try {
    clock.spare(LAST_CALL.spared.pieces);
    callAt(LAST_CALL.solve);
    const whole = clock.untilLastCall(() => openUncut(problem, features, solver));
    const { zones, uncut, zoning } = whole;
    opened.push(...uncut);
    const gameOn = async (pieces: readonly Opened[], isHasty: boolean): Promise<Game> => {
      const set = setOf(problem, whole, pieces, solver, features);
      const field = { set, features, liftedSets: new LiftedSets(set, features) };
      held.push(field.liftedSets, set);
      const mean = knownMean(goal.floors);
      if (mean && !isHasty) await checkMean(problem, set, mean, clock);
      if (mean && !(isHasty && features.beliefs.length > 0)) set.hull.interior.keepReachable(mean);
      const setting = await settingOf(field, goal, clock, isHasty);
      return { ...setting, ...field, lotteries: features.lotteries, zoning, clock };
    };

    clock.spare(LAST_CALL.spared.phase);
    callAt(LAST_CALL.opening);
    let game: Game;
    try {
      for (const [i, zone] of zones.entries()) {
        await clock.breathe();
        opened.push(clock.untilLastCall(() => openZone(zone, uncut[i], names)));
      }
      game = await gameOn(opened.slice(uncut.length), false);
      callAt(LAST_CALL.solve, Math.min(HELD_BACK.openings * clock.elapsed, HELD_BACK.share * limit));
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      callAt(LAST_CALL.solve, Number.isFinite(limit) ? limit : 0);
      clock.spare(LAST_CALL.spared.phase);
      if (zones.some((zone) => zone.zone)) clock.setbacks.failures.add(UNCUT);
      game = await gameOn(uncut, true);
    }
    // The first proofs and the rating of a simple price come next.
    clock.spare(LAST_CALL.spared.phase);
    return await work(game);
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    throw new SolverError(
      `${clock.isAborted ? "the solve was interrupted" : "the time limit ran out"} before anything was proved`,
      { cause: error },
    );
  } finally {
    for (const each of held) each.dispose();
    disposeOf(opened);
  }
}
