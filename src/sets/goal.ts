import { dot, type Vector } from "../base/vector.js";
import type { Objective, Problem } from "./problem.js";

/**
 * The objective with its data. Inside the solver every objective is a *score* to be maximized: the ratio, the
 * revenue, or minus the regret.
 */
export interface Goal {
  readonly objective: Objective;
  readonly mean: Vector;
  /** For `expected-revenue`: one per point of the set, as the problem gives them. */
  readonly probabilities: Vector;
}

export function goalOf({ objective = "ratio", mean = [], set }: Problem): Goal {
  return { objective, mean, probabilities: set.type === "points" ? (set.probabilities ?? []) : [] };
}

/** From the objective's own unit to a score, and back. */
export function score({ objective }: Goal, value: number): number {
  return objective === "regret" ? 0 - value : value;
}

/** The score that the floor `t(v) ≥ slope·v + intercept` guarantees on a set with these totals. */
export function floorScore(
  goal: Goal,
  slope: Vector,
  intercept: number,
  totals: { top: number; low: number },
): number {
  if (goal.objective === "ratio") return slope[0] + intercept / (intercept < 0 ? totals.low : totals.top);
  return goal.objective === "regret" ? intercept : dot(slope, goal.mean) + intercept;
}

/** The score that nature holds the seller to, when no mechanism earns more than `revenue` from `value`. */
export function ceilingScore({ objective }: Goal, revenue: number, value: number): number {
  return objective === "ratio" ? revenue / value : objective === "regret" ? revenue - value : revenue;
}

/** The size of a score of order 1: money objectives are measured against the largest total. */
export function scoreUnit({ objective }: Goal, totals: { top: number }): number {
  return objective === "ratio" ? 1 : totals.top;
}
