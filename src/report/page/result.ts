import { isPriceList } from "../../model/menu/combine.js";
import type { Buyers } from "../../model/options.js";
import { isOnAverage } from "../../survey/advice.js";
import { html, paragraph, section } from "../dom.js";
import { menuVerdict, verdict } from "../objectives.js";
import { outlineSet, pairsToShow, type Outline } from "../plots/outline.js";
import { notesOf, type Reported, withCaveat } from "../rechecked.js";
import { UNCERTIFIED, isRestricted, isUncertified, titleOf } from "../words.js";
import { explanationSections } from "./explanation-section.js";
import { menuSection } from "./menu-section.js";
import { sampleSections } from "./sample-section.js";
import { optimumSections, remarksOn, statementParagraphs } from "./sections.js";
import { standalonePage } from "./shell.js";

const CERTIFIED =
  "The brackets and the menu's guarantee are proved, and rounded outward. Figures for the paper's formulas and for a " +
  "union's hull are bounds computed in floating point, with a margin.";

/**
 * A result as one self-contained HTML page. `document` only makes the elements, and is left as it was. With the
 * `buyers` that the result was solved for, it plots them.
 */
export async function renderReport(result: Reported, document: Document, buyers?: Buyers): Promise<string> {
  return reportPage(result, await outlineSet(result.problem, pairsToShow(result)), document, buyers);
}

/** The same page from outlines that are already traced, so that it needs no solver. */
export function reportPage(
  result: Reported,
  outlines: readonly Outline[],
  document: Document,
  buyers?: Buyers,
): string {
  const { problem, menu } = result;
  const list = (remarks: readonly string[]) =>
    html(
      document,
      "ul",
      {},
      remarks.map((remark) => html(document, "li", {}, [remark])),
    );
  const standing = paragraph(
    document,
    `${withCaveat(result, "optimum", [isUncertified(result) ? UNCERTIFIED : CERTIFIED]).join(" ")} Plots are drawings, not bounds. ` +
      `Made by maximin-menu with the method "${result.method}". "The paper" is Wang, arXiv:2408.13580.`,
    "note",
  );
  const posted = menuSection(document, result);
  const sample = sampleSections(document, result, buyers);
  const rest = [...explanationSections(document, result), ...optimumSections(document, result, outlines)];
  const fitted = result.sample && isOnAverage(problem) ? " That is on the answers that it is fitted to." : "";
  // The case for a price list names its rows. It comes first, so that one printed page holds it.
  const leading = menu && isPriceList(menu.options) ? 1 : 0;
  const body =
    menu && isRestricted(result)
      ? [
          paragraph(document, menuVerdict(result, menu) + fitted, "verdict"),
          ...(result.sample && menu.combine ? [paragraph(document, "A buyer may buy several rows.")] : []),
          ...sample.slice(0, leading),
          list(notesOf(result)),
          posted,
          ...sample.slice(leading),
          section(document, "The optimum, without the restrictions", [
            paragraph(document, verdict(result)),
            list(remarksOn({ ...result, notes: [] })),
            standing,
          ]),
          ...rest,
        ]
      : [
          paragraph(document, verdict(result) + fitted, "verdict"),
          list(remarksOn(result)),
          standing,
          ...sample,
          ...rest,
          posted,
        ];
  return standalonePage(document, titleOf(problem), [
    ...(problem.description ? [paragraph(document, problem.description)] : []),
    ...statementParagraphs(document, problem),
    ...body,
  ]);
}
