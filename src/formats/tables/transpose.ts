import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { largest, range } from "../../base/vector.js";
import { noteLeftOut, withoutAsides } from "./asides.js";
import { rowOf, type Sheet } from "./csv-reader.js";
import { roleOf } from "./headings.js";

const SWAPPED: Record<string, string> = { line: "column", row: "column", column: "line" };

/** A message about the turned table, in the words of the file. Quoted cells and flags stay as they are. */
function turnWords(message: string): string {
  return message.replace(/"(?:[^"\\]|\\.)*"|--\w+|\b(line|row|column)(?=s?\b)/g, (all, word?: string) =>
    word ? SWAPPED[word] : all,
  );
}

/** Line `k` becomes column `k` and the reverse, so that a position in a message is still the file's. */
function turned(sheet: Sheet, notes: string[]): Sheet {
  const filled = sheet.rows.map(({ cells }) => cells.filter((cell) => cell.trim() !== "").length);
  const start = Math.max(
    0,
    filled.findIndex((count) => count > 1),
  );
  noteLeftOut(sheet.rows.slice(0, start), "above the numbers", notes);
  const rows = [...sheet.rows.slice(start, start + 1), ...withoutAsides(sheet.rows.slice(start + 1), notes)];
  const [height, width] = [rows.at(-1)?.line ?? 0, largest([0, ...rows.map(({ cells }) => cells.length)])];
  if (height * width > LIMITS.cells) {
    throw new InputError(
      `--transpose: ${height} lines of ${width} cells pass the limit of ${LIMITS.cells} cells`,
    );
  }
  const columns = range(width).flatMap((j) => {
    const cells = new Array<string>(height).fill("");
    for (const row of rows) cells[row.line - 1] = row.cells.at(j) ?? "";
    // The corner heads the items' names, and the buyers' labels stand beside it.
    if (roleOf(cells[rows[0].line - 1]) === "item") cells[rows[0].line - 1] = "buyer";
    return rowOf(j + 1, cells) ?? [];
  });
  return { ...sheet, rows: columns, hiddenColumns: undefined };
}

/** Reads a table that has a row per item, with a reader of those that have a row per buyer. */
export function readTransposed<T>(
  sheet: Sheet,
  notes: string[],
  read: (sheet: Sheet, notes: string[]) => T,
): T {
  const table = turned(sheet, notes);
  const own: string[] = [];
  try {
    return read(table, own);
  } catch (error) {
    throw error instanceof InputError ? new InputError(turnWords(error.message), { cause: error }) : error;
  } finally {
    notes.push(...own.map(turnWords));
  }
}
