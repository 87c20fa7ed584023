import { InputError } from "../../../base/errors.js";
import { listed, quote, suggestion } from "../../../base/words.js";
import { itemFinder } from "../../../model/menu/check.js";
import type { ReadOptions } from "../../options.js";
import { areaOf, EVERYWHERE, type Area } from "../area.js";
import { isFigure, isFormula } from "../cell.js";
import type { Sheet } from "../csv-reader.js";
import { readBook } from "./book.js";
import { readGrid, readHead } from "./grid.js";

/** A sheet that is read only when asked for, so that one which is not used counts against no limit. */
interface Worksheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly head: () => Sheet;
  readonly read: (area: Area, notes: string[]) => Sheet;
}

function unlessDamaged<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("the workbook is damaged or cut short; save it again, or save the sheet as CSV", {
      cause: error,
    });
  }
}

/** Every sheet of a workbook, the hidden ones too. */
export function readWorksheets(bytes: Uint8Array): Worksheet[] {
  const book = unlessDamaged(() => readBook(bytes));
  return book.tabs.map((tab) => ({
    name: tab.name,
    hidden: tab.hidden,
    head: () => unlessDamaged(() => readHead(book, tab)),
    read: (area, notes) => unlessDamaged(() => readGrid(book, tab, area, notes)),
  }));
}

function named(sheets: readonly Worksheet[], wanted: string): Worksheet {
  const names = sheets.map(({ name }) => name);
  const index = itemFinder(names)(wanted) ?? (/^[1-9]\d*$/.test(wanted) ? Number(wanted) - 1 : Infinity);
  if (index < sheets.length) return sheets[index];
  throw new InputError(`--sheet: ${quote(wanted)} is not a sheet; ${suggestion(wanted, names)}`);
}

/** Whether at least `least` rows hold a number, or a formula that would give one. */
export function hasNumbers({ rows }: Sheet, least: number): boolean {
  const isNumber = (cell: string): boolean => isFigure(cell) || isFormula(cell);
  return rows.slice(0, 500).filter(({ cells }) => cells.some(isNumber)).length >= least;
}

/** How to pick a sheet. `advice` tells how to choose among several, and `area` is the part of it to read. */
interface Choice {
  readonly wanted?: string;
  readonly tests: readonly ((sheet: Sheet) => boolean)[];
  readonly advice: string;
  readonly area?: Area;
}

function likeliest(sheets: readonly Worksheet[], { tests, advice }: Choice, notes: string[]): Worksheet {
  const names = (some: readonly Worksheet[]): string => listed(some.map(({ name }) => name));
  const seen = sheets.map((sheet) => {
    const head = sheet.hidden ? undefined : sheet.head();
    return { ...sheet, passes: tests.map((test) => head && test(head)), isBlank: head?.rows.length === 0 };
  });
  const found = tests.map((_, k) => seen.filter(({ passes }) => passes[k])).find((some) => some.length > 0);
  if (!found)
    throw new InputError(`no visible sheet holds a table of numbers; the sheets are ${names(sheets)}`);
  if (found.length > 1) throw new InputError(`the sheets ${names(found)} each hold a table; ${advice}`);
  const others = seen.filter((other) => other !== found[0] && !other.isBlank);
  if (others.length > 0) notes.push(`Read the sheet ${quote(found[0].name)}, and left out ${names(others)}.`);
  return found[0];
}

/** The sheet that is `wanted`, or else the only visible one that passes the first of `tests` that any passes. */
export function chooseWorksheet(sheets: readonly Worksheet[], choice: Choice, notes: string[]): Sheet {
  const { wanted, area = EVERYWHERE } = choice;
  const isAlone = sheets.length === 1 && !sheets[0].hidden;
  if (wanted !== undefined) return named(sheets, wanted).read(area, notes);
  return (isAlone ? sheets[0] : likeliest(sheets, choice, notes)).read(area, notes);
}

/** The cells that hold the buyers. */
export function sheetOfBuyers(
  sheets: readonly Worksheet[],
  { sheet: wanted, range }: ReadOptions,
  notes: string[],
): Sheet {
  const tests = [2, 1].map((least) => (sheet: Sheet) => hasNumbers(sheet, least));
  const advice = "choose one with --sheet";
  return chooseWorksheet(sheets, { wanted, tests, advice, area: areaOf(range) }, notes);
}
