import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { range } from "../../base/vector.js";
import { refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import { withoutAsides } from "./asides.js";
import { buyersOf, type Buyers, type Survey } from "./buyers.js";
import { chosenColumns, namedColumns } from "./choice.js";
import { checkCodes, codesOf } from "./codes.js";
import { guessColumns, labelColumn } from "./columns.js";
import type { Sheet } from "./csv-reader.js";
import { checkDoubts } from "./doubts.js";
import { findLayout } from "./header.js";
import { checkKind, checkUnreadable, exclusiveItems } from "./kinds/check.js";
import { gather } from "./long.js";
import { itemsOf } from "./names.js";
import { refuseSecondTable } from "./neighbours.js";
import { checkWidths, readNumbers, type Column } from "./numbers.js";
import { warningsOnOutliers } from "./outliers.js";
import { withoutSummaries } from "./summaries.js";
import { columnInWords, holdsMoney, type Table } from "./table.js";
import { readTransposed } from "./transpose.js";
import { withoutTrials } from "./trials.js";

export interface Valuations {
  readonly items?: readonly string[];
  readonly buyers: Buyers;
  /** The columns that the flags pass over. Those that a guess left out have a note instead. */
  readonly unused: readonly string[];
}

/** Finds the header and the rows of buyers in a sheet. */
export function tableOf(sheet: Sheet, options: ReadOptions, notes: string[]): Table {
  const { header, body: lines } = findLayout(sheet, options, notes);
  const responses = withoutTrials(header, withoutAsides(lines, notes), notes);
  const rows = withoutSummaries(responses, codesOf(options), notes);
  const line = header?.line ?? (rows.at(0) ?? sheet.rows[0]).line;
  if (rows.length === 0) refuseLine(line, "there are no rows of numbers under the header");
  const model = { line, cells: header?.names ?? rows[0].cells };
  const width = model.cells.length;
  if (width > LIMITS.items) refuseLine(line, `${width} columns are more than the limit of ${LIMITS.items}`);
  const table = { ...sheet, rows, header, width, names: header?.names ?? [] };
  refuseSecondTable(sheet, table, options);
  checkWidths(table, model, "; if they are no part of the table, give its cells with --range");
  return table;
}

/** The columns that a flag names, which must be `count` many if that is given. */
export function pick(
  { header, width }: Table,
  flag: string,
  wanted: readonly string[],
  count?: number,
): number[] {
  const found = chosenColumns(wanted, flag, header ? [header.names, ...header.rows] : [], width);
  if (count === undefined || found.length === count) return found;
  const form = count === 1 ? "one column" : "three columns, as BUYER,ITEM,VALUE";
  throw new InputError(`${flag} takes ${form}, but was given ${found.length}`);
}

function numbersIn(table: Table, values: number[], weights: number[], options: ReadOptions): number[][] {
  const { header, names, rows } = table;
  const missing = options.missing ?? "refuse";
  const codes = codesOf(options);
  const column = (index: number, rules: Omit<Column, "index" | "label">): Column => {
    return { index, label: columnInWords(index, names), ...rules };
  };
  const columns = [
    ...values.map((j) =>
      column(j, {
        kind: "money",
        gaps: missing === "refuse" ? "advise" : "allow",
        codes,
        negatives: "allow",
      }),
    ),
    ...weights.map((j) => column(j, { kind: "weight", gaps: missing === "skip" ? "allow" : undefined })),
  ];
  return readNumbers(table, columns, options.decimal, (line) => {
    if (!header && line === rows[0].line) return "; if this line holds the items' names, set --header";
    return options.columns || options.long
      ? ""
      : "; if that column is not an item, name the items with --columns";
  });
}

function unusedIn({ rows, names, width }: Table, used: readonly number[]): string[] {
  const isUsed = new Set(used);
  return range(width)
    .filter((j) => !isUsed.has(j) && rows.some(({ cells }) => cells.at(j)?.trim()))
    .map((j) => columnInWords(j, names));
}

/** The buyers of a survey that passes the checks which hold in any layout. */
function checkedBuyers(survey: Survey, options: ReadOptions, notes: string[]): Buyers {
  checkCodes(survey, options, notes);
  const onKind = checkKind(survey, options, notes);
  const buyers = buyersOf(survey, options, notes);
  const warnings = [...onKind, ...warningsOnOutliers(buyers, survey.labels)];
  notes.push(...warnings);
  return warnings.length > 0 ? { ...buyers, warnings } : buyers;
}

function readLong(
  table: Table,
  long: readonly string[],
  weights: number[],
  options: ReadOptions,
  notes: string[],
): Valuations {
  const used = pick(table, "--long", long, 3);
  if (used.includes(weights[0])) throw new InputError("--weights names a column of --long");
  const survey = gather(table.rows, used, numbersIn(table, [used[2]], weights, options), options, notes);
  const buyers = checkedBuyers(survey, options, notes);
  return { items: survey.items, buyers, unused: unusedIn(table, [...used, ...weights]) };
}

function readWide(table: Table, weights: number[], options: ReadOptions, notes: string[]): Valuations {
  const { header, rows } = table;
  const wanted = options.columns;
  const indices = wanted ? pick(table, "--columns", wanted) : guessColumns(table, weights, options, notes);
  if (indices.includes(weights[0]))
    throw new InputError("--weights names a column that --columns makes an item");
  const used = [...indices, ...weights];
  const id = labelColumn(table, used);
  const answers = numbersIn(table, indices, weights, options).map((values, i) => {
    const { line, cells } = rows[i];
    const label =
      (id !== undefined && cells.at(id)?.trim()) || `${options.transpose ? "column" : "line"} ${line}`;
    return { line, label, weight: weights.length > 0 ? values.pop() : undefined, values };
  });
  // The items go by the names that the caller used for them.
  const spoken = (names: readonly string[]): boolean =>
    !!wanted?.every((name) => namedColumns(name, names).length > 0);
  const items = header && itemsOf(header, header.rows.find(spoken) ?? header.names, indices);
  const labels = indices.map((j) => columnInWords(j, table.names));
  const cellAt: Survey["cellAt"] = (i, j) => ({ line: rows[i].line, cell: rows[i].cells[indices[j]].trim() });
  const survey = { items, labels, answers, cellAt };
  const buyers = checkedBuyers(survey, options, notes);
  if (!wanted) {
    const isMoney = indices.map((j) => holdsMoney(rows, j));
    checkDoubts(buyers.values, labels, { isMoney, isExclusive: exclusiveItems(survey, options) }, notes);
  }
  return { items, buyers, unused: wanted ? unusedIn(table, used) : [] };
}

/** Reads the buyers of a table with a row per buyer, per item or per answer. */
export function readValuations(sheet: Sheet, options: ReadOptions, notes: string[]): Valuations {
  const read = (upright: Sheet, own: string[]): Valuations => {
    if (!options.columns && !options.long) checkUnreadable(upright);
    const table = tableOf(upright, options, own);
    const weights = options.weights === undefined ? [] : pick(table, "--weights", [options.weights], 1);
    return options.long
      ? readLong(table, options.long, weights, options, own)
      : readWide(table, weights, options, own);
  };
  if (!options.transpose) return read(sheet, notes);
  if (options.long)
    throw new InputError("--long and --transpose describe different tables; give one of them");
  return readTransposed(sheet, notes, read);
}
