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
    clock.checkLastCall();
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

/** Seconds for a program once the time is up, as far as the last call allows: a proof needs small LPs. */
const OVERTIME = 1;

/** The session with a limit on every solve. A program that comes with seconds of its own is a search, which an abort ends. */
export function limitedSession(session: LpSession, clock: Clock): LpSession {
  const inTime = <T>(wanted: number | undefined, run: (seconds: number, mustStop: () => boolean) => T): T => {
    const [before, isSearch] = [session.work, wanted !== undefined && !clock.isAborted];
    const seconds = Math.min(wanted ?? Math.max(clock.remaining, OVERTIME), Math.max(0, clock.grace));
    const outcome = run(seconds, () => (isSearch && clock.isAborted) || clock.grace <= 0);
    clock.count(session.work - before);
    return outcome;
  };
  return {
    warm: session.warm,
    solve: (wanted, request) =>
      inTime(wanted, (seconds, mustStop) => session.solve(seconds, { ...request, mustStop })),
    search: (wanted, request) =>
      inTime(wanted, (seconds, mustStop) => session.search(seconds, { ...request, mustStop })),
    get work() {
      return session.work;
    },
    dispose: session.dispose.bind(session),
  };
}

/** The solver whose sessions all end at the clock's last call, so that no back end can hang. */
export const limited = (solver: LpSolver, clock: Clock): LpSolver => ({
  ...solver,
  clock,
  open: (program) => limitedSession(solver.open(program), clock),
});
