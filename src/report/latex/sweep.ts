import type { SweepResult } from "../../sweep/result.js";
import { byColumn } from "../columns.js";
import { columnsOf, fitted } from "../sweep/columns.js";
import { gapStatistics } from "../sweep/statistics.js";
import { sweepSummary, sweepTitle } from "../sweep/words.js";
import type { Table } from "./table.js";

/** What a line of the article class holds, as `table.ts` sets it. */
const ROOM = { line: 72, gutter: 3, wrapped: 14 };

/** A table on each subject, or several where one would not fit a page; for random sets, statistics. */
export function sweepTables(sweep: SweepResult): Table[] {
  const title = `${sweepTitle(sweep)}.`;
  if (sweep.type === "random") {
    const { caption, header, rows } = gapStatistics(sweep);
    return [
      { name: "gaps", caption: [title, sweepSummary(sweep), caption], columns: byColumn(header, rows, 0) },
    ];
  }
  const { lead, subjects } = columnsOf(sweep);
  return subjects.flatMap((subject, i) =>
    fitted(lead, subject.columns, ROOM).map((columns, k) => ({
      name: k === 0 ? subject.name : `${subject.name}-${k + 1}`,
      caption: [
        title,
        sweep.type === "search" && i + k === 0 ? sweepSummary(sweep) : "",
        k === 0 ? `${subject.title}. ${subject.meaning}` : `${subject.title}, further columns.`,
      ],
      columns,
    })),
  );
}
