import type { SweepResult } from "../../sweep/result.js";
import { byColumn } from "../columns.js";
import { columnsOf } from "../sweep/columns.js";
import { gapStatistics } from "../sweep/statistics.js";
import { sweepSummary, sweepTitle } from "../sweep/words.js";
import type { Table } from "./table.js";

/** The optimum and the mechanisms at each point, which side by side would not fit a page; for random sets, statistics. */
export function sweepTables(sweep: SweepResult): Table[] {
  const title = `${sweepTitle(sweep)}.`;
  if (sweep.type === "random") {
    const { caption, header, rows } = gapStatistics(sweep);
    return [
      { name: "gaps", caption: [title, sweepSummary(sweep), caption], columns: byColumn(header, rows, 0) },
    ];
  }
  const { point, optimum, mechanisms, verdicts, meanings } = columnsOf(sweep);
  return [
    {
      name: "optimum",
      caption: [title, meanings.optimum, meanings.verdicts],
      columns: [...point, ...optimum, ...verdicts],
    },
    ...(mechanisms.length > 0
      ? [{ name: "mechanisms", caption: [title, meanings.mechanisms], columns: [...point, ...mechanisms] }]
      : []),
  ];
}
