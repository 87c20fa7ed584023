import { GRACE } from "../base/budget.js";
import { OutOfTime, type Clock } from "../base/clock.js";
import { SolverError } from "../base/errors.js";
import { LP } from "../base/tolerances.js";
import { largest, smallest, type Vector } from "../base/vector.js";
import type { LpOutcome, LpRequest, LpSession, LpSolution, LpSolver } from "./solver.js";

/** The solution of a program that is known to have one. */
export function required(outcome: LpOutcome, what: string): LpSolution {
  if (outcome.status === "optimal") return outcome;
  if (outcome.status === "stopped") throw new OutOfTime();
  throw new SolverError(`the LP solver could not solve ${what} (${outcome.native})`);
}

/** Solves a program that may take long. A back end that starts warm is paused now and then, to hear an abort. */
export async function solveInTime(
  session: LpSession,
  clock: Clock,
  what: string,
  request: LpRequest = {},
): Promise<LpSolution> {
  for (;;) {
    await clock.tick();
    const before = session.work;
    const outcome = session.solve(clock.remaining, { ...request, pausing: true });
    clock.spend(session.work - before);
    if (outcome.status !== "stopped" || !session.warm) return required(outcome, what);
  }
}

/** Runs `work` on a session and frees the session afterwards. */
export async function withSession<T>(
  session: LpSession,
  work: (session: LpSession) => T | Promise<T>,
): Promise<T> {
  try {
    return await work(session);
  } finally {
    session.dispose();
  }
}

/**
 * A unit of money at the geometric middle of the positive totals, which keeps both ends clear of the solver's tolerances.
 * If none is positive there is nothing to earn, and any unit will do.
 */
export function middleOf(totals: Vector): number {
  const top = largest(totals);
  if (top <= 0) return 1;
  return Math.max(Math.sqrt(top * smallest(totals.filter((total) => total > 0))), LP.leastUnit * top);
}

/** The solver with a limit on every solve, so that no back end can hang. */
export function limited(solver: LpSolver, clock: Clock): LpSolver {
  const left = () => Math.max(clock.remaining, GRACE.program);
  return {
    ...solver,
    open(program) {
      const session = solver.open(program);
      return {
        warm: session.warm,
        solve: (seconds = left(), request) => session.solve(seconds, request),
        search: (seconds = left(), request) => session.search(seconds, request),
        get work() {
          return session.work;
        },
        dispose: session.dispose.bind(session),
      };
    },
  };
}
