import { InputError } from "../../base/errors.js";
import type { Vector } from "../../base/vector.js";

/** The largest amount. Totals over many items, times a logarithm, must stay finite. */
const MOST = 1e200;

/** False for NaN and, since callers in JavaScript can pass anything, for what is not a number. */
function isWithin(value: unknown, from: number, to: number): boolean {
  return typeof value === "number" && value >= from && value <= to;
}

function quoted(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

export function checkWithin(place: string, value: number, from: number, to: number): void {
  if (isWithin(value, from, to)) return;
  throw new InputError(`${place}: ${quoted(value)} is not a number from ${from} to ${to}`);
}

export function checkList(place: string, list: unknown): void {
  if (!Array.isArray(list)) throw new InputError(`${place}: ${quoted(list)} is not a list`);
  if (list.length === 0) throw new InputError(`${place}: the list is empty`);
}

/** Amounts of money, `length` of them if that is given. */
export function checkAmounts(place: string, amounts: Vector, length?: number): void {
  checkList(place, amounts);
  if (length !== undefined && amounts.length !== length)
    throw new InputError(`${place}: expected ${length} numbers, one per item, but found ${amounts.length}`);
  const bad = amounts.findIndex((x) => !isWithin(x, 0, MOST));
  if (bad >= 0) checkWithin(`${place}.${bad}`, amounts[bad], 0, MOST);
}

/** `prefix` is the path to the two bounds, such as `bundles.2.`. */
export function checkInterval(lower: number, upper: number, prefix = ""): void {
  checkWithin(`${prefix}lower`, lower, 0, MOST);
  checkWithin(`${prefix}upper`, upper, 0, MOST);
  if (lower > upper) throw new InputError(`${prefix}lower: ${lower} is above the upper bound ${upper}`);
}

export function checkBox({ lower, upper }: { readonly lower: Vector; readonly upper: Vector }): void {
  checkAmounts("lower", lower);
  checkAmounts("upper", upper, lower.length);
  const bad = lower.findIndex((x, j) => x > upper[j]);
  if (bad >= 0) throw new InputError(`lower.${bad}: ${lower[bad]} is above the upper bound ${upper[bad]}`);
}

export function checkInteger(place: string, value: number, from: number, to: number): void {
  if (isWithin(value, from, to) && Number.isInteger(value)) return;
  throw new InputError(`${place}: ${quoted(value)} is not an integer from ${from} to ${to}`);
}

/** The size and the seed of a sample. The generator reads 32 bits of a seed. */
export function checkSample(count: number, seed: number): void {
  checkInteger("count", count, 0, 1e7);
  checkInteger("seed", seed, -(2 ** 31), 2 ** 32 - 1);
}
