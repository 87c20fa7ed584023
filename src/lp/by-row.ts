import type { LinearProgram } from "./program.js";

/** The coefficients of each row, as `[variable, value]`. */
export function termsByRow({ rows, entries }: LinearProgram): [number, number][][] {
  const terms = rows.name.map((): [number, number][] => []);
  entries.row.forEach((row, e) => terms[row].push([entries.variable[e], entries.value[e]]));
  return terms;
}
