import { FLOAT } from "../base/tolerances.js";
import { filled, magnitude } from "../base/vector.js";
import { LinearProgram } from "./program.js";
import type { LpSolution } from "./solver.js";

/** A copy of a program in other units, and the way back for its solutions. */
export interface Rescaled {
  readonly program: LinearProgram;
  readonly restore: (solution: LpSolution) => LpSolution;
}

/**
 * Multiplies row `i` by `rowFactors[i]`, then all values by `valueFactor` and all costs by `costFactor`. Variables
 * whose values change are no longer integers.
 */
export function rescale(
  source: LinearProgram,
  valueFactor: number,
  costFactor: number,
  rowFactors: readonly number[] = filled(source.rows.name.length, 1),
): Rescaled {
  const program = new LinearProgram(source.sense);
  const { variables, rows, entries } = source;
  Object.assign(program.variables, {
    name: [...variables.name],
    cost: variables.cost.map((cost) => cost * costFactor),
    lower: variables.lower.map((bound) => bound * valueFactor),
    upper: variables.upper.map((bound) => bound * valueFactor),
  });
  Object.assign(program.rows, {
    name: [...rows.name],
    lower: rows.lower.map((bound, i) => bound * rowFactors[i] * valueFactor),
    upper: rows.upper.map((bound, i) => bound * rowFactors[i] * valueFactor),
  });
  Object.assign(program.entries, {
    row: [...entries.row],
    variable: [...entries.variable],
    value: entries.value.map((value, e) => value * rowFactors[entries.row[e]]),
  });
  if (valueFactor === 1) for (const j of source.integers) program.integers.add(j);
  return {
    program,
    restore: ({ values, duals }) => ({
      status: "optimal",
      values: values.map((value) => value / valueFactor),
      duals: duals.map((dual, i) => (dual * rowFactors[i]) / costFactor),
    }),
  };
}

/** The power of two that brings `size` nearest to 1. Multiplying by it loses no digits. */
function unit(size: number): number {
  return size > FLOAT.subnormal ? 2 ** -Math.round(Math.log2(size)) : 1;
}

/** Each row's largest coefficient. */
export function rowSizesOf({ rows, entries }: LinearProgram): number[] {
  const sizes = filled(rows.name.length, 0);
  entries.row.forEach((i, e) => (sizes[i] = Math.max(sizes[i], Math.abs(entries.value[e]))));
  return sizes;
}

/** Units in which each row's largest coefficient, the largest cost and the median nonzero bound are about 1. */
export function normalize(program: LinearProgram): Rescaled {
  const { variables, rows } = program;
  const rowFactors = rowSizesOf(program).map(unit);
  const rowBounds = [rows.lower, rows.upper].map((side) => side.map((bound, i) => bound * rowFactors[i]));
  const bounds = Float64Array.from([variables.lower, variables.upper, ...rowBounds].flat(), Math.abs)
    .filter((bound) => bound > 0 && bound < Infinity)
    .sort();
  const median = bounds.at(bounds.length >> 1) ?? 1;
  return rescale(program, unit(median), unit(magnitude(variables.cost)), rowFactors);
}

/** How far above the floor a row's least entry is lifted, and the size that its largest may reach on the way. */
const LIFT = { margin: 1e3, ceiling: 1e9 };

/** Units in which the entries up to `floor` are well above it, where their rows allow. Null if there are none. */
export function lifted(program: LinearProgram, floor: number): Rescaled | null {
  const { row, value } = program.entries;
  const sizes = rowSizesOf(program);
  const factors = filled(sizes.length, 1);
  row.forEach((i, e) => {
    const size = Math.abs(value[e]);
    const factor = Math.min((LIFT.margin * floor) / size, LIFT.ceiling / sizes[i]);
    if (size <= floor) factors[i] = Math.max(factors[i], unit(1 / factor));
  });
  return factors.some((factor) => factor > 1) ? rescale(program, 1, 1, factors) : null;
}
