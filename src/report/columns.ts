import type { Piece } from "../sweep/math-label.js";
import { runsOf } from "./runs.js";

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
export function rowsOf(columns: readonly Pick<Column, "title" | "cells">[]): string[][] {
  return [
    columns.map(({ title }) => title),
    ...columns[0].cells.map((_, i) => columns.map(({ cells }) => cells[i])),
  ];
}

/** The columns as few tables that each fit, and each have the `lead` first. */
export const tablesOf = (
  lead: readonly Column[],
  columns: readonly Column[],
  fits: (table: readonly Column[]) => boolean,
): Column[][] => runsOf(columns, (run) => fits([...lead, ...run])).map((run) => [...lead, ...run]);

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
