import { strToU8, zipSync } from "fflate";
import { InputError } from "../../../base/errors.js";
import { listed, quote, suggestion } from "../../../base/words.js";
import { itemFinder } from "../../../model/menu/check.js";
import { linesInWords } from "../../lines.js";
import { isFigure } from "../cell.js";
import { rowOf, type Sheet } from "../csv-reader.js";
import { attribute, percentStyles, readMarkup, tags, type Markup } from "./markup.js";
import { unzipParts } from "./unzip.js";
import readWorkbook from "read-excel-file/universal";

interface Worksheet extends Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly notes: readonly string[];
}

function textOf(value: unknown): string {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "#DATE!" : value.toISOString().replace(/T00:00:00\.000Z$/, "");
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean"
    ? String(value)
    : "";
}

function sheetOf(data: readonly (readonly unknown[])[], markup: Markup): Omit<Worksheet, "name" | "hidden"> {
  const grid = data.map((row) => row.map(textOf));
  for (const [i, j] of markup.percentages) {
    const value = data.at(i)?.at(j);
    if (typeof value === "number") grid[i][j] = `${Number((100 * value).toPrecision(15))}%`;
  }
  // A cell merged downward speaks for each of its rows. One merged across is a title, or heads a group.
  for (const [[top, j], [bottom] = [top]] of markup.merged) {
    for (let i = top + 1; i <= bottom && i < grid.length && j < grid[i].length; i++) {
      if (grid[i][j] !== "") break;
      grid[i][j] = grid[top][j];
    }
  }
  const typed = new Set<string>();
  data.forEach((row, i) => {
    row.forEach(
      (value, j) =>
        typeof value === "number" && !Number.isInteger(Number(grid[i][j])) && typed.add(grid[i][j]),
    );
  });
  const { hiddenLines, hiddenColumns, unsaved } = markup;
  const notes = [];
  if (hiddenLines.length > 0)
    notes.push(`Read ${linesInWords(hiddenLines)} like the rest, though hidden or filtered out.`);
  if (unsaved.length > 0) {
    notes.push(
      `Formulas with no saved value count as blank: ${listed(unsaved)}. A spreadsheet program saves their values.`,
    );
  }
  return {
    rows: grid.flatMap((cells, i) => rowOf(i + 1, cells) ?? []),
    delimiter: "",
    typed,
    hiddenColumns: (j) => hiddenColumns.some(([from, to]) => from <= j + 1 && j + 1 <= to),
    notes,
  };
}

async function readSheets(bytes: Uint8Array): Promise<Worksheet[]> {
  const parts = unzipParts(bytes);
  const book = parts.get("xl/workbook.xml");
  if (book === undefined)
    throw new InputError("this zip archive is not an .xlsx workbook; save the sheet as .xlsx or CSV");
  const percent = percentStyles(parts.get("xl/styles.xml") ?? "");
  const links = tags(parts.get("xl/_rels/workbook.xml.rels") ?? "", "Relationship");
  const entries = tags(book, "sheet").map((tag) => {
    const link = links.find((other) => attribute(other, "Id") === attribute(tag, "id")) ?? "";
    const path = attribute(link, "Target").replace(/^(\/xl\/)?/, "xl/");
    const markup = readMarkup(parts.get(path) ?? "", percent);
    if (parts.has(path)) parts.set(path, markup.xml);
    return { markup, hidden: /hidden/i.test(attribute(tag, "state")) };
  });
  // The library gets an archive of the counted bytes, so that it never inflates anything itself.
  const stored = zipSync(Object.fromEntries([...parts].map(([path, xml]) => [path, strToU8(xml)])), {
    level: 0,
  });
  // A chart has a tab but no data, which the library's types leave out.
  const sheets: { sheet: string; data?: unknown[][] }[] = await readWorkbook(new Blob([stored]), {
    trim: false,
  });
  return sheets.map(({ sheet, data = [] }, k) => ({
    name: sheet,
    hidden: entries[k].hidden,
    ...sheetOf(data, entries[k].markup),
  }));
}

function named(sheets: readonly Worksheet[], wanted: string): Worksheet {
  const names = sheets.map(({ name }) => name);
  const index = itemFinder(names)(wanted) ?? (/^[1-9]\d*$/.test(wanted) ? Number(wanted) - 1 : Infinity);
  if (index < sheets.length) return sheets[index];
  throw new InputError(`--sheet: ${quote(wanted)} is not a sheet; ${suggestion(wanted, names)}`);
}

/** Whether at least `least` rows hold a number. */
export function hasNumbers({ rows }: Sheet, least: number): boolean {
  return rows.slice(0, 500).filter(({ cells }) => cells.some(isFigure)).length >= least;
}

/** Every sheet of a workbook, the hidden ones too. */
export async function readWorksheets(bytes: Uint8Array): Promise<Worksheet[]> {
  return readSheets(bytes).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    throw new InputError("the workbook is damaged or cut short; save it again, or save the sheet as CSV", {
      cause: error,
    });
  });
}

/**
 * The sheet that is `wanted`, or else the only visible one that passes the first of `tests` that any passes.
 * `advice` tells how to choose among several.
 */
export function chooseWorksheet(
  sheets: readonly Worksheet[],
  {
    wanted,
    tests,
    advice,
  }: { wanted?: string; tests: readonly ((sheet: Sheet) => boolean)[]; advice: string },
  notes: string[],
): Worksheet {
  const names = (some: readonly Worksheet[]): string => listed(some.map(({ name }) => name));
  const visible = sheets.filter(({ hidden }) => !hidden);
  const found =
    wanted === undefined
      ? tests.map((test) => visible.filter(test)).find((some) => some.length > 0)
      : [named(sheets, wanted)];
  if (!found)
    throw new InputError(`no visible sheet holds a table of numbers; the sheets are ${names(sheets)}`);
  if (found.length > 1) throw new InputError(`the sheets ${names(found)} each hold a table; ${advice}`);
  const [sheet] = found;
  const others = sheets.filter((other) => other !== sheet && other.rows.length > 0);
  if (wanted === undefined && others.length > 0)
    notes.push(`Read the sheet ${quote(sheet.name)}, and left out ${names(others)}.`);
  notes.push(...sheet.notes);
  return sheet;
}

/** The sheet that holds the buyers. */
export function sheetOfBuyers(
  sheets: readonly Worksheet[],
  wanted: string | undefined,
  notes: string[],
): Worksheet {
  const tests = [2, 1].map((least) => (sheet: Sheet) => hasNumbers(sheet, least));
  return chooseWorksheet(sheets, { wanted, tests, advice: "choose one with --sheet" }, notes);
}
