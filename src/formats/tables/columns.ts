import { InputError } from "../../base/errors.js";
import { foldName, itemFinder } from "../../menus/check.js";
import { counted, quote, suggestion } from "../../base/words.js";
import { isFigure, isMissing } from "./cell.js";
import type { Row } from "./csv-reader.js";

/** Headings of a column that tells buyers apart. */
const IDENTIFIER =
  /^(#|no\.?|nr\.?|n°|id|row|index|name|buyer|respondent|participant|customer|unnamed: 0|.+[ _.-]id|(row|buyer|respondent|customer) ?(id|no\.?|number|#))$/;

/** Headings of numbers that surveys often carry beside the values. */
const NOT_A_VALUE = /^(total|sum|weight|probability|count|frequency|age|year|zip|income)$/;

/** Values of an item may well run 1, 2, 3, 4, but hardly further. */
const SURELY_ROW_NUMBERS = 5;

/** A column for a message: by its name, or by its position from 1. */
export function columnInWords(index: number, names: readonly string[]): string {
  return names.at(index) ? quote(names[index]) : `column ${index + 1}`;
}

/** Catches `12 euros` and `$5k`, which are values gone wrong, but not dates and times. */
function isAmount(cell: string): boolean {
  return isFigure(cell) || /^\p{Sc}? ?\d+([.,]\d+)? ?[\p{L}\p{Sc}]+\.?$/u.test(cell.trim());
}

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

/** The columns that `--columns` names, in its order. A name goes before a position. */
export function chosenColumns(wanted: readonly string[], names: readonly string[], width: number): number[] {
  if (wanted.length === 0) throw new InputError("--columns names no column");
  const find = itemFinder(names);
  const chosen = new Set<number>();
  for (const name of wanted) {
    const position = /^\d+$/.test(name.trim()) ? Number(name) - 1 : -1;
    const found = find(name);
    const index = found ?? position;
    if (index < 0 || index >= width) {
      const help =
        names.length > 0 && position < 0 ? suggestion(name, names) : `give positions from 1 to ${width}`;
      throw new InputError(`--columns: ${quote(name)} is not a column; ${help}`);
    }
    if (found !== undefined && names.indexOf(names[found]) !== found) {
      throw new InputError(
        `--columns: more than one column is named ${quote(name)}; give its position from 1`,
      );
    }
    if (chosen.has(index)) throw new InputError(`--columns: ${quote(name)} is given twice`);
    chosen.add(index);
  }
  return [...chosen];
}

/** The columns that hold values of items. Each other column that is not blank gets a note. */
export function guessColumns(
  body: readonly Row[],
  names: readonly string[],
  width: number,
  notes: string[],
): number[] {
  const leaveOut = (index: number, why: string): void => {
    notes.push(`Left out ${columnInWords(index, names)}, which ${why}. Set --columns to choose the items.`);
  };
  const columns: number[] = [];
  for (let index = 0; index < width; index++) {
    const name = foldName(names.at(index) ?? "");
    const cells = (): string[] => body.map((row) => row.cells.at(index) ?? "");
    if (IDENTIFIER.test(name)) leaveOut(index, "identifies the buyers");
    else if (holdsAmounts(body, index)) columns.push(index);
    else if (!cells().every(isMissing)) leaveOut(index, "holds text");
    else if (name !== "") leaveOut(index, "has no values");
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
  const doubtful = columns.find((index) => NOT_A_VALUE.test(foldName(names.at(index) ?? "")));
  if (doubtful !== undefined) {
    throw new InputError(
      `the column ${quote(names[doubtful])} may not be an item; name the items with --columns`,
    );
  }
  return columns;
}
