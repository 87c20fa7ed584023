import { Rational, wholeNumbers } from "../base/rational.js";
import { range, sum, type Vector } from "../base/vector.js";
import type { Moment } from "../model/problem/kinds/kind.js";
import { demand } from "./refuted.js";

/** A distribution on a few of the points, by their places. */
interface Corner {
  readonly support: Vector;
  readonly masses: readonly Rational[];
}

/** The checker solves at most this many small systems to list the corners. */
const MOST_SYSTEMS = 200_000;

type Bounds = Pick<Moment, "lower" | "upper">;

const endsOf = ({ lower, upper }: Bounds): number[] => [...new Set([lower ?? [], upper ?? []].flat())];

/** Whether the corners for so many points can be listed. */
export function hasFewCorners(points: number, beliefs: readonly Bounds[]): boolean {
  // The ways to hold `s` of the beliefs at one of their ends.
  const ways = beliefs.reduce<number[]>(
    (fewer, belief) => [...fewer, 0].map((count, s) => count + endsOf(belief).length * (fewer[s - 1] ?? 0)),
    [1],
  );
  let supports = 1;
  return sum(ways.map((count, s) => count * (supports *= Math.max(0, points - s) / (s + 1)))) <= MOST_SYSTEMS;
}

function* subsets<T>(list: readonly T[], size: number, from = 0): Generator<T[]> {
  if (size === 0) yield [];
  for (let i = from; size > 0 && i + size <= list.length; i++)
    for (const rest of subsets(list, size - 1, i + 1)) yield [list[i], ...rest];
}

/** Solves a square system with its right side last, without fractions (Bareiss). The solution is `x / by`, with `by > 0`. */
function solveWhole(rows: bigint[][]): { x: bigint[]; by: bigint } | null {
  let last = 1n;
  for (const k of rows.keys()) {
    const place = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (place < 0) return null;
    [rows[k], rows[place]] = [rows[place], rows[k]];
    const pivot = rows[k];
    for (const [i, row] of rows.entries())
      if (i !== k) rows[i] = row.map((a, j) => (a * pivot[k] - row[k] * pivot[j]) / last);
    last = pivot[k];
  }
  const sign = last < 0n ? -1n : 1n;
  return { x: rows.map((row) => sign * row[rows.length]), by: sign * last };
}

/**
 * The corners of the polytope of distributions on some points that meet the beliefs, where `quantities[i]` has belief
 * `i`'s quantity at each point. One on `s + 1` points holds `s` beliefs at an end. A corner may come more than once.
 */
export function* cornersAmong(
  quantities: readonly (readonly Rational[])[],
  beliefs: readonly Bounds[],
): Generator<Corner> {
  const points = range(quantities[0].length);
  demand(hasFewCorners(points.length, beliefs), "the beliefs allow too many extreme distributions to list");
  // Each end is a row of whole numbers whose mean must not be negative.
  const rowFor = (i: number, end: number, sign: 1 | -1) =>
    wholeNumbers(quantities[i].map((g) => g.minus(Rational.of(end)))).whole.map((x) => BigInt(sign) * x);
  const all = beliefs.flatMap(({ lower, upper }, i) => [
    ...(lower === undefined ? [] : [{ belief: i, row: rowFor(i, lower, 1), isTwin: false }]),
    ...(upper === undefined ? [] : [{ belief: i, row: rowFor(i, upper, -1), isTwin: upper === lower }]),
  ]);
  const ends = all.filter(({ isTwin }) => !isTwin);
  for (const size of range(Math.min(beliefs.length + 1, points.length))) {
    for (const held of subsets(ends, size)) {
      if (new Set(held.map(({ belief }) => belief)).size < size) continue;
      for (const support of subsets(points, size + 1)) {
        const system = held.map(({ row }) => [...support.map((i) => row[i]), 0n]);
        const solved = solveWhole([[...support.map(() => 1n), 1n], ...system]);
        if (!solved?.x.every((mass) => mass > 0n)) continue;
        const { x, by } = solved;
        if (all.every(({ row }) => support.reduce((mean, i, k) => mean + x[k] * row[i], 0n) >= 0n))
          yield { support, masses: x.map((mass) => Rational.reduced(mass, by)) };
      }
    }
  }
}
