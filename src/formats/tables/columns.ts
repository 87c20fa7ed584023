import { InputError } from "../../base/errors.js";
import { range } from "../../base/vector.js";
import { counted, quote } from "../../base/words.js";
import type { ReadOptions } from "../options.js";
import { isAmount, isMissing, readFigure } from "./cell.js";
import type { Row, Sheet } from "./csv-reader.js";
import { refuseColumn } from "./doubts.js";
import { roleOf, type Role } from "./headings.js";
import { findPairing } from "./long.js";
import type { Header } from "./names.js";

/** A sheet whose rows are those under its header, without asides and summaries. */
export interface Table extends Sheet {
  readonly header: Header | undefined;
  readonly names: readonly string[];
  readonly width: number;
}

/** Values of an item may well run 1, 2, 3, 4, but hardly further. */
const SURELY_ROW_NUMBERS = 5;

/** The end of each note on a column that the guess left out. */
export const HOW_TO_CHOOSE = " Set --columns to choose the items.";

/** A column for a message: by its name, or by its position from 1. */
export function columnInWords(index: number, names: readonly string[]): string {
  return names.at(index) ? quote(names[index]) : `column ${index + 1}`;
}

export function holdsAmounts(body: readonly Row[], index: number): boolean {
  return body.some(({ cells }) => index < cells.length && isAmount(cells[index]));
}

export function holdsMoney(body: readonly Row[], index: number): boolean {
  return body.slice(0, 100).some(({ cells }) => readFigure(cells.at(index) ?? "")?.currency);
}

export function holdsRowNumbers(body: readonly Row[], index: number): boolean {
  const first = Number(body[0].cells.at(index)?.trim() || NaN);
  return (
    (first === 0 || first === 1) &&
    body.every(({ cells }, i) => cells.at(index)?.trim() === String(first + i))
  );
}

/** A heading that spans several columns says nothing of the first, so only names of its own count. */
function roleAt({ header, names }: Table, index: number): Role | undefined {
  const spans = (row: readonly string[]): boolean =>
    row.at(index + 1) === row[index] || (!row.at(index + 1) && !!names.at(index + 1));
  const own = header?.rows.filter((row) => row.at(index) && !spans(row)) ?? [];
  return [names, ...own].map((row) => roleOf(row.at(index) ?? "")).find(Boolean);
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

/** Refuses a table that has a row per answer or per item, which would otherwise pass for other buyers. */
function checkUpright(
  table: Table,
  values: readonly number[],
  texts: readonly number[],
  notes: string[],
): void {
  const { rows, names, width } = table;
  const having = (role: Role): number[] => range(width).filter((j) => roleAt(table, j) === role);
  const few = values.length <= 2 ? [...texts, ...values.slice(0, values.length - 1)] : [];
  const buyers = [...having("identifier"), ...few.filter((j) => values.length === 1 || values.includes(j))];
  // Two columns of values beside a group are buyers too, unless the first is whole and stands before the group.
  const pair = findPairing(rows, buyers.slice(0, 5), [...new Set([...having("item"), ...texts])].slice(0, 5));
  const isCode = (buyer: number, item: number): boolean =>
    buyer < item && rows.every(({ cells }) => /^\d+$/.test(cells.at(buyer)?.trim() ?? ""));
  if (pair && (!values.includes(pair[0]) || isCode(...pair))) {
    const value = values.findLast((j) => !pair.includes(j)) ?? width - 1;
    const list = [...pair, value].map((j) => (/^[^,"]+$/.test(names.at(j) ?? "") ? names[j] : j + 1));
    throw new InputError(
      `${pair.map((j) => columnInWords(j, names)).join(" and ")} repeat, as in a table with a row per answer; ` +
        `set --long ${quote(list.join(","))}, or --columns if each row is a buyer`,
    );
  }
  if (values.length < 2 || texts.length === 0 || having("identifier").length > 0) return;
  if (
    roleAt(table, texts[0]) === "item" &&
    new Set(rows.map(({ cells }) => cells[texts[0]])).size === rows.length
  ) {
    throw new InputError(
      `${columnInWords(texts[0], names)} seems to name an item in each row; set --transpose, or --columns if each row is a buyer`,
    );
  }
  if (values.length > Math.max(3, rows.length)) {
    notes.push("There are more items than buyers. If each row is an item, set --transpose.");
  }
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
  const [columns, texts]: number[][] = [[], []];
  for (const index of range(width).filter((j) => !taken.includes(j))) {
    const role = holdsMoney(body, index) ? undefined : roleAt(table, index);
    if (role === "identifier") leaveOut(index, "identifies the buyers");
    else if (role === "record") leaveOut(index, "is a survey tool's own record");
    else if (table.hiddenColumns?.(index)) leaveOut(index, "is hidden");
    else if (holdsAmounts(body, index)) columns.push(index);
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
  const isWhole = (j: number): boolean => body.every(({ cells }) => /^\d+$/.test(cells.at(j)?.trim() ?? ""));
  if (columns.length > 1 && columns[0] === 0 && names.at(0) === "" && isWhole(0)) {
    leaveOut(0, "has no name and holds whole numbers, as an index does");
    columns.shift();
  }
  if (!options.transpose) checkUpright(table, columns, texts, notes);
  for (const index of columns) {
    const [role, label] = [roleAt(table, index), columnInWords(index, names)];
    if (role === "weight" && !holdsMoney(body, index))
      refuseColumn(label, "is headed like a count of buyers");
    if (role === "other") refuseColumn(label, "is headed like a total or a fact about the buyer");
    const padded = body.slice(0, 1000).find(({ cells }) => /^0\d{2,}$/.test(cells.at(index) ?? ""));
    if (padded && columns.length > 1 && isWhole(index) && !columns.every(isWhole)) {
      refuseColumn(label, `has ${quote(padded.cells[index])}, with a leading zero as a code has`);
    }
  }
  return columns;
}
