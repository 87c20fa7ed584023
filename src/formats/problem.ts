import { InputError } from "../base/errors.js";
import { quote } from "../base/words.js";
import type { Buyers } from "../model/options.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import type { ProblemInput } from "../model/problem/written.js";
import { changed, readingOf, scaled, stated, type Reading } from "./changes/apply.js";
import { repeated } from "./changes/options.js";
import { scaledBuyers } from "./changes/scale.js";
import { notesOnBuyers, RESTRICTS_VALUES } from "./changes/where.js";
import { readConstraints } from "./constraints.js";
import { checkReadOptions, detectFormat } from "./detect.js";
import { readJson } from "./json/reader.js";
import { writeJson } from "./json/writer.js";
import { notesOnReadOptions, type ReadOptions } from "./options.js";
import { readCdd } from "./polyhedra/cdd.js";
import { readPorta } from "./polyhedra/porta.js";
import { areaOf, cutTo } from "./tables/area.js";
import { describeBuyers } from "./tables/buyers.js";
import { readSheet, type Sheet } from "./tables/csv-reader.js";
import { posedBy } from "./tables/posed.js";
import { setAround } from "./tables/problem.js";
import { readValuations } from "./tables/valuations.js";
import { readText } from "./text.js";

export type { ReadOptions };

const TABLE_FLAGS = [
  "columns",
  "weights",
  "long",
  "transpose",
  "range",
  "missing",
  "missingCodes",
  "negative",
  "cover",
  "beliefs",
] as const;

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

/** `written` is the problem with its texts, where the checked one has lost them. */
export type WrittenReading = ProblemReading & Pick<Reading, "written">;

function noted({ problem, written, remarks }: Reading, notes: readonly string[]): WrittenReading {
  return { problem, written, notes: [...notes, ...remarks] };
}

export function problemInTable(sheet: Sheet, options: ReadOptions, notes: string[]): WrittenReading {
  refuseBox(options);
  const { items, buyers: answers, unused } = readValuations(sheet, options, notes);
  const buyers = scaledBuyers(answers, options.scale);
  const reading = posedBy(items, buyers, options, notes);
  const { problem } = reading;
  const where = repeated(options.where);
  notes.push(...notesOnBuyers(problem, where, buyers.values));
  const onScale =
    buyers === answers ? [] : [`Every value is an answer multiplied by ${String(options.scale)}.`];
  const warnings = [...(buyers.warnings ?? []), ...onScale, ...(where.length > 0 ? [RESTRICTS_VALUES] : [])];
  const summary = describeBuyers(buyers, itemNames(problem));
  summary.push(...onScale);
  if (unused.length > 0)
    summary.push(
      `Left out ${unused.join(", ")}, which ${options.long ? "--long" : "--columns"} does not name.`,
    );
  return {
    ...noted(reading, notes),
    buyers: { ...buyers, ...(warnings.length > 0 && { warnings }) },
    summary,
  };
}

function withSet(reading: Reading, as: ReadOptions["as"]): Reading {
  if (!as) return reading;
  const { problem, written, remarks } = reading;
  const { set } = problem;
  if (set.type !== "hull") {
    throw new InputError(
      `--as applies to a table or a hull, but this file holds a set of type ${quote(set.type)}`,
    );
  }
  const around = { ...problem, set: setAround(set.points, as) };
  if (!problem.parameters || written?.set.type !== "hull") return { problem: around, remarks };
  const { points } = written.set;
  if (as === "box" && points.some((point) => point.some((x) => typeof x === "string")))
    throw new InputError("--as box needs points in plain numbers, since it cannot follow their parameters");
  return {
    problem: around,
    remarks,
    written: { ...written, set: as === "box" ? around.set : { type: as, points } },
  };
}

function refuseTableFlags(options: ReadOptions): void {
  if (options.sheet !== undefined) throw new InputError("--sheet applies to .xlsx workbooks only");
  const stray = TABLE_FLAGS.find((flag) => options[flag]);
  if (stray)
    throw new InputError(
      `--${stray.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)} applies to tables only`,
    );
}

function refuseBox({ box }: ReadOptions): void {
  if (box !== undefined) throw new InputError('the option box stands in for a file; give "" as the input');
}

/** As `parseProblem`. A sweep needs `written`, since the numbers of a scaled row are not those in the file. */
export function parseWrittenProblem(input: string | Uint8Array, options: ReadOptions = {}): WrittenReading {
  checkReadOptions(options);
  if (input === "" && (options.box !== undefined || repeated(options.where).length > 0)) {
    refuseTableFlags(options);
    if (options.as) throw new InputError("--as applies to a table or a hull");
    return noted(stated(options), []);
  }
  refuseBox(options);
  const notes: string[] = [];
  const text = readText(input, options.encoding, notes);
  const format = detectFormat(text, options);
  if (format === "csv" && options.sheet === undefined)
    return problemInTable(cutTo(readSheet(text, options), areaOf(options.range)), options, notes);
  refuseTableFlags(options);
  const reading =
    format === "json"
      ? readJson(text, readingOf)
      : format === "constraints"
        ? readConstraints(text, options, notes)
        : readingOf({
            set: format === "ine" || format === "ext" ? readCdd(text, format, notes) : readPorta(text, notes),
          });
  return noted(changed(scaled(withSet(reading, options.as), options), options), notes);
}

/**
 * Reads a problem from JSON, a table of valuations as text, lines of constraints, or a file of cdd, lrs or PORTA.
 * `notes` tell what was left out or guessed. Throws an `InputError` that gives the line, but not the file's name. With
 * the option `box` or `where`, the input may be `""`.
 */
export function parseProblem(input: string | Uint8Array, options: ReadOptions = {}): ProblemReading {
  const { problem, notes, buyers, summary } = parseWrittenProblem(input, options);
  // Not enumerable, so that code which compares or saves the whole answer keeps seeing just two fields.
  return Object.defineProperties(
    { problem, notes: [...notesOnReadOptions("parseProblem", options), ...notes] },
    { buyers: { value: buyers }, summary: { value: summary } },
  );
}

/** The form of a problem to offer for editing: one in which a parameter's value still reaches all that uses it. */
export function editable({ problem, written }: Pick<Reading, "problem" | "written">): ProblemInput {
  return (problem.parameters && written) ?? problem;
}

/** The text of a problem file. */
export function formatProblem(problem: ProblemInput): string {
  return writeJson(problem);
}
