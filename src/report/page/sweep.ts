import type { SweepResult } from "../../sweep/result.js";
import { rowsOf } from "../columns.js";
import { html, paragraph, section, table } from "../dom.js";
import { sweepCharts } from "../plots/catalogue.js";
import { figures } from "../plots/chart.js";
import { columnsOf } from "../sweep/columns.js";
import { gapStatistics } from "../sweep/statistics.js";
import { placeOf, sweepSummary, sweepTitle } from "../sweep/words.js";
import { standalonePage } from "./shell.js";

const [MOST_ROWS, MOST_FAILURES] = [200, 50];

function tables(document: Document, sweep: SweepResult): Node[] {
  const { rows, lead, subjects } = columnsOf(sweep, { most: MOST_ROWS });
  const isCut = sweep.type === "varied" && rows.length < sweep.rows.length;
  return subjects.map(({ title, meaning, columns }) => {
    const [header, ...body] = rowsOf([...lead, ...columns]);
    return section(document, title, [
      paragraph(document, meaning + (isCut ? ` These are the first ${rows.length} points.` : ""), "note"),
      table(document, title, header, body),
    ]);
  });
}

function findings(document: Document, sweep: SweepResult): Node[] {
  const charts = sweepCharts(sweep);
  if (charts.length === 0) return [paragraph(document, "No point was solved, so there is nothing to plot.")];
  if (sweep.type === "search") return [figures(document, charts), ...tables(document, sweep)];
  if (sweep.type === "varied")
    return [
      html(document, "div", { class: "large" }, [figures(document, charts)]),
      ...tables(document, sweep),
    ];
  const { caption, header, rows } = gapStatistics(sweep);
  return [
    paragraph(document, caption, "note"),
    figures(document, charts),
    section(document, "The gaps in numbers", [table(document, "Gaps", header, rows)]),
  ];
}

function failures(document: Document, sweep: SweepResult): Node[] {
  const failed = sweep.rows.filter(({ optimum }) => !optimum);
  if (failed.length === 0) return [];
  const rows = failed.slice(0, MOST_FAILURES).map((row) => [placeOf(sweep, row), row.error ?? ""]);
  const title =
    rows.length < failed.length ? `The first ${rows.length} points that failed` : "Points that failed";
  return [section(document, title, [table(document, title, ["Point", "Reason"], rows, "words")])];
}

/** A sweep as one self-contained HTML page. */
export function renderSweepReport(sweep: SweepResult, document: Document): string {
  return standalonePage(document, sweepTitle(sweep), [
    paragraph(document, sweepSummary(sweep), "verdict"),
    ...findings(document, sweep),
    ...failures(document, sweep),
  ]);
}
