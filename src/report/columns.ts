import type { Piece } from "../sweep/math-label.js";

/** A column of a table, in plain text. */
export interface Column {
  readonly title: string;
  /** The same title, for a format that can set its formulas. */
  readonly pieces?: readonly Piece[];
  readonly holds: "figures" | "words";
  /** One for each row, and empty where that has nothing. */
  readonly cells: readonly string[];
}

/** The titles, and then a list of cells for each row. */
export function rowsOf(columns: readonly Column[]): string[][] {
  return [
    columns.map(({ title }) => title),
    ...columns[0].cells.map((_, i) => columns.map(({ cells }) => cells[i])),
  ];
}

/** The columns of these rows. Those at the places `words` hold words, and the others figures. */
export function byColumn(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  ...words: number[]
): Column[] {
  return header.map((title, k) => ({
    title,
    holds: words.includes(k) ? "words" : "figures",
    cells: rows.map((row) => row[k]),
  }));
}
