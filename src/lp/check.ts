import { filled } from "../base/vector.js";
import type { LinearProgram } from "./program.js";
import type { LpSolution } from "./solver.js";

/** Loose enough for GLPK's own tolerance, 1e-7, and far below the errors of a simplex method gone astray. */
const TOLERANCE = 2e-7;

/** A row or a variable: its level, its multiplier as in a minimization, and the sizes of the sums behind them. */
interface Side {
  readonly lower: number;
  readonly upper: number;
  readonly level: number;
  readonly levelSize: number;
  readonly multiplier: number;
  readonly multiplierSize: number;
}

function sidesOf(program: LinearProgram, { values, duals }: LpSolution): Side[] {
  const { variables, rows, entries } = program;
  const sign = program.sense === "minimize" ? 1 : -1;
  const activity = filled(duals.length, 0);
  const activitySize = filled(duals.length, 0);
  const reduced = [...variables.cost];
  const reducedSize = variables.cost.map(Math.abs);
  entries.value.forEach((value, e) => {
    const [i, j] = [entries.row[e], entries.variable[e]];
    activity[i] += value * values[j];
    activitySize[i] += Math.abs(value * values[j]);
    reduced[j] -= value * duals[i];
    reducedSize[j] += Math.abs(value * duals[i]);
  });
  return [
    ...activity.map((level, i) => ({
      lower: rows.lower[i],
      upper: rows.upper[i],
      level,
      levelSize: activitySize[i],
      multiplier: sign * duals[i],
      multiplierSize: 0,
    })),
    ...reduced.map((cost, j) => ({
      lower: variables.lower[j],
      upper: variables.upper[j],
      level: values[j],
      levelSize: Math.abs(values[j]),
      multiplier: sign * cost,
      multiplierSize: reducedSize[j],
    })),
  ];
}

/**
 * Why a claimed solution is not optimal, or null if it is: primal feasibility, dual feasibility, and the duality
 * gap `Σ |multiplier · slack|`. The tolerance suits a program whose numbers are scaled to about 1.
 */
export function flawOf(program: LinearProgram, solution: LpSolution): string | null {
  if (!solution.values.every(Number.isFinite) || !solution.duals.every(Number.isFinite))
    return "a value is not finite";
  let gap = 0;
  for (const { lower, upper, level, levelSize, multiplier, multiplierSize } of sidesOf(program, solution)) {
    const violation = Math.max(lower - level, level - upper);
    if (violation > TOLERANCE * (1 + levelSize)) return `a bound is violated by ${violation}`;
    const binding = multiplier > 0 ? lower : upper;
    if (Number.isFinite(binding)) gap += Math.abs(multiplier * (level - binding));
    else if (Math.abs(multiplier) > TOLERANCE * (1 + multiplierSize))
      return `a multiplier has the wrong sign by ${Math.abs(multiplier)}`;
  }
  const size = program.variables.cost.reduce(
    (total, cost, j) => total + Math.abs(cost * solution.values[j]),
    1,
  );
  return gap > TOLERANCE * size ? `the duality gap is ${gap}` : null;
}
