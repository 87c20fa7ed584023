// What a person needs to see of a table to say how it is read. It goes as far as the table can be made out, so there
// is something to choose from even where reading it is refused.
import { InputError } from "../base/errors.js";
import { range } from "../base/vector.js";
import { detectFormat, isWorkbook } from "./detect.js";
import type { ReadOptions } from "./options.js";
import { workbookReader } from "./read.js";
import { areaOf, cutTo } from "./tables/area.js";
import { chosenColumns, namedColumns } from "./tables/choice.js";
import { guessColumns } from "./tables/columns.js";
import { readSheet, type Sheet } from "./tables/csv-reader.js";
import { itemsByRow } from "./tables/long.js";
import type { Table } from "./tables/table.js";
import { readTransposed } from "./tables/transpose.js";
import { pick, readValuations, tableOf } from "./tables/valuations.js";
import { readText } from "./text.js";

/** A column, or in a table with a row per answer, one of the items that it names. */
export interface Candidate {
  /** What picks it, and nothing else, in the options `columns`, `weights` and `long`. */
  readonly key: string;
  readonly name: string;
  /** Its first few cells. */
  readonly cells: readonly string[];
}

export interface TablePreview {
  /** A workbook's sheets. A table in text has none. */
  readonly sheets: readonly string[];
  /** What `weights` and `long` choose among. */
  readonly columns: readonly Candidate[];
  /** What the option `columns` chooses among, and the keys of those that it, or else the guess, makes items. */
  readonly candidates: readonly Candidate[];
  readonly chosen: readonly string[];
  /** The items' names, if the table can be read and names them. */
  readonly items?: readonly string[];
}

const SHOWN_CELLS = 3;

/** Nobody picks from more than this, so a longer list is left out whole. */
const MOST_LISTED = 2000;

const NOTHING: TablePreview = { sheets: [], columns: [], candidates: [], chosen: [] };

/** The reader itself reports a refusal, so here it only ends the preview. */
function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A name goes before a position, so beside a heading such as `2`, the second column is a range of one. */
function keyOf(index: number, headings: readonly (readonly string[])[]): string {
  const position = String(index + 1);
  const isName = headings.some((names) => namedColumns(position, names).length > 0);
  return isName ? `${position}-${position}` : position;
}

function itemsOfLong(table: Table, long: readonly string[], wanted: ReadOptions["columns"]) {
  const [, itemColumn, valueColumn] = pick(table, "--long", long, 3);
  const values = new Map<string, string[]>();
  itemsByRow(table.rows, itemColumn).forEach((item, i) => {
    const cells = values.get(item) ?? [];
    if (cells.length < SHOWN_CELLS) values.set(item, [...cells, table.rows[i].cells.at(valueColumn) ?? ""]);
  });
  if (values.size > MOST_LISTED) return {};
  const names = [...values.keys()];
  const candidates = [...values].map(([name, cells], j) => ({ key: keyOf(j, [names]), name, cells }));
  const chosen = wanted
    ? unlessRefused(() => chosenColumns(wanted, "--columns", [names], names.length))
    : range(names.length);
  return { candidates, chosen: chosen?.map((j) => candidates[j].key) ?? [] };
}

function previewUpright(sheet: Sheet, options: ReadOptions): Partial<TablePreview> {
  const { long, weights, columns: wanted } = options;
  const table = tableOf(sheet, options, []);
  const { header, names, rows, width } = table;
  if (width > MOST_LISTED) return {};
  const all = range(width).map((j) => ({
    key: keyOf(j, header ? [names, ...header.rows] : []),
    name: names.at(j) || `${options.transpose ? "line" : "column"} ${j + 1}`,
    cells: rows.slice(0, SHOWN_CELLS).map(({ cells }) => cells.at(j)?.trim() ?? ""),
  }));
  const columns = all.filter((_, j) => names.at(j) || rows.some(({ cells }) => cells.at(j)?.trim()));
  if (long) return { columns, ...unlessRefused(() => itemsOfLong(table, long, wanted)) };
  const chosen = unlessRefused(() =>
    wanted
      ? pick(table, "--columns", wanted)
      : guessColumns(table, weights === undefined ? [] : pick(table, "--weights", [weights], 1), options, []),
  );
  return { columns, candidates: columns, chosen: chosen?.map((j) => all[j].key) ?? [] };
}

function previewSheet(sheet: Sheet | undefined, options: ReadOptions): TablePreview {
  if (!sheet) return NOTHING;
  const preview = (upright: Sheet) => previewUpright(upright, options);
  return {
    ...NOTHING,
    ...unlessRefused(() => (options.transpose ? readTransposed(sheet, [], preview) : preview(sheet))),
    items: unlessRefused(() => readValuations(sheet, options, []))?.items,
  };
}

/**
 * The sheets and columns of a table under these options, or null for another format.
 *
 * @throws {InputError} if the input is neither text nor a sound workbook.
 */
export async function previewTable(
  input: string | Uint8Array,
  options: ReadOptions,
): Promise<TablePreview | null> {
  if (typeof input !== "string" && isWorkbook(input)) {
    const { readWorksheets, sheetOfBuyers } = await workbookReader(input, options);
    const sheets = readWorksheets(input);
    const sheet = unlessRefused(() => sheetOfBuyers(sheets, options, []));
    return { ...previewSheet(sheet, options), sheets: sheets.map(({ name }) => name) };
  }
  const text = readText(input, options.encoding, []);
  if (detectFormat(text, options) !== "csv") return null;
  return previewSheet(
    unlessRefused(() => cutTo(readSheet(text, options), areaOf(options.range))),
    options,
  );
}
