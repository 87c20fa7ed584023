import { LIMITS } from "../../base/limits.js";
import { indicator, range } from "../../base/vector.js";
import { counted, listed, quote, suggestion } from "../../base/words.js";
import { foldName, itemFinder, matchesByPosition, matchItems } from "../../model/menu/check.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Row as RowToOffer } from "../../model/menu/rules.js";
import { refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import { noteLeftOut, withoutAsides } from "./asides.js";
import { isFigure } from "./cell.js";
import { columnInWords, holdsAmounts, holdsRowNumbers } from "./columns.js";
import type { Row, Sheet } from "./csv-reader.js";
import { checkWidths, readNumbers } from "./numbers.js";

interface Columns {
  /** The column of each item, in the problem's order. There are none if each row is the item that it names. */
  readonly chances: readonly number[];
  readonly price: number;
  readonly name?: number;
}

export const isNameHeading = (cell: string): boolean => foldName(cell) === "name";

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
  return { chances: range(items.length), price: items.length };
}

/** The column of the rows' names. A column `name` that could be an item's is that item's. */
function nameColumn({ cells }: Row, body: readonly Row[], items: readonly string[]): number | undefined {
  const index = cells.findIndex(isNameHeading);
  const headed = cells.filter((cell) => isNameHeading(cell.replace(/^'/, "")));
  const isItem =
    headed.length <= items.filter(isNameHeading).length ||
    (cells.length === items.length + 1 &&
      holdsAmounts(body, index) &&
      matchesByPosition(
        cells.filter((cell) => !isPriceHeading(cell)),
        items,
      ));
  return index < 0 || isItem ? undefined : index;
}

/** A row's name, without the apostrophe that the writer puts before one that a spreadsheet would run. */
const nameIn = ({ cells }: Row, index: number): string => (cells.at(index) ?? "").trim().replace(/^'/, "");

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

  const name = nameColumn(header, body, items);
  const others = range(names.length).filter((index) => index !== price && index !== name);
  let used = others.filter((index) => find(names[index]) !== undefined);
  const namesItems =
    name !== undefined &&
    used.length === 0 &&
    (!others.some((index) => holdsAmounts(body, index)) ||
      (others.length < items.length && body.every((row) => find(nameIn(row, name)) !== undefined)));
  if (used.length < items.length && !namesItems) {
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
  const positions = namesItems ? [] : matchItems(usedNames, items, `line ${header.line}`);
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
  return { chances: positions.map((position) => used[position]), price, name };
}

/** Reads a table with a row per option. With `gaps`, a blank price is read as NaN. */
function readOptions(
  whole: Sheet,
  items: readonly string[],
  options: ReadOptions,
  notes: string[],
  gaps?: "allow",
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
  const { chances, price, name } = (header ? byName : byPosition)(model, body, items, notes);
  const columns = [
    ...chances.map((index, j) => ({ index, label: quote(items[j]), kind: "chance" as const })),
    { index: price, label: "the price", kind: "money" as const, gaps },
  ];
  const find = itemFinder(items);
  return readNumbers(sheet, columns, options.decimal, () => "").map((numbers, k) => {
    const called = name === undefined ? "" : nameIn(body[k], name);
    // A dash may mean that the row is free, and a spreadsheet's error that its price was lost.
    const cell = body[k].cells.at(price)?.trim() ?? "";
    if (Number.isNaN(numbers[chances.length]) && !/^\??$/.test(cell))
      refuseLine(
        body[k].line,
        `${quote(cell)} is not a price; leave the cell blank to have it found, or write 0`,
      );
    const item = (): number =>
      find(called) ??
      refuseLine(
        body[k].line,
        `${quote(called)} is not an item, and no columns say what this row gives; ${suggestion(called, items)}`,
      );
    return {
      allocation: chances.length > 0 ? numbers.slice(0, -1) : indicator(items.length, [item()]),
      price: numbers[chances.length],
      ...(called !== "" && { name: called }),
    };
  });
}

/** Reads a menu: for each option a price, and a chance for each item or the name of one item. */
export const readMenuTable = (
  sheet: Sheet,
  items: readonly string[],
  options: ReadOptions,
  notes: string[],
): MenuOption[] => readOptions(sheet, items, options, notes);

/** Reads the rows to offer: a menu in which a price may be blank. */
export const readRowsTable = (
  sheet: Sheet,
  items: readonly string[],
  options: ReadOptions,
  notes: string[],
): RowToOffer[] =>
  readOptions(sheet, items, options, notes, "allow").map(({ price, ...row }) =>
    Number.isNaN(price) ? row : { ...row, price },
  );
