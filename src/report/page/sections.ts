import { itemNames, type Problem } from "../../model/problem/problem.js";
import { html, paragraph, section, table } from "../dom.js";
import { roundNearest } from "../numbers.js";
import { remarksOnDigits } from "../round-figures.js";
import { setCharts } from "../plots/catalogue.js";
import { figures, type Chart } from "../plots/chart.js";
import { comparisonChart, comparisonTable } from "../plots/comparison.js";
import { historyCharts } from "../plots/history.js";
import { ladderCharts } from "../plots/ladder.js";
import type { Outline } from "../plots/outline.js";
import { notesOf, type Reported, withCaveat } from "../rechecked.js";
import { rankedShadowPrices } from "../shadow-prices.js";
import { statementsOf } from "../terms.js";
import { counted } from "../words.js";
import { worstCaseSections } from "./worst-case-section.js";

/** The problem's costs, exclusive groups and beliefs, if it has any. */
export function statementParagraphs(document: Document, problem: Problem): HTMLElement[] {
  return statementsOf(problem).map(({ title, fact, meaning }) =>
    html(document, "p", {}, [
      html(document, "strong", {}, [`${title}: `]),
      [fact, meaning].filter(Boolean).join(" "),
    ]),
  );
}

/** What a reader must know to quote the verdict. */
export function remarksOn(result: Reported): string[] {
  const { status, structure, problem } = result;
  const { known } = problem;
  const theorem = structure.theorem ? ` (${structure.theorem} of the paper.)` : "";
  return [
    ...(status === "open"
      ? ["The bracket is wider than the tolerance asked for. Both bounds hold all the same."]
      : []),
    ...(structure.kind === "unchecked"
      ? []
      : [withCaveat(result, "structure", [structure.reason + theorem]).join(" ")]),
    ...notesOf(result),
    ...remarksOnDigits(result),
    ...(known
      ? [
          `The problem file gives the optimum as ${[...new Set([known.lower, known.upper])].join(" to ")} (${known.source}). That is quoted, not proved here.`,
        ]
      : []),
  ];
}

function setSection(document: Document, result: Reported, outlines: readonly Outline[]): HTMLElement {
  const count = itemNames(result.problem).length;
  if (outlines.length === 0)
    return section(document, "The set", [paragraph(document, "There are too many items to draw the set.")]);
  const plots = figures(document, setCharts(result, outlines));
  if (count <= 2) return section(document, "The set and the menu", [plots]);
  const shown = new Set(outlines.flatMap(({ items }) => items)).size;
  const choice =
    shown < count ? ` Only pairs among ${shown} of the ${counted(count, "item")} are shown.` : "";
  return section(document, "The set, two items at a time", [
    paragraph(
      document,
      `Each plot is a projection: the other items take any value that the set allows.${choice}`,
      "note",
    ),
    plots,
  ]);
}

function shadowSection(document: Document, result: Reported): HTMLElement[] {
  const shadowPrices = rankedShadowPrices(result);
  if (shadowPrices.length === 0) return [];
  const leading = shadowPrices.slice(0, 12);
  const rows = leading.map(({ label, rate }) => [label, roundNearest(rate, 3)]);
  const cut =
    leading.length < shadowPrices.length
      ? ` These are the largest ${leading.length} of ${shadowPrices.length}.`
      : "";
  return [
    section(document, "What is worth knowing better", [
      paragraph(
        document,
        `Estimates, not bounds: how fast the optimum improves as one bound of the set is tightened.${cut}`,
        "note",
      ),
      table(document, "Shadow prices", ["Bound", "Estimated gain per unit"], rows),
    ]),
  ];
}

/** The plots and tables on the set and its optimum. */
export function optimumSections(
  document: Document,
  result: Reported,
  outlines: readonly Outline[],
): HTMLElement[] {
  const plots = (title: string, charts: Chart[]) =>
    charts.length > 0 ? [section(document, title, [figures(document, charts)])] : [];
  const set = setSection(document, result, outlines);
  const ladder = plots("The strategies, item by item", ladderCharts(result));
  const comparison = [figures(document, [comparisonChart(result)]), comparisonTable(document, result)];
  return [
    ...(itemNames(result.problem).length > 2 ? [...ladder, set] : [set, ...ladder]),
    section(document, "The comparison", [html(document, "div", { class: "beside" }, comparison)]),
    ...worstCaseSections(document, result),
    ...plots("The bracket closing", historyCharts(result)),
    ...shadowSection(document, result),
  ];
}
