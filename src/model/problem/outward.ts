import { Rational } from "../../base/rational.js";

/** Every decimal of this many digits is what some double stands for. */
const DIGITS = 15;

/** The double that stands for `x`, if there is one. */
export function doubleOf(x: Rational): number | undefined {
  const value = x.toNumber();
  return Number.isFinite(value) && Rational.of(value).equals(x) ? value : undefined;
}

/** `x` if a double stands for it, and else the next short decimal below (−1) or above (1). */
export function outward(x: Rational, direction: -1 | 1): number {
  const exact = doubleOf(x);
  if (exact !== undefined) return exact;
  const near = x.toNumber();
  if (!Number.isFinite(near)) return near;
  const [mantissa, exponent] = near.toExponential(DIGITS - 1).split("e");
  const step = (count: number): number =>
    Number(`${BigInt(mantissa.replace(".", "")) + BigInt(count)}e${Number(exponent) - DIGITS + 1}`);
  const isPast = (value: number): boolean => Rational.of(value).minus(x).sign === direction;
  // Only the tiniest doubles are too far apart for one step.
  return [step(0), step(direction)].find(isPast) ?? near + direction * Number.MIN_VALUE;
}
