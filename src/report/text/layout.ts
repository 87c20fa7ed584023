import stringWidth from "string-width";
import wrapAnsi from "wrap-ansi";
import { printable } from "./escape.js";

/** No line of text output is wider than this. */
export const WIDTH = 100;

const LABEL_WIDTH = 16;

/** The room beside a label. */
const BODY_WIDTH = WIDTH - LABEL_WIDTH;

/** Each such character takes one column. Measuring any other text takes Unicode's tables, which are slow to load. */
const ASCII = /^[ -~]*$/;

const widthOf = (text: string): number => (ASCII.test(text) ? text.length : stringWidth(text));

/** A paragraph as lines. */
export function wrap(text: string, width = WIDTH): string[] {
  if (text.length <= width && ASCII.test(text)) return [text.trim()];
  return wrapAnsi(printable(text), width, { hard: true }).split("\n");
}

/** A paragraph that fits beside a label. */
export function paragraph(text: string): string[] {
  return wrap(text, BODY_WIDTH);
}

/** Lines with a label in the margin of the first. No lines, no label. */
export function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, i) => (i === 0 ? label : "").padEnd(LABEL_WIDTH) + line);
}

/** Percentages line up at the right, and so do figures that all have the same number of places. */
function isFlushRight(cells: readonly string[]): boolean {
  const shapes = cells
    .filter((cell) => cell !== "" && cell !== "0")
    .map((cell) =>
      cell.endsWith(" %") ? cell.replace(/^[\d.]+/, "") : cell.replace(/^[-+]?\d+/, "").replace(/\d/g, "0"),
    );
  return new Set(shapes).size === 1 && /^( %|\.0+|)$/.test(shapes[0]);
}

/** Rows in columns. The last column wraps; null if the others leave it no room. */
export function columns(rows: readonly (readonly string[])[], width = BODY_WIDTH): string[] | null {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, j) => cells.reduce((most, row) => Math.max(most, widthOf(row[j])), 0));
  const margin = widths.slice(0, -1).reduce((total, w) => total + w + 2, 0);
  if (margin + Math.min(widths[widths.length - 1], 12) > width) return null;
  const isRight = widths.map((_, j) => isFlushRight(cells.slice(1).map((row) => row[j])));
  return cells.flatMap((row) => {
    const fill = row.map((cell, j) => " ".repeat(widths[j] - widthOf(cell)));
    const start = row.slice(0, -1).map((cell, j) => `${isRight[j] ? fill[j] + cell : cell + fill[j]}  `);
    const last = row.length - 1;
    const indent = isRight[last] && margin + widths[last] <= width ? fill[last] : "";
    return wrap(row[last], width - margin).map((line, i) =>
      ((i === 0 ? start.join("") + indent : " ".repeat(margin)) + line).trimEnd(),
    );
  });
}

/** Rows in columns, or as running text where they are too wide for that. */
export function table(rows: readonly (readonly string[])[], width = BODY_WIDTH): string[] {
  return columns(rows, width) ?? rows.flatMap((row) => wrap(row.join("  "), width));
}

/** Blocks of lines, with an empty line between those that have any. */
export function page(blocks: readonly (readonly string[])[]): string {
  const texts = blocks.filter((block) => block.length > 0).map((block) => block.join("\n"));
  return `${texts.join("\n\n")}\n`;
}
