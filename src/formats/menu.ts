import { InputError } from "../base/errors.js";
import { refuse } from "../base/words.js";
import { checkMenu, checkRows } from "../model/menu/check.js";
import type { Menu } from "../model/menu/option.js";
import type { Row } from "../model/menu/rules.js";
import { isRecord } from "../model/problem/check-shape.js";
import { checkProblem } from "../model/problem/check.js";
import { checkReadOptions, detectFormat } from "./detect.js";
import { readJson, within } from "./json/reader.js";
import { checkResultFormat } from "./json/result.js";
import { notesOnReadOptions, type ReadOptions } from "./options.js";
import { readSheet } from "./tables/csv-reader.js";
import { csvLine, csvText } from "./tables/csv-writer.js";
import { isNameHeading, isPriceHeading, readMenuTable, readRowsTable } from "./tables/menu.js";
import { readText } from "./text.js";

function menuInJson(data: unknown, items: readonly string[], notes: string[]): Menu {
  if (!isRecord(data) || !("menu" in data)) return checkMenu(data, items, notes);
  if ("format" in data) checkResultFormat(data.format);
  const { menu, problem } = data;
  if (!isRecord(menu)) refuse("menu", "this result holds no menu");
  // A result's allocations follow its own problem's order, which need not be that of `items`.
  const own = problem === undefined ? undefined : within("problem", () => checkProblem(problem));
  return within("menu", () => checkMenu({ items: own?.items, ...menu }, items, notes));
}

/**
 * Reads a menu from a table, a `menu` entry or a whole result, with allocations in the order of `items`. The
 * options that are about valuations, such as `as`, `columns` and `missing`, have no effect here.
 */
export function parseMenu(
  input: string | Uint8Array,
  items: readonly string[],
  options: ReadOptions = {},
): { menu: Menu; notes: string[] } {
  checkReadOptions(options);
  const notes = notesOnReadOptions("parseMenu", options);
  const text = readText(input, options.encoding, notes);
  const format = detectFormat(text, options);
  if (format === "json") {
    const { options: read, combine } = readJson(text, (data) => menuInJson(data, items, notes));
    return { menu: { options: read, ...(combine && { combine }) }, notes };
  }
  if (format !== "csv") throw new InputError(`a menu is CSV or JSON, not .${format}`);
  return { menu: { options: readMenuTable(readSheet(text, options), items, options, notes) }, notes };
}

/** Reads the rows to offer from a table or from JSON. They are a menu in which a price may be left out. */
export function parseRows(
  input: string | Uint8Array,
  items: readonly string[],
  options: ReadOptions,
  notes: string[],
): readonly Row[] {
  checkReadOptions(options);
  const text = readText(input, options.encoding, notes);
  const format = detectFormat(text, options);
  if (format === "json") return readJson(text, (data) => checkRows(data, items, notes));
  if (format !== "csv") throw new InputError(`rows are CSV or JSON, not .${format}`);
  return readRowsTable(readSheet(text, options), items, options, notes);
}

/** A menu as CSV, with every digit, so that `parseMenu` gives back the same numbers. */
export function formatMenuCsv(menu: Menu, items: readonly string[]): string {
  const { options } = checkMenu(menu, items);
  const isNamed = options.some(({ name }) => name !== undefined);
  const headings = items.map((item) =>
    csvText(item, isPriceHeading(item) || (isNamed && isNameHeading(item))),
  );
  const header = [...(isNamed ? ["name"] : []), ...headings, "price"].join(",");
  const rows = options.map(({ name = "", allocation, price }) =>
    csvLine([...(isNamed ? [name] : []), ...allocation, price]),
  );
  const text = `${[header, ...rows].join("\n")}\n`;
  // Excel takes a file with no byte-order mark to be in the local code page.
  return /^\p{ASCII}*$/u.test(text) ? text : `\uFEFF${text}`;
}
