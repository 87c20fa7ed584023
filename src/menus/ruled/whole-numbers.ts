// Solves a few linear equations and inequalities in whole numbers that are not negative, exactly.
import { ExactSimplex } from "../../base/exact-simplex.js";
import { type ExactRow, gcd, Rational } from "../../base/rational.js";
import { range } from "../../base/vector.js";

export type Whole = readonly bigint[];

/** `coefficients · k` is at most `bound`, or equals it. */
export interface Condition {
  readonly coefficients: Whole;
  readonly bound: bigint;
  readonly isEquation?: boolean;
}

/** A solution, and a basis of the moves that keep every equation. */
export interface Solution {
  readonly point: Whole;
  readonly directions: readonly Whole[];
}

/** Branch and bound gives up after so many programs. */
const MOST_NODES = 200;

export const wholeDot = (a: Whole, b: Whole): bigint =>
  a.reduce((total, x, j) => (x === 0n ? total : total + x * b[j]), 0n);

const moved = (from: Whole, times: bigint, along: Whole): Whole => from.map((x, j) => x + times * along[j]);
const size = (x: bigint): bigint => (x < 0n ? -x : x);
const floorOf = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);
const exact = (x: bigint): Rational => Rational.reduced(x, 1n);

export const holds = ({ coefficients, bound, isEquation }: Condition, point: Whole): boolean =>
  isEquation ? wholeDot(coefficients, point) === bound : wholeDot(coefficients, point) <= bound;

/** The solutions that meet one more equation. Euclid's algorithm leaves one direction that changes its left side. */
function onEquation({ point, directions }: Solution, { coefficients, bound }: Condition): Solution | null {
  const rate = (direction: Whole) => wholeDot(coefficients, direction);
  const kept = directions.filter((direction) => rate(direction) === 0n);
  let changing = directions.filter((direction) => rate(direction) !== 0n);
  while (changing.length > 1) {
    const least = changing.reduce((a, b) => (size(rate(b)) <= size(rate(a)) ? b : a));
    const rest = changing
      .filter((other) => other !== least)
      .map((other) => moved(other, -rate(other) / rate(least), least));
    kept.push(...rest.filter((other) => rate(other) === 0n));
    changing = [least, ...rest.filter((other) => rate(other) !== 0n)];
  }
  const [short, last] = [bound - wholeDot(coefficients, point), changing.at(0)];
  if (!last) return short === 0n ? { point, directions } : null;
  return short % rate(last) === 0n
    ? { point: moved(point, short / rate(last), last), directions: kept }
    : null;
}

/** A row on unknowns of either sign, each as the difference of two, with its bound rounded down as far as whole numbers allow. */
function rowOf(rates: Whole, bound: bigint): ExactRow {
  const divisor = rates.reduce((a, b) => gcd(a, size(b)), 0n) || 1n;
  return {
    terms: rates.flatMap((a, u) =>
      a === 0n ? [] : [[2 * u, exact(a / divisor)] as const, [2 * u + 1, exact(-a / divisor)] as const],
    ),
    bound: exact(floorOf(bound, divisor)),
  };
}

/** A low solution of the inequalities too, by branch and bound on how far to go along each direction. */
function within({ point, directions }: Solution, inequalities: readonly Condition[]): Whole | null {
  const rows = [
    ...point.map((k, j) =>
      rowOf(
        directions.map((direction) => -direction[j]),
        k,
      ),
    ),
    ...inequalities.map(({ coefficients, bound }) =>
      rowOf(
        directions.map((direction) => wholeDot(coefficients, direction)),
        bound - wholeDot(coefficients, point),
      ),
    ),
  ];
  const gains = directions
    .map((direction) => direction.reduce((a, b) => a + b))
    .flatMap((total) => [exact(-total), exact(total)]);
  const open = [rows];
  for (let node = 0; node < Math.min(open.length, MOST_NODES); node++) {
    const outcome = new ExactSimplex(gains.length, open[node]).maximize(gains);
    if (outcome.status === "infeasible") continue;
    const times = directions.map((_, u) => outcome.point[2 * u].minus(outcome.point[2 * u + 1]));
    const floors = times.map(({ numerator, denominator }) => floorOf(numerator, denominator));
    const u = times.findIndex(({ denominator }) => denominator !== 1n);
    if (u < 0) return directions.reduce((at, direction, w) => moved(at, floors[w], direction), point);
    const only = (sign: bigint) => directions.map((_, w) => (w === u ? sign : 0n));
    // The newest branches come first, so that a solution is reached soon.
    open.splice(
      node + 1,
      0,
      [...open[node], rowOf(only(1n), floors[u])],
      [...open[node], rowOf(only(-1n), -floors[u] - 1n)],
    );
  }
  return null;
}

/** A solution in `length` unknowns, or null if none is found. */
export function solveWhole(length: number, conditions: readonly Condition[]): Solution | null {
  let found: Solution | null = {
    point: range(length).map(() => 0n),
    directions: range(length).map((u) => range(length).map((j) => (j === u ? 1n : 0n))),
  };
  for (const condition of conditions) if (found && condition.isEquation) found = onEquation(found, condition);
  if (!found) return null;
  const { point: first, directions } = found;
  if (first.every((k) => k >= 0n) && conditions.every((condition) => holds(condition, first))) return found;
  const point = within(
    found,
    conditions.filter(({ isEquation }) => !isEquation),
  );
  return point && { point, directions };
}
