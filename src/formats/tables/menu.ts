import { LIMITS } from "../../base/limits.js";
import { range } from "../../base/vector.js";
import { counted, listed, quote } from "../../base/words.js";
import { foldName, itemFinder, matchesByPosition, matchItems } from "../../model/menu/check.js";
import type { MenuOption } from "../../model/menu/option.js";
import { refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import { noteLeftOut, withoutAsides } from "./asides.js";
import { isFigure } from "./cell.js";
import { columnInWords, holdsAmounts, holdsRowNumbers } from "./columns.js";
import type { Row, Sheet } from "./csv-reader.js";
import { checkWidths, readNumbers } from "./numbers.js";

/** The column of each item, in the problem's order, and then that of the price. */
type Columns = number[];

/** Whether a heading is `price`, with or without a unit as in `Price (EUR)`. */
export function isPriceHeading(cell: string): boolean {
  return /^price ?(\(.*\)|\[.*\]|\p{Sc})?$/u.test(foldName(cell));
}

function byPosition(first: Row, body: readonly Row[], items: readonly string[], notes: string[]): Columns {
  if (first.cells.length !== items.length + 1 || !holdsAmounts(body, items.length)) {
    const wanted = `a column for each of ${counted(items.length, "item")} and then the price`;
    refuseLine(
      first.line,
      `a menu with no header has ${wanted}, but this line has ${counted(first.cells.length, "cell")}`,
    );
  }
  notes.push(`The menu has no header, so its columns were read as ${listed(items)} and the price.`);
  return range(items.length + 1);
}

function byName(header: Row, body: readonly Row[], items: readonly string[], notes: string[]): Columns {
  const find = itemFinder(items);
  // The writer puts an apostrophe before a name that a spreadsheet would run, and before an item called "price".
  const names = header.cells.map((cell) =>
    cell.startsWith("'") && find(cell.slice(1)) !== undefined ? cell.slice(1) : cell,
  );
  const prices = range(names.length).filter((index) => isPriceHeading(header.cells[index]));
  const price = prices.findLast((index) => find(names[index]) === undefined) ?? prices[prices.length - 1];
  const rival = prices.find((index) => index !== price && find(names[index]) === undefined);
  if (rival !== undefined) refuseLine(header.line, `columns ${rival + 1} and ${price + 1} both hold a price`);

  const others = range(names.length).filter((index) => index !== price);
  let used = others.filter((index) => find(names[index]) !== undefined);
  if (used.length < items.length) {
    // Unknown columns of numbers stay in, to be matched by position or refused with a suggestion.
    const isLabel = (index: number): boolean =>
      body.length > 0 &&
      (!holdsAmounts(body, index) ||
        (body.length > 1 && body[0].cells.at(index)?.trim() === "1" && holdsRowNumbers(body, index)));
    used = others.filter(
      (index) => find(names[index]) !== undefined || others.length === items.length || !isLabel(index),
    );
  }
  const usedNames = used.map((index) => names[index]);
  const positions = matchItems(usedNames, items, `line ${header.line}`);
  if (matchesByPosition(usedNames, items) && usedNames.some((name) => find(name) === undefined)) {
    notes.push(`The problem does not name its items, so ${listed(usedNames)} were matched to them in order.`);
  }
  const isUsed = new Set(used);
  for (const index of others.filter((other) => !isUsed.has(other))) {
    const cells = body.map((row) => row.cells.at(index)?.trim() ?? "");
    const isChance = (cell: string): boolean => /^(0([.,]\d+)?|1([.,]0+)?|[\d.,]+ ?%)$/.test(cell);
    // Leaving out an item that the menu sells would change what buyers pick.
    if (
      cells.length > 0 &&
      cells.every(isChance) &&
      !/^(option|#|id|no\.?|index|)$/.test(foldName(names[index]))
    ) {
      refuseLine(
        header.line,
        `${quote(names[index])} holds chances, but the problem's items are ${listed(items)}`,
      );
    }
    if (names[index].trim() !== "" || cells.some((cell) => cell !== "")) {
      notes.push(`Left out ${columnInWords(index, names)}, which is neither an item nor the price.`);
    }
  }
  return [...positions.map((position) => used[position]), price];
}

/** Reads a table with a row per option: a chance for each item, and a price. */
export function readMenuTable(
  whole: Sheet,
  items: readonly string[],
  options: ReadOptions,
  notes: string[],
): MenuOption[] {
  const { rows } = whole;
  const isHeader = ({ cells }: Row): boolean => cells.length > 1 && cells.some(isPriceHeading);
  const headerAt = options.header === false ? -1 : rows.findIndex(isHeader);
  const header = headerAt < 0 ? undefined : rows[headerAt];
  const start = header
    ? headerAt
    : Math.max(
        0,
        rows.findIndex(({ cells }) => cells.length > 1),
      );
  const model = rows.at(start) ?? refuseLine(1, "the table is empty");
  if (!header && options.header !== false && (options.header === true || !isFigure(model.cells.at(-1)))) {
    refuseLine(model.line, `there is no "price" column among ${listed(model.cells)}`);
  }
  noteLeftOut(rows.slice(0, start), "above the menu", notes);
  const body = withoutAsides(rows.slice(header ? start + 1 : start), notes);
  if (body.length > LIMITS.options) {
    refuseLine(
      body[LIMITS.options].line,
      `${body.length} options are more than the limit of ${LIMITS.options}`,
    );
  }
  if (body.length === 0) notes.push("The menu has no options, so nobody buys anything.");
  const sheet = { ...whole, rows: body };
  checkWidths(sheet, model);
  const indices = (header ? byName : byPosition)(model, body, items, notes);
  const columns = indices.map((index, j) =>
    j < items.length
      ? { index, label: quote(items[j]), kind: "chance" as const }
      : { index, label: "the price", kind: "money" as const },
  );
  const numbers = readNumbers(sheet, columns, options.decimal, () => "");
  return numbers.map((row) => ({ allocation: row.slice(0, -1), price: row[items.length] }));
}
