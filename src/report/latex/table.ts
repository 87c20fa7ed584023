import { largest } from "../../base/vector.js";
import type { Piece } from "../../sweep/math-label.js";
import type { Column } from "../columns.js";
import { definitionsFor, math, mixed, text } from "./escape.js";
import {
  GUTTER,
  PAGE_LINES,
  pagesOf,
  type Panel,
  panelsOf,
  piecesOf,
  ROOM,
  type Row,
  rowsOf,
  widthOf,
  widthOfTitle,
} from "./layout.js";
import { heightIn, widthOfFigures, widthOfText } from "./widths.js";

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

/** LaTeX holds back only so many tables before it fails. */
const MOST_WAITING = 10;

/** A caption is set larger than its table, and may be narrower than the page. */
const CAPTION_SHARE = 0.7;

function tabularOf({ columns, widths }: Panel, rows: readonly Row[]): string[] {
  const isWords = (k: number) => columns[k].holds === "words";
  const wrapped = (latex: string, width: number, k: number, edge: "t" | "b") =>
    width > widths[k]
      ? `\\parbox[${edge}]{${widths[k].toFixed(2)}em}{\\ragged${isWords(k) ? "right" : "left"}\\strut ${latex}\\strut}`
      : latex;
  const line = (cells: readonly string[]) => `  ${cells.join(" & ")} \\\\`;
  const titles = columns.map((column, k) => wrapped(mixed(piecesOf(column)), widthOfTitle(column), k, "b"));
  const figuresOf = (cell: string, k: number) =>
    widthOfFigures(cell) > widths[k]
      ? wrapped(cell.split(" ").map(math).join(" "), Infinity, k, "t")
      : math(cell);
  const cellsOf = ({ cells }: Row) =>
    cells.map((cell, k) =>
      isWords(k) ? wrapped(text(cell), widthOfText(cell), k, "t") : figuresOf(cell, k),
    );
  return [
    `\\begin{tabular}{@{}${columns.map((_, k) => (isWords(k) ? "l" : "r")).join("")}@{}}`,
    "  \\toprule",
    line(titles),
    "  \\midrule",
    ...rows.map((row) => line(cellsOf(row))),
    "  \\bottomrule",
    "\\end{tabular}",
  ];
}

/** A table as floats: one, or several if it is wider or longer than a page. The first has the caption and the notes. */
function floatsOf({ name, caption, notes, leading, columns }: Table, prefix: string): string[] {
  const [label, panels] = [`tab:${prefix}-${name}`, panelsOf(columns, leading)];
  const remarks = notes.filter(Boolean).join(" ");
  const width = largest(panels.map(({ widths }) => widthOf(widths)));
  // In two columns, a starred table spans both. In one column it is like any other.
  const [float, room] = width > ROOM.column ? ["table*", ROOM.page] : ["table", ROOM.column];
  const around =
    heightIn(caption.map((piece) => piece.text).join(""), CAPTION_SHARE * room) + heightIn(remarks, room);
  const parts = panels.flatMap((panel, k) => {
    const lines = PAGE_LINES - largest(panel.columns.map(({ title }, j) => heightIn(title, panel.widths[j])));
    return pagesOf(rowsOf(panel), k === 0 ? lines - around : lines, lines).map((rows) =>
      tabularOf(panel, rows),
    );
  });
  return parts.map((tabular, k) => {
    const body = [
      "\\centering",
      `\\caption{${k === 0 ? mixed(caption) : `Table~\\ref{${label}}, continued.`}}`,
      `\\label{${k === 0 ? label : `${label}-${k + 1}`}}`,
      `\\smallskip${width > ROOM.page ? "\\footnotesize" : "\\small"}\\setlength{\\tabcolsep}{${GUTTER / 2}em}`,
      ...tabular,
      ...(k === 0
        ? [`\\par\\medskip\\parbox{\\linewidth}{\\footnotesize\\raggedright ${text(remarks)}}`]
        : []),
    ];
    return [`\\begin{${float}}[htbp]`, ...body.map((line) => `  ${line}`), `\\end{${float}}`].join("\n");
  });
}

/** The text of a file for `\input`. Each table's label is `tab:`, the prefix and its name. */
export function tablesFile(tables: readonly Table[], prefix: string): string {
  const body = tables
    .flatMap((table) => floatsOf(table, prefix.replace(/[^A-Za-z0-9]+/g, "-")))
    .map((float, k) => (k > 0 && k % MOST_WAITING === 0 ? `\\clearpage\n${float}` : float))
    .join("\n\n");
  const head = [
    "% Made by maximin-menu. The preamble needs \\usepackage{booktabs}.",
    ...definitionsFor(body),
  ];
  return `${head.join("\n")}\n\n${body}\n`;
}
