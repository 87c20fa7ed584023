import { InputError } from "../../base/errors.js";
import { range } from "../../base/vector.js";
import { counted, quote } from "../../base/words.js";
import type { ReadOptions } from "../options.js";
import { isAmount, isFormula, isMissing } from "./cell.js";
import type { Row } from "./csv-reader.js";
import { refuseColumn } from "./doubts.js";
import { checkFacts } from "./facts.js";
import { columnInWords, holdsMoney, holdsWholeNumbers, roleAt, type Table } from "./table.js";
import { checkUpright } from "./upright.js";

// The reader of menus words its columns alike.
export { columnInWords };

/** Values of an item may well run 1, 2, 3, 4, but hardly further. */
const SURELY_ROW_NUMBERS = 5;

/** The end of each note on a column that the guess left out. */
export const HOW_TO_CHOOSE = " Set --columns to choose the items.";

export function holdsAmounts(body: readonly Row[], index: number): boolean {
  return body.some(({ cells }) => index < cells.length && isAmount(cells[index]));
}

export function holdsRowNumbers(body: readonly Row[], index: number): boolean {
  const first = Number(body[0].cells.at(index)?.trim() || NaN);
  return (
    (first === 0 || first === 1) &&
    body.every(({ cells }, i) => cells.at(index)?.trim() === String(first + i))
  );
}

/** The column that tells buyers apart best, among those not `used`. */
export function labelColumn(table: Table, used: readonly number[]): number | undefined {
  const isUsed = new Set(used);
  const free = range(table.width).filter((j) => !isUsed.has(j));
  const sample = table.rows.slice(0, 1000);
  const isDistinct = (j: number): boolean =>
    new Set(sample.map(({ cells }) => cells.at(j)?.trim()).filter(Boolean)).size === sample.length;
  const named = free.filter((j) => roleAt(table, j) === "identifier");
  const unnamed = free.filter((j) => !roleAt(table, j) && (j < used[0] || !holdsAmounts(sample, j)));
  return [...named, ...unnamed.slice(0, 1)].find(isDistinct);
}

/** The columns that hold values of items. Each other column that is not blank or `taken` gets a note. */
export function guessColumns(
  table: Table,
  taken: readonly number[],
  options: ReadOptions,
  notes: string[],
): number[] {
  const { rows: body, names, width } = table;
  const leaveOut = (index: number, why: string): void => {
    notes.push(`Left out ${columnInWords(index, names)}, which ${why}.${HOW_TO_CHOOSE}`);
  };
  const hasFormulas = (j: number): boolean => body.some(({ cells }) => isFormula(cells.at(j) ?? ""));
  const [columns, texts]: number[][] = [[], []];
  for (const index of range(width).filter((j) => !taken.includes(j))) {
    const role = holdsMoney(body, index) ? undefined : roleAt(table, index);
    if (role === "identifier") leaveOut(index, "identifies the buyers");
    else if (role === "record") leaveOut(index, "is a survey tool's own record");
    else if (table.hiddenColumns?.(index)) leaveOut(index, "is hidden");
    else if (holdsAmounts(body, index) || (!role && hasFormulas(index))) columns.push(index);
    else if (!body.every(({ cells }) => isMissing(cells.at(index) ?? ""))) {
      texts.push(index);
      leaveOut(index, "holds text");
    } else if (names.at(index)) leaveOut(index, "has no values");
  }
  const first = columns.at(0);
  if (first === undefined)
    throw new InputError("no column holds values of an item; name them with --columns");
  if (columns.length > 1 && holdsRowNumbers(body, first)) {
    if (body.length >= SURELY_ROW_NUMBERS || names.at(first) === "") {
      leaveOut(first, "holds row numbers");
      columns.shift();
    } else if (body.length > 2) {
      const rows = counted(body.length, "row");
      notes.push(
        `Kept ${columnInWords(first, names)} as an item, though it counts the ${rows}. --columns decides.`,
      );
    }
  }
  // R and pandas leave the heading of their index blank, and its numbers have gaps once rows are filtered.
  const isWhole = (j: number): boolean => holdsWholeNumbers(body, j);
  if (columns.length > 1 && columns[0] === 0 && names.at(0) === "" && isWhole(0)) {
    leaveOut(0, "has no name and holds whole numbers, as an index does");
    columns.shift();
  }
  if (!options.transpose) checkUpright(table, columns, texts, notes);
  checkFacts(table, columns, notes);
  for (const index of columns) {
    const padded = body.slice(0, 1000).find(({ cells }) => /^0\d{2,}$/.test(cells.at(index) ?? ""));
    if (padded && columns.length > 1 && isWhole(index) && !columns.every(isWhole)) {
      refuseColumn(
        columnInWords(index, names),
        `has ${quote(padded.cells[index])}, with a leading zero as a code has`,
      );
    }
  }
  return columns;
}
