import { quote } from "../base/words.js";

/** A fraction in lowest terms, with a positive denominator. */
export interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

export const ZERO: Fraction = { top: 0n, bottom: 1n };

/** Exact arithmetic takes quadratic time in the digits. */
const LONGEST = 1000;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

const PART = String.raw`\s*[+−-]?(\d+(\.\d*)?|\.\d+)([eE][+−-]?\d{1,3})?\s*`;

/** What `parseFraction` takes, for JSON Schema. */
export const FRACTION_PATTERN = `^${PART}(/${PART})?$`;

function size(x: bigint): bigint {
  return x < 0n ? -x : x;
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return size(a);
}

function fraction(top: bigint, bottom: bigint): Fraction {
  const common = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
  return { top: top / common, bottom: bottom / common };
}

export function negated({ top, bottom }: Fraction): Fraction {
  return { top: -top, bottom };
}

export function difference(a: Fraction, b: Fraction): Fraction {
  return b.top === 0n ? a : fraction(a.top * b.bottom - b.top * a.bottom, a.bottom * b.bottom);
}

export function divided(a: Fraction, b: Fraction): Fraction {
  return fraction(a.top * b.bottom, a.bottom * b.top);
}

function parseDecimal(text: string): Fraction | undefined {
  const match = DECIMAL.exec(text.trim());
  if (!match) return undefined;
  const decimals = match.at(3) ?? "";
  const digits = BigInt(match[1] + match[2] + decimals);
  const power = Number(match.at(4) ?? 0) - decimals.length;
  return power < 0 ? fraction(digits, 10n ** BigInt(-power)) : fraction(digits * 10n ** BigInt(power), 1n);
}

/** An integer, a decimal or a fraction, exactly. `refuse` gets the cause if `text` is none of them. */
export function parseFraction(text: string, refuse: (cause: string) => never): Fraction {
  if (text.length > LONGEST) refuse(`${quote(text)} is longer than ${LONGEST} characters`);
  const parts = text.replaceAll("−", "-").split("/").map(parseDecimal);
  const [top, bottom] = [parts[0], parts.length === 2 ? parts[1] : { top: 1n, bottom: 1n }];
  if (!top || !bottom || parts.length > 2) refuse(`${quote(text)} is not a number such as 2, 0.5 or 1/3`);
  if (bottom.top === 0n) refuse(`${quote(text)} divides by zero`);
  return divided(top, bottom);
}

export function nearestDouble({ top, bottom }: Fraction): number {
  // Either part may overflow a double where the quotient does not.
  const shift = bottom === 1n ? 0 : 40 + String(bottom).length;
  return Number(`${(top * 10n ** BigInt(shift)) / bottom}e-${shift}`);
}

/** Proofs read a double as the shortest decimal that prints it, so that decimal is what must match. */
export function isExact(value: number, exact: Fraction): boolean {
  if (exact.bottom === 1n && size(exact.top) <= SAFE) return true;
  const printed = parseDecimal(String(value));
  return printed?.top === exact.top && printed.bottom === exact.bottom;
}

/** The row's smallest positive multiple in whole numbers, if doubles hold it. */
export function wholeMultiple(row: readonly Fraction[]): number[] | undefined {
  let multiple = 1n;
  for (const { bottom } of row) {
    multiple *= bottom / gcd(multiple, bottom);
    if (multiple > SAFE ** 4n) return undefined;
  }
  const whole = row.map(({ top, bottom }) => (top * multiple) / bottom);
  const common = whole.reduce(gcd, 0n);
  return whole.every((x) => size(x / common) <= SAFE) ? whole.map((x) => Number(x / common)) : undefined;
}
