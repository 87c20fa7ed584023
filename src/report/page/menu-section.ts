import { range } from "../../base/vector.js";
import { formatMenuCsv } from "../../formats/menu.js";
import { itemNames } from "../../model/problem/problem.js";
import type { GuaranteedMenu } from "../../model/result.js";
import { html, paragraph, section, table } from "../dom.js";
import { priceColumn, exactColumn } from "../numbers.js";
import { wordsFor, wordsOf } from "../objectives.js";
import { isCopied, type Reported, withCaveat } from "../rechecked.js";
import { marginInWords, rulesOf } from "../terms.js";
import { boundsOn, termsOf, unrestrictedInWords } from "../text/menu.js";
import {
  askedInWords,
  BEFORE_ROUNDING,
  counted,
  isUncertified,
  linesOf,
  looseMark,
  loosenessOf,
  offerInWords,
  standing,
} from "../words.js";

const [MOST_ROWS, MOST_COLUMNS] = [200, 60];

/** A menu of lotteries is told in words up to this many options. */
const SHORT_MENU = 10;

/** A larger menu would make up most of the page. */
const MOST_EMBEDDED = 20_000;

/** A price list or a short menu names what each option gives. Many lotteries read better with a column per item. */
function listingOf(menu: GuaranteedMenu, names: readonly string[]) {
  const options = linesOf(menu);
  const costs = options.every(({ offer }) => offer === undefined) ? menu.costs : undefined;
  const shown = options.slice(0, MOST_ROWS);
  const hasLotteries = options.some(({ allocation }) => allocation.some((q) => q > 0 && q < 1));
  const inWords = !hasLotteries || options.length <= SHORT_MENU;
  const items = range(inWords ? names.length : Math.min(names.length, MOST_COLUMNS));
  const prices = priceColumn(shown.map(({ price }) => price));
  const chances = inWords ? [] : items.map((j) => exactColumn(shown.map(({ allocation }) => allocation[j])));
  const rows = shown.map((option, k) => [
    option.name ?? String(k + 1),
    prices[k],
    ...(costs ? [marginInWords(option, { costs })] : []),
    ...(inWords
      ? [option.offer ?? offerInWords(option.allocation, names)]
      : chances.map((column) => column[k])),
  ]);
  const isCut = shown.length < options.length || items.length < names.length;
  return {
    header: [
      "Option",
      "Price",
      ...(costs ? ["Margin"] : []),
      ...(inWords ? ["The buyer gets"] : items.map((j) => names[j])),
    ],
    rows,
    style: inWords ? ("offers" as const) : ("numbers" as const),
    remarks: [
      ...(inWords ? [] : ["Each item's column is the chance of getting it."]),
      ...(isCut
        ? [
            `The table has only the first ${counted(shown.length, "option")} and ${counted(items.length, "item")}; the guarantee is for the whole menu.`,
          ]
        : []),
    ],
  };
}

function tradeOffTable(document: Document, result: Reported): Node[] {
  const { problem, tradeOff } = result;
  if (!tradeOff) return [];
  const rows = tradeOff.map((row) => [
    String(row.options),
    wordsFor(problem).bounded(row.guarantee) + looseMark(row),
    standing(row, isCopied(result, "tradeOff")),
  ]);
  const title = "What more options are worth";
  return [
    html(document, "h3", {}, [title]),
    table(document, title, ["Options", wordsFor(problem).measure, "Search"], rows, "words"),
    paragraph(document, withCaveat(result, "tradeOff", [BEFORE_ROUNDING]).join(" "), "note"),
  ];
}

/** The finite menu as a table, with its terms and bounds, and as a download. */
export function menuSection(document: Document, result: Reported): HTMLElement {
  const { problem, menu } = result;
  if (!menu)
    return section(document, "The menu", [
      paragraph(
        document,
        isUncertified(result) ? "There are too many items to list a menu." : "This result has no menu.",
      ),
    ]);
  const names = itemNames(problem);
  const { options } = menu;
  const { header, rows, style, remarks } = listingOf(menu, names);
  const words = wordsOf(result);
  const summary = [
    `With ${counted(options.length, "option")} (${standing(menu, isCopied(result, "menu.provedBest"))}), the ${words.measure.toLowerCase()} is ${words.bounded(menu.guarantee)}${looseMark(menu)}.`,
    ...askedInWords(menu),
    ...loosenessOf(menu),
    ...boundsOn(menu, words),
    ...unrestrictedInWords(result, menu),
  ];
  const note = paragraph(document, remarks.map((remark) => `${remark} `).join(""), "note");
  if (options.length > 0 && options.length * names.length <= MOST_EMBEDDED) {
    const href = `data:text/csv;charset=utf-8,${encodeURIComponent(formatMenuCsv({ options }, names).replace(/\p{Cs}/gu, "\uFFFD"))}`;
    note.append(html(document, "a", { href, download: "menu.csv" }, ["Save the menu as CSV"]));
  }
  return section(document, "The menu", [
    paragraph(document, summary.join(" ")),
    ...[...termsOf(menu, words, names, isCopied(result, "menu.undercut")), ...rulesOf(menu, names)].map(
      (terms) => paragraph(document, terms),
    ),
    note,
    table(document, "Menu", header, rows, style),
    ...tradeOffTable(document, result),
  ]);
}
