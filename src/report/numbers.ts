import { largest, type Vector } from "../base/vector.js";
import type { Bracket } from "../model/result.js";

/** Seventeen significant digits tell any two doubles apart. */
const MOST_DIGITS = 17;

/** `digits[0].digits[1…] × 10^exponent`, without an exponent where that is easier to read. */
function layOut(digits: string, exponent: number): string {
  if (exponent < -4 || exponent > 11) {
    return `${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${exponent}`;
  }
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  if (digits.length <= exponent + 1) return digits.padEnd(exponent + 1, "0");
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

/** Cuts the double's own decimal expansion, since scaling by a power of ten would round once already. */
function roundMagnitude(x: number, digits: number, awayFromZero: boolean): string {
  if (x === 0 || !Number.isFinite(x)) return String(x);
  const [mantissa, exponent] = Math.abs(x).toExponential(100).split("e");
  const expansion = mantissa.replace(".", "");
  const step = awayFromZero && /[1-9]/.test(expansion.slice(digits)) ? 1n : 0n;
  const kept = String(BigInt(expansion.slice(0, digits)) + step);
  const carry = kept.length - digits;
  return (x < 0 ? "-" : "") + layOut(kept.slice(0, digits), Number(exponent) + carry);
}

/** The largest decimal of `digits` significant digits that is at most `x`. */
export function roundDown(x: number, digits: number): string {
  return roundMagnitude(x, digits, x < 0);
}

/** The smallest decimal of `digits` significant digits that is at least `x`. */
export function roundUp(x: number, digits: number): string {
  return roundMagnitude(x, digits, x > 0);
}

/** Enough significant digits for rounding to widen a bracket by at most a fifth, but from 4 to 10 of them. */
export function digitsFor({ lower, upper }: Bracket): number {
  const size = Math.max(Math.abs(lower), Math.abs(upper));
  const needed = Math.floor(Math.log10(size)) - Math.floor(Math.log10(upper - lower)) + 2;
  return Number.isNaN(needed) ? 4 : Math.min(10, Math.max(4, needed));
}

/** `[lower, upper]`, rounded outward. */
export function formatBracket(bracket: Bracket, digits = digitsFor(bracket)): string {
  return `[${roundDown(bracket.lower, digits)}, ${roundUp(bracket.upper, digits)}]`;
}

/** The nearest short decimal, for a figure that is not a bound. */
export function roundNearest(x: number, digits = MOST_DIGITS): string {
  if (x === 0 || !Number.isFinite(x)) return String(x);
  const shortest = Math.abs(Number(x.toPrecision(digits)));
  const [mantissa, exponent] = shortest.toExponential().split("e");
  return (x < 0 ? "-" : "") + layOut(mantissa.replace(".", ""), Number(exponent));
}

/** Two shares in percent, to two digits: `1.2–3.4`, or one figure if they agree. They are not bounds. */
export function percentages({ lower, upper }: Bracket): string {
  return [...new Set([lower, upper].map((share) => roundNearest(100 * share, 2)))].join("–");
}

/** Every digit, padded with zeros so that the decimal points line up. */
export function exactColumn(numbers: Vector): string[] {
  const texts = numbers.map((x) => roundNearest(x));
  if (texts.some((text) => text.includes("e"))) return texts;
  const parts = texts.map((text) => [...text.split("."), ""]);
  const decimals = largest(parts.map(([, fraction]) => fraction.length));
  return decimals > 0
    ? parts.map(([whole, fraction]) => `${whole}.${fraction.padEnd(decimals, "0")}`)
    : texts;
}
