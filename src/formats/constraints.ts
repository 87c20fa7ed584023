// A text with a constraint on each line, such as `2 <= tea <= 12`.
import { counted, listed, quote } from "../base/words.js";
import { itemNames } from "../model/problem/problem.js";
import { blamingFlags, readingOf, type Reading } from "./changes/apply.js";
import type { ChangeOptions } from "./changes/options.js";
import { withValues } from "./changes/parameter.js";

/** `<` and `>` count too, so that the reader of constraints can say what is wrong with them. */
const RELATION = "[<>=≤≥≦≧⩽⩾＜＞＝]+";
const COMPARISON = new RegExp(String.raw`[\p{L}\d.)"'”€$£]\s*${RELATION}\s*[^\s<>=＜＞＝]`, "u");
const HAS_RELATION = new RegExp(RELATION);
const BARE = new RegExp(`^${RELATION}$`);
/** A spreadsheet may have a relation in a cell of its own. */
const IN_CELL = new RegExp(`[,;](${RELATION})[,;]`, "g");
const BULLET = /^[-–*•]\s+/;

/** Whether a text holds constraints is judged from this many characters. */
const SAMPLE_LENGTH = 20_000;

interface Line {
  readonly line: number;
  readonly text: string;
}

/** The lines without their comments, and without the quotes and commas of a list that they were copied from. */
function linesOf(whole: string): Line[] {
  const lines = whole.split("\n").flatMap((written, i) => {
    const text = written
      .replace(/("[^"]*")|(^|\s)#.*/g, "$1")
      .replace(/(?<![\s,;])[\s,;]+$/, "")
      .trim()
      .replace(/^"((?:[^"]|"")*)"$/, (_, inner: string) => inner.replaceAll('""', '"'))
      .replace(IN_CELL, " $1 ");
    return /^[,;]*$/.test(text) ? [] : [{ line: i + 1, text }];
  });
  // A dash before every comparison is a list's, and no minus.
  const isList = lines.every(({ text }) => BULLET.test(text) || !COMPARISON.test(text));
  return isList ? lines.map(({ line, text }) => ({ line, text: text.replace(BULLET, "") })) : lines;
}

/** The parts between semicolons and commas. A comma in a name, or a lone one between digits, parts nothing. */
function partsOf(text: string): string[] {
  return (text.match(/(?:"[^"]*"|(?<!\d,\d*)\d+,\d+(?!,?\d)|[^,;])+/g) ?? []).map((part) => part.trim());
}

/** In a row of a table such as `age<25 4 9`, numbers stand side by side. */
const isComparison = (part: string): boolean =>
  COMPARISON.test(part) && /\p{L}/u.test(part) && !/\d\s+[\d.]+$/.test(part);

const isConstraint = ({ text }: Line): boolean => partsOf(text).every(isComparison);

/** Whether the first line names the columns of the others, in whose cells a sign may stand, as in `>=65`. */
function hasHeader(lines: readonly Line[]): boolean {
  if (isConstraint(lines[0])) return false;
  return [/\t/, /;/, /\|/, /,/, / +/].some((delimiter) => {
    const rows = lines.map(({ text }) => text.split(delimiter));
    const fits = (cells: string[]): boolean =>
      cells.length === rows[0].length && !cells.some((cell) => BARE.test(cell));
    return rows[0].length > 1 && rows.every(fits);
  });
}

/** Whether at least half of a text's lines are comparisons, so that it is no table. */
export function holdsConstraints(text: string): boolean {
  const end = text.length > SAMPLE_LENGTH ? text.lastIndexOf("\n", SAMPLE_LENGTH) : text.length;
  const sample = text.slice(0, Math.max(0, end));
  if (!HAS_RELATION.test(sample)) return false;
  const lines = linesOf(sample).filter((line) => !/^"?sep=.?"?$/i.test(line.text));
  return lines.length > 0 && 2 * lines.filter(isConstraint).length >= lines.length && !hasHeader(lines);
}

/** The problem whose set the lines describe. Their names are the items, except those that `parameter` gives. */
export function readConstraints(text: string, options: ChangeOptions, notes: string[]): Reading {
  const lines = linesOf(text);
  const title = lines.length > 1 && !HAS_RELATION.test(lines[0].text) ? lines.shift() : undefined;
  if (title) notes.push(`Left out line ${title.line} (${quote(title.text)}), as a title.`);
  const found = lines.flatMap((line) =>
    isConstraint(line) ? partsOf(line.text).map((part) => ({ ...line, text: part })) : [line],
  );
  const constraints = found.map(({ text }) => text);
  const parameters = withValues(undefined, options, constraints);
  const places = found.map(({ line }, i) => [`set.constraints.${i}`, `line ${line}`] as const);
  const reading = blamingFlags([...places, ["parameters", "--parameter"]], () =>
    readingOf({ ...(parameters && { parameters }), set: { type: "constraints", constraints } }),
  );
  notes.push(
    `Read ${counted(found.length, "constraint")} on the items ${listed(itemNames(reading.problem))}. ` +
      "If this is a table of buyers, set --format csv.",
  );
  return reading;
}
