import { csvLine } from "../../formats/tables/csv-writer.js";
import type { Buyers } from "../../model/options.js";
import type { Result } from "../../model/result.js";
import type { SweepResult } from "../../sweep/result.js";
import { blankDocument } from "../document.js";
import { svg } from "../dom.js";
import type { FigureFiles } from "../figure-files.js";
import { resultCharts, sweepCharts } from "./catalogue.js";
import { drawChart, type Data, type Figure } from "./chart.js";
import { outlineSet, pairsToShow } from "./outline.js";

function svgFile(document: Document, figure: Figure): string {
  const image = drawChart(document, figure);
  image.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  // On a page the title and the caption stand beside the plot. A file has to carry them.
  image.querySelector("desc")?.remove();
  image.removeAttribute("aria-label");
  image.prepend(svg(document, "title", {}, [figure.title]), svg(document, "desc", {}, [figure.caption]));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${image.outerHTML}\n`;
}

function csvFile({ header, rows }: Data): string {
  const line = (cells: Data["rows"][number]) =>
    `${csvLine(cells.map((cell) => (typeof cell === "number" && !Number.isFinite(cell) ? "" : cell)))}\n`;
  return [header, ...rows].map(line).join("");
}

export async function figureFiles(subject: Result | SweepResult, buyers?: Buyers): Promise<FigureFiles[]> {
  const document = await blankDocument();
  const charts =
    "format" in subject
      ? resultCharts(subject, await outlineSet(subject.problem, pairsToShow(subject)), buyers)
      : sweepCharts(subject);
  return charts.map((figure) => {
    const { name, title, caption, data } = figure;
    return { name, title, caption: caption.trim(), svg: svgFile(document, figure), csv: csvFile(data()) };
  });
}
