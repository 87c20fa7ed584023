import { InputError } from "../base/errors.js";
import { ordinal, quote } from "../base/words.js";
import { checkProblem } from "../problem/check.js";
import { itemNames, type Objective, objectiveOf, type Problem } from "../problem/problem.js";
import type { ProblemInput } from "../problem/written.js";
import { checkReadOptions, detectFormat } from "./detect.js";
import { readJson } from "./json/reader.js";
import { writeJson } from "./json/writer.js";
import type { ReadOptions } from "./options.js";
import { readCdd } from "./polyhedra/cdd.js";
import { readPorta } from "./polyhedra/porta.js";
import { type Buyers, describeBuyers } from "./tables/buyers.js";
import { readSheet, type Sheet } from "./tables/csv-reader.js";
import { problemOf, setAround } from "./tables/problem.js";
import { readValuations } from "./tables/valuations.js";
import { readText } from "./text.js";

export type { ReadOptions };

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const TABLE_FLAGS = ["columns", "weights", "long", "transpose", "missing", "negative", "cover"] as const;

/** A problem, with what its reader has to tell. */
export interface ProblemReading {
  problem: Problem;
  /** What was left out or guessed. */
  notes: string[];
  /** For a table: its buyers, those whom the set leaves out too. */
  buyers?: Buyers;
  /** For a table: lines that give the number of buyers, each item's range, and the columns that options passed over. */
  summary?: string[];
}

/** A problem, and the same with its fractions as written, if reading scaled or rounded any. */
interface Reading {
  readonly problem: Problem;
  readonly written?: ProblemInput;
}

export type WrittenReading = ProblemReading & Reading;

function problemInJson(data: unknown, notes: string[]): Reading {
  const changes: string[] = [];
  const problem = checkProblem(data, changes);
  // A sweep is resumed by a hash of its problem, which the order of a file's fields must not change.
  if (changes.length === 0) return { problem };
  notes.push(...changes);
  return { problem, written: { ...(data as ProblemInput), ...(problem.items && { items: problem.items }) } };
}

/** The problem under another objective. What was known of its optimum does not carry over. */
export function withObjective<P extends Problem | ProblemInput>(
  problem: P,
  objective: Objective | undefined,
): P {
  if (objective === undefined || objective === objectiveOf(problem)) return problem;
  const changed: P & { known?: unknown } = { ...problem, objective };
  delete changed.known;
  return changed;
}

export function problemInTable(sheet: Sheet, options: ReadOptions, notes: string[]): ProblemReading {
  const { items, buyers, unused } = readValuations(sheet, options, notes);
  const problem = checkProblem({ ...(items && { items }), ...problemOf(buyers, options, notes) });
  const summary = describeBuyers(buyers, itemNames(problem));
  if (unused.length > 0)
    summary.push(
      `Left out ${unused.join(", ")}, which ${options.long ? "--long" : "--columns"} does not name.`,
    );
  return { problem, notes, buyers, summary };
}

function withSet({ problem, written }: Reading, as: ReadOptions["as"]): Reading {
  if (!as) return { problem, written };
  const { set } = problem;
  if (set.type !== "hull") {
    throw new InputError(
      `--as applies to a table or a hull, but this file holds a set of type ${quote(set.type)}`,
    );
  }
  return { problem: { ...problem, set: setAround(set.points, as) } };
}

/** As `parseProblem`. A sweep needs `written`, since the numbers of a scaled row are not those in the file. */
export function parseWrittenProblem(input: string | Uint8Array, options: ReadOptions = {}): WrittenReading {
  checkReadOptions(options);
  const notes: string[] = [];
  const text = readText(input, options.encoding, notes);
  const format = detectFormat(text, options);
  if (options.sheet !== undefined) throw new InputError("--sheet applies to .xlsx workbooks only");
  if (format === "csv") return problemInTable(readSheet(text, options), options, notes);
  const stray = TABLE_FLAGS.find((flag) => options[flag]);
  if (stray) throw new InputError(`--${stray} applies to tables only`);
  const reading =
    format === "json"
      ? readJson(text, (data) => problemInJson(data, notes))
      : {
          problem: {
            set: format === "ine" || format === "ext" ? readCdd(text, format, notes) : readPorta(text, notes),
          },
        };
  const { problem, written } = withSet(reading, options.as);
  const { objective } = options;
  return {
    problem: checkProblem(withObjective(problem, objective)),
    written: written && withObjective(written, objective),
    notes,
  };
}

/**
 * Reads a problem from JSON, a table of valuations as text, or a file of cdd, lrs or PORTA. `notes` tell what was
 * left out or guessed. Throws an `InputError` that gives the line, but not the file's name.
 */
export function parseProblem(input: string | Uint8Array, options: ReadOptions = {}): ProblemReading {
  const { problem, notes, buyers, summary } = parseWrittenProblem(input, options);
  // Not enumerable, so that code which compares or saves the whole answer keeps seeing just two fields.
  return Object.defineProperties(
    { problem, notes },
    { buyers: { value: buyers }, summary: { value: summary } },
  );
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
