import { LIMITS } from "../../base/limits.js";
import { gcd, Rational, wholeNumbers } from "../../base/rational.js";
import { quote, refuse } from "../../base/refusal.js";
import type { Exact } from "./problem.js";

/** Exact arithmetic takes quadratic time in the digits. */
const LONGEST = 1000;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

function parseDecimal(text: string): Rational | undefined {
  const match = DECIMAL.exec(text.trim());
  const decimals = match?.at(3) ?? "";
  return match
    ? Rational.decimal(BigInt(match[1] + match[2] + decimals), Number(match.at(4) ?? 0) - decimals.length)
    : undefined;
}

/** An integer, a decimal or a fraction, exactly. `refuse` gets the cause if `text` is none of them. */
export function parseFraction(text: string, refuse: (cause: string) => never): Rational {
  if (text.length > LONGEST) refuse(`${quote(text)} is longer than ${LONGEST} characters`);
  const parts = text.replaceAll("−", "-").split("/").map(parseDecimal);
  const [top, bottom] = [parts[0], parts.length === 2 ? parts[1] : Rational.ONE];
  if (!top || !bottom || parts.length > 2) refuse(`${quote(text)} is not a number such as 2, 0.5 or 1/3`);
  if (bottom.sign === 0) refuse(`${quote(text)} divides by zero`);
  return top.over(bottom);
}

/** A number of a checked problem, in which a text is a decimal or a fraction. */
export const exactOf = (x: Exact, path: string): Rational =>
  typeof x === "number" ? Rational.of(x) : parseFraction(x, (cause) => refuse(path, cause));

/** The nearest doubles, and whether each stands for its number exactly. */
export function doublesOf(
  exact: readonly Rational[],
  refuse: (cause: string) => never,
): { values: number[]; isExact: boolean } {
  const values = exact.map((x) => x.toNumber());
  if (values.some((x) => Math.abs(x) > LIMITS.magnitude))
    refuse(`a number is larger in size than the limit of ${LIMITS.magnitude}`);
  return { values, isExact: values.every((x, j) => Rational.of(x).equals(exact[j])) };
}

/** A double if one stands for `x`, and else `x` as a fraction in lowest terms. */
export function exactForm(x: Rational, path: string): Exact {
  const { values, isExact } = doublesOf([x], (cause) => refuse(path, cause));
  if (isExact) return values[0];
  const { numerator, denominator } = Rational.reduced(x.numerator, x.denominator);
  const text = denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
  // It must read back.
  parseFraction(text, (cause) => refuse(path, cause));
  return text;
}

/** The row's smallest positive multiple in whole numbers, if doubles hold it. */
function wholeMultiple(row: readonly Rational[]): number[] | undefined {
  let multiple = 1n;
  for (const { denominator } of row) {
    multiple *= denominator / gcd(multiple, denominator);
    if (multiple > SAFE ** 4n) return undefined;
  }
  const { whole } = wholeNumbers(row);
  const common = whole.reduce(gcd, 0n);
  const least = whole.map((x) => Number(x / common));
  return least.every(Number.isSafeInteger) ? least : undefined;
}

/** An inequality means the same at any positive `scale`, so `1/3` in it need not be rounded. */
export function scaledRow(
  exact: readonly Rational[],
  refuse: (cause: string) => never,
): { values: number[]; isExact: boolean; scale?: number } {
  const nearest = doublesOf(exact, refuse);
  const whole = nearest.isExact ? undefined : wholeMultiple(exact);
  if (!whole) return nearest;
  const j = whole.findIndex((x) => x !== 0);
  return { values: whole, isExact: true, scale: Rational.of(whole[j]).over(exact[j]).toNumber() };
}
