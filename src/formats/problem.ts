import { InputError } from "../base/errors.js";
import { largest, smallest, type Vector } from "../base/vector.js";
import { checkProblem } from "../problem/check.js";
import { ordinal, quote } from "../base/words.js";
import type { AmbiguitySet, Problem } from "../problem/problem.js";
import type { ProblemInput } from "../problem/written.js";
import { readCdd } from "./polyhedra/cdd.js";
import { checkReadOptions, detectFormat } from "./detect.js";
import { readJson } from "./json/reader.js";
import { writeJson } from "./json/writer.js";
import type { ReadOptions } from "./options.js";
import { readPorta } from "./polyhedra/porta.js";
import { readTable } from "./tables/valuations.js";
import { readText } from "./text.js";

export type { ReadOptions };

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function setAround(points: readonly Vector[], type: NonNullable<ReadOptions["as"]>): AmbiguitySet {
  if (type !== "box") return { type, points };
  const column = (j: number): Vector => points.map((point) => point[j]);
  return {
    type,
    lower: points[0].map((_, j) => smallest(column(j))),
    upper: points[0].map((_, j) => largest(column(j))),
  };
}

/** A problem, and the same with its fractions as written, if reading scaled or rounded any. */
interface Reading {
  readonly problem: Problem;
  readonly written?: ProblemInput;
}

function problemInJson(data: unknown, notes: string[]): Reading {
  const changes: string[] = [];
  const problem = checkProblem(data, changes);
  // A sweep is resumed by a hash of its problem, which the order of a file's fields must not change.
  if (changes.length === 0) return { problem };
  notes.push(...changes);
  return { problem, written: { ...(data as ProblemInput), ...(problem.items && { items: problem.items }) } };
}

function read(text: string, options: ReadOptions, notes: string[]): Reading {
  const format = detectFormat(text, options);
  if (format === "csv") return { problem: readTable(text, options, notes) };
  if (options.columns) throw new InputError("--columns applies to tables only");
  if (format === "json") return readJson(text, (data) => problemInJson(data, notes));
  const set = format === "ine" || format === "ext" ? readCdd(text, format, notes) : readPorta(text, notes);
  return { problem: { set } };
}

/** As `parseProblem`. A sweep needs `written`, since the numbers of a scaled row are not those in the file. */
export function parseWrittenProblem(
  input: string | Uint8Array,
  options: ReadOptions = {},
): Reading & { notes: string[] } {
  checkReadOptions(options);
  const notes: string[] = [];
  const { problem, written } = read(readText(input, options.encoding, notes), options, notes);
  if (!options.as) return { problem: checkProblem(problem), written, notes };
  const { set } = problem;
  if (set.type !== "hull") {
    throw new InputError(
      `--as applies to a table or a hull, but this file holds a set of type ${quote(set.type)}`,
    );
  }
  return { problem: checkProblem({ ...problem, set: setAround(set.points, options.as) }), notes };
}

/**
 * Reads a problem from JSON, a table of valuations, or a file of cdd, lrs or PORTA. `notes` tell what was left out
 * or guessed. Throws an `InputError` that gives the line, but not the file's name.
 */
export function parseProblem(
  input: string | Uint8Array,
  options: ReadOptions = {},
): { problem: Problem; notes: string[] } {
  const { problem, notes } = parseWrittenProblem(input, options);
  return { problem, notes };
}

/** Reads a box written as a range per item, such as `0.01:1,0.5:1`. */
export function parseBox(text: string): Problem {
  const ranges = text.split(",").map((range, j) => {
    const ends = range.split(":").map((end) => end.trim());
    if (ends.length === 2 && ends.every((end) => NUMBER.test(end))) return ends.map(Number);
    throw new InputError(
      `the ${ordinal(j)} range ${quote(range)} is not LOWER:UPPER; write a box as 0.01:1,0.5:1`,
    );
  });
  const [lower, upper] = [0, 1].map((end) => ranges.map((range) => range[end]));
  return checkProblem({ set: { type: "box", lower, upper } });
}

/** The text of a problem file. */
export function formatProblem(problem: Problem): string {
  return writeJson(problem);
}
