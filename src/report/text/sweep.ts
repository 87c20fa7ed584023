import { largest, sum } from "../../base/vector.js";
import type { SweepResult } from "../../sweep/result.js";
import { type Column, rowsOf } from "../columns.js";
import { columnsOf } from "../sweep/columns.js";
import { placeOf, sweepSummary, sweepTitle } from "../sweep/words.js";
import { shorten } from "../words.js";
import { page, table, WIDTH, wrap } from "./layout.js";

/** The longest title of a column, and the room that one of words is given before it wraps. */
const TITLE = 30;

const GUTTER = 2;

function widthOf({ title, holds, cells }: Column): number {
  const longest = largest(cells.map(({ length }) => length));
  return (
    GUTTER + Math.max(Math.min(title.length, TITLE), holds === "words" ? Math.min(longest, TITLE) : longest)
  );
}

/** The columns as few tables that fit in a line, each with the `lead` first. */
function fitted(lead: readonly Column[], columns: readonly Column[]): Column[][] {
  const tables: Column[][] = [];
  for (const column of columns) {
    const last = tables.at(-1);
    if (last && sum([...last, column].map(widthOf)) - GUTTER <= WIDTH) last.push(column);
    else tables.push([...lead, column]);
  }
  return tables;
}

/** A sweep as a table on each subject, for a terminal. It lists the first `most` rows. */
export function sweepText(sweep: SweepResult, most = Infinity): string {
  const { rows, lead, subjects } = columnsOf(sweep, most);
  const rest = sweep.type === "search" ? 0 : sweep.rows.length - rows.length;
  return page([
    [...wrap(sweepTitle(sweep)), ...wrap(sweepSummary(sweep))],
    ...subjects.flatMap(({ title, meaning, columns }) =>
      fitted(lead, columns).map((part, k) => [
        ...(k === 0 ? wrap(`${title}. ${meaning}`) : []),
        ...table(rowsOf(part.map((column) => ({ ...column, title: shorten(column.title, TITLE) }))), WIDTH),
      ]),
    ),
    rows.flatMap((row) => (row.error ? wrap(`Failed at ${placeOf(sweep, row)}: ${row.error}`) : [])),
    rest > 0 ? [`The file has ${rest.toLocaleString("en-US")} more.`] : [],
  ]);
}
