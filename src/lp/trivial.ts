import { firstFrom } from "./extremes.js";
import type { LinearProgram } from "./program.js";
import type { LpOutcome } from "./solver.js";

/** The outcome of a program that no solver should see. The back ends disagree on these, and GLPK aborts. */
export function trivialOutcome({ variables, rows, entries }: LinearProgram): LpOutcome | null {
  const failed = (native: string) => ({ status: "failed", native }) as const;
  const [j, e] = [firstFrom(variables.cost, Infinity), firstFrom(entries.value, Infinity)];
  if (j >= 0) return failed(`the cost of ${variables.name[j]} is ${variables.cost[j]}`);
  if (e >= 0) return failed(`a coefficient of ${rows.name[entries.row[e]]} is ${entries.value[e]}`);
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
