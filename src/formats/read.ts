// The readers that take workbooks too. They are asynchronous since the code for those, and for `cover`, is loaded only
// when needed.
import { InputError } from "../base/errors.js";
import type { Menu } from "../model/menu/option.js";
import type { Row } from "../model/menu/rules.js";
import { repeated } from "./changes/options.js";
import { isOnBeliefs } from "./changes/table-beliefs.js";
import { notesOnBuyers } from "./changes/where.js";
import { checkReadOptions, isWorkbook } from "./detect.js";
import { parseMenu, parseRows } from "./menu.js";
import { notesOnReadOptions, readOptionsIn, type ReadOptions } from "./options.js";
import { parseWrittenProblem, problemInTable, type ProblemReading, type WrittenReading } from "./problem.js";
import type { Sheet } from "./tables/csv-reader.js";
import { isPriceHeading, readMenuTable, readRowsTable } from "./tables/menu.js";
import { checkFileSize } from "./text.js";

/** The code that reads workbooks, once the bytes and the options are known to suit it. */
export async function workbookReader(
  bytes: Uint8Array,
  options: ReadOptions,
): Promise<typeof import("./tables/workbook/sheets.js")> {
  checkReadOptions(options);
  checkFileSize(bytes);
  if (options.format && options.format !== "xlsx") {
    throw new InputError(`this is a workbook or a zip archive, not .${options.format}; leave out --format`);
  }
  return import("./tables/workbook/sheets.js");
}

async function readWhole(input: string | Uint8Array, options: ReadOptions): Promise<WrittenReading> {
  if (typeof input === "string" || !isWorkbook(input)) return parseWrittenProblem(input, options);
  const { readWorksheets, sheetOfBuyers } = await workbookReader(input, options);
  const notes: string[] = [];
  const sheet = sheetOfBuyers(readWorksheets(input), options, notes);
  return problemInTable(sheet, options, notes);
}

/** As `readProblem`, with the fractions as they were written. */
export async function readWrittenProblem(
  input: string | Uint8Array,
  options: ReadOptions = {},
): Promise<WrittenReading> {
  checkReadOptions(options);
  const { cover = 1 } = options;
  // A cover of 1 leaves nobody out, and is refused like any other where the file is not a table.
  const reading = await readWhole(input, { ...options, cover: options.cover && 1 });
  const { problem, buyers, notes } = reading;
  if (cover === 1 || !buyers) return reading;
  const { coveredProblem } = await import("./tables/cover.js");
  // The cover's note takes the place of those that speak of the set, the means and the beliefs of all buyers.
  const outdated = [
    ...notesOnBuyers(problem, repeated(options.where), buyers.values),
    ...notes.filter(isOnBeliefs),
  ];
  const covered = await coveredProblem(problem, buyers, options, notes);
  if (!covered) return reading;
  return {
    ...reading,
    problem: covered.problem,
    written: covered.written,
    notes: notes.filter((note) => !outdated.includes(note)),
  };
}

/** Reads a problem from any format, `.xlsx` workbooks too. Otherwise it is as `parseProblem`. */
export async function readProblem(
  input: string | Uint8Array,
  options: ReadOptions = {},
): Promise<ProblemReading> {
  const { problem, notes, buyers, summary } = await readWrittenProblem(input, options);
  return {
    problem,
    notes: [...notesOnReadOptions("readProblem", options), ...notes],
    ...(buyers && { buyers, summary }),
  };
}

async function sheetOfPrices(bytes: Uint8Array, options: ReadOptions, notes: string[]): Promise<Sheet> {
  const { readWorksheets, chooseWorksheet, hasNumbers } = await workbookReader(bytes, options);
  const hasPrices = ({ rows }: Sheet): boolean =>
    rows.slice(0, 50).some(({ cells }) => cells.length > 1 && cells.some(isPriceHeading));
  const tests = [hasPrices, (sheet: Sheet) => hasNumbers(sheet, 1)];
  const advice = "save the menu in a file of its own";
  return chooseWorksheet(readWorksheets(bytes), { wanted: options.sheet, tests, advice }, notes);
}

/** Reads a menu from any format, `.xlsx` workbooks too. Otherwise it is as `parseMenu`. */
export async function readMenu(
  input: string | Uint8Array,
  items: readonly string[],
  options: ReadOptions = {},
): Promise<{ menu: Menu; notes: string[] }> {
  const notes = notesOnReadOptions("readMenu", options);
  if (typeof input === "string" || !isWorkbook(input)) {
    const parsed = parseMenu(input, items, readOptionsIn(options));
    return { menu: parsed.menu, notes: [...notes, ...parsed.notes] };
  }
  return {
    menu: { options: readMenuTable(await sheetOfPrices(input, options, notes), items, options, notes) },
    notes,
  };
}

/** Reads the rows to offer, for the option `rows`: a menu in any format, in which a price that is to be found is blank. */
export async function readRows(
  input: string | Uint8Array,
  items: readonly string[],
  options: ReadOptions = {},
): Promise<{ rows: readonly Row[]; notes: string[] }> {
  const notes: string[] = [];
  const rows =
    typeof input === "string" || !isWorkbook(input)
      ? parseRows(input, items, options, notes)
      : readRowsTable(await sheetOfPrices(input, options, notes), items, options, notes);
  return { rows, notes };
}
