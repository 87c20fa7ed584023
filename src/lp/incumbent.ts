import { isFeasible } from "./check.js";
import type { LinearProgram } from "./program.js";
import { failed, type LpFailure, type SearchOutcome } from "./solver.js";

const signOf = ({ sense }: LinearProgram) => (sense === "maximize" ? 1 : -1);

/** The objective at these values, negated for a minimization. */
export function meritOf(program: LinearProgram, values: Float64Array): number {
  return signOf(program) * program.variables.cost.reduce((total, cost, j) => total + cost * values[j], 0);
}

/** The values with their integers rounded, if they are then feasible. */
export function incumbentOf(program: LinearProgram, values: ArrayLike<number>): Float64Array | null {
  const whole = Float64Array.from(values);
  // Adding 0 turns −0 into 0.
  for (const j of program.integers) whole[j] = Math.round(whole[j]) + 0;
  // The check's tolerance is a share of the value, which for a large integer is a whole step or more.
  const { lower, upper } = program.variables;
  const isInBounds = [...program.integers].every((j) => whole[j] >= lower[j] && whole[j] <= upper[j]);
  return isInBounds && isFeasible(program, whole) ? whole : null;
}

/** A search that found no solution, and no bound but that of an infeasible program. */
export function fruitless(program: LinearProgram, failure: LpFailure): SearchOutcome {
  return {
    ...failure,
    best: null,
    bound: signOf(program) * (failure.status === "infeasible" ? -Infinity : Infinity),
  };
}

/** The outcome with a solution that is known besides. That refutes any bound or verdict that excludes it. */
export function including(
  program: LinearProgram,
  outcome: SearchOutcome,
  known: Float64Array | null,
): SearchOutcome {
  const { status, best, bound } = outcome;
  if (known && status === "infeasible")
    return { ...fruitless(program, failed("reported infeasible, but the start is feasible")), best: known };
  const better = known && (!best || meritOf(program, known) > meritOf(program, best)) ? known : best;
  if (!better) return outcome;
  const sign = signOf(program);
  return { ...outcome, best: better, bound: sign * Math.max(sign * bound, meritOf(program, better)) };
}
