import type { LinearProgram } from "../program.js";
import { Rows } from "./rows.js";

/** A program as inequalities, with the one that stands for each row's lower and upper bound, or −1. */
export interface Inequalities {
  readonly rows: Rows;
  readonly lower: Int32Array;
  readonly upper: Int32Array;
}

/** Each finite bound of a row or a variable becomes an inequality. */
export function inequalitiesOf({ variables, rows: bounds, entries, units }: LinearProgram): Inequalities {
  const rows = new Rows(variables.name.length);
  rows.reserve(entries.row.length + rows.variables);
  // Each row's entries, as a linked list.
  const [first, next] = [new Int32Array(bounds.name.length).fill(-1), new Int32Array(entries.row.length)];
  for (let e = next.length - 1; e >= 0; e--) {
    next[e] = first[entries.row[e]];
    first[entries.row[e]] = e;
  }
  const [lower, upper] = [-1, 1].map((sign) => {
    const side = sign < 0 ? "lower" : "upper";
    variables[side].forEach((bound, x) => {
      if (!Number.isFinite(bound)) return;
      rows.term(x, sign);
      rows.atMost(sign * bound, units.variables.get(x) ?? 1);
    });
    return Int32Array.from(bounds[side], (bound, row) => {
      if (!Number.isFinite(bound)) return -1;
      for (let e = first[row]; e >= 0; e = next[e]) rows.term(entries.variable[e], sign * entries.value[e]);
      return rows.atMost(sign * bound, units.rows.get(row) ?? 1);
    });
  });
  return { rows, lower, upper };
}
