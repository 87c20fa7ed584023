import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import type { Vector } from "../../base/vector.js";
import { listed, quote } from "../../base/words.js";
import { foldName } from "../../model/menu/check.js";
import { refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import type { Answers } from "./buyers.js";
import { chosenColumns } from "./choice.js";
import type { Row } from "./csv-reader.js";

function nameIn({ line, cells }: Row, index: number, what: string): string {
  return (
    cells.at(index)?.normalize().replace(/\s+/g, " ").trim() ||
    refuseLine(line, `column ${index + 1} names no ${what}`)
  );
}

/** The item that each row values. "Tea" and "tea" are one item, under its first spelling. */
export function itemsByRow(body: readonly Row[], itemColumn: number): string[] {
  const spellings = new Map<string, string>();
  return body.map((row) => {
    const name = nameIn(row, itemColumn, "item");
    const first = spellings.get(foldName(name)) ?? name;
    spellings.set(foldName(name), first);
    return first;
  });
}

/** Gathers a row per answer into a row per buyer. `numbers` has each row's value, and then its weight, if any. */
export function gather(
  body: readonly Row[],
  [buyerColumn, itemColumn]: readonly number[],
  numbers: readonly Vector[],
  options: ReadOptions,
): { items: string[]; answers: Answers[] } {
  const named = itemsByRow(body, itemColumn);
  const all = [...new Set(named)];
  const items = options.columns
    ? chosenColumns(options.columns, "--columns", [all], all.length).map((j) => all[j])
    : all;
  const buyers = new Map<string, { first: number; rows: Map<string, number> }>();
  body.forEach((row, i) => {
    const label = nameIn(row, buyerColumn, "buyer");
    const buyer = buyers.get(label) ?? { first: i, rows: new Map<string, number>() };
    buyers.set(label, buyer);
    const earlier = buyer.rows.get(named[i]);
    if (earlier !== undefined) {
      refuseLine(
        row.line,
        `${quote(label)} has valued ${quote(named[i])} already, on line ${body[earlier].line}`,
      );
    }
    if (!Object.is(numbers[i].at(1), numbers[buyer.first].at(1))) {
      refuseLine(row.line, `${quote(label)} has another weight on line ${body[buyer.first].line}`);
    }
    buyer.rows.set(named[i], i);
  });
  if (buyers.size * items.length > LIMITS.cells) {
    throw new InputError(
      `--long: ${buyers.size} buyers of ${items.length} items pass the limit of ${LIMITS.cells} cells`,
    );
  }
  const answers = [...buyers].map(([label, { first, rows }]) => {
    const { line } = body[first];
    const values = items.map((item) => {
      const i = rows.get(item);
      if (i !== undefined) return numbers[i][0];
      if ((options.missing ?? "refuse") !== "refuse") return NaN;
      return refuseLine(
        line,
        `${quote(label)} has no value for ${quote(item)}, of the items ${listed(items)}; set --missing skip or --missing zero`,
      );
    });
    return { line, label, values, weight: numbers[first].at(1) };
  });
  return { items, answers };
}

/** Two columns, of those given, that pair each buyer with each item about once. */
export function findPairing(
  body: readonly Row[],
  buyerColumns: readonly number[],
  itemColumns: readonly number[],
): [buyer: number, item: number] | undefined {
  const keyOf = ({ cells }: Row, j: number): string => cells.at(j) ?? "";
  const distinct = (j: number, k?: number): number =>
    new Set(body.map((row) => (k === undefined ? keyOf(row, j) : `${keyOf(row, j)}\n${keyOf(row, k)}`))).size;
  const repeating = (columns: readonly number[]): (readonly [number, number])[] =>
    columns
      .map((j) => [j, distinct(j)] as const)
      .filter(([, count]) => count > 1 && count <= 0.75 * body.length);
  if (buyerColumns.length === 0) return undefined;
  const items = repeating(itemColumns);
  if (items.length === 0) return undefined;
  for (const [buyer, buyers] of repeating(buyerColumns)) {
    for (const [item, count] of items) {
      const isFull = buyers * count >= body.length && buyers * count <= 2 * body.length;
      if (buyer !== item && isFull && distinct(buyer, item) >= 0.95 * body.length) return [buyer, item];
    }
  }
  return undefined;
}
