import type { SweepResult } from "../../sweep/result.js";
import { rowsOf, type Column } from "../columns.js";
import { columnsOf } from "../sweep/columns.js";
import { placeOf, sweepSummary, sweepTitle } from "../sweep/words.js";
import { shorten } from "../words.js";
import { columns, page, table, WIDTH, wrap } from "./layout.js";

/** A sweep as a table for a terminal, or as two where one would be too wide. It lists the first `most` rows. */
export function sweepText(sweep: SweepResult, most = Infinity): string {
  const shown = { ...sweep, rows: sweep.rows.slice(0, most) };
  const { point, optimum, mechanisms, verdicts, meanings } = columnsOf(shown);
  const lead = point.map((column) => ({ ...column, title: shorten(column.title, 30) }));
  const rows = (...groups: (readonly Column[])[]) => rowsOf([...lead, ...groups.flat()]);
  const whole = columns(rows(optimum, mechanisms, verdicts), WIDTH);
  const rest = sweep.rows.length - shown.rows.length;
  return page([
    [...wrap(sweepTitle(sweep)), ...wrap(sweepSummary(sweep))],
    whole ?? table(rows(optimum, verdicts), WIDTH),
    whole || mechanisms.length === 0 ? [] : table(rows(mechanisms), WIDTH),
    shown.rows.flatMap((row) => (row.error ? wrap(`Failed at ${placeOf(sweep, row)}: ${row.error}`) : [])),
    rest > 0 ? [`The file has ${rest.toLocaleString("en-US")} more.`] : [],
    wrap(Object.values(meanings).filter(Boolean).join(" ")),
  ]);
}
