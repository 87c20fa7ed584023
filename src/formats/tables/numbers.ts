import { LIMITS } from "../../base/limits.js";
import { quote } from "../../base/words.js";
import { refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import { isAmount, isFormula, isMissing, readFigure, type Figure } from "./cell.js";
import type { Codes } from "./codes.js";
import type { Row, Sheet } from "./csv-reader.js";

/** A column to be read. `label` stands for it in messages. */
export interface Column {
  readonly index: number;
  readonly label: string;
  readonly kind: "money" | "chance" | "weight";
  /** Whether a missing value is read as NaN, or refused with the flag that allows it. Otherwise it is just refused. */
  readonly gaps?: "allow" | "advise";
  /** What else marks a missing value. */
  readonly codes?: Codes;
  readonly negatives?: "allow";
}

interface Sighting {
  readonly line: number;
  readonly cell: string;
}

function readChance(cell: string): Figure | undefined {
  const both = (value: number): Figure => ({ point: value, comma: value });
  if (/^(yes|true)$/i.test(cell)) return both(1);
  if (/^(no|false)$/i.test(cell)) return both(0);
  const fraction = /^(\d{1,15})\/([1-9]\d{0,14})$/.exec(cell);
  if (fraction) return both(Number(fraction[1]) / Number(fraction[2]));
  const figure = readFigure(cell);
  if (!figure || Number.isNaN(figure.point + figure.comma)) return figure;
  // No chance has thousands, so 1.000 and 1,000 are both one.
  return both(Math.min(figure.point, figure.comma));
}

const GAP: Figure = { point: NaN, comma: NaN };
const ON_GAPS = "; set --missing skip to leave the buyer out, or --missing zero";

function figureAt(
  { typed }: Sheet,
  { line, cells }: Row,
  column: Column,
  advice: (line: number) => string,
): Figure {
  const cell = cells.at(column.index)?.trim() ?? "";
  const figure = column.kind === "chance" ? readChance(cell) : readFigure(cell);
  if (!figure) {
    if (isFormula(cell)) {
      const cure = "recalculate the sheet in a spreadsheet program, and save its values";
      refuseLine(
        line,
        `the formula ${quote(cell)} for ${column.label} was never calculated; ${cure}${advice(line)}`,
      );
    }
    // An infinite value is no gap, and 0 would be the opposite of it.
    const isGap = (isMissing(cell) && !/inf/i.test(cell)) || column.codes?.hasWord(cell);
    if (column.gaps === "allow" && isGap) return GAP;
    const cause =
      cell === ""
        ? `there is no value for ${column.label}`
        : `${quote(cell)} for ${column.label} is not a number`;
    const onWords =
      column.codes && !isAmount(cell) ? '; if it means "no answer", list it in --missing-codes' : "";
    const flag = column.gaps && isGap ? ON_GAPS : onWords;
    refuseLine(line, cause + flag + advice(line));
  }
  if (column.kind === "money" ? figure.percent : figure.currency) {
    const wanted = column.kind === "money" ? "an amount of money" : `a ${column.kind}`;
    refuseLine(line, `${quote(cell)} for ${column.label} is not ${wanted}${advice(line)}`);
  }
  return typed?.has(cell) ? { point: figure.point, comma: figure.point } : figure;
}

function at({ line, cell }: Sighting): string {
  return `${quote(cell)} on line ${line}`;
}

/** One file has one decimal mark and one currency, so any cell that shows them settles them for the others. */
function settleMark(
  sheet: Sheet,
  columns: readonly Column[],
  chosen: ReadOptions["decimal"],
  figureIn: (row: Row, column: Column) => Figure,
): "point" | "comma" {
  const seen: Partial<Record<"point" | "comma" | "either", Sighting>> = {};
  let money: (Sighting & { readonly currency: string }) | undefined;
  for (const row of sheet.rows) {
    for (const column of columns) {
      const figure = figureIn(row, column);
      const tellsNothing =
        figure.currency === undefined &&
        (figure.point === figure.comma || (seen.point && Number.isNaN(figure.comma)));
      if (figure === GAP || tellsNothing) continue;
      const { point, comma, currency } = figure;
      const here = { line: row.line, cell: row.cells[column.index].trim() };
      if (point !== comma)
        seen[Number.isNaN(comma) ? "point" : Number.isNaN(point) ? "comma" : "either"] ??= here;
      if (currency === undefined) continue;
      money ??= { ...here, currency };
      if (currency !== money.currency)
        refuseLine(row.line, `${quote(here.cell)} is in another currency than ${at(money)}`);
    }
  }
  const { point, comma, either } = seen;
  if (chosen) {
    const other = chosen === "point" ? comma : point;
    if (other) refuseLine(other.line, `${quote(other.cell)} is not a number under --decimal ${chosen}`);
    return chosen;
  }
  if (point && comma) {
    refuseLine(comma.line, `${quote(comma.cell)} has a decimal comma, but ${at(point)} has a decimal point`);
  }
  if (point || comma || !either) return comma ? "comma" : "point";
  // Programs that put commas between bare numbers write decimal points.
  const hasComma = (row: Row): boolean => columns.some(({ index }) => row.cells.at(index)?.includes(","));
  if (sheet.delimiter === "," && !money && !sheet.rows.some(hasComma)) return "point";
  const figure = readFigure(either.cell);
  return refuseLine(
    either.line,
    `${quote(either.cell)} is ${figure?.point ?? ""} under --decimal point and ${figure?.comma ?? ""} under ` +
      "--decimal comma, and no other cell tells which; set one of them",
  );
}

/** The numbers in `columns`, row by row. `advice` is added to the message about a cell that holds none. */
export function readNumbers(
  sheet: Sheet,
  columns: readonly Column[],
  decimal: ReadOptions["decimal"],
  advice: (line: number) => string,
): number[][] {
  // Each cell is parsed once, and kept both ways until the mark is known.
  const readings: Record<"point" | "comma", number[]> = { point: [], comma: [] };
  const mark = settleMark(sheet, columns, decimal, (row, column) => {
    const figure = figureAt(sheet, row, column, advice);
    readings.point.push(figure.point);
    readings.comma.push(figure.comma);
    return figure;
  });
  return sheet.rows.map((row, i) =>
    columns.map((column, j) => {
      const value = readings[mark][i * columns.length + j];
      if (column.codes?.numbers.has(value)) {
        if (column.gaps === "allow") return NaN;
        refuseLine(row.line, `${value} for ${column.label} means "no answer"${ON_GAPS}`);
      }
      const most = column.kind === "chance" ? 1 : LIMITS.magnitude;
      if (Number.isNaN(value) || (value <= most && (value >= 0 || column.negatives === "allow")))
        return value;
      const excess =
        column.kind === "chance" ? "is above 1; write a percentage with %" : `is above the limit of ${most}`;
      const cell = quote(row.cells[column.index].trim());
      return refuseLine(row.line, `${cell} for ${column.label} ${value < 0 ? "is negative" : excess}`);
    }),
  );
}

/** Refuses a row with cells to the right of the last column, since its values have probably shifted. */
export function checkWidths({ rows, delimiter }: Sheet, model: Row, advice = ""): void {
  const wide = rows.find(({ cells }) => cells.length > model.cells.length);
  if (!wide) return;
  const hint = delimiter === "," ? "; a number with a comma in it needs quotes" : "";
  refuseLine(
    wide.line,
    `${wide.cells.length} cells, but line ${model.line} has ${model.cells.length}${hint}${advice}`,
  );
}
