// What the text and the page both say of nature's distribution and of the beliefs.
import { itemNames } from "../model/problem/problem.js";
import type { BeliefFigures, Result, WorstCase } from "../model/result.js";
import { roundNearest } from "./numbers.js";
import { wordsFor } from "./objectives.js";
import { percent } from "./sample.js";
import { beliefInWords, valuesInWords } from "./terms.js";
import { shorten } from "./words.js";

/** Beyond this many items, a buyer is told in words and not by a column per item. */
const ITEM_COLUMNS = 6;

/** Beyond this many beliefs, only those that are worth most are shown. */
const MOST_BELIEFS = 12;

/** A table with the sentences that go before it. */
export interface Exhibit {
  readonly caption: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const about = (x: number): string => roundNearest(x, 4);

export function distributionOf({ problem, status, nature }: Result, { buyers }: WorstCase): Exhibit {
  const names = itemNames(problem);
  const [byItem, isSummary] = [names.length <= ITEM_COLUMNS, buyers.some(({ totals }) => totals)];
  const rows = buyers.map(({ chance, values, totals }) => {
    const spread = totals
      ? `mean of buyers with totals ${about(totals.lower)} to ${about(totals.upper)}`
      : "";
    return [
      percent(chance),
      ...(byItem ? values.map(about) : [valuesInWords(values, names, 4)]),
      ...(isSummary ? [spread] : []),
    ];
  });
  return {
    caption:
      `${isSummary ? "A summary of the" : "The"} ${status === "open" ? "worst distribution found" : "worst distribution"}, rounded. ` +
      (nature?.type === "blend" && nature.parts.length > 1
        ? `It is the average of ${nature.parts.length} distributions, and no mechanism does better than the optimum's bracket allows under all of them.`
        : "It proves that no mechanism does better than the bracket allows."),
    header: [
      "chance",
      ...(byItem ? names.map((name) => shorten(name, 16)) : ["values"]),
      ...(isSummary ? [""] : []),
    ],
    rows,
  };
}

function worthInWords({ worth = 0, binds }: BeliefFigures): string {
  return binds ? `${roundNearest(worth, 3)} per unit ${binds === "lower" ? "higher" : "lower"}` : "0";
}

export function beliefsOf({ problem }: Result, { beliefs }: WorstCase): Exhibit {
  const hasWorths = beliefs.some(({ worth }) => worth !== undefined);
  const leading = new Set(beliefs.toSorted((a, b) => (b.worth ?? 0) - (a.worth ?? 0)).slice(0, MOST_BELIEFS));
  const sentences = [
    "Estimates, not bounds: each belief's figure under that distribution" +
      (hasWorths
        ? `, and how fast the ${wordsFor(problem).label.toLowerCase()} ${wordsFor(problem).minimized ? "falls" : "rises"} as the bound that binds is moved.`
        : "."),
    ...(leading.size < beliefs.length ? [`The result file has all ${beliefs.length}.`] : []),
  ];
  return {
    caption: sentences.join(" "),
    header: ["figure", ...(hasWorths ? ["worth"] : []), "belief"],
    rows: beliefs
      .filter((belief) => leading.has(belief))
      .map((belief) => [
        about(belief.value),
        ...(hasWorths ? [worthInWords(belief)] : []),
        beliefInWords(belief.label),
      ]),
  };
}
