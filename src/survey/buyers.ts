import { LIMITS } from "../base/limits.js";
import type { Vector } from "../base/vector.js";
import { counted, quote, refuse } from "../base/words.js";
import type { Buyers } from "../model/options.js";
import { isRecord } from "../model/problem/check-shape.js";

/** All the buyers who have the same values. Whatever is computed from these cannot tell a weight from repeated rows. */
export interface Alike {
  readonly values: Vector;
  readonly weight: number;
  /** Their places among the buyers read. */
  readonly rows: Vector;
  /** How many people gave this answer. If one did, leaving him out takes it away. */
  readonly people: number;
}

function checkList(list: unknown, place: string, length?: number, each = "buyer"): unknown[] {
  if (!Array.isArray(list)) refuse(place, `expected a list, found ${quote(list)}`);
  if (length !== undefined && list.length !== length)
    refuse(
      place,
      `expected ${counted(length, "entry", "entries")}, one per ${each}, but found ${list.length}`,
    );
  return list;
}

function checkAmounts(list: readonly unknown[], place: string): void {
  const bad = list.findIndex((x) => !(typeof x === "number" && x >= 0 && x <= LIMITS.magnitude));
  if (bad >= 0)
    refuse(`${place}.${bad}`, `${quote(list[bad])} is not a number from 0 to ${LIMITS.magnitude}`);
}

/** Refuses buyers who do not fit a problem with this many items, for callers who have no types. */
export function checkBuyers(buyers: unknown, items: number): void {
  if (!isRecord(buyers)) refuse("buyers", `expected an object with "values", found ${quote(buyers)}`);
  const values = checkList(buyers.values, "buyers.values");
  if (values.length === 0) refuse("buyers.values", "the list is empty");
  for (const [i, v] of values.entries())
    checkAmounts(checkList(v, `buyers.values.${i}`, items, "item"), `buyers.values.${i}`);
  if (buyers.labels !== undefined) checkList(buyers.labels, "buyers.labels", values.length);
  if (buyers.warnings !== undefined) {
    for (const [k, warning] of checkList(buyers.warnings, "buyers.warnings").entries())
      if (typeof warning !== "string")
        refuse(`buyers.warnings.${k}`, `expected a text, found ${quote(warning)}`);
  }
  if (buyers.weights === undefined) return;
  const weights = checkList(buyers.weights, "buyers.weights", values.length);
  checkAmounts(weights, "buyers.weights");
  if (weights.every((weight) => weight === 0)) refuse("buyers.weights", "every weight is 0");
}

/** Whole weights count people. Others are shares or a survey's own weights, and a row is then one person. */
export const areCounts = ({ weights }: Buyers): boolean => weights?.every(Number.isInteger) ?? true;

/** The buyers by their values, in order of first appearance, without those of weight 0. */
export function alikeAmong({ values, weights }: Buyers): Alike[] {
  const isCounted = areCounts({ values, weights });
  const found = new Map<string, { values: Vector; weight: number; rows: number[] }>();
  values.forEach((v, i) => {
    const [key, weight] = [String(v), weights?.[i] ?? 1];
    if (weight === 0) return;
    const alike = found.get(key) ?? { values: v, weight: 0, rows: [] };
    alike.weight += weight;
    alike.rows.push(i);
    found.set(key, alike);
  });
  return [...found.values()].map(({ values, weight, rows }) => ({
    values,
    weight,
    rows,
    people: isCounted ? weight : rows.length,
  }));
}

export const weightOf = (buyers: readonly Alike[]): number =>
  buyers.reduce((total, { weight }) => total + weight, 0);

/** Their places among the buyers read, in that order. */
export const rowsOf = (buyers: readonly Alike[]): number[] =>
  buyers.flatMap(({ rows }) => rows).sort((a, b) => a - b);

/** The buyers in these places. */
export function buyersAt({ values, weights, labels }: Buyers, rows: Vector): Buyers {
  return {
    values: rows.map((i) => values[i]),
    ...(weights && { weights: rows.map((i) => weights[i]) }),
    ...(labels && { labels: rows.map((i) => labels[i]) }),
  };
}
