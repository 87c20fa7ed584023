import { largest } from "../../base/vector.js";
import type { Column } from "../columns.js";
import { definitionsFor, math, text, widthOf } from "./escape.js";

/** A table in plain text. All of it is escaped here. */
export interface Table {
  /** The end of its label. */
  readonly name: string;
  /** Sentences, of which some may be empty. */
  readonly caption: readonly string[];
  readonly columns: readonly Column[];
}

/** About what a page of the article class holds in the small size: characters in a line, and lines under a caption. */
const [LINE, PAGE] = [72, 36];

/** The characters' worth of space between two columns, and the longest title that stays on one line over figures. */
const [GUTTER, TITLE] = [3, 14];

/** LaTeX holds back only so many tables before it fails. */
const MOST_WAITING = 10;

const lengthOf = (cells: readonly string[]): number => largest([0, ...cells.map(widthOf)]);

/** Each column's width in characters. Columns of words share what the figures leave. */
function widthsOf(columns: readonly Column[]): number[] {
  const own = columns.map(({ title, holds, cells }) =>
    Math.max(lengthOf(cells), holds === "words" ? widthOf(title) : Math.min(widthOf(title), TITLE)),
  );
  const isWords = (k: number) => columns[k].holds === "words";
  const left = own.reduce((room, width, k) => room - GUTTER - (isWords(k) ? 0 : width), LINE + GUTTER);
  const share = Math.max(TITLE, left / columns.filter((_, k) => isWords(k)).length);
  return own.map((width, k) => (isWords(k) ? Math.min(width, Math.floor(share)) : width));
}

/** Consecutive parts that each fit a page, as lists of the rows' indices. */
function pagesOf(heights: readonly number[]): number[][] {
  const pages: number[][] = [[]];
  let used = 0;
  heights.forEach((height, i) => {
    if (used > 0 && used + height > PAGE) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(i);
    used += height;
  });
  return pages;
}

/** A table as floats: one, or several if it is longer than a page. */
function floatsOf({ name, caption, columns }: Table, prefix: string): string[] {
  const widths = widthsOf(columns);
  const box = (content: string, k: number, side: "t" | "b", ragged: "left" | "right") =>
    widthOf(content) > widths[k]
      ? `\\parbox[${side}]{${widths[k] / 2}em}{\\ragged${ragged}\\hspace{0pt}${text(content)}\\strut}`
      : text(content);
  const line = (cells: readonly string[]) => `    ${cells.join(" & ")} \\\\`;
  const header = columns.map(({ title, holds }, k) =>
    box(title, k, "b", holds === "words" ? "right" : "left"),
  );
  const row = (i: number) =>
    line(
      columns.map(({ holds, cells }, k) =>
        holds === "words" ? box(cells[i], k, "t", "right") : math(cells[i]),
      ),
    );
  const heights = columns[0].cells.map((_, i) =>
    largest(
      columns.map(({ cells }, k) =>
        widthOf(cells[i]) > widths[k] ? Math.ceil((1.2 * widthOf(cells[i])) / widths[k]) : 1,
      ),
    ),
  );
  const label = `tab:${prefix}-${name}`;
  return pagesOf(heights).map((rows, page) =>
    [
      "\\begin{table}[htbp]",
      "  \\centering",
      page === 0
        ? `  \\caption{${text(caption.filter(Boolean).join(" "))}}\n  \\label{${label}}`
        : `  \\caption{Table~\\ref{${label}}, continued.}`,
      "  \\smallskip\\small",
      `  \\begin{tabular}{@{}${columns.map(({ holds }) => (holds === "words" ? "l" : "r")).join("")}@{}}`,
      "    \\toprule",
      line(header),
      "    \\midrule",
      ...rows.map(row),
      "    \\bottomrule",
      "  \\end{tabular}",
      "\\end{table}",
    ].join("\n"),
  );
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
