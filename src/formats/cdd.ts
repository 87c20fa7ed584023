import { InputError } from "../base/errors.js";
import { counted, listed, ordinal, quote } from "../sets/check-words.js";
import type { AmbiguitySet } from "../sets/problem.js";
import { refuseLine } from "./lines.js";
import { hullOf, polytopeOf, type ExactPoint } from "./polyhedron.js";
import { divided, negated, readRational } from "./rational.js";

interface Token {
  readonly text: string;
  readonly line: number;
  readonly startsLine: boolean;
}

/** `equality` and `partial_enum` are cdd's older words for it. */
const LINEARITY = /^(linearity|equality|partial_enum)$/i;

/** lrs writes stars for the row count, since it prints the header before it knows. Other stars start comments. */
const UNKNOWN_COUNT = /^\*+\s+\d+\s+(integer|rational|real)\b/i;

/** lrs puts `V#1 R#0 …` and `F#1 …` between the rows under its `printcobasis` option. */
const COMMENT = /^(\*|#|%|[VF]#\d)/;

function tokenize(text: string): Token[] {
  return text.split("\n").flatMap((whole, index) => {
    const content = whole.trim();
    if (content === "" || (COMMENT.test(content) && !UNKNOWN_COUNT.test(content))) return [];
    return content.split(/\s+/).map((word, k) => ({ text: word, line: index + 1, startsLine: k === 0 }));
  });
}

function isWhole(token: Token | undefined): boolean {
  return token !== undefined && /^\d{1,15}$/.test(token.text);
}

/** The rows, from 0, that the options around the matrix declare to be equalities. */
function readLinearity(options: readonly Token[], rowCount: number): Set<number> {
  const rows = new Set<number>();
  options.forEach(({ text, line, startsLine }, at) => {
    // Before `begin` there may be prose, in which these are ordinary words.
    if (!LINEARITY.test(text) || !(isWhole(options.at(at + 1)) || (startsLine && /^linearity$/i.test(text))))
      return;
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
  if (
    body.length < 3 ||
    !/^(\d+|\*+)$/.test(count.text) ||
    !isWhole(columns) ||
    !/^[a-z]+$/i.test(body[2].text)
  ) {
    refuseLine(
      body.at(0)?.line ?? beginLine,
      `after "begin" come the rows, columns and type, as in "4 3 rational"`,
    );
  }
  const width = Number(columns.text);
  if (width < 2)
    refuseLine(columns.line, `${counted(width, "column")} declared, but one item already takes two`);
  const tokens = body.slice(3);
  const numbers = tokens.map(({ text, line }) => readRational(text, line));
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

function readVertices(rows: readonly ExactPoint[], linearity: Set<number>, notes: string[]): AmbiguitySet {
  const points = rows.map(({ values: [weight, ...values], line }, i) => {
    if (linearity.has(i))
      refuseLine(line, `the ${ordinal(i)} row is a line (linearity), so the set is unbounded`);
    if (weight.top === 0n) refuseLine(line, `the ${ordinal(i)} row is a ray, so the set is unbounded`);
    if (weight.top < 0n)
      refuseLine(line, `the ${ordinal(i)} row starts with a negative number; a point starts with 1`);
    return { values: values.map((x) => divided(x, weight)), line };
  });
  if (rows.some(({ values: [weight] }) => weight.top !== weight.bottom)) {
    notes.push("Divided each row by its first number, as homogeneous coordinates.");
  }
  return hullOf(points, notes);
}

/** Reads the format of cdd and lrs. The extension matters only where the file does not say what it holds. */
export function readCdd(text: string, extension: "ine" | "ext", notes: string[]): AmbiguitySet {
  const tokens = tokenize(text);
  const find = (word: string, from: number): number =>
    tokens.findIndex(
      (token, at) => at >= from && token.text.toLowerCase() === word && (token.startsLine || word === "end"),
    );
  const begin = find("begin", 0);
  if (begin < 0) throw new InputError(`there is no "begin" line, which cdd and lrs put before the rows`);
  const end = find("end", begin);
  if (end < 0)
    refuseLine(tokens[tokens.length - 1].line, `the file ends early, with no "end" after the rows`);
  const rows = readMatrix(tokens.slice(begin + 1, end), tokens[begin].line);

  const second = find("begin", end);
  if (second >= 0) notes.push(`Left out the second "begin" on line ${tokens[second].line} and all after it.`);
  const after = tokens.slice(end + 1, second < 0 ? undefined : second);
  const ignored = after.filter(
    (token) => token.startsLine && /^[a-z]/i.test(token.text) && !LINEARITY.test(token.text),
  );
  if (ignored.length > 0)
    notes.push(`Ignored the options after "end": ${listed(ignored.map((token) => token.text))}.`);
  const stray = after.at(0);
  if (stray && /^[-+.\d]/.test(stray.text)) refuseLine(stray.line, `${quote(stray.text)} stands after "end"`);

  const before = tokens.slice(0, begin);
  const linearity = readLinearity([...before, tokens[begin], ...after], rows.length);
  const declared = before.findLast(
    (token) => token.startsLine && /^([HV]-representation|hull)$/i.test(token.text),
  );
  if (declared ? !/^h-/i.test(declared.text) : extension === "ext")
    return readVertices(rows, linearity, notes);
  // The file's row (b, c) means b + c·v ≥ 0.
  const inequalities = rows.map(({ values: [b, ...c], line }, i) => ({
    a: c.map(negated),
    b,
    line,
    equality: linearity.has(i),
  }));
  return polytopeOf(inequalities, notes);
}
