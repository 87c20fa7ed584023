// Tells a second table on the same sheet, under the first or beside it.
import { InputError } from "../../base/errors.js";
import { largest, range } from "../../base/vector.js";
import type { ReadOptions } from "../options.js";
import { addressOf, areaOf, type Area, type Place } from "./area.js";
import { isFigure } from "./cell.js";
import { codesOf } from "./codes.js";
import type { Row, Sheet } from "./csv-reader.js";
import type { Table } from "./table.js";

const hasFigures = ({ cells }: Row): boolean => cells.some(isFigure);
const isFilled = ({ cells }: Row, j: number): boolean => !!cells.at(j)?.trim();

/** The smallest area around some rows' cells in the columns from `from` up to `to`, which count from 0. */
function around(all: readonly Row[], from = 0, to = Infinity): Area {
  const rows = all.filter(({ cells }) => cells.slice(from, to).some((cell) => cell.trim() !== ""));
  const right = Math.min(to, largest(rows.map(({ cells }) => cells.length)));
  return { top: rows[0].line, left: from + 1, bottom: rows[rows.length - 1].line, right };
}

/** A second table starts after a blank line, with other names over the numbers, and its rows would be read as buyers. */
function stacked({ rows: all }: Sheet, { rows, header }: Table, options: ReadOptions): Area[] | undefined {
  const { isGap } = codesOf(options);
  const [first, last] = [rows[0], rows.findLast(hasFigures) ?? rows[0]];
  const numeric = range(first.cells.length).filter((j) => isFigure(first.cells[j]));
  const isHeader = (row: Row): boolean =>
    row.cells.length > 1 &&
    !hasFigures(row) &&
    new Set(row.cells).size > 1 &&
    numeric.some((j) => !isGap(row.cells.at(j) ?? "")) &&
    !header?.rows.some((names) => names.join() === row.cells.join());
  const start = all.findIndex((row, i) => {
    if (row.line <= first.line || row.line >= last.line || row.line === all[i - 1].line + 1) return false;
    // The second table may have a title.
    return isHeader(row.cells.length === 1 ? all[i + 1] : row);
  });
  return start < 0 ? undefined : [around(all.slice(0, start)), around(all.slice(start))];
}

/** A wider table below takes the header's place, and the rows of the first would pass for titles. */
function overlooked({ rows: all }: Sheet, { rows, header }: Table): Area[] | undefined {
  const start = all.findIndex(({ line }) => line === header?.line);
  const above = all.slice(0, Math.max(0, start));
  const isTable = above.filter(hasFigures).length >= Math.max(3, rows.length);
  return isTable ? [around(above), around(all.slice(start))] : undefined;
}

/** Tables side by side have a blank column between them, and their numbers end on different lines. */
function abreast({ rows: all }: Sheet, { rows }: Table): Area[] | undefined {
  const sample = rows.slice(0, 100);
  const used = range(largest(sample.map(({ cells }) => cells.length))).map((j) =>
    sample.some((row) => isFilled(row, j)),
  );
  const start = used.indexOf(true);
  const gap = used.findIndex((isUsed, j) => j > start + 1 && !isUsed && !all.some((row) => isFilled(row, j)));
  const next = used.indexOf(true, gap);
  if (gap < 0 || next < 0 || !used[next + 1]) return undefined;
  const end = (from: number, to?: number): number =>
    rows.findLastIndex(({ cells }) => cells.slice(from, to).some(isFigure));
  const [left, right] = [end(start, gap), end(next)];
  const hasLabels = !sample.some(({ cells }) => isFigure(cells.at(next)));
  if (Math.min(left, right) < 0 || Math.abs(left - right) < (hasLabels ? 1 : 2)) return undefined;
  return [around(all, start, gap), around(all, next)];
}

/** Refuses a sheet with two tables, and gives the range of each. `table` is what was made of the whole. */
export function refuseSecondTable(sheet: Sheet, table: Table, options: ReadOptions): void {
  const isChosen = options.range ?? options.columns ?? options.long;
  const below = stacked(sheet, table, options);
  const areas = below ?? (isChosen ? undefined : (overlooked(sheet, table) ?? abreast(sheet, table)));
  if (!areas) return;
  const shift = areaOf(options.range).left - 1;
  const inFile = ([line, column]: Place): string =>
    addressOf(options.transpose ? [column, line + shift] : [line, column + shift]);
  const [one, other] = areas.map(
    ({ top, left, bottom, right }) => `${inFile([top, left])}:${inFile([bottom, right])}`,
  );
  const otherwise = below
    ? 'if the second starts with a buyer whose words mean "no answer", list them in --missing-codes'
    : "if they are one, name the items with --columns";
  throw new InputError(
    `there seem to be two tables, in ${one} and in ${other}; set --range ${one} or --range ${other} to read one; ${otherwise}`,
  );
}
