import { range } from "../../base/vector.js";
import { firstFew, quote } from "../../base/words.js";
import type { Buyers } from "./buyers.js";

/** The usual size of an item's values is taken from about this many buyers. */
const SAMPLE_ROWS = 1000;
const MOST_LISTED = 5;

/** A spreadsheet stores the dates from 2000 to 2049 as these numbers. */
const isDayNumber = (x: number): boolean => Number.isInteger(x) && x >= 36_526 && x < 54_789;

/** A warning that names the values which are thousands of times their item's usual one. `items` are in words. */
export function warningsOnOutliers({ values, labels = [] }: Buyers, items: readonly string[]): string[] {
  const step = Math.ceil(values.length / SAMPLE_ROWS);
  const sample = values.filter((_, i) => i % step === 0);
  const usual = range(items.length).map((j) => {
    const positive = sample.map((v) => v[j]).filter((x) => x > 0);
    return positive.length > 2 ? positive.sort((a, b) => a - b)[(positive.length - 1) >> 1] : Infinity;
  });
  const found: (readonly [buyer: number, item: number])[] = [];
  values.forEach((v, i) => {
    v.forEach((x, j) => x >= (isDayNumber(x) ? 100 : 1000) * usual[j] && found.push([i, j]));
  });
  if (found.length === 0) return [];
  const list = firstFew(
    found,
    MOST_LISTED,
    ([i, j]) => `${values[i][j]} of ${quote(labels[i])} for ${items[j]}, whose median is ${usual[j]}`,
    "; ",
  );
  const cause = found.some(([i, j]) => isDayNumber(values[i][j]))
    ? "a date that a spreadsheet made a number"
    : "a slip";
  return [
    `${found.length === 1 ? "One value is" : "Some values are"} far above the rest, and can decide the result: ${list}. ` +
      `If that is ${cause}, correct it or list it in --missing-codes.`,
  ];
}
