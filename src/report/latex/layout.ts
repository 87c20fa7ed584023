// Fits a table to the pages of the standard classes, from 10 to 12 points and in one or two columns.
import { largest, range, sum, type Vector } from "../../base/vector.js";
import type { Piece } from "../../sweep/math-label.js";
import { type Column, tablesOf } from "../columns.js";
import { heightIn, linesIn, unbrokenWidths, widthOfFigures, widthOfFormula, widthOfText } from "./widths.js";

/**
 * The least room that those pages have, in ems. A `column` of two, and the `page`, are measured in the small size. The page
 * holds the `most` in the size of footnotes.
 */
export const ROOM = { column: 16, page: 32.5, most: 36 };

/** The lines of a page, with a margin for the rules and the space around a caption. */
export const PAGE_LINES = 34;

export const GUTTER = 1;

/** A title or a cell of words is not wrapped to make its column narrower than this. */
const NARROW = 6;

/** A cell of more lines goes on in another row, since a row cannot be divided between pages. */
const ROW_LINES = 8;

/** Some columns that fit side by side, each with its width. */
export interface Panel {
  readonly columns: readonly Column[];
  readonly widths: Vector;
}

export const piecesOf = ({ title, pieces }: Column): readonly Piece[] => pieces ?? [{ text: title }];

export const widthOfTitle = (column: Column): number =>
  sum(piecesOf(column).map((piece) => ("tex" in piece ? widthOfFormula : widthOfText)(piece.text)));

/** How wide a column is with nothing wrapped, and how narrow it can be made. */
function rangeOf(column: Column): { natural: number; least: number } {
  const isWords = column.holds === "words";
  const cells = largest([0, ...column.cells.map(isWords ? widthOfText : widthOfFigures)]);
  const natural = Math.max(cells, widthOfTitle(column));
  const unbroken = [
    ...piecesOf(column).flatMap((piece) =>
      "tex" in piece ? widthOfFormula(piece.text) : unbrokenWidths(piece.text),
    ),
    ...(isWords ? column.cells.flatMap(unbrokenWidths) : [cells]),
  ];
  return { natural, least: Math.max(largest(unbroken), Math.min(natural, NARROW)) };
}

export const widthOf = (widths: Vector): number => sum(widths) + GUTTER * (widths.length - 1);

/** The columns get their least widths, and share the rest of the page by how much they lack. */
function panelOf(columns: readonly Column[]): Panel {
  const ranges = columns.map(rangeOf);
  const least = widthOf(ranges.map((each) => each.least));
  const lack = sum(ranges.map((each) => each.natural - each.least));
  const room = least + lack > ROOM.most && least < ROOM.page ? ROOM.page : ROOM.most;
  const share = lack > 0 ? Math.max(0, room - least) / lack : 1;
  const widths = ranges.map((each) =>
    share < 1 ? each.least + share * (each.natural - each.least) : each.natural,
  );
  // A bracket of many digits may not fit even beside the leading columns alone. It then takes two lines.
  const last = widths.length - 1;
  return { columns, widths: widths.with(last, widths[last] - Math.max(0, least - ROOM.most)) };
}

/** The columns in as few panels as fit the page. Each repeats the `leading` ones, which say which row is which. */
export function panelsOf(columns: readonly Column[], leading: number): Panel[] {
  const least = new Map(columns.map((column) => [column, rangeOf(column).least]));
  const fits = (some: readonly Column[]) =>
    widthOf(some.map((column) => least.get(column) ?? 0)) <= ROOM.most;
  return tablesOf(columns.slice(0, leading), columns.slice(leading), fits).map(panelOf);
}

/** A row of cells, and the lines that it takes. */
export interface Row {
  readonly cells: readonly string[];
  readonly height: number;
}

export function rowsOf({ columns, widths }: Panel): Row[] {
  const isWords = (k: number) => columns[k].holds === "words";
  return columns[0].cells.flatMap((_, i) => {
    const lines = columns.map(({ cells }, k) => (isWords(k) ? linesIn(cells[i], widths[k]) : [cells[i]]));
    return range(Math.ceil(largest(lines.map(({ length }) => length)) / ROW_LINES)).map((part) => {
      const cells = lines.map((own) => own.slice(part * ROW_LINES, (part + 1) * ROW_LINES).join(" "));
      const heightOf = (cell: string, k: number) =>
        isWords(k) ? heightIn(cell, widths[k]) : Math.ceil(widthOfFigures(cell) / widths[k]);
      return { cells, height: largest([1, ...cells.map(heightOf)]) };
    });
  });
}

/** The rows in consecutive parts of at most so many lines. The `first` part has less room than the `later` ones. */
export function pagesOf(rows: readonly Row[], first: number, later: number): Row[][] {
  const pages: Row[][] = [[]];
  let room = first;
  for (const row of rows) {
    if (row.height > room && pages[pages.length - 1].length > 0) {
      pages.push([]);
      room = later;
    }
    pages[pages.length - 1].push(row);
    room -= row.height;
  }
  return pages;
}
