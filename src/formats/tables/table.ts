import { quote } from "../../base/words.js";
import { readFigure } from "./cell.js";
import type { Row, Sheet } from "./csv-reader.js";
import { roleOf, type Role } from "./headings.js";
import type { Header } from "./names.js";

/** A sheet whose rows are those under its header, without asides and summaries. */
export interface Table extends Sheet {
  readonly header: Header | undefined;
  readonly names: readonly string[];
  readonly width: number;
}

/** A column for a message: by its name, or by its position from 1. */
export function columnInWords(index: number, names: readonly string[]): string {
  return names.at(index) ? quote(names[index]) : `column ${index + 1}`;
}

export function holdsMoney(body: readonly Row[], index: number): boolean {
  return body.slice(0, 100).some(({ cells }) => readFigure(cells.at(index) ?? "")?.currency);
}

export function holdsWholeNumbers(body: readonly Row[], index: number): boolean {
  return body.every(({ cells }) => /^\d+$/.test(cells.at(index)?.trim() ?? ""));
}

/** A heading that spans several columns says nothing of the first, so only names of its own count. */
export function roleAt({ header, names }: Table, index: number): Role | undefined {
  const spans = (row: readonly string[]): boolean =>
    row.at(index + 1) === row[index] || (!row.at(index + 1) && !!names.at(index + 1));
  const own = header?.rows.filter((row) => row.at(index) && !spans(row)) ?? [];
  return [names, ...own].map((row) => roleOf(row.at(index) ?? "")).find(Boolean);
}
