import type { Rational } from "../base/rational.js";
import { demand, Refuted } from "./refuted.js";

declare const finite: unique symbol;

/**
 * Two finite doubles with the true value between them. Every operation rounds outward. Only `interval` can make one, so
 * an overflow refutes the certificate where it happens, and no later comparison meets a NaN.
 */
export type Interval = readonly [lower: number, upper: number] & { readonly [finite]: true };

export function interval(lower: number, upper: number): Interval {
  if (-Infinity < lower && lower <= upper && upper < Infinity) return [lower, upper] as unknown as Interval;
  throw new Refuted("its numbers overflow, so it proves no bound");
}

/** At least one double below `x`. An operation that gives `x` is off by half a step at most. */
const down = (x: number): number => x - (Math.abs(x) * Number.EPSILON + Number.MIN_VALUE);
const up = (x: number): number => x + (Math.abs(x) * Number.EPSILON + Number.MIN_VALUE);

/** The largest `x` for which `exp(−x)` is enclosed. It underflows soon after. */
export const LAST_KNOT = 700;

export const ZERO = interval(0, 0);
export const ONE = interval(1, 1);

const isZero = (a: Interval): boolean => a[0] === 0 && a[1] === 0;

/** A number from a file: both the double and the decimal that was written for it. */
export function of(x: number): Interval {
  return Number.isSafeInteger(x) ? interval(x, x) : interval(down(x), up(x));
}

/** A double that is meant exactly, such as one end of an interval. */
export function point(x: number): Interval {
  return interval(x, x);
}

export function add(a: Interval, b: Interval): Interval {
  return isZero(a) ? b : isZero(b) ? a : interval(down(a[0] + b[0]), up(a[1] + b[1]));
}

export function negate(a: Interval): Interval {
  return interval(-a[1], -a[0]);
}

export function subtract(a: Interval, b: Interval): Interval {
  return add(a, negate(b));
}

export function multiply(a: Interval, b: Interval): Interval {
  if (isZero(a) || isZero(b)) return ZERO;
  const [p, q, r, s] = [a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]];
  return interval(down(Math.min(p, q, r, s)), up(Math.max(p, q, r, s)));
}

/** The divisor must be positive. */
export function divide(a: Interval, b: Interval): Interval {
  demand(b[0] > 0, "it divides by a number that may be zero, so it proves no bound");
  return isZero(a) ? ZERO : multiply(a, interval(down(1 / b[1]), up(1 / b[0])));
}

export function total(list: readonly Interval[]): Interval {
  return list.reduce(add, ZERO);
}

export function inner(a: readonly Interval[], b: readonly Interval[]): Interval {
  return total(a.map((x, j) => multiply(x, b[j])));
}

export function positivePart(a: Interval): Interval {
  return interval(Math.max(0, a[0]), Math.max(0, a[1]));
}

/** The root of the part of `a` that is not negative. */
export function squareRoot(a: Interval): Interval {
  return interval(Math.max(0, down(Math.sqrt(Math.max(0, a[0])))), up(Math.sqrt(Math.max(0, a[1]))));
}

/** `(exp(d) − 1) / d = Σ dⁿ / (n + 1)!` for `0 ≤ d ≤ 100`. Once terms halve, the rest is less than the last. */
export function growth(d: Interval): Interval {
  demand(d[0] >= 0 && d[1] <= 100, "two knots are more than 100 apart, or out of order");
  const last = Math.ceil(3 * d[1]) + 30;
  let value = interval(1, 2);
  for (let n = last; n >= 2; n--) value = add(ONE, multiply(divide(d, point(n)), value));
  return value;
}

/** `exp(−x)` for `0 ≤ x ≤ LAST_KNOT`. */
export function decay(x: Interval): Interval {
  if (x[1] <= 100 || x[1] > LAST_KNOT) return divide(ONE, add(ONE, multiply(x, growth(x))));
  const root = decay(interval(x[0] / 2, x[1] / 2));
  return multiply(root, root);
}

/** `ln x = k ln 2 + 2 Σ z^(2n+1) / (2n + 1)`, where `x = 2^k (1 + z) / (1 − z)` and `z² < 0.03`. */
function logarithmAt(x: number): Interval {
  demand(x > 0, "it takes the logarithm of a number that may not be positive");
  const k = Math.round(Math.log2(x));
  const m = divide(point(x), point(2 ** k));
  const z = divide(subtract(m, ONE), add(m, ONE));
  const square = multiply(z, z);
  let series = interval(0, 1);
  for (let n = 11; n >= 0; n--) series = add(divide(ONE, point(2 * n + 1)), multiply(square, series));
  return add(multiply(point(k), of(Math.LN2)), multiply(point(2), multiply(z, series)));
}

/** `ln x` for a positive `x`. */
export function logarithm(x: Interval): Interval {
  const low = logarithmAt(x[0]);
  return interval(low[0], (x[0] === x[1] ? low : logarithmAt(x[1]))[1]);
}

export function enclose(x: Rational): Interval {
  return x.sign === 0 ? ZERO : add(of(x.toNumber()), interval(-Number.MIN_VALUE, Number.MIN_VALUE));
}
