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
  readonly delimiter: string;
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
  Papa.parse<string[]>(sample ? text.slice(0, SAMPLE_LENGTH) : text, {
    delimiter,
    newline: "\n",
    step({ data, errors }, parser) {
      if (!sample && errors.length > 0) {
        refuseLine(line, "a quoted cell is not closed; a quote inside a cell is written twice");
      }
      const cells = delimiter === " " ? data.filter((cell) => cell !== "") : data;
      const used = cells.slice(0, cells.findLastIndex((cell) => cell.trim() !== "") + 1);
      // A rule such as "-----,-----" is layout, like a blank line.
      const blank = used.every((cell) => /^\s*(:?[-=_]{3,}:?\s*)?$/.test(cell.slice(0, 400)));
      if (!blank) rows.push({ line, cells: used.map(unwrap) });
      if (sample && rows.length >= SAMPLE_ROWS) parser.abort();
      if (rows.length > LIMITS.points + SAMPLE_ROWS) {
        refuseLine(line, `the table has more lines than the limit of ${LIMITS.points}`);
      }
      line += data.reduce((breaks, cell) => breaks + lineAt(cell, cell.length) - 1, 1);
    },
  });
  return rows;
}

/** People type a space after the comma, and the parser then keeps the quotes that follow. */
function unwrap(cell: string): string {
  return cell.startsWith(" ") ? cell.replace(/^ +"([^"]*)" *$/, "$1") : cell;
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
