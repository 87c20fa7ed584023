import { LIMITS } from "../../base/limits.js";
import { quote } from "../../base/words.js";
import type { Problem } from "../../problem/problem.js";
import { readSheet, type Row } from "./csv-reader.js";
import { refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import { withoutAsides, withoutSummaries } from "./asides.js";
import { chosenColumns, columnInWords, guessColumns } from "./columns.js";
import { findLayout } from "./header.js";
import { checkWidths, readNumbers } from "./numbers.js";

function namesOf(header: Row, names: readonly string[], columns: readonly number[]): string[] {
  const seen = new Map<string, number>();
  return columns.map((index) => {
    const name = names[index];
    if (name === "")
      refuseLine(header.line, `column ${index + 1} has no name; name it, or leave it out with --columns`);
    const earlier = seen.get(name);
    if (earlier !== undefined) {
      refuseLine(header.line, `columns ${earlier + 1} and ${index + 1} are both named ${quote(name)}`);
    }
    seen.set(name, index);
    return name;
  });
}

/** Reads a table with a column per item and a row per buyer, as the hull of those buyers. */
export function readTable(text: string, options: ReadOptions, notes: string[]): Problem {
  const { rows, delimiter } = readSheet(text, options);
  const { header, body: lines } = findLayout(rows, options, notes);
  const body = withoutSummaries(withoutAsides(lines, notes), notes);
  if (body.length === 0)
    refuseLine((header ?? rows[0]).line, "there are no rows of numbers under the header");
  const model = header ?? body[0];
  const width = model.cells.length;
  if (width > LIMITS.items)
    refuseLine(model.line, `${width} columns are more than the limit of ${LIMITS.items}`);
  const sheet = { rows: body, delimiter };
  checkWidths(sheet, model);

  const names = header?.cells.map((cell) => cell.normalize().replace(/\s+/g, " ").trim()) ?? [];
  const indices = options.columns
    ? chosenColumns(options.columns, names, width)
    : guessColumns(body, names, width, notes);
  const columns = indices.map((index) => ({
    index,
    label: columnInWords(index, names),
    kind: "money" as const,
  }));
  const advice = (line: number): string => {
    if (!header && line === model.line) return "; if this line holds the items' names, set --header";
    return options.columns ? "" : "; if that column is not an item, name the items with --columns";
  };
  const points = readNumbers(sheet, columns, options.decimal, advice);
  return { ...(header && { items: namesOf(header, names, indices) }), set: { type: "hull", points } };
}
