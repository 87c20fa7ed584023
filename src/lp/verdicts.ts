import { FLOAT, LP } from "../base/tolerances.js";
import { sizeOfTerms, sparse, sparseDot } from "../base/vector.js";
import { overlooked, relaxed, restricted } from "./extremes.js";
import { type LinearProgram, termsByRow } from "./program.js";
import { rescale } from "./scale.js";
import { failed, type LpOutcome } from "./solver.js";

type Solve = (program: LinearProgram) => LpOutcome;

/** The program over the directions that meet no bound, with entries of at most 1 in size. */
function directionsOf(program: LinearProgram): LinearProgram {
  const copy = rescale(program, 1, 1).program;
  for (const [{ lower, upper }, far] of [
    [copy.variables, 1],
    [copy.rows, Infinity],
  ] as const) {
    lower.forEach((bound, i) => {
      lower[i] = bound === -Infinity ? -far : 0;
      upper[i] = upper[i] === Infinity ? far : 0;
    });
  }
  return copy;
}

/** Whether a direction meets no bound but by rounding, and gains far more than rounding could. */
function isRay(program: LinearProgram, values: Float64Array): boolean {
  const { variables, rows, sense } = program;
  const ray = Array.from(values, (x, j) =>
    (x > 0 ? variables.upper[j] === Infinity : variables.lower[j] === -Infinity) ? x : 0,
  );
  const costs = sparse(variables.cost);
  const gain = (sense === "maximize" ? 1 : -1) * sparseDot(costs, ray);
  const sizes = ray.map(Math.abs);
  return (
    gain > LP.tolerable * sizeOfTerms(costs, sizes) &&
    termsByRow(program).every((terms, i) => {
      const [rise, rounding] = [sparseDot(terms, ray), FLOAT.gain * sizeOfTerms(terms, sizes)];
      return (
        (rows.upper[i] === Infinity || rise <= rounding) && (rows.lower[i] === -Infinity || rise >= -rounding)
      );
    })
  );
}

/** Whether the program has a feasible point and a ray. Null if time ran out. */
function isUnbounded(program: LinearProgram, solve: Solve): boolean | null {
  const steepest = solve(directionsOf(program));
  if (steepest.status === "stopped") return null;
  if (steepest.status !== "optimal" || !isRay(program, steepest.values)) return false;
  const { status } = solve(rescale(program, 1, 0).program);
  return status === "stopped" ? null : status === "optimal";
}

/**
 * A back end's word that there is no optimum, if it stands. "Unbounded" needs a feasible point and a ray, which `solve`
 * finds and we check. A back end overlooks far bounds and the entries that `faintIn` lists, so either verdict must hold
 * of a program in which those numbers cannot matter.
 */
export function confirmed(
  outcome: LpOutcome,
  program: LinearProgram,
  faintIn: (program: LinearProgram) => number[],
  solve: Solve,
): LpOutcome {
  if (outcome.status !== "infeasible" && outcome.status !== "unbounded") return outcome;
  const faint = faintIn(program);
  const cause = overlooked(program, faint, outcome.status === "unbounded");
  const doubted = failed(
    `reported ${outcome.status}, but ${cause === null ? "no ray shows it" : `it overlooks ${cause}`}`,
  );
  if (outcome.status === "unbounded") {
    const isShown = isUnbounded(restricted(program, faint), solve);
    return isShown === null ? { status: "stopped", native: "time limit" } : isShown ? outcome : doubted;
  }
  if (cause === null) return outcome;
  const again = solve(relaxed(program, faint));
  return again.status === outcome.status || again.status === "stopped" ? again : doubted;
}
