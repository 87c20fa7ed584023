import { InputError } from "../../base/errors.js";
import { largest } from "../../base/vector.js";
import { foldName } from "../../menus/check.js";
import { quote } from "../../base/words.js";
import { isFigure, isMissing } from "./cell.js";
import type { Row } from "./csv-reader.js";
import { refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import { isUnits, noteLeftOut } from "./asides.js";

export interface Layout {
  readonly header: Row | undefined;
  readonly body: readonly Row[];
}

const SAMPLE_ROWS = 500;

/** The columns that hold a number in most of the rows that hold any. */
function numericColumns(rows: readonly Row[]): number[] {
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    cells.forEach((cell, j) => {
      if (isFigure(cell)) counts.set(j, (counts.get(j) ?? 0) + 1);
    });
  }
  const most = largest([...counts.values()]);
  return [...counts].filter(([, count]) => 2 * count > most).map(([j]) => j);
}

/** Programs head unnamed columns 0, 1, 2, … or 1, 2, 3, …, and `1,2` alone is more likely a buyer. */
function countsUp({ cells }: Row): boolean {
  const from = (start: number): boolean => cells.every((cell, j) => cell.trim() === String(start + j));
  return (cells.length >= 2 && from(0)) || (cells.length >= 3 && from(1));
}

/** Of the rows of names above the numbers, the header. */
function chooseHeader(candidates: readonly Row[], columns: ReadOptions["columns"]): Row {
  const wanted = (columns ?? []).map(foldName);
  const named = candidates.find(({ cells }) => {
    const names = new Set(cells.map(foldName));
    return wanted.length > 0 && wanted.every((name) => names.has(name));
  });
  if (named) return named;
  const last = candidates[candidates.length - 1];
  const rival = candidates.at(-2);
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell.trim() !== "").length;
  if (rival?.line !== last.line - 1 || filled(last) === 1 || filled(rival) < filled(last)) return last;
  return refuseLine(
    last.line,
    `${quote(last.cells.join(" "))} has no numbers, and this line or line ${rival.line} could be the header; ` +
      "remove the other, or give the items' names with --columns",
  );
}

/** Splits a table of valuations into its header and its buyers. Titles above them are left out with a note. */
export function findLayout(rows: readonly Row[], options: ReadOptions, notes: string[]): Layout {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const numeric = numericColumns(sample);
  if (numeric.length === 0) {
    const last = rows.at(-1);
    if (!last) throw new InputError("the table is empty");
    refuseLine(
      last.line,
      rows.length === 1
        ? `there are no rows of numbers under ${quote(last.cells.join(" "))}`
        : `no cell is a number, as in ${quote(last.cells.join(" "))}; if this is a table, set --delimiter`,
    );
  }
  const isNumeric = new Set(numeric);
  const values = ({ cells }: Row): string[] =>
    cells.filter((cell, j) => isNumeric.has(j) && cell.trim() !== "");
  const numbers = sample.map((row) => values(row).filter(isFigure).length);
  const firstFull = numbers.indexOf(largest(numbers));
  const isTitle = (row: Row): boolean =>
    row.cells.length === 1 && rows[firstFull].cells.length > 1 && !isFigure(row.cells[0]);
  const namesColumns = (row: Row): boolean =>
    !isTitle(row) && !row.cells.some(isFigure) && (isUnits(row) || !values(row).every(isMissing));

  const above = options.header === false ? [] : rows.slice(0, firstFull).filter(namesColumns);
  const candidates = above.filter((row, k) => k === 0 || !isUnits(row));
  let start =
    above.length > 0 ? rows.indexOf(above[above.length - 1]) + 1 : rows.findIndex((row) => !isTitle(row));
  let header = candidates.length > 0 ? chooseHeader(candidates, options.columns) : undefined;
  if (!header && options.header) header = rows[start++];
  if (!header && options.header === undefined) {
    const { line, cells } = rows[start];
    if (countsUp(rows[start])) {
      refuseLine(line, `${quote(cells.join(" "))} may be names or a buyer; set --header or --no-header`);
    }
    notes.push(`Read line ${line} as a buyer. If it holds the items' names, set --header.`);
  }
  const skipped = rows.slice(0, start).filter((row) => row !== header);
  noteLeftOut(skipped, "above the numbers", notes);
  return { header, body: rows.slice(start) };
}
