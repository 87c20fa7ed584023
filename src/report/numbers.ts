import { PLOT } from "../base/tolerances.js";
import { clamp, largest, type Vector } from "../base/vector.js";
import type { Bracket } from "../model/result.js";
import { sharesOf } from "../sweep/gap.js";
import { ROUND, roundFigureOf } from "./round-figures.js";

/** Seventeen significant digits tell any two doubles apart. */
export const MOST_DIGITS = 17;

/** Seven digits show a difference of the default tolerance. */
const BOUND_DIGITS = 7;

/** The checker's allowance for rounding errors leaves no bracket more than thirteen digits. */
const EARNED = { least: 4, most: 13 };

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

/** How figures are rounded for a reader. By default a bracket has the digits that it has earned, and a lone bound seven. */
export interface Precision {
  /** Significant digits. */
  readonly digits?: number;
  /** For money, where no `digits` are given: the places after the point. */
  readonly decimals?: number;
}

const exponentOf = (x: number): number => Math.floor(Math.log10(Math.abs(x)));

/** An amount too small for the places keeps two digits. */
const digitsOf = (x: number, { digits, decimals }: Precision, otherwise: number): number =>
  digits ?? (decimals === undefined ? otherwise : clamp(exponentOf(x) + 1 + decimals, 2, EARNED.most));

function withPlaces(text: string, places: number): string {
  const [whole, fraction = ""] = text.split(".");
  return `${whole}.${fraction.padEnd(places, "0")}`;
}

/** Zeros fill the places of an amount of money. */
const padded = (text: string, { digits, decimals }: Precision): string =>
  digits === undefined && decimals !== undefined && text !== "0" && !text.includes("e")
    ? withPlaces(text, decimals)
    : text;

function outward(round: typeof roundDown, x: number, precision: Precision, otherwise: number): string {
  const digits = digitsOf(x, precision, otherwise);
  const figure = digits > ROUND.provedTo ? undefined : roundFigureOf(x);
  const isRound = figure !== undefined && Number(figure.toPrecision(digits)) === figure;
  return padded(isRound ? roundNearest(figure) : round(x, digits), precision);
}

/** A lower bound, rounded down. */
export const atLeast = (x: number, precision: Precision = {}): string =>
  outward(roundDown, x, precision, BOUND_DIGITS);

/** An upper bound, rounded up. */
export const atMost = (x: number, precision: Precision = {}): string =>
  outward(roundUp, x, precision, BOUND_DIGITS);

/** The digits that a bracket has earned: enough for rounding to widen it by at most a fifth. */
export function digitsFor({ lower, upper }: Bracket): number {
  const needed = exponentOf(Math.max(Math.abs(lower), Math.abs(upper))) - exponentOf(upper - lower) + 2;
  return Number.isNaN(needed) ? EARNED.least : clamp(needed, EARNED.least, EARNED.most);
}

/** `[lower, upper]`, rounded outward to the digits that it has `earned`, or the one figure that both ends come to. */
export function formatBracket(
  bracket: Bracket,
  precision: Precision = {},
  earned = digitsFor(bracket),
): string {
  const figure = roundFigureOf(bracket.lower);
  const digits = figure !== undefined && figure === roundFigureOf(bracket.upper) ? ROUND.inCents : earned;
  const [lower, upper] = [
    outward(roundDown, bracket.lower, precision, digits),
    outward(roundUp, bracket.upper, precision, digits),
  ];
  return lower === upper ? lower : `[${lower}, ${upper}]`;
}

/** A difference between two figures, where the leading digits matter and the width does not. */
export function formatDistance(distance: Bracket, precision: Precision = {}): string {
  return distance.lower > 0
    ? formatBracket(distance, precision, EARNED.least)
    : `at most ${outward(roundUp, distance.upper, precision, 3)}`;
}

/** A distance from the optimum in percent of it. An optimum that may be 0 has no shares. */
export function shareOfOptimum(distance: Bracket, optimum: Bracket, minimized: boolean): string | undefined {
  const shares = { ...sharesOf(distance, optimum, minimized), ...(distance.lower === 0 && { lower: 0 }) };
  if (!Number.isFinite(shares.lower + shares.upper)) return undefined;
  return shares.lower >= PLOT.clearShare
    ? `about ${percentages(shares)} %`
    : `at most ${atMost(100 * Math.max(PLOT.tie, shares.upper), { digits: 2 })} %`;
}

/** The places for amounts of about this size: cents, or as many as give it three digits. Extreme sizes have none. */
export function decimalsFor(size: number): number | undefined {
  const exponent = size === 0 ? 0 : exponentOf(size);
  return exponent < -3 || exponent > 9 ? undefined : Math.max(2, 2 - exponent);
}

/** An average or an estimate, rounded to the nearest. */
export function amount(x: number, precision: Precision = {}): string {
  const { digits, decimals } = precision;
  const isMoney = digits === undefined && decimals !== undefined;
  return padded(
    isMoney ? roundNearest(Number(x.toFixed(decimals))) : roundNearest(x, digits ?? 4),
    precision,
  );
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

/** Every digit, padded with zeros so that the decimal points line up. A fraction has at `least` so many places. */
export function exactColumn(numbers: Vector, least = 1): string[] {
  const texts = numbers.map((x) => roundNearest(x));
  const decimals = largest(texts.map((text) => text.split(".").at(1)?.length ?? 0));
  return decimals > 0 && !texts.some((text) => text.includes("e"))
    ? texts.map((text) => withPlaces(text, Math.max(least, decimals)))
    : texts;
}

/** Prices with every digit. Unless all are whole, they show their cents. */
export const priceColumn = (prices: Vector): string[] => exactColumn(prices, 2);

export const priceText = (price: number): string => priceColumn([price])[0];
