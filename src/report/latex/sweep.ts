import type { Piece } from "../../sweep/math-label.js";
import type { SweepResult } from "../../sweep/result.js";
import { byColumn } from "../columns.js";
import { columnsOf, type Subject } from "../sweep/columns.js";
import { piecesOf } from "../sweep/label.js";
import { Rivals } from "../sweep/rivals.js";
import { gapStatistics } from "../sweep/statistics.js";
import { searchVerdict, sweepSummary } from "../sweep/words.js";
import { counted } from "../words.js";
import { captionOf, FORMULAS, THEOREMS } from "./caption.js";
import type { Table } from "./table.js";

/** What each table gives, as part of a sentence. */
const GIVES: Record<Subject["name"], string> = {
  points: "the parameters",
  optimum: "the optimum",
  classes: "the best guarantee in each class of mechanisms",
  mechanisms: "the guarantees of simple mechanisms",
  menu: "the guarantee of the restricted menu",
};

/** The end of a caption, which says what the rows are. */
function rowsInWords({ type, axes, rows }: SweepResult): Piece[] {
  if (type === "search")
    return [{ text: ` where a search of ${counted(rows.length, "point")} found the largest gaps` }];
  return [
    ...axes.flatMap((axis, k) => [{ text: k === 0 ? " as “" : "” and “" }, ...piecesOf(axis)]),
    { text: axes.length > 1 ? "” vary" : "” varies" },
  ];
}

/** A table on each subject, or for random sets one of statistics. */
export function sweepTables(sweep: SweepResult, digits?: number): Table[] {
  const { arePapers, mechanisms } = new Rivals(sweep);
  const source = arePapers && mechanisms.length > 0 ? FORMULAS : "";
  if (sweep.type === "random") {
    const { caption, header, rows } = gapStatistics(sweep);
    const sets = counted(sweep.rows.length, "random set");
    return [
      {
        name: "gaps",
        caption: captionOf("", `the gaps between simple mechanisms and the optimum on ${sets}`),
        notes: [
          caption,
          sweep.rows.every(({ status }) => status === "optimal") ? "" : sweepSummary(sweep),
          source,
        ],
        leading: 2,
        columns: byColumn(header, rows, 0),
      },
    ];
  }
  const { rows, lead, subjects } = columnsOf(sweep, { digits });
  const remarks: Partial<Record<Subject["name"], string>> = {
    points: searchVerdict(sweep, false),
    optimum: rows.some(({ theorem }) => theorem) ? THEOREMS : "",
    mechanisms: source,
  };
  return subjects.map(({ name, meaning, columns }) => ({
    name,
    caption: captionOf(sweep.problem.name ?? "", GIVES[name], ...rowsInWords(sweep)),
    notes: [meaning, remarks[name] ?? ""],
    leading: lead.length,
    columns: [...lead, ...columns],
  }));
}
