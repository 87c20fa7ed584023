import type { Menu } from "../../model/menu/option.js";
import type { Buyers } from "../../model/options.js";
import { itemNames, type Problem } from "../../model/problem/problem.js";
import { termsIn } from "../../model/problem/terms.js";
import type { Evaluation } from "../../model/result.js";
import { html, paragraph, section, table } from "../dom.js";
import { priceText } from "../numbers.js";
import { remarksOnDigits } from "../round-figures.js";
import { asPosted, evaluationInWords } from "../text/evaluation.js";
import { offerInWords, titleOf } from "../words.js";
import { sampleSections } from "./sample-section.js";
import { statementParagraphs } from "./sections.js";
import { standalonePage } from "./shell.js";

const MOST_ROWS = 200;

function listing(document: Document, { options }: Menu, names: readonly string[]): HTMLElement {
  const rows = options
    .slice(0, MOST_ROWS)
    .map(({ name, price, allocation }, k) => [
      name ?? String(k + 1),
      priceText(price),
      offerInWords(allocation, names),
    ]);
  const cut = `The table has only the first ${MOST_ROWS} options; the figures are for the whole menu.`;
  return section(document, "The menu", [
    ...(options.length > MOST_ROWS ? [paragraph(document, cut, "note")] : []),
    table(document, "Menu", ["Option", "Price", "The buyer gets"], rows, "offers"),
  ]);
}

/** How a user's own `menu`, or else her mechanism, does, as one self-contained HTML page. With `buyers` it plots them. */
export function evaluationPage(
  document: Document,
  evaluation: Evaluation,
  problem: Problem,
  menu?: Menu,
  buyers?: Buyers,
): string {
  const { combine, sample, notes } = evaluation;
  const { own, optimum } = evaluationInWords(evaluation, problem, menu);
  const [[, [verdict, ...terms]], ...worst] = own;
  const remarks = [
    ...[...worst, ...optimum].map(([title, sentences]) => `${title}: ${sentences.join(" ")}`),
    ...notes,
    ...remarksOnDigits(evaluation),
  ].map((remark) => html(document, "li", {}, [remark]));
  const posted = menu && {
    ...asPosted(evaluation, menu),
    combine,
    costs: problem.costs,
    exclusive: termsIn(problem)?.groups,
  };
  return standalonePage(document, titleOf(problem), [
    ...(problem.description ? [paragraph(document, problem.description)] : []),
    ...statementParagraphs(document, problem),
    paragraph(document, verdict, "verdict"),
    ...(terms.length > 0 ? [paragraph(document, terms.join(" "))] : []),
    ...sampleSections(document, { problem, menu: posted ?? null, sample }, buyers),
    ...(menu ? [listing(document, menu, itemNames(problem))] : []),
    section(document, "The worst case and the optimum", [html(document, "ul", {}, remarks)]),
  ]);
}
