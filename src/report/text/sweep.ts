import { largest, range, sum } from "../../base/vector.js";
import type { SweepResult } from "../../sweep/result.js";
import { type Column, rowsOf } from "../columns.js";
import { columnsOf, type Subject } from "../sweep/columns.js";
import { placeOf, sweepSummary, sweepTitle } from "../sweep/words.js";
import { counted, shorten } from "../words.js";
import { page, table, WIDTH, wrap } from "./layout.js";
import { SCREEN_LINES, type View } from "./screen.js";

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

/** A short answer leaves these out unless they fit the screen too. */
const FURTHER: readonly Subject["name"][] = ["classes", "mechanisms"];

/** A sweep as a table on each subject, for a terminal. It lists the first `most` rows. */
export function sweepText(sweep: SweepResult, { verbose, digits }: View = {}, most = Infinity): string {
  const { rows, lead, subjects } = columnsOf(sweep, { most, digits });
  const rest = sweep.type === "search" ? 0 : sweep.rows.length - rows.length;
  const textOf = (shown: readonly Subject[]) =>
    page([
      [...wrap(sweepTitle(sweep)), ...wrap(sweepSummary(sweep))],
      ...shown.flatMap(({ title, meaning, columns }) =>
        fitted(lead, columns).map((part, k) => [
          ...(k === 0 ? wrap(`${title}. ${meaning}`) : []),
          ...table(rowsOf(part.map((column) => ({ ...column, title: shorten(column.title, TITLE) }))), WIDTH),
        ]),
      ),
      [
        ...rows.flatMap((row) => (row.error ? wrap(`Failed at ${placeOf(sweep, row)}: ${row.error}`) : [])),
        ...(rest > 0 ? [`The file has ${counted(rest, "more row")}.`] : []),
        ...(shown.length < subjects.length ? ["--verbose shows more."] : []),
      ],
    ]);
  const texts = range(FURTHER.length + 1).map((count) =>
    textOf(subjects.filter(({ name }) => !FURTHER.slice(count).includes(name))),
  );
  return (
    texts.findLast((text) => verbose === true || text.trimEnd().split("\n").length <= SCREEN_LINES) ??
    texts[0]
  );
}
