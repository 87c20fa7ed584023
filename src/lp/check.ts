import { LP } from "../base/tolerances.js";
import type { LinearProgram } from "./program.js";
import { failed, type LpFailure, type LpOutcome, type LpSolution } from "./solver.js";

/** The worst of a solution's errors, as a share of the numbers that it arose from, and in words. */
export interface Residual {
  readonly error: number;
  readonly flaw: string;
  /** The error in the values alone. */
  readonly primal: number;
}

/** One buffer serves all small programs, since allocating it would cost more than checking them. */
const SCRATCH = new Float64Array(2 ** 14);

/**
 * Primal feasibility, dual feasibility, and the duality gap `Σ |multiplier · slack|`. It suits values and costs of
 * about 1. A row or column of small coefficients is held to its own size, so that one which was dropped is noticed.
 */
export function residualOf(program: LinearProgram, { values, duals }: LpSolution): Residual {
  const { variables, rows, entries } = program;
  const [m, n] = [duals.length, values.length];
  // For the rows and then the columns: Ax or A'y, the same sum of magnitudes, and the largest coefficient.
  const [SUM, SIZE, TOP] = [0, m + n, 2 * (m + n)];
  const length = 3 * (m + n);
  const of = length <= SCRATCH.length ? SCRATCH.fill(0, 0, length) : new Float64Array(length);
  for (let e = 0; e < entries.value.length; e++) {
    const i = entries.row[e];
    const j = entries.variable[e];
    const value = entries.value[e];
    const size = Math.abs(value);
    of[SUM + i] += value * values[j];
    of[SIZE + i] += Math.abs(value * values[j]);
    of[SUM + m + j] += value * duals[i];
    of[SIZE + m + j] += Math.abs(value * duals[i]);
    if (size > of[TOP + i]) of[TOP + i] = size;
    if (size > of[TOP + m + j]) of[TOP + m + j] = size;
  }
  let objectiveSize = 1;
  for (let j = 0; j < n; j++) objectiveSize += Math.abs(variables.cost[j] * values[j]);

  const sign = program.sense === "minimize" ? 1 : -1;
  let [primal, dual, gap] = [0, 0, 0];
  for (let k = 0; k < m + n; k++) {
    const isRow = k < m;
    const at = isRow ? k : k - m;
    const { lower, upper } = isRow ? rows : variables;
    const cost = isRow ? 0 : variables.cost[at];
    const top = Math.max(of[TOP + k], Math.abs(cost)) || 1;
    const level = isRow ? of[SUM + k] : values[at];
    const multiplier = sign * (isRow ? duals[at] : cost - of[SUM + k]);
    if (!Number.isFinite(level + multiplier))
      return { error: Infinity, primal: Infinity, flaw: "a value is not finite" };
    const levelSize = isRow ? Math.min(1, top) + of[SIZE + k] : 1 + Math.abs(level);
    primal = Math.max(primal, (lower[at] - level) / levelSize, (level - upper[at]) / levelSize);
    if (multiplier === 0) continue;
    // Rounding in a multiplier, times a distant bound, is no gap: the error is read in the kinder of two ways.
    const multiplierSize = isRow ? 1 / top : Math.min(1, top) + Math.abs(cost) + of[SIZE + k];
    const asSign = Math.abs(multiplier) / multiplierSize;
    const asGap = Math.abs(multiplier * (level - (multiplier > 0 ? lower[at] : upper[at]))) / objectiveSize;
    if (asGap <= asSign) gap += asGap;
    else dual = Math.max(dual, asSign);
  }
  const error = Math.max(primal, dual, gap);
  if (error === primal) return { error, primal, flaw: "a bound is violated" };
  if (error === dual) return { error, primal, flaw: "a multiplier has the wrong sign" };
  return { error, primal, flaw: "there is a duality gap" };
}

const inWords = ({ error, flaw }: Residual) => `${flaw} (relative error ${error.toPrecision(2)})`;

/** Why a claimed solution is not optimal, or null if it will do. */
export function flawOf(program: LinearProgram, solution: LpSolution): string | null {
  const residual = residualOf(program, solution);
  return residual.error <= LP.tolerable ? null : inWords(residual);
}

export function isFeasible(program: LinearProgram, values: Float64Array): boolean {
  const duals = new Float64Array(program.rows.lower.length);
  return residualOf(program, { status: "optimal", values, duals }).primal <= LP.tolerable;
}

/** The most accurate of the solutions that several attempts at one program gave. */
export class BestAnswer {
  private solution: LpSolution | null = null;
  private error = LP.tolerable;

  get isAccurate(): boolean {
    return this.error <= LP.accurate;
  }

  get isTolerable(): boolean {
    return this.solution !== null;
  }

  offer(solution: LpSolution, { error }: Residual): void {
    if (error <= this.error) [this.solution, this.error] = [solution, error];
  }

  or(failure: LpFailure): LpOutcome {
    return this.solution ?? failure;
  }
}

export function inexact(residual: Residual): LpFailure {
  return failed(`reported optimal, but ${inWords(residual)}`);
}
