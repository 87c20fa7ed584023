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
import {
  comparisonRows,
  loosenessInWords,
  remarksOnBuyers,
  type Sampled,
  simplePricesInWords,
} from "../sample.js";
import { capital } from "../words.js";

/** A result, or a user's menu with its evaluation. `unchecked` is as for a result from a file. */
interface Rated {
  readonly problem: Problem;
  readonly menu: (Menu & Sampled["menu"]) | null;
  readonly sample?: Sample;
  readonly unchecked?: readonly string[];
}

/** A longer table gets the whole width, so that each of its rows takes one line. */
const LONG_TABLE = 12;

function pointOf(
  document: Document,
  { title, gist, warnings = [], details = [], table: cells = [] }: Point,
): HTMLElement {
  const [header, ...rows] = cells;
  return html(document, "div", rows.length > LONG_TABLE ? { class: "long" } : {}, [
    html(document, "p", {}, [
      html(document, "strong", {}, [`${title}. `]),
      [gist, ...warnings, ...details].join(" "),
    ]),
    ...(rows.length > 0 ? [table(document, title, header.map(capital), rows)] : []),
  ]);
}

/** What the menu earns on a table's buyers. A result does not hold them, so names and plots need `buyers`. */
export function sampleSections(
  document: Document,
  { problem, menu, sample, unchecked }: Rated,
  buyers?: Buyers,
): HTMLElement[] {
  if (!menu || !sample) return [];
  const sampled = { problem, menu, sample };
  const isCopied = unchecked?.includes("sample");
  const header = [
    "Offer",
    `Average ${wordsFor(problem).revenue} here`,
    `${wordsFor(problem).measure} on the set, ${isCopied ? NOT_RECHECKED : "proved"}`,
    "Prices",
  ];
  const points = caseFor(sampled).map((point) => pointOf(document, point));
  const remarks = Object.entries(remarksOnBuyers(sampled, buyers?.labels)).flatMap(([title, text]) =>
    text ? html(document, "li", {}, [`${title}. ${text}`]) : [],
  );
  return [
    section(document, "On these buyers", [
      ...(isCopied ? [paragraph(document, COPIED, "note")] : []),
      html(document, "div", { class: "case" }, points),
    ]),
    section(document, "Simple prices, and the buyers one by one", [
      paragraph(document, simplePricesInWords(sampled)),
      table(document, "Simple prices", header, comparisonRows(sampled), "words"),
      ...loosenessInWords(sample).map((text) => paragraph(document, text, "note")),
      ...(remarks.length > 0 ? [html(document, "ul", {}, remarks)] : []),
      ...(buyers ? [figures(document, buyerCharts(problem, menu, sample, buyers))] : []),
    ]),
  ];
}
