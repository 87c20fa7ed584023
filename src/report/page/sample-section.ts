import type { Buyers } from "../../model/options.js";
import { html, paragraph, section, table } from "../dom.js";
import { wordsFor } from "../objectives.js";
import { buyerCharts } from "../plots/buyers.js";
import { figures } from "../plots/chart.js";
import { isCopied, NOT_RECHECKED, type Reported, withCaveat } from "../rechecked.js";
import { comparisonRows, earningsInWords, loosenessInWords, remarksOnBuyers } from "../sample.js";

/** What the menu earns on a table's buyers. A result does not hold them, so names and plots need `buyers`. */
export function sampleSections(document: Document, result: Reported, buyers?: Buyers): HTMLElement[] {
  const { problem, menu, sample } = result;
  if (!menu || !sample) return [];
  const header = [
    "Offer",
    `Average ${wordsFor(problem).revenue} here`,
    `${wordsFor(problem).measure} on the set, ${isCopied(result, "sample") ? NOT_RECHECKED : "proved"}`,
    "Prices",
  ];
  const remarks = remarksOnBuyers(sample, buyers?.labels).map(([title, text]) =>
    html(document, "li", {}, [`${title}. ${text}`]),
  );
  return [
    section(document, "On these buyers", [
      paragraph(document, withCaveat(result, "sample", [earningsInWords(sample)]).join(" ")),
      table(document, "Simple prices", header, comparisonRows(problem, sample, menu.guarantee), "words"),
      ...loosenessInWords(sample).map((text) => paragraph(document, text, "note")),
      html(document, "ul", {}, remarks),
      ...(buyers ? [figures(document, buyerCharts(problem, menu, sample, buyers))] : []),
    ]),
  ];
}
