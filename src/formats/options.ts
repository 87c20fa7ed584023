import { notesOnUnknown, type OptionNames } from "../api/unknown-options.js";
import type { Objective } from "../model/problem/problem.js";
import type { ChangeOptions } from "./changes/options.js";

/** How to read a file where its name and content do not tell. Each field is also a flag of the command line. */
export interface ReadOptions extends ChangeOptions {
  /** Only its extension is used, to choose the format. */
  readonly fileName?: string;
  readonly format?: "json" | "csv" | "xlsx" | "constraints" | "ine" | "ext" | "ieq" | "poi";
  /** The set that a list of valuations stands for. The default is `hull`. */
  readonly as?: "points" | "hull" | "box";
  /** The columns of a table of valuations that are items, by name, position from 1, range (`4-9`) or pattern (`Q3_*`). */
  readonly columns?: readonly string[];
  /** A table's decimal mark. */
  readonly decimal?: "point" | "comma";
  /** A label of the WHATWG Encoding Standard, such as `windows-1250`. */
  readonly encoding?: string;
  /** The character between a table's cells, or `tab` or `space`. */
  readonly delimiter?: string;
  /** Whether a table has a row of names. */
  readonly header?: boolean;
  /** The column that tells how many buyers a row stands for. */
  readonly weights?: string;
  /** The columns of the buyer, the item and the value, in a table with a row per answer. */
  readonly long?: readonly string[];
  /** Whether the table has a row per item and a column per buyer. */
  readonly transpose?: boolean;
  /** A workbook's sheet, by name or by position from 1. The default is the only one with a table of numbers. */
  readonly sheet?: string;
  /** The part of a sheet, or of a table in text, that holds the table, such as `A1:C7`. */
  readonly range?: string;
  /**
   * Numbers and words that mean "no answer", such as `[999, "don't know"]`. They then follow `missing`. Another number
   * that looks like such a code is refused, unless the list is empty or has `"none"`.
   */
  readonly missingCodes?: readonly (string | number)[];
  /** What a blank or `NA` does: refuse the table (the default), leave the buyer out, or count as 0. */
  readonly missing?: "refuse" | "skip" | "zero";
  /** What a negative value does: refuse the table (the default), or count as 0. */
  readonly negative?: "refuse" | "zero";
  /**
   * Build a table's set on buyers with at least this share of the weight, without those who cost the guarantee most.
   * It takes solves, so only `readProblem` honours it.
   */
  readonly cover?: number;
  /** Replaces the problem's objective. A table supplies the mean or the probabilities that it needs. */
  readonly objective?: Objective;
}

const NAMES: OptionNames<ReadOptions> = {
  fileName: true,
  format: true,
  as: true,
  columns: true,
  decimal: true,
  encoding: true,
  delimiter: true,
  header: true,
  weights: true,
  long: true,
  transpose: true,
  sheet: true,
  range: true,
  missingCodes: true,
  missing: true,
  negative: true,
  cover: true,
  objective: true,
  box: true,
  where: true,
  parameter: true,
  costs: true,
  exclusive: true,
  scale: true,
  benchmark: true,
  beliefs: true,
};

/** A note for each key that no reader takes. `reader` is the function that was called. */
export const notesOnReadOptions = (reader: string, options: ReadOptions): string[] =>
  notesOnUnknown(reader, options, NAMES);

/** The readers' options among other keys, such as a command's flags. */
export const readOptionsIn = (flags: ReadOptions): ReadOptions =>
  Object.fromEntries(Object.entries(flags).filter(([key]) => Object.hasOwn(NAMES, key)));
