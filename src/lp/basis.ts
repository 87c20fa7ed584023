import type { LinearProgram } from "./program.js";
import { Standing, type Basis } from "./solver.js";

/** The basis for the program as it is now: a new variable stands at its bound, and a new row is basic. */
export function fitted(basis: Basis | null, { variables, rows }: LinearProgram): Basis {
  const fit = (length: number, standing: number, known?: Int32Array) => {
    const list = new Int32Array(length).fill(standing);
    if (known) list.set(known.subarray(0, length));
    return list;
  };
  return {
    variables: fit(variables.cost.length, Standing.atLower, basis?.variables),
    rows: fit(rows.lower.length, Standing.basic, basis?.rows),
  };
}
