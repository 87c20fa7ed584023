import { InputError } from "../../base/errors.js";
import { counted, listed, ordinal, quote } from "../../base/words.js";
import type { AmbiguitySet } from "../../model/problem/problem.js";
import { refuseLine } from "../lines.js";
import { isWhole, LINEARITY, tokenize, type Remark, type Token } from "./cdd-tokens.js";
import { breakHint, checkWholeRun, refuseContinuation } from "./lrs-report.js";
import { hullOf, polytopeOf, readFraction, type ExactPoint } from "./polyhedron.js";

const REPRESENTATION = /^[HV]-representation$/i;

/** After such a comment, redund lists row numbers on lines with no star. */
const LIST_FOLLOWS = /^\*\s*\d+ (redundant row|hidden linearit)/;

function isAlone(tokens: readonly Token[], at: number): boolean {
  return tokens[at].startsLine && tokens.at(at + 1)?.startsLine !== false;
}

/** Whether the rows, columns and type stand at `at`. */
function isHeader(tokens: readonly Token[], at: number): boolean {
  const [count, type] = [tokens.at(at)?.text ?? "", tokens.at(at + 2)?.text ?? ""];
  return /^(\d+|\*+)$/.test(count) && isWhole(tokens.at(at + 1)) && /^[a-z]+$/i.test(type);
}

function isStarred(tokens: readonly Token[], begin: number): boolean {
  return tokens.at(begin + 1)?.text.startsWith("*") === true;
}

/** Where a `begin` stands that opens rows. In a title it is an ordinary word. */
function findBegins(tokens: readonly Token[]): number[] {
  const opens = (at: number): boolean =>
    isAlone(tokens, at) || isHeader(tokens, at + 1) || (tokens[at].startsLine && isWhole(tokens.at(at + 1)));
  return tokens.flatMap(({ text }, at) => (/^begin$/i.test(text) && opens(at) ? [at] : []));
}

/** The positions of the `begin` and `end` around the rows, and of the next `begin`, if there is one. */
function findRows(
  tokens: readonly Token[],
  remarks: readonly Remark[],
  notes: string[],
): { begin: number; end: number; next?: number } {
  const begins = findBegins(tokens);
  if (begins.length === 0) {
    refuseContinuation(remarks);
    throw new InputError(`there is no "begin" line, which cdd and lrs put before the rows`);
  }
  const end = tokens.findIndex(({ text }, at) => at > begins[0] && /^end$/i.test(text));
  if (end < 0) {
    const why = isStarred(tokens, begins[0]) ? "; lrs was stopped, or the file is cut off" : "";
    refuseLine(tokens[tokens.length - 1].line, `the file ends early, with no "end" after the rows${why}`);
  }
  // When its integers overflow, lrs starts again with wider ones and leaves the first rows without an `end`.
  const attempts = begins.filter((at) => at < end);
  const begin = attempts[attempts.length - 1];
  if (attempts.length > 1) {
    const { line } = tokens[begin];
    if (!attempts.every((at) => isStarred(tokens, at)))
      refuseLine(line, `another "begin", though the rows before it have no "end"`);
    notes.push(`lrs started again on line ${line}, so the rows before it were left out.`);
  }
  return { begin, end, next: begins.at(attempts.length) };
}

/** Whether the rows are points. A keyword that starts a line goes before one in a title, as that may be prose. */
function holdsPoints(before: readonly Token[], extension: "ine" | "ext", notes: string[]): boolean {
  const declared = before.findLast(
    ({ text, startsLine }, at) =>
      (startsLine && REPRESENTATION.test(text)) || (/^hull$/i.test(text) && isAlone(before, at)),
  );
  if (declared) return !/^h-/i.test(declared.text);
  const titled = before.findLast(
    ({ text, startsLine }) => REPRESENTATION.test(text) || (startsLine && text === "hull"),
  );
  if (!titled) return extension === "ext";
  const points = !/^h-/i.test(titled.text);
  if (points !== (extension === "ext")) {
    const kind = points ? "points" : "inequalities";
    notes.push(`Read the rows as ${kind}, since line ${titled.line} says ${quote(titled.text)}.`);
  }
  return points;
}

/** Refuses rows that stand after `end`, and notes the options there, which are for other programs. */
function checkAfter(after: readonly Token[], remarks: readonly Remark[], notes: string[]): void {
  const ignored = after.filter(
    (token) => token.startsLine && /^[a-z]/i.test(token.text) && !LINEARITY.test(token.text),
  );
  if (ignored.length > 0)
    notes.push(`Ignored the options after "end": ${listed(ignored.map((token) => token.text))}.`);
  const stray = after.at(0);
  if (!stray || !/^[-+.\d]/.test(stray.text)) return;
  if (isWhole(stray) && remarks.some(({ text, line }) => line < stray.line && LIST_FOLLOWS.test(text)))
    return;
  refuseLine(stray.line, `${quote(stray.text)} stands after "end"`);
}

