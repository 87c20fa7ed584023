import { InputError } from "../../../base/errors.js";
import { LIMITS } from "../../../base/limits.js";
import { listed } from "../../../base/words.js";
import { linesInWords } from "../../lines.js";
import { addressOf, EVERYWHERE, type Area } from "../area.js";
import { rowOf, type Sheet } from "../csv-reader.js";
import type { Book, Tab } from "./book.js";
import { Cells, type Formula } from "./cells.js";
import { visiting } from "./xml.js";

/** What a sheet holds is judged from its first lines that are not blank, and from this much of its XML at most. */
const HEAD = { lines: 500, columns: 1000, length: 2 ** 20 };

/** A column of this many formulas, all 0, is no result of calculation. */
const TELLING_ZEROS = 3;

/** A total of a row, or a statistic of a column. A table needs neither. */
const SUMMARY = /^SUM\([A-Z]+\d+:[A-Z]+\d+\)$|^[\w.]+\((?:\d+,)?([A-Z]+)\d+:\1\d+\)$/;

/** The formulas that were never calculated. Programs that cannot calculate save no value for them, or 0. */
function uncalculated({ formulas, entered }: Cells, { awaitsCalculation }: Book): Formula[] {
  const zeros = new Map<number, number>();
  for (const { place, saved } of formulas) {
    if (saved !== undefined) zeros.set(place[1], saved === "0" ? (zeros.get(place[1]) ?? 0) + 1 : -Infinity);
  }
  return formulas.filter(({ place: [, column], saved }) => {
    const count = zeros.get(column) ?? 0;
    if (saved === undefined) return true;
    return awaitsCalculation ? count > 0 : count >= TELLING_ZEROS && !entered.has(column);
  });
}

/** Shows a formula in place of the value that it lacks, so that a table which needs the value is refused. */
function showUncalculated(cells: Cells, book: Book, notes: string[]): void {
  const blank: string[] = [];
  for (const { place, text } of uncalculated(cells, book)) {
    const isSummary = SUMMARY.test(text.replace(/[$\s]/g, "").toUpperCase());
    if (isSummary) blank.push(addressOf(place));
    cells.put(place, isSummary ? "" : `=${text || "(…)"}`);
  }
  if (blank.length > 0)
    notes.push(`Totals and statistics with no saved value count as blank: ${listed(blank)}.`);
}

/** A cell merged downward speaks for each of its rows. One merged across is a title, or heads a group. */
function fillMerged(cells: Cells): void {
  for (const [[top, column], [bottom] = [top]] of cells.merged) {
    const text = cells.at([top, column]);
    if (text === undefined) continue;
    for (let line = top + 1; line <= bottom && cells.lines.has(line) && !cells.at([line, column]); line++)
      cells.put([line, column], text);
  }
}

function sheetOf({ lines, typed, hiddenColumns, area }: Cells): Sheet {
  const rows = [...lines]
    .sort(([a], [b]) => a - b)
    .flatMap(([line, cells]) => {
      const texts = Array.from(cells, (cell) => cell ?? "");
      return rowOf(line, texts) ?? [];
    });
  const isHidden = (j: number): boolean =>
    hiddenColumns.some(([from, to]) => from <= area.left + j && area.left + j <= to);
  return { rows, delimiter: "", typed, hiddenColumns: isHidden };
}

/** The top of a sheet, which is enough to tell whether it holds a table. */
export function readHead(book: Book, tab: Tab): Sheet {
  const cells = new Cells(book, { ...EVERYWHERE, right: HEAD.columns });
  for (const length of visiting(tab.xml(), cells))
    if (length > HEAD.length || cells.lines.size > HEAD.lines) break;
  showUncalculated(cells, book, []);
  return sheetOf(cells);
}

/** The cells of a sheet that lie in an area. */
export function readGrid(book: Book, tab: Tab, area: Area, notes: string[]): Sheet {
  const cells = new Cells(book, area);
  // Merged cells are listed last, so only a sheet that is far longer than the area is left unfinished.
  for (const length of visiting(tab.xml(), cells))
    if (cells.line > area.bottom && length > LIMITS.workbookBytes / 2) break;
  showUncalculated(cells, book, notes);
  fillMerged(cells);
  let [height, width] = [0, 0];
  for (const [line, { length }] of cells.lines)
    [height, width] = [Math.max(height, line - area.top + 1), Math.max(width, length)];
  if (height * width > LIMITS.cells) {
    throw new InputError(
      `the sheet spans ${height} rows and ${width} columns, more than the limit of ${LIMITS.cells} cells; ` +
        "give the table's cells with --range",
    );
  }
  const hidden = cells.hiddenLines.filter((line) => cells.lines.has(line));
  if (hidden.length > 0)
    notes.push(`Read ${linesInWords(hidden)} like the rest, though hidden or filtered out.`);
  return sheetOf(cells);
}
