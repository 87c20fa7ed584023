import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import type { Vector } from "../../base/vector.js";
import { listed, quote } from "../../base/words.js";
import { foldName } from "../../model/menu/check.js";
import { refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import { noteLeftOut } from "./asides.js";
import type { Survey } from "./buyers.js";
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
  [buyerColumn, itemColumn, valueColumn]: readonly number[],
  numbers: readonly Vector[],
  options: ReadOptions,
  notes: string[],
): Survey {
  const named = itemsByRow(body, itemColumn);
  const all = [...new Set(named)];
  const items = options.columns
    ? chosenColumns(options.columns, "--columns", [all], all.length).map((j) => all[j])
    : all;
  const buyers = new Map<string, { first: number; rows: Map<string, number> }>();
  const repeats: Row[] = [];
  body.forEach((row, i) => {
    const label = nameIn(row, buyerColumn, "buyer");
    const buyer = buyers.get(label) ?? { first: i, rows: new Map<string, number>() };
    buyers.set(label, buyer);
    const earlier = buyer.rows.get(named[i]);
    if (earlier !== undefined && !Object.is(numbers[i][0], numbers[earlier][0])) {
      refuseLine(
        row.line,
        `${quote(label)} has valued ${quote(named[i])} already, on line ${body[earlier].line}, and differently; ` +
          "remove one of the answers, or give --long a column that tells their buyers apart",
      );
    }
    if (!Object.is(numbers[i].at(1), numbers[buyer.first].at(1))) {
      refuseLine(row.line, `${quote(label)} has another weight on line ${body[buyer.first].line}`);
    }
    if (earlier === undefined) buyer.rows.set(named[i], i);
    else repeats.push(row);
  });
  noteLeftOut(repeats, "as the same answer again", notes);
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
  const cellAt: Survey["cellAt"] = (i, j) => {
    const { line, cells } = body[buyers.get(answers[i].label)?.rows.get(items[j]) ?? 0];
    return { line, cell: cells[valueColumn].trim() };
  };
  return { items, labels: items.map(quote), answers, cellAt };
}
