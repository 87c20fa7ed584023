import { InputError } from "../../base/errors.js";
import { largest } from "../../base/vector.js";
import { quote } from "../../base/words.js";
import { linesInWords, refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import { isUnits, noteLeftOut } from "./asides.js";
import { isFigure, isFormula, isMissing } from "./cell.js";
import { namedColumns } from "./choice.js";
import { codesOf } from "./codes.js";
import type { Row, Sheet } from "./csv-reader.js";
import { roleOf } from "./headings.js";
import { continues, headerOf, isImportIds, type Header } from "./names.js";

export interface Layout {
  readonly header: Header | undefined;
  readonly body: readonly Row[];
}

const SAMPLE_ROWS = 500;

/** The columns that hold a number in most of the rows that hold any. */
function numericColumns(rows: readonly Row[]): number[] {
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    cells.forEach((cell, j) => {
      if (isFigure(cell) || isFormula(cell)) counts.set(j, (counts.get(j) ?? 0) + 1);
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

const filled = ({ cells }: Row): number => cells.filter((cell) => cell.trim() !== "").length;

/** Of the rows of names above the numbers, those that make up the header. */
function chooseHeader(all: readonly Row[], options: ReadOptions): Row[] {
  const isComment = ({ cells }: Row): boolean => /^#./.test(cells[0]) && !roleOf(cells[0]);
  const plain = all.filter((row) => !isImportIds(row) && !isComment(row));
  const candidates = plain.length > 0 ? plain : all.slice(-1);
  const last = candidates[candidates.length - 1];
  if (all.some(isImportIds)) return candidates.slice(-2);
  const stack = [last];
  for (const row of candidates.slice(0, -1).reverse()) {
    const isAdjacent =
      row.line === stack[0].line - 1 || (stack.length === 1 && row.cells.some((cell) => cell.includes("\n")));
    const namesMore = filled(row) > 1 || new Set(last.cells.filter(Boolean)).size < filled(last);
    if (!isAdjacent || !namesMore || !(continues(row, stack[0]) || filled(stack[0]) === 1)) break;
    stack.unshift(row);
  }
  const wanted = options.long ?? options.columns ?? [];
  const named = candidates.find(
    ({ cells }) => wanted.length > 0 && wanted.every((name) => namedColumns(name, cells).length > 0),
  );
  if (named && !stack.includes(named)) return [named];
  const rival = candidates.at(-2);
  if (
    named ||
    stack.length > 1 ||
    rival?.line !== last.line - 1 ||
    filled(last) === 1 ||
    filled(rival) < filled(last)
  )
    return stack;
  return refuseLine(
    last.line,
    `${quote(last.cells.join(" "))} has no numbers, and this line or line ${rival.line} could be the header; ` +
      "remove the other, or give the items' names with --columns",
  );
}

/** Moves a header over its columns: R gives the rows' names no heading, and NumPy's `#` heads no column. */
function aligned(header: Row, { rows, delimiter }: Sheet, notes: string[]): Row {
  const { line, cells } = header;
  const overhang = (extra: number): boolean =>
    rows.length > 0 && rows.every((row) => row.cells.length === cells.length + extra);
  if (cells[0] === "#" && delimiter === " " && overhang(-1)) return { line, cells: cells.slice(1) };
  if (
    !overhang(1) ||
    cells[0].trim() === "" ||
    roleOf(cells[0]) ||
    !rows.every((row) => isFigure(row.cells.at(-1)) || isMissing(row.cells[cells.length]))
  )
    return header;
  const first = rows.map((row) => row.cells[0]);
  // Between commas, a cell too many may be half of a number, so only a full count of the rows will do.
  const counts = (cell: string, i: number): boolean =>
    delimiter === "," ? rows.length > 2 && cell === String(i + 1) : /^\d+$/.test(cell);
  if (new Set(first).size < rows.length || !(first.every(counts) || !first.some(isFigure))) return header;
  notes.push(`Line ${line} has one name too few, so column 1 was read as the rows' names, as R writes them.`);
  return { line, cells: ["", ...cells] };
}

/** Splits a table of valuations into its header and its buyers. Titles above them are left out with a note. */
export function findLayout(sheet: Sheet, options: ReadOptions, notes: string[]): Layout {
  const { rows } = sheet;
  const sample = rows.slice(0, SAMPLE_ROWS);
  const numeric = numericColumns(sample);
  if (numeric.length === 0) {
    const last = rows.at(-1);
    if (!last) throw new InputError("the table is empty");
    refuseLine(
      last.line,
      rows.length === 1
        ? `there are no rows of numbers under ${quote(last.cells.join(" "))}`
        : `no cell is a number, as in ${quote(last.cells.join(" "))}${sheet.delimiter && "; if this is a table, set --delimiter"}`,
    );
  }
  const isNumeric = new Set(numeric);
  const { isGap } = codesOf(options);
  const values = ({ cells }: Row): string[] =>
    cells.filter((cell, j) => isNumeric.has(j) && cell.trim() !== "");
  const numbers = sample.map((row) => values(row).filter((cell) => isFigure(cell) || isFormula(cell)).length);
  const firstFull = numbers.indexOf(largest(numbers));
  const isTitle = (row: Row): boolean =>
    row.cells.length === 1 && rows[firstFull].cells.length > 1 && !isFigure(row.cells[0]);
  const namesColumns = (row: Row): boolean =>
    !isTitle(row) && !row.cells.some(isFigure) && (isUnits(row) || !values(row).every(isGap));

  const above = options.header === false ? [] : rows.slice(0, firstFull).filter(namesColumns);
  const candidates = above.filter((row, k) => k === 0 || !isUnits(row));
  let start =
    above.length > 0 ? rows.indexOf(above[above.length - 1]) + 1 : rows.findIndex((row) => !isTitle(row));
  const stack =
    candidates.length > 0 ? chooseHeader(candidates, options) : options.header ? [rows[start++]] : [];
  // Under several rows of names, pandas gives the name of its index a row of its own.
  if (stack.length > 1 && stack[stack.length - 1].cells[0] === "" && rows.at(start)?.cells.length === 1)
    start++;
  if (stack.length === 0 && options.header === undefined) {
    const { line, cells } = rows[start];
    if (countsUp(rows[start])) {
      refuseLine(line, `${quote(cells.join(" "))} may be names or a buyer; set --header or --no-header`);
    }
    notes.push(`Read line ${line} as a buyer. If it holds the items' names, set --header.`);
  }
  const skipped = rows.slice(0, start).filter((row) => !stack.includes(row));
  noteLeftOut(
    skipped.filter((row) => !isImportIds(row)),
    "above the numbers",
    notes,
  );
  noteLeftOut(skipped.filter(isImportIds), "as the codes that Qualtrics adds", notes);
  if (stack.length === 0) return { header: undefined, body: rows.slice(start) };
  if (stack.length > 1) notes.push(`Read ${linesInWords(stack.map(({ line }) => line))} as one header.`);
  // Files that were joined end to end each bring their header.
  const repeats = ({ cells }: Row): boolean =>
    stack.some(
      (row) => row.cells[0] === cells[0] && !cells.some(isFigure) && row.cells.join() === cells.join(),
    );
  const below = rows.slice(start);
  noteLeftOut(below.filter(repeats), "as the header again", notes);
  const body = below.filter((row) => !repeats(row));
  return {
    header: headerOf(stack.length > 1 ? stack : [aligned(stack[0], { ...sheet, rows: body }, notes)]),
    body,
  };
}
