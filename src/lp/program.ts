import type { Sparse } from "../base/vector.js";

export interface Bounds {
  readonly lower?: number;
  readonly upper?: number;
}

/** The size that a variable or a row is expected to have, where that is far from 1. See `units.ts`. */
interface Sized {
  readonly unit?: number;
}

/** A solver's tolerances leave room for sizes within this factor of 1. */
const NEAR = 256;

const isFar = (unit: number): boolean => unit > 0 && unit < Infinity && (unit < 1 / NEAR || unit > NEAR);

/** Dividing by a power of two loses no digits. */
const powerOfTwo = (unit: number): number => 2 ** Math.round(Math.log2(unit));

/**
 * A sparse linear program. Variables and rows are numbered as they are added, and keep their numbers. Costs and
 * bounds may be rewritten in place between solves; a missing bound is ±Infinity.
 */
export class LinearProgram {
  readonly variables = {
    name: [] as string[],
    cost: [] as number[],
    lower: [] as number[],
    upper: [] as number[],
  };
  readonly rows = { name: [] as string[], lower: [] as number[], upper: [] as number[] };
  /** The nonzero coefficients in the order of their arrival. No (row, variable) pair occurs twice. */
  readonly entries = { row: [] as number[], variable: [] as number[], value: [] as number[] };
  /** The units that are not 1, by variable and by row. */
  readonly units = { variables: new Map<number, number>(), rows: new Map<number, number>() };
  /** The variables that must be whole numbers, which is settled as each is added. */
  readonly integers = new Set<number>();
  /** The rows that were removed. Each stays behind empty and free, with a dual of 0. */
  readonly removed = new Set<number>();

  constructor(readonly sense: "maximize" | "minimize") {}

  /** Adds a variable, nonnegative unless `lower` says otherwise, with its coefficients in existing rows. */
  variable(
    name: string,
    {
      lower = 0,
      upper = Infinity,
      cost = 0,
      rows = [],
      unit = 1,
      integer = false,
    }: Bounds & Sized & { cost?: number; rows?: Sparse; integer?: boolean } = {},
  ): number {
    const index = this.variables.name.push(name) - 1;
    this.variables.cost.push(cost);
    this.variables.lower.push(lower);
    this.variables.upper.push(upper);
    // In another unit, other values would be whole.
    if (integer) this.integers.add(index);
    else if (isFar(unit)) this.units.variables.set(index, powerOfTwo(unit));
    for (const [row, value] of rows) this.enter(row, index, value);
    return index;
  }

  /** Adds the row `lower ≤ Σ coefficient · variable ≤ upper`. The terms name each variable at most once. */
  row(
    name: string,
    terms: Sparse,
    { lower = -Infinity, upper = Infinity, unit = 1 }: Bounds & Sized,
  ): number {
    const index = this.rows.name.push(name) - 1;
    this.rows.lower.push(lower);
    this.rows.upper.push(upper);
    if (isFar(unit)) this.units.rows.set(index, powerOfTwo(unit));
    for (const [variable, value] of terms) this.enter(index, variable, value);
    return index;
  }

  /** Replaces the whole objective. */
  setObjective(terms: Sparse): void {
    this.variables.cost.fill(0);
    for (const [variable, cost] of terms) this.variables.cost[variable] += cost;
  }

  /** Removes rows for good. It takes a pass over all entries, so remove many at once. */
  removeRows(rows: readonly number[]): void {
    for (const row of rows)
      if (!(row in this.rows.name)) throw new RangeError(`there is no row ${row} to remove`);
    for (const row of rows) {
      this.removed.add(row);
      this.rows.lower[row] = -Infinity;
      this.rows.upper[row] = Infinity;
    }
    this.keepEntries((e) => !this.removed.has(this.entries.row[e]));
  }

  /** Drops the other entries. No session may have seen them, unless their rows are removed. */
  keepEntries(isKept: (entry: number) => boolean): void {
    const { row, variable, value } = this.entries;
    let kept = 0;
    for (let e = 0; e < row.length; e++) {
      if (!isKept(e)) continue;
      row[kept] = row[e];
      variable[kept] = variable[e];
      value[kept++] = value[e];
    }
    row.length = variable.length = value.length = kept;
  }

  /** The first entry that came after the program had so many rows and variables. Every later one did too. */
  firstEntryAfter(rows: number, variables: number): number {
    const { row, variable } = this.entries;
    let e = row.length;
    while (e > 0 && (row[e - 1] >= rows || variable[e - 1] >= variables)) e--;
    return e;
  }

  private enter(row: number, variable: number, value: number): void {
    if (value === 0 || this.removed.has(row)) return;
    this.entries.row.push(row);
    this.entries.variable.push(variable);
    this.entries.value.push(value);
  }
}

export const FREE: Bounds = { lower: -Infinity, upper: Infinity };

export function exactly(value: number): Bounds {
  return { lower: value, upper: value };
}

/** The coefficients of each row, as `[variable, value]`. */
export function termsByRow({ rows, entries }: LinearProgram): [number, number][][] {
  const terms = rows.name.map((): [number, number][] => []);
  entries.row.forEach((row, e) => terms[row].push([entries.variable[e], entries.value[e]]));
  return terms;
}