/** The rows, from 0, that the options around the matrix declare to be equalities. */
function readLinearity(options: readonly Token[], rowCount: number): Set<number> {
  const rows = new Set<number>();
  options.forEach(({ text, line, startsLine }, at) => {
    // Before `begin` there may be prose, in which these are ordinary words.
    const isKeyword =
      (startsLine && text === "linearity") || (/^linearity$/i.test(text) && isAlone(options, at));
    if (!LINEARITY.test(text) || !(isWhole(options.at(at + 1)) || isKeyword)) return;
    let end = at + 1;
    while (isWhole(options.at(end))) end++;
    const numbers = options.slice(at + 1, end).map((token) => Number(token.text));
    if (numbers.length === 0) refuseLine(line, `${text} needs a count, and then that many row numbers`);
    if (numbers[0] !== numbers.length - 1) {
      refuseLine(line, `${text} announces ${counted(numbers[0], "row")}, but lists ${numbers.length - 1}`);
    }
    for (const row of numbers.slice(1)) {
      if (row < 1 || row > rowCount)
        refuseLine(line, `${text} names row ${row}, but rows run from 1 to ${rowCount}`);
      rows.add(row - 1);
    }
  });
  return rows;
}

/** The rows between `begin` and `end`. A row may be wrapped over several lines. */
function readMatrix(body: readonly Token[], beginLine: number): ExactPoint[] {
  const [count, columns] = body;
  if (!isHeader(body, 0)) {
    refuseLine(
      body.at(0)?.line ?? beginLine,
      `after "begin" come the rows, columns and type, as in "4 3 rational"`,
    );
  }
  const width = Number(columns.text);
  if (width < 2)
    refuseLine(columns.line, `${counted(width, "column")} declared, but one item already takes two`);
  const tokens = body.slice(3);
  const numbers = tokens.map(({ text, line }) => readFraction(text, line));
  const rows: ExactPoint[] = [];
  for (let at = 0; at < tokens.length; at += width) {
    const { line } = tokens[at];
    const next = tokens.at(at + width);
    // A row that ends in the middle of a line has taken numbers from its neighbour, unless lines hold whole rows.
    const spills = next?.startsLine === false && next.line !== line;
    if (at + width > tokens.length || spills) {
      const found = tokens.filter((token) => token.line === line).length;
      refuseLine(line, `${counted(found, "number")} in this row, but ${counted(width, "column")} declared`);
    }
    rows.push({ values: numbers.slice(at, at + width), line });
  }
  if (isWhole(count) && Number(count.text) !== rows.length) {
    refuseLine(
      count.line,
      `${counted(Number(count.text), "row")} declared, but ${counted(rows.length, "row")} found`,
    );
  }
  return rows;
}

function hinting<T>(hint: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message + hint) : error;
  }
}

function readVertices(rows: readonly ExactPoint[], linearity: Set<number>, notes: string[]): AmbiguitySet {
  const points = rows.map(({ values: [weight, ...values], line }, i) => {
    if (linearity.has(i))
      refuseLine(line, `the ${ordinal(i)} row is a line (linearity), so the set is unbounded`);
    if (weight.sign === 0) refuseLine(line, `the ${ordinal(i)} row is a ray, so the set is unbounded`);
    if (weight.sign < 0)
      refuseLine(line, `the ${ordinal(i)} row starts with a negative number; a point starts with 1`);
    return { values: values.map((x) => x.over(weight)), line };
  });
  if (rows.some(({ values: [weight] }) => weight.numerator !== weight.denominator)) {
    notes.push("Divided each row by its first number, as homogeneous coordinates.");
  }
  return hullOf(points, notes);
}

/** Reads the format of cdd and lrs. The extension matters only where the file does not say what it holds. */
export function readCdd(text: string, extension: "ine" | "ext", notes: string[]): AmbiguitySet {
  const { tokens, remarks } = tokenize(text);
  const { begin, end, next } = findRows(tokens, remarks, notes);
  const [beginLine, nextLine] = [tokens[begin].line, next === undefined ? Infinity : tokens[next].line];
  const rows = hinting(breakHint(remarks), () => readMatrix(tokens.slice(begin + 1, end), beginLine));

  if (next !== undefined) notes.push(`Left out the second "begin" on line ${nextLine} and all after it.`);
  const [before, after] = [tokens.slice(0, begin), tokens.slice(end + 1, next)];
  const own = remarks.filter(({ line }) => line < nextLine);
  checkAfter(
    after,
    own.filter(({ line }) => line > tokens[end].line),
    notes,
  );

  // A linearity that follows the next polyhedron's keyword is that polyhedron's.
  const foreign = next === undefined ? -1 : after.findIndex((token) => REPRESENTATION.test(token.text));
  const options = [...before, tokens[begin], ...(foreign < 0 ? after : after.slice(0, foreign))];
  const linearity = readLinearity(options, rows.length);
  checkWholeRun({
    remarks: own,
    beginLine,
    starred: isStarred(tokens, begin),
    rows: rows.length - linearity.size,
  });
  if (holdsPoints(before, extension, notes)) return readVertices(rows, linearity, notes);
  // The file's row (b, c) means b + c·v ≥ 0.
  const inequalities = rows.map(({ values: [b, ...c], line }, i) => ({
    a: c.map((x) => x.negated),
    b,
    line,
    equality: linearity.has(i),
  }));
  return polytopeOf(inequalities, notes);
}
