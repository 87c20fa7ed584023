import { html, paragraph, section, table } from "../dom.js";
import { figures } from "../plots/chart.js";
import { curveCharts } from "../plots/sweep-curves.js";
import { mapCharts } from "../plots/sweep-map.js";
import { familyCharts, familyTable } from "../sweep-family.js";
import { pointsOf, type SweepPoint, type SweepTable } from "../sweep-table.js";
import { counted } from "../words.js";
import { standalonePage } from "./shell.js";

export type { SweepTable };

const MOST_FAILURES = 50;

function plots(document: Document, points: readonly SweepPoint[], varied: readonly string[]): Node[] {
  if (points.every(({ failed }) => failed))
    return [paragraph(document, "No point was solved, so there is nothing to plot.")];
  if (varied.length === 1 || varied.length === 2) {
    const charts = varied.length === 1 ? curveCharts(points, varied[0]) : mapCharts(points, varied);
    return [html(document, "div", { class: "large" }, [figures(document, charts)])];
  }
  const meaning =
    "An advantage is by how much the seller's bound beats a mechanism, as a share of its guarantee. " +
    "These are statistics of this sample, rounded to the nearest, and not bounds.";
  return [
    paragraph(document, meaning, "note"),
    figures(document, familyCharts(points)),
    section(document, "The advantage in numbers", [familyTable(document, points)]),
  ];
}

function failures(document: Document, failed: readonly SweepPoint[]): Node[] {
  if (failed.length === 0) return [];
  const rows = failed.slice(0, MOST_FAILURES).map(({ place, error }) => [place, error]);
  const title =
    rows.length < failed.length ? `The first ${rows.length} points that failed` : "Points that failed";
  return [section(document, title, [table(document, title, ["Point", "Reason"], rows, "words")])];
}

/** A sweep as one self-contained HTML page: curves for one varied number, maps for two, else distributions. */
export function renderSweepReport(sweep: SweepTable, document: Document): string {
  const points = pointsOf(sweep);
  const failed = points.filter((point) => point.failed);
  const open = points.filter((point) => point.open).length;
  const title =
    sweep.varied.length > 0 ? `Sweep of ${sweep.varied.join(" and ")}` : "A family of random sets";
  const summary = `${counted(points.length, "problem")}: ${points.length - failed.length - open} solved to the tolerance, ${open} with a wider bracket, ${failed.length} failed.`;
  return standalonePage(document, title, [
    paragraph(document, summary, "verdict"),
    ...plots(document, points, sweep.varied),
    ...failures(document, failed),
  ]);
}
