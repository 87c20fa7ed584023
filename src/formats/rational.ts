import { LIMITS } from "../base/limits.js";
import { quote } from "../sets/check-words.js";
import { linesInWords, refuseLine } from "./lines.js";

/** A fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly top: bigint;
  readonly bottom: bigint;
}

export const ZERO: Rational = { top: 0n, bottom: 1n };

/** Exact arithmetic takes quadratic time in the digits. */
const LONGEST = 1000;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

function size(x: bigint): bigint {
  return x < 0n ? -x : x;
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return size(a);
}

function fraction(top: bigint, bottom: bigint): Rational {
  const common = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
  return { top: top / common, bottom: bottom / common };
}

export function negated({ top, bottom }: Rational): Rational {
  return { top: -top, bottom };
}

export function divided(a: Rational, b: Rational): Rational {
  return fraction(a.top * b.bottom, a.bottom * b.top);
}

function parseDecimal(text: string): Rational | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const decimals = match.at(3) ?? "";
  const digits = BigInt(match[1] + match[2] + decimals);
  const power = Number(match.at(4) ?? 0) - decimals.length;
  return power < 0 ? fraction(digits, 10n ** BigInt(-power)) : fraction(digits * 10n ** BigInt(power), 1n);
}

/** An integer, a decimal or a fraction, exactly. */
export function readRational(token: string, line: number): Rational {
  if (token.length > LONGEST) refuseLine(line, `${quote(token)} is longer than ${LONGEST} characters`);
  const parts = token.replaceAll("−", "-").split("/").map(parseDecimal);
  const [top, bottom] = [parts[0], parts.length === 2 ? parts[1] : { top: 1n, bottom: 1n }];
  if (!top || !bottom || parts.length > 2) refuseLine(line, `${quote(token)} is not a number`);
  if (bottom.top === 0n) refuseLine(line, `${quote(token)} divides by zero`);
  return divided(top, bottom);
}

function toNumber({ top, bottom }: Rational, line: number): number {
  // Either part may overflow a double where the quotient does not.
  const shift = bottom === 1n ? 0 : 40 + String(bottom).length;
  const value = Number(`${(top * 10n ** BigInt(shift)) / bottom}e-${shift}`);
  if (Math.abs(value) > LIMITS.magnitude) {
    refuseLine(line, `a number is larger in size than the limit of ${LIMITS.magnitude}`);
  }
  return value;
}

/** Proofs read a double as the shortest decimal that prints it, so that decimal is what must match. */
function isExact(value: number, exact: Rational): boolean {
  if (exact.bottom === 1n && size(exact.top) <= SAFE) return true;
  const printed = parseDecimal(String(value));
  return printed?.top === exact.top && printed.bottom === exact.bottom;
}

/** The row's smallest positive multiple in whole numbers, if doubles hold it. */
function wholeMultiple(row: readonly Rational[]): number[] | undefined {
  let multiple = 1n;
  for (const { bottom } of row) {
    multiple *= bottom / gcd(multiple, bottom);
    if (multiple > SAFE ** 4n) return undefined;
  }
  const whole = row.map(({ top, bottom }) => (top * multiple) / bottom);
  const common = whole.reduce(gcd, 0n);
  return whole.every((x) => size(x / common) <= SAFE) ? whole.map((x) => Number(x / common)) : undefined;
}

/** Turns exact rows and points into doubles, and remembers the lines on which that changed something. */
export class Rounding {
  private readonly scaledLines: number[] = [];
  private readonly roundedLines: number[] = [];

  point(exact: readonly Rational[], line: number): number[] {
    const values = exact.map((x) => toNumber(x, line));
    if (!values.every((x, j) => isExact(x, exact[j]))) this.roundedLines.push(line);
    return values;
  }

  /** An inequality means the same at any positive scale, so `1/3` need not be rounded. */
  row(exact: readonly Rational[], line: number): number[] {
    const values = exact.map((x) => toNumber(x, line));
    if (values.every((x, j) => isExact(x, exact[j]))) return values;
    const whole = wholeMultiple(exact);
    (whole ? this.scaledLines : this.roundedLines).push(line);
    return whole ?? values;
  }

  notes(): string[] {
    const notes: string[] = [];
    if (this.scaledLines.length > 0) {
      notes.push(`Scaled ${linesInWords(this.scaledLines)} to whole numbers, which keeps the set exact.`);
    }
    if (this.roundedLines.length > 0) {
      notes.push(`Rounded the numbers on ${linesInWords(this.roundedLines)} to about 16 digits.`);
    }
    return notes;
  }
}
