import type { Result } from "../../solve/result.js";
import { html, paragraph } from "../dom.js";
import { verdict } from "../objectives.js";
import { outlineSet, pairsToShow, type Outline } from "../plots/outline.js";
import { isUncertified, titleOf } from "../words.js";
import { remarksOn, resultSections } from "./sections.js";
import { standalonePage } from "./shell.js";

const CERTIFIED =
  "The bracket and the menu's guarantee are proved, and rounded outward. Figures for analytic mechanisms and for a " +
  "union's hull are bounds computed in floating point, with a margin.";
const UNCERTIFIED = "Every figure is a closed form in floating point, with no certificate.";

/** A result as one self-contained HTML page. `document` only makes the elements, and is left as it was. */
export async function renderReport(result: Result, document: Document): Promise<string> {
  return reportPage(result, await outlineSet(result.problem, pairsToShow(result)), document);
}

/** The same page from outlines that are already traced, so that it needs no solver. */
export function reportPage(result: Result, outlines: readonly Outline[], document: Document): string {
  const { problem } = result;
  const remarks = remarksOn(result).map((remark) => html(document, "li", {}, [remark]));
  return standalonePage(document, titleOf(problem), [
    ...(problem.description ? [paragraph(document, problem.description)] : []),
    paragraph(document, verdict(result), "verdict"),
    html(document, "ul", {}, remarks),
    paragraph(
      document,
      `${isUncertified(result) ? UNCERTIFIED : CERTIFIED} Plots are drawings, not bounds. ` +
        `Made by maximin-menu with the method "${result.method}". "The paper" is Wang, arXiv:2408.13580.`,
      "note",
    ),
    ...resultSections(document, result, outlines),
  ]);
}
