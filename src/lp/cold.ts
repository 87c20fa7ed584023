import { flawOf } from "./check.js";
import type { LinearProgram } from "./program.js";
import { normalize, rescale } from "./scale.js";
import type { LpFailure, LpOutcome, LpSolver, SolverName } from "./solver.js";

/** A back end that solves from scratch, and whose answers are checked before they are passed on. */
export interface ColdBackEnd {
  readonly name: SolverName;
  /**
   * Tolerances are absolute, so multiplying values and costs by `zoom` tightens them. The attempts are made in
   * turn until one gives a sound answer. `deadline` is on the clock of `performance.now()`.
   */
  readonly attempts: readonly {
    readonly zoom: number;
    readonly solve: (program: LinearProgram, deadline: number) => LpOutcome;
  }[];
  /** Why the back end cannot take this program, if it cannot. */
  readonly refusal?: (program: LinearProgram) => string | null;
}

/** Thrown from a solver's callback, which is the only way to leave its loop. */
export class Interruption extends Error {
  constructor(readonly outcome: LpFailure) {
    super(outcome.native);
  }
}

export const OUT_OF_TIME: LpFailure = { status: "stopped", native: "time limit" };

/** The outcome of a program that needs no solver. GLPK aborts on these. */
function trivialOutcome({ variables, rows, entries }: LinearProgram): LpOutcome | null {
  const bounds = [variables.lower, variables.upper, rows.lower, rows.upper];
  if (![variables.cost, entries.value].every((list) => list.every(Number.isFinite)))
    return { status: "failed", native: "a coefficient is not finite" };
  if (bounds.some((list) => list.some(Number.isNaN))) return { status: "failed", native: "a bound is NaN" };
  const crossed = [variables, rows].some(({ lower, upper }) =>
    lower.some((bound, i) => bound > upper[i] || bound === Infinity || upper[i] === -Infinity),
  );
  if (crossed) return { status: "infeasible", native: "crossed bounds" };
  if (variables.cost.length > 0) return null;
  if (rows.lower.some((bound, i) => bound > 0 || rows.upper[i] < 0))
    return { status: "infeasible", native: "an empty row excludes 0" };
  return { status: "optimal", values: new Float64Array(), duals: new Float64Array(rows.lower.length) };
}

function caught(solve: () => LpOutcome): LpOutcome {
  try {
    return solve();
  } catch (error) {
    if (error instanceof Interruption) return error.outcome;
    return { status: "failed", native: error instanceof Error ? error.message : String(error) };
  }
}

function solveCold({ attempts, refusal }: ColdBackEnd, program: LinearProgram, seconds: number): LpOutcome {
  if (seconds <= 0) return OUT_OF_TIME;
  const deadline = performance.now() + 1000 * seconds;
  const trivial = trivialOutcome(program);
  if (trivial) return trivial;
  const reason = refusal?.(program);
  if (reason) return { status: "failed", native: reason };

  const normal = normalize(program);
  let failure: LpFailure = { status: "failed", native: "no attempt" };
  for (const { zoom, solve } of attempts) {
    if (performance.now() >= deadline) return OUT_OF_TIME;
    const zoomed = rescale(normal.program, zoom, zoom);
    const outcome = caught(() => solve(zoomed.program, deadline));
    if (outcome.status === "stopped") return outcome;
    if (outcome.status === "optimal") {
      const solution = zoomed.restore(outcome);
      const flaw = flawOf(normal.program, solution);
      if (flaw === null) return normal.restore(solution);
      failure = { status: "failed", native: `reported optimal, but ${flaw}` };
    } else {
      // Infeasibility and unboundedness come with no proof, so it takes two attempts in a row that agree.
      if (outcome.status !== "failed" && outcome.status === failure.status) return outcome;
      failure = outcome;
    }
  }
  return { status: "failed", native: failure.native };
}

/** Sessions hold nothing: each solve reads the program anew. */
export function coldSolver(backEnd: ColdBackEnd): LpSolver {
  return {
    name: backEnd.name,
    open: (program) => ({
      solve: (seconds = Infinity) => solveCold(backEnd, program, seconds),
      dispose: () => undefined,
    }),
  };
}
