import { isFigure } from "./cell.js";

/** Starts that a spreadsheet runs as a formula or trims, and the apostrophe itself, so that escaping can be undone. */
const ACTIVE_START = /^[=+\-@＝＋－＠'\s]/;

/** Text that a spreadsheet would turn into a date, a time or a truth value, and a line that readers skip. */
const CONVERTED = /^(\d[\d/:. -]*|true|false|_{3,}|sep=.*)$/i;

/** A cell of text. With `escape`, it gets the apostrophe whatever it holds. */
export function csvText(cell: string, escape = false): string {
  const text =
    escape || ACTIVE_START.test(cell) || CONVERTED.test(cell) || isFigure(cell) ? `'${cell}` : cell;
  // Semicolons and tabs split cells in other locales, and a leading bracket or slash would pass for JSON.
  return /[",;|\t\r\n]|\s$|^[[{/]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, without its line end. Text that a spreadsheet would run or convert gets a leading apostrophe. */
export function csvLine(cells: readonly (string | number)[]): string {
  return cells.map((cell) => (typeof cell === "number" ? String(cell) : csvText(cell))).join(",");
}
