import { attempt } from "../../base/attempt.js";
import { HANDING_OVER } from "../../base/budget.js";
import { OutOfTime } from "../../base/clock.js";
import { SolverError } from "../../base/errors.js";
import { INTERIOR } from "../../base/tolerances.js";
import { sum } from "../../base/vector.js";
import { Approach, hasInterior } from "../../lp/interior/approach.js";
import { solveInTime, withSession } from "../../lp/run.js";
import { openSmall } from "../../lp/small.js";
import { Standing } from "../../lp/solver.js";
import { type Chain, ChainProgram, type ChainSolution, type ChainStart } from "./chain.js";
import { type ConvexGame, tacticsFor } from "./game.js";

/** Re-solves for new atoms or a new ratio. Newton's method on the ratio takes two or three. */
const MOST_PASSES = 200;

/**
 * Once so many cuts bind in each leg, the simplex method's bases are too dense for its warm start to pay. The
 * interior-point method takes the same few dozen steps whatever binds.
 */
const MANY_BINDING = 5;
/** Cuts with fewer coefficients than this share of the items, on average, leave the bases sparse however many bind. */
const DENSE = 0.3;

function isCrowded(
  { set }: ConvexGame,
  { program }: ChainProgram,
  { snapshots = [], isInterior }: ChainStart,
): boolean {
  const cuts = snapshots.flatMap(({ rows }) => rows);
  const binding = cuts.filter((standing) => standing !== Standing.basic).length;
  return (
    isInterior ??
    (binding > MANY_BINDING * snapshots.length &&
      program.entries.value.length > DENSE * set.dimension * cuts.length)
  );
}

function bySimplex(
  { set, clock }: ConvexGame,
  lp: ChainProgram,
  slope: number,
  accuracy: number,
  isWarm: boolean,
): Promise<ChainSolution> {
  const { program, legs } = lp;
  return withSession(openSmall(set.solver, program), async (session) => {
    const basis = isWarm && lp.basis();
    if (basis) session.warm?.set(basis);
    for (let pass = 1, a = slope; ; pass++) {
      lp.setSlope(a);
      const solution = await solveInTime(session, clock, "the ladder");
      const { next, offRoot } = lp.newtonFrom(a, solution);
      const columns = legs.map((leg) => leg.improvingColumns(solution));
      const isDone =
        offRoot + sum(columns.flat().map(({ gain }) => gain)) <= accuracy || pass === MOST_PASSES;
      const grew =
        !isDone && legs.filter((leg, k) => leg.accept(columns[k], accuracy / 4 / legs.length)).length > 0;
      if (isDone || (!grew && offRoot <= accuracy / 2))
        return { ...lp.read(a, solution), basis: session.warm?.get() };
      a = next;
    }
  });
}

/** The slope moves while the iterates are still rough, since one near the boundary cannot follow it far. */
async function byInterior(
  { clock }: ConvexGame,
  lp: ChainProgram,
  slope: number,
  accuracy: number,
): Promise<ChainSolution> {
  lp.setSlope(slope);
  const approach = new Approach(lp.program, lp.order());
  const least = Math.max(accuracy / 2, INTERIOR.finest);
  const faint = Math.min(least, INTERIOR.faint);
  for (let [pass, a, error] = [1, slope, INTERIOR.rough]; pass < MOST_PASSES; pass++) {
    const solution = await approach.solve(clock, error, faint);
    const { next, offRoot } = lp.newtonFrom(a, solution, approach.gap / 2);
    if (error <= least && offRoot <= least) return { ...lp.read(a, solution, faint), isInterior: true };
    if (offRoot > error) lp.setSlope((a = next));
    error = Math.max(error / 5, least);
  }
  throw new SolverError("the interior-point method found no ratio for the ladder");
}

/** Solves a chain to within `accuracy` of the score's unit. The slope follows Newton's method. */
export async function solveChain(
  game: ConvexGame,
  chain: Chain,
  start: ChainStart,
  accuracy: number,
): Promise<ChainSolution> {
  const { set, floors, clock } = game;
  const before = clock.elapsed;
  const [lp, slope] = [new ChainProgram(game, chain, start), floors.slopeAt(start.share)];
  // Handing a program over cannot be interrupted, and takes longer than writing it did.
  if (clock.remaining < HANDING_OVER * (clock.elapsed - before)) throw new OutOfTime();
  const isAllowed = tacticsFor(game).allowsInteriorPoint && set.solver.name === "highs";
  if (isCrowded(game, lp, start) && isAllowed && hasInterior(lp.program)) {
    const { value, failure } = await attempt(clock, () => byInterior(game, lp, slope, accuracy));
    if (value) return value;
    if (failure instanceof OutOfTime) throw failure;
  }
  // An inner point leaves no basis to start from.
  return bySimplex(game, lp, slope, accuracy, !start.isInterior);
}
