import type { Piece } from "../../sweep/math-label.js";
import type { Column } from "../columns.js";
import { definitionsFor, math, mixed, text } from "./escape.js";
import { LAYOUT } from "./layout.js";

/** A table in plain text. All of it is escaped here. */
export interface Table {
  /** The end of its label. */
  readonly name: string;
  readonly caption: readonly Piece[];
  /** The sentences under the table, of which some may be empty. */
  readonly notes: readonly string[];
  /** How many columns say which row is which. A table that is too wide repeats them in each of its panels. */
  readonly leading: number;
  readonly columns: readonly Column[];
}

/** An ordinary `tabular`, after the command that fits it to the page. */
function sourceOf({ name, caption, notes, leading, columns }: Table, prefix: string): string {
  const line = (cells: readonly string[]) => `    ${cells.join(" & ")} \\\\`;
  return [
    `\\maximintable{tab:${prefix}-${name}}{${leading}}`,
    `  {${mixed(caption)}}`,
    `  {${text(notes.filter(Boolean).join(" "))}}`,
    `  \\begin{tabular}{@{}${columns.map(({ holds }) => (holds === "words" ? "l" : "r")).join("")}@{}}`,
    "    \\toprule",
    line(columns.map(({ title, pieces }) => mixed(pieces ?? [{ text: title }]))),
    "    \\midrule",
    ...columns[0].cells.map((_, i) =>
      line(columns.map(({ holds, cells }) => (holds === "words" ? text : math)(cells[i]))),
    ),
    "    \\bottomrule",
    "  \\end{tabular}",
  ].join("\n");
}

/** The text of a file for `\input`. Each table's label is `tab:`, the prefix and its name. */
export function tablesFile(tables: readonly Table[], prefix: string): string {
  const body = tables.map((table) => sourceOf(table, prefix.replace(/[^A-Za-z0-9]+/g, "-"))).join("\n\n");
  const head = [
    "% Made by maximin-menu. The preamble needs \\usepackage{booktabs}.",
    "% The tables are at the end. \\maximintable{label}{leading columns}{caption}{notes} fits each one to your page.",
    "% You may edit their words and delete rows. To lay one out yourself, copy its tabular, which is plain booktabs.",
    LAYOUT,
    ...definitionsFor(body),
  ];
  return `${head.join("\n")}\n\n${body}\n`;
}
