import { gcd, Rational, wholeNumbers } from "../../base/rational.js";
import { quote } from "../../base/words.js";

/** Exact arithmetic takes quadratic time in the digits. */
const LONGEST = 1000;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

const PART = String.raw`\s*[+−-]?(\d+(\.\d*)?|\.\d+)([eE][+−-]?\d{1,3})?\s*`;

/** What `parseFraction` takes, for JSON Schema. */
export const FRACTION_PATTERN = `^${PART}(/${PART})?$`;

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

/** The row's smallest positive multiple in whole numbers, if doubles hold it. */
export function wholeMultiple(row: readonly Rational[]): number[] | undefined {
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
