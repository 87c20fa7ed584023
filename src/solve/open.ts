import { Clock, OutOfTime } from "../base/clock.js";
import { attempt, InputError, SolverError } from "../base/errors.js";
import { exactVector } from "../base/rational.js";
import type { Vector } from "../base/vector.js";
import { loadSolver } from "../lp/load.js";
import type { LpSolver } from "../lp/solver.js";
import type { Market } from "../menus/guarantee.js";
import { describe } from "../problem/describe.js";
import { hullContains } from "../sets/exact/hull.js";
import { goalOf } from "../game/goal.js";
import { isMeanFarOutside } from "../sets/mean.js";
import type { Problem } from "../problem/problem.js";
import { ValuationSet } from "../sets/valuation-set.js";
import { DEFAULTS } from "./options.js";
import type { SolveOptions } from "./result.js";

/** Seconds that a small LP may still take after the time limit, since the proof of what was found needs some. */
const GRACE = 1;

const EXACT_MEAN_ITEMS = 12;

/** The solver with a limit on every solve, so that no back end can hang. */
function limited(solver: LpSolver, clock: Clock): LpSolver {
  return {
    ...solver,
    open(program) {
      const session = solver.open(program);
      return {
        warm: session.warm,
        solve: (seconds = Math.max(clock.remaining, GRACE), request) => session.solve(seconds, request),
        search: (seconds = Math.max(clock.remaining, GRACE), request) => session.search(seconds, request),
        get work() {
          return session.work;
        },
        dispose: session.dispose.bind(session),
      };
    },
  };
}

/** Refuses a mean that no distribution on the set has. Where that cannot be decided, only nature's proof will tell. */
async function checkMean(problem: Problem, set: ValuationSet, mean: Vector): Promise<void> {
  const isSmall =
    set.parts.every((part) => part.set.constraints.isSmall) && set.dimension <= EXACT_MEAN_ITEMS;
  const exactly = isSmall
    ? await attempt(() => hullContains(describe(problem), exactVector(mean)))
    : undefined;
  if (exactly ?? !isMeanFarOutside(set, mean)) return;
  const hint = isMeanFarOutside(set, mean) ? "" : ", if only by rounding; move it a little inside";
  throw new InputError(
    `mean: no distribution on the set has the mean ${mean.join(", ")}: it lies outside the set's hull${hint}`,
  );
}

/** Opens a checked problem's set for the length of `work`, and starts the clock. */
export async function withMarket<T>(
  problem: Problem,
  options: SolveOptions,
  work: (market: Market) => Promise<T>,
): Promise<T> {
  const clock = new Clock(options.timeLimit ?? DEFAULTS.timeLimit, options.signal);
  const solver = limited(await loadSolver(options.solver), clock);
  let set: ValuationSet | undefined;
  try {
    set = new ValuationSet(problem, solver);
    const goal = goalOf(problem);
    if (goal.objective === "worst-revenue") {
      await checkMean(problem, set, goal.mean);
      set.hull.interior.keepReachable(goal.mean);
    }
    return await work({ set, goal, clock });
  } catch (error) {
    throw error instanceof OutOfTime
      ? new SolverError("the time limit ran out before anything was proved")
      : error;
  } finally {
    set?.dispose();
  }
}
