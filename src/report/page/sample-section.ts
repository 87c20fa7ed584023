import type { Menu } from "../../model/menu/option.js";
import type { Buyers } from "../../model/options.js";
import type { Problem } from "../../model/problem/problem.js";
import type { Sample } from "../../model/result.js";
import { html, paragraph, section, table } from "../dom.js";
import { wordsFor } from "../objectives.js";
import { buyerCharts } from "../plots/buyers.js";
import { figures } from "../plots/chart.js";
import { COPIED, NOT_RECHECKED } from "../rechecked.js";
import { caseFor, type Point } from "../sales.js";
import { comparisonRows, loosenessInWords, remarksOnBuyers, SIMPLE_PRICES } from "../sample.js";
import { capital } from "../words.js";

/** A result, or a user's menu with its evaluation. `unchecked` is as for a result from a file. */
interface Sampled {
  readonly problem: Problem;
  readonly menu: (Menu & { readonly guarantee: number }) | null;
  readonly sample?: Sample;
  readonly unchecked?: readonly string[];
}

/** A longer table gets the whole width, so that each of its rows takes one line. */
const LONG_TABLE = 12;

function pointOf(document: Document, { title, sentences, table: cells = [] }: Point): HTMLElement {
  const [header, ...rows] = cells;
  return html(document, "div", rows.length > LONG_TABLE ? { class: "long" } : {}, [
    html(document, "p", {}, [html(document, "strong", {}, [`${title}. `]), sentences.join(" ")]),
    ...(rows.length > 0 ? [table(document, title, header.map(capital), rows)] : []),
  ]);
}

/** What the menu earns on a table's buyers. A result does not hold them, so names and plots need `buyers`. */
export function sampleSections(
  document: Document,
  { problem, menu, sample, unchecked }: Sampled,
  buyers?: Buyers,
): HTMLElement[] {
  if (!menu || !sample) return [];
  const isCopied = unchecked?.includes("sample");
  const header = [
    "Offer",
    `Average ${wordsFor(problem).revenue} here`,
    `${wordsFor(problem).measure} on the set, ${isCopied ? NOT_RECHECKED : "proved"}`,
    "Prices",
  ];
  const points = caseFor(problem, menu.options, sample).map((point) => pointOf(document, point));
  const remarks = remarksOnBuyers(problem, sample, menu.guarantee, buyers?.labels).map(([title, text]) =>
    html(document, "li", {}, [`${title}. ${text}`]),
  );
  return [
    section(document, "On these buyers", [
      ...(isCopied ? [paragraph(document, COPIED, "note")] : []),
      html(document, "div", { class: "case" }, points),
    ]),
    section(document, "Simple prices, and the buyers one by one", [
      paragraph(document, SIMPLE_PRICES),
      table(document, "Simple prices", header, comparisonRows(problem, sample, menu.guarantee), "words"),
      ...loosenessInWords(sample).map((text) => paragraph(document, text, "note")),
      ...(remarks.length > 0 ? [html(document, "ul", {}, remarks)] : []),
      ...(buyers ? [figures(document, buyerCharts(problem, menu, sample, buyers))] : []),
    ]),
  ];
}
