import { firstFrom } from "./extremes.js";
import type { LinearProgram } from "./program.js";
import { failed, type LpFailure, type LpOutcome, type LpRequest, type LpSolver } from "./solver.js";

/** The outcome of a program that no solver should see. The back ends disagree on these, and GLPK aborts. */
export function trivialOutcome({ variables, rows, entries, removed }: LinearProgram): LpOutcome | null {
  const [j, e] = [firstFrom(variables.cost, Infinity), firstFrom(entries.value, Infinity)];
  if (j >= 0) return failed(`the cost of ${variables.name[j]} is ${variables.cost[j]}`);
  if (e >= 0) return failed(`a coefficient of ${rows.name[entries.row[e]]} is ${entries.value[e]}`);
  for (const i of removed)
    if (rows.lower[i] !== -Infinity || rows.upper[i] !== Infinity)
      return failed(`${rows.name[i]} was removed, but has a bound`);
  let crossed = false;
  for (const { name, lower, upper } of [variables, rows]) {
    for (let i = 0; i < lower.length; i++) {
      if (Number.isNaN(lower[i]) || Number.isNaN(upper[i])) return failed(`a bound of ${name[i]} is NaN`);
      crossed ||= lower[i] > upper[i] || lower[i] === Infinity || upper[i] === -Infinity;
    }
  }
  if (crossed) return { status: "infeasible", native: "crossed bounds" };
  if (variables.cost.length > 0) return null;
  if (rows.lower.some((bound, i) => bound > 0 || rows.upper[i] < 0))
    return { status: "infeasible", native: "an empty row excludes 0" };
  return { status: "optimal", values: new Float64Array(), duals: new Float64Array(rows.lower.length) };
}

/** The failure of a solve that the back end cannot do as asked, or null if it can. */
export function unmetRequest(
  { name, abilities }: Pick<LpSolver, "name" | "abilities">,
  program: LinearProgram,
  { algorithm = "simplex", relaxed }: LpRequest,
): LpFailure | null {
  if (program.integers.size > 0 && !relaxed)
    return failed("the program has integer variables: search it, or solve it as relaxed");
  if (abilities.algorithms.includes(algorithm)) return null;
  return failed(`${name} has no ${algorithm} method, only ${abilities.algorithms.join(", ")}`);
}
