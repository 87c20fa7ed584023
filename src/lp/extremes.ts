import { impliedBounds } from "./implied.js";
import type { LinearProgram } from "./program.js";
import { rescale } from "./scale.js";

/** HiGHS reads a bound or a cost of this size as infinite. Such bounds would ruin the other back ends' scaling. */
export const FAR = 1e20;

/** Stands in for a bound that is far or missing, where any finite one will do. Rounding at this size is harmless. */
const REACH = 1e5;

const isFar = (bound: number) => Math.abs(bound) >= FAR && Number.isFinite(bound);

/** The place of the first number that is NaN or at least `size` in magnitude, or −1. It runs before every solve. */
export function firstFrom(list: readonly number[], size: number): number {
  for (let i = 0; i < list.length; i++) if (!(Math.abs(list[i]) < size)) return i;
  return -1;
}

/** Names a far bound that cannot be ignored, since it excludes every ordinary number. */
export function farBoundOf({ variables, rows }: LinearProgram): string | null {
  for (const { name, lower, upper } of [variables, rows]) {
    for (let i = 0; i < lower.length; i++) {
      if (lower[i] >= FAR || upper[i] <= -FAR)
        return `${name[i]} has the bound ${lower[i] >= FAR ? lower[i] : upper[i]}, too large for the solver`;
    }
  }
  return null;
}

function hasFarBounds({ variables, rows }: LinearProgram): boolean {
  return [variables, rows].some(({ lower, upper }) => lower.some(isFar) || upper.some(isFar));
}

/** The program without its loose bounds from `size` on, or itself if it has none. */
export function withoutBoundsFrom(program: LinearProgram, size: number): LinearProgram {
  const isLoose = (bound: number) => bound >= size && bound < Infinity;
  const hasAny = [program.variables, program.rows].some(
    ({ lower, upper }) => upper.some(isLoose) || lower.some((bound) => isLoose(-bound)),
  );
  if (!hasAny) return program;
  const copy = rescale(program, 1, 1).program;
  for (const { lower, upper } of [copy.variables, copy.rows]) {
    lower.forEach((bound, i) => {
      if (isLoose(-bound)) lower[i] = -Infinity;
      if (isLoose(upper[i])) upper[i] = Infinity;
    });
  }
  return copy;
}

/** A looser program without the `faint` entries: each row makes room for all that they could add to it. */
export function relaxed(program: LinearProgram, faint: readonly number[]): LinearProgram {
  return widened(program, faint, impliedBounds(widened(program, faint, program.variables)));
}

function widened(
  program: LinearProgram,
  faint: readonly number[],
  { lower, upper }: { lower: number[]; upper: number[] },
): LinearProgram {
  const copy = rescale(program, 1, 1).program;
  const { rows, entries } = copy;
  for (const e of faint) {
    const [i, j] = [entries.row[e], entries.variable[e]];
    const ends = [lower[j], upper[j]].map((bound) => bound * entries.value[e]);
    rows.lower[i] -= Math.max(...ends);
    rows.upper[i] -= Math.min(...ends);
  }
  const dropped = new Set(faint);
  copy.keepEntries((e) => !dropped.has(e));
  return copy;
}

/** A tighter program, in which no ray can meet a far bound or move a variable that has a `faint` entry. */
export function restricted(program: LinearProgram, faint: readonly number[]): LinearProgram {
  const copy = rescale(program, 1, 1).program;
  for (const { lower, upper } of [copy.variables, copy.rows]) {
    lower.forEach((bound, i) => {
      if (isFar(bound)) lower[i] = Math.min(upper[i], 0) - REACH;
      if (isFar(upper[i])) upper[i] = Math.max(bound, 0) + REACH;
    });
  }
  const { lower, upper } = copy.variables;
  for (const j of faint.map((e) => program.entries.variable[e])) {
    if (lower[j] === -Infinity) lower[j] = Math.min(upper[j], 0) - REACH;
    if (upper[j] === Infinity) upper[j] = Math.max(lower[j], 0) + REACH;
  }
  return copy;
}

/** The entries that are no larger than their row's floor. */
export function faintEntries({ entries }: LinearProgram, floor: (row: number) => number): number[] {
  return [...entries.value.keys()].filter((e) => Math.abs(entries.value[e]) <= floor(entries.row[e]));
}

/** Names a number that the back end did not see, if there is one. */
export function overlooked(
  program: LinearProgram,
  faint: readonly number[],
  farBoundsMatter = true,
): string | null {
  if (farBoundsMatter && hasFarBounds(program)) return `bounds of ${FAR.toExponential()} and more`;
  const { row, value } = program.entries;
  return faint.length > 0
    ? `the coefficient ${value[faint[0]]} of ${program.rows.name[row[faint[0]]]}`
    : null;
}
