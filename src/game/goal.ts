import { dot, magnitude, sum, type Vector } from "../base/vector.js";
import type { Objective, Problem } from "../problem/problem.js";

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

/** The score of taking the whole value, or for regret of taking none: no score is larger in size. */
export function scoreUnit(
  { objective, mean, probabilities }: Goal,
  set: { top: number; points?: readonly Vector[] | null },
): number {
  if (objective === "ratio") return 1;
  if (objective === "regret") return set.top;
  return (
    (objective === "worst-revenue" ? sum(mean) : dot(probabilities, set.points?.map(sum) ?? [])) || set.top
  );
}

/** An answer under this share of the score's unit is measured as if it were that large, since it may be 0. */
const LEAST_ANSWER = 1e-6;

/** What a tolerance is a share of: 1 for the ratio, and for money the answer, taken at its bracket's larger end. */
export function answerSize(
  goal: Goal,
  set: Parameters<typeof scoreUnit>[1],
  seller: number,
  nature: number,
): number {
  return goal.objective === "ratio" ? 1 : magnitude([seller, nature, LEAST_ANSWER * scoreUnit(goal, set)]);
}

/** The size of nature's `z = S v` along a ladder. For the ratio it stays of the order of the smallest total. */
export function moneyUnit(goal: Goal, set: { top: number; low: number }): number {
  return goal.objective === "ratio" ? set.low : scoreUnit(goal, set);
}
