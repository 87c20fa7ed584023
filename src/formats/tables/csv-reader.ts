import Papa from "papaparse";
import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { quote } from "../../base/words.js";
import { isFigure } from "./cell.js";
import { lineAt, refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";

/** A line of a table that is not blank. Blank cells at its end are cut off. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Sheet {
  readonly rows: readonly Row[];
  /** Empty for a workbook. */
  readonly delimiter: string;
  /** The cells that a workbook stores as numbers, which have a decimal point whatever its text has. */
  readonly typed?: ReadonlySet<string>;
  readonly hiddenColumns?: (index: number) => boolean;
}

/** Undefined for a blank line, and for a rule such as `-----,-----`, which is layout too. */
export function rowOf(line: number, all: readonly string[]): Row | undefined {
  const cells = all.slice(0, all.findLastIndex((cell) => cell.trim() !== "") + 1);
  return cells.every((cell) => /^\s*(:?[-=_]{3,}:?\s*)?$/.test(cell.slice(0, 400)))
    ? undefined
    : { line, cells };
}

/** The comma is last since it also stands inside numbers. */
const DELIMITERS = ["\t", ";", "|", ","];
const NAMED = new Map(Object.entries({ tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";" }));
const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 1_000_000;

/** A `sample` is only for comparing delimiters, so it is short and forgives stray quotes. */
function split(text: string, delimiter: string, sample: boolean): Row[] {
  const rows: Row[] = [];
  let line = 1;
  Papa.parse<string[]>(withStrictQuotes(sample ? text.slice(0, SAMPLE_LENGTH) : text, delimiter), {
    delimiter,
    newline: "\n",
    step({ data, errors }, parser) {
      if (!sample && errors.length > 0) {
        refuseLine(line, "a quoted cell is not closed; a quote inside a cell is written twice");
      }
      const row = rowOf(line, delimiter === " " ? data.filter((cell) => cell !== "") : data);
      if (row) rows.push(row);
      if (sample && rows.length >= SAMPLE_ROWS) parser.abort();
      if (rows.length > LIMITS.points + SAMPLE_ROWS) {
        refuseLine(line, `the table has more lines than the limit of ${LIMITS.points}`);
      }
      line += data.reduce((breaks, cell) => breaks + lineAt(cell, cell.length) - 1, 1);
    },
  });
  return rows;
}

/** Mends two habits that the parser does not take: a space before a quoted cell, and text such as `"Pro" plan`. */
function withStrictQuotes(text: string, delimiter: string): string {
  if (delimiter === " " || !text.includes('"')) return text;
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const [start, end] = [`(?<![^${mark}\\n])`, `(?![^${mark}\\n])`];
  if (!new RegExp(`${start}(?: +"|"[^"${mark}\\n]*"[^"${mark}\\n])`).test(text)) return text;
  const cell = new RegExp(
    `${start} *(?:("[^"]*(?:""[^"]*){0,10000}") *${end}|("[^"${mark}\\n]*"[^${mark}\\n]+))`,
    "g",
  );
  return text.replace(
    cell,
    (_, quoted: string | undefined, loose: string) => quoted ?? `"${loose.replaceAll('"', '""')}"`,
  );
}

/** Refuses `2,5` under a one-cell heading, or `1 200`: one number and two numbers are both likely. */
function isOneColumn(rows: readonly Row[], delimiter: string, options: ReadOptions): boolean {
  const start = rows.findIndex(({ cells }) => isFigure(cells[0]));
  const body = rows.slice(start);
  if (start < 0 || !body.every(({ cells }) => isFigure(cells.join(delimiter)))) return false;
  if (delimiter === ",") {
    if (start > 0 && rows[start - 1].cells.length > 1) return false;
    if (options.decimal === "comma") return true;
    if (start === 0) return false;
  }
  const { line, cells } = body.find((row) => row.cells.length > 1) ?? body[0];
  const several = delimiter === "," ? "comma" : "space";
  return refuseLine(
    line,
    `${quote(cells.join(delimiter))} may be one number or several; ` +
      `set --delimiter ${several} for several, or --delimiter semicolon for one`,
  );
}

function guessDelimiter(text: string, options: ReadOptions): string {
  const samples = DELIMITERS.map((delimiter) => split(text, delimiter, true));
  // The wrong delimiter cuts quoted cells apart, which leaves their quotes behind.
  const fits = ({ cells }: Row): boolean =>
    cells.length > 1 && cells.some(isFigure) && !cells.some((cell) => cell.includes('"'));
  const scores = samples.map((rows) => rows.filter(fits).length);
  const best = Math.max(...scores);
  if (best > 0) {
    const k = scores.findIndex((score) => 2 * score >= best);
    return DELIMITERS[k] === "," && isOneColumn(samples[k], ",", options) ? ";" : DELIMITERS[k];
  }
  const splits = DELIMITERS.findLast(
    (_, k) => samples[k].length > 0 && samples[k].every((row) => row.cells.length > 1),
  );
  if (splits) return splits;
  const spaced = split(text, " ", true);
  const wide = spaced.filter(({ cells }) => cells.filter(isFigure).length > 1).length;
  return 2 * wide >= spaced.length && !isOneColumn(spaced, " ", options) ? " " : ",";
}

function checkDelimiter(chosen: string): string {
  const delimiter = NAMED.get(chosen.toLowerCase()) ?? chosen;
  if (/^[^"\r\n\d\uFEFF]$/.test(delimiter)) return delimiter;
  throw new InputError(
    `--delimiter ${quote(chosen)} must be one character, "tab" or "space", and no digit or quote`,
  );
}

/** Splits a table into cells. The delimiter is the caller's, that of Excel's `sep=` line, or the likeliest. */
export function readSheet(whole: string, options: ReadOptions): Sheet {
  const declaration = /^"?sep=(.)"?[,;\t ]*(?=\n)/i.exec(whole);
  const text = whole.slice(declaration?.[0].length ?? 0);
  const chosen = options.delimiter ?? declaration?.[1];
  const delimiter = chosen === undefined ? guessDelimiter(text, options) : checkDelimiter(chosen);
  return { rows: split(text, delimiter, false), delimiter };
}
