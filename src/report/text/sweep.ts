import { largest, sum } from "../../base/vector.js";
import type { SweepResult } from "../../sweep/result.js";
import { type Column, rowsOf, tablesOf } from "../columns.js";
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

const fitsLine = (columns: readonly Column[]): boolean => sum(columns.map(widthOf)) - GUTTER <= WIDTH;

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
        tablesOf(lead, columns, fitsLine).map((part, k) => [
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
  if (verbose) return textOf(subjects);
  const withFurther = (count: number) =>
    textOf(subjects.filter(({ name }) => !FURTHER.slice(count).includes(name)));
  let text = withFurther(0);
  for (let count = 1; count <= FURTHER.length; count++) {
    const longer = withFurther(count);
    if (longer.trimEnd().split("\n").length > SCREEN_LINES) break;
    text = longer;
  }
  return text;
}
