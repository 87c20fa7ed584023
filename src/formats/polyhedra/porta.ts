import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { Rational } from "../../base/rational.js";
import { counted, quote, suggestion } from "../../base/words.js";
import type { AmbiguitySet } from "../../model/problem/problem.js";
import { refuseLine } from "../lines.js";
import { hullOf, polytopeOf, readFraction, type ExactPoint, type ExactRow } from "./polyhedron.js";

/** Sections of one line, which steer PORTA's own programs and are no part of the polyhedron. */
const HINTS = ["VALID", "LOWER_BOUNDS", "UPPER_BOUNDS", "ELIMINATION_ORDER"];
const SECTIONS = ["INEQUALITIES_SECTION", "CONV_SECTION", "CONE_SECTION", "COMMENT", "END", ...HINTS];

/** Rows are written sparsely, so a short file can stand for more doubles than the largest file has room for. */
const MOST_COEFFICIENTS = LIMITS.fileBytes / 8;

/** PORTA numbers its rows, and skips any text in those brackets. A bracketed term or fraction is no label. */
const LABEL = /^\((?![^)]*x\d|[\s\d+-]*[/.][\s\d]*\))[^)]*\)\s*/i;

const CONSTANT = /^[+-]?[\d.][^x]*$/i;

/** PORTA writes a row with no variables with an empty left side. */
function termsOf(side: string): string[] {
  return side === "" ? [] : side.split(/(?<![eE/])(?=[+-])/);
}

function readDimension(content: string, line: number): number {
  const dimension = Number(/^DIM\s*=\s*(\d+)$/i.exec(content)?.[1]);
  if (!(dimension >= 1))
    refuseLine(line, `expected the number of items, as in "DIM = 2", found ${quote(content)}`);
  if (dimension > LIMITS.lpItems)
    refuseLine(line, `${dimension} items are more than the limit of ${LIMITS.lpItems}`);
  return dimension;
}

/** One side of a row. Its constant has the index `dimension`, after the variables. */
function readSide(side: string, dimension: number, line: number): Map<number, Rational> {
  const terms = new Map<number, Rational>();
  for (const term of termsOf(side)) {
    if (CONSTANT.test(term)) {
      terms.set(dimension, readFraction(term, line).plus(terms.get(dimension) ?? Rational.ZERO));
      continue;
    }
    const match = /^([+-]?)([^x*]*)\*?x(\d+)$/i.exec(term);
    if (!match) refuseLine(line, `${quote(term)} is not a term such as "-2x1"`);
    const j = Number(match[3]) - 1;
    if (j < 0 || j >= dimension) refuseLine(line, `${quote(term)} is not among x1 to x${dimension}`);
    if (terms.has(j)) refuseLine(line, `x${j + 1} is on one side of this row twice`);
    terms.set(j, readFraction(match[1] + (match[2] || "1"), line));
  }
  return terms;
}

function readInequality(content: string, dimension: number, line: number): ExactRow {
  if (/[\d.]\s+[\d.]/.test(content))
    refuseLine(line, `a sign is missing between two numbers in ${quote(content)}`);
  const parts = content
    .replace(/\s+/g, "")
    .replaceAll("−", "-")
    .split(/(<=|>=|=<|=>|==|=)/);
  if (parts.length !== 3) refuseLine(line, `expected one of <=, >= and == in ${quote(content)}`);
  const [left, relation, right] = parts;
  if (right === "") refuseLine(line, `nothing follows ${relation} in ${quote(content)}`);
  const [from, to] = [left, right].map((side) => readSide(side, dimension, line));
  const bound = to.get(dimension) ?? Rational.ZERO;
  // In a row of the usual form, a second constant is more likely a term that has lost its variable.
  if (from.size > 1 && from.has(dimension) && to.size === 1 && bound.sign !== 0) {
    const term = quote(termsOf(left).find((part) => CONSTANT.test(part)));
    refuseLine(line, `${term} is not a term such as "-2x1"; give it a variable, or move it to the right`);
  }
  const a = Array.from({ length: dimension }, (_, j) =>
    (from.get(j) ?? Rational.ZERO).minus(to.get(j) ?? Rational.ZERO),
  );
  const b = bound.minus(from.get(dimension) ?? Rational.ZERO);
  if (relation.includes(">")) return { a: a.map((x) => x.negated), b: b.negated, equality: false, line };
  return { a, b, equality: !relation.includes("<"), line };
}

function readPoint(content: string, dimension: number, line: number): ExactPoint {
  // PORTA pads fractions to line them up, as in "1/ 2".
  const tokens = content
    .replace(/\s+/g, " ")
    .replace(/ ?\/ ?/g, "/")
    .split(" ");
  const values = tokens.map((token) => readFraction(token, line));
  if (values.length !== dimension)
    refuseLine(line, `${counted(values.length, "number")}, but DIM is ${dimension}`);
  return { values, line };
}

/** Reads PORTA's `.ieq` and `.poi` files. The sections tell which of the two it is. */
export function readPorta(text: string, notes: string[]): AmbiguitySet {
  const rows: ExactRow[] = [];
  const points: ExactPoint[] = [];
  const seen = new Set<string>();
  let dimension = 0;
  let section = "";
  let line = 0;
  for (const whole of text.trimEnd().split("\n")) {
    line++;
    const content = whole.split("#", 1)[0].trim().replace(LABEL, "");
    const keyword = content.toUpperCase().replace(/\s+/g, "_");
    if (content === "") continue;
    if (SECTIONS.includes(section === "COMMENT" ? content : keyword) || /^COMMENT\b/.test(content)) {
      section = SECTIONS.includes(keyword) ? keyword : "COMMENT";
      seen.add(section);
      // What follows END is PORTA's own report, such as its validity table.
      if (section === "END") break;
    } else if (dimension === 0 && (section !== "COMMENT" || /^DIM\s*=/.test(content))) {
      dimension = readDimension(content, line);
    } else if (section === "COMMENT") {
      continue;
    } else if (section === "" || /^[A-Z_]{3,}$/.test(keyword)) {
      refuseLine(line, `${quote(content)} is not the name of a section; ${suggestion(keyword, SECTIONS)}`);
    } else if (section === "INEQUALITIES_SECTION") {
      if (rows.push(readInequality(content, dimension, line)) * dimension > MOST_COEFFICIENTS) {
        refuseLine(line, `the rows have more coefficients than the limit of ${MOST_COEFFICIENTS}`);
      }
    } else if (section === "CONV_SECTION") {
      points.push(readPoint(content, dimension, line));
    } else if (section === "CONE_SECTION") {
      refuseLine(line, `${quote(content)} in CONE_SECTION is a ray, so the set is unbounded`);
    } else {
      readPoint(content, dimension, line);
      section = "";
    }
  }
  if (section !== "END") refuseLine(line, `the file ends early, with no "END"`);
  if (rows.length > 0 && points.length > 0) {
    throw new InputError("the file has both inequalities and points; a PORTA file holds one or the other");
  }
  if (seen.has("LOWER_BOUNDS") || seen.has("UPPER_BOUNDS")) {
    notes.push("Ignored LOWER_BOUNDS and UPPER_BOUNDS, which PORTA uses only to list integer points.");
  }
  return seen.has("CONV_SECTION") && rows.length === 0 ? hullOf(points, notes) : polytopeOf(rows, notes);
}
