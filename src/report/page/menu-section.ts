import { largest, range, type Vector } from "../../base/vector.js";
import { formatMenuCsv } from "../../formats/menu.js";
import { itemNames } from "../../problem/problem.js";
import type { Result } from "../../solve/result.js";
import { html, paragraph, section, table } from "../dom.js";
import { roundNearest } from "../numbers.js";
import { wordsFor } from "../objectives.js";
import { atMost, counted, standing } from "../words.js";

const [MOST_ROWS, MOST_COLUMNS] = [200, 60];

/** A larger menu would make up most of the page. */
const MOST_EMBEDDED = 20_000;

/** Seven digits, padded so that the decimal points line up. */
function priceColumn(prices: Vector): string[] {
  const texts = prices.map((price) => roundNearest(price, 7));
  if (texts.some((text) => text.includes("e"))) return texts;
  const decimals = largest(texts.map((text) => text.split(".").at(1)?.length ?? 0));
  return prices.map((price) => price.toFixed(decimals));
}

function tradeOffTable(document: Document, { problem, tradeOff }: Result): Node[] {
  if (!tradeOff) return [];
  const rows = tradeOff.map(({ options, guarantee, provedBest, bound }) => [
    String(options),
    wordsFor(problem).bounded(guarantee),
    standing(provedBest, bound),
  ]);
  const title = "What more options are worth";
  return [
    html(document, "h3", {}, [title]),
    table(document, title, ["Options", wordsFor(problem).measure, "Search"], rows, "words"),
  ];
}

/** The finite menu as a table, with the exact numbers as a download. */
export function menuSection(document: Document, result: Result): HTMLElement {
  const { problem, menu } = result;
  if (!menu)
    return section(document, "The menu", [paragraph(document, "There are too many items to list a menu.")]);
  const names = itemNames(problem);
  const { options } = menu;
  const columns = range(Math.min(names.length, MOST_COLUMNS));
  const prices = priceColumn(options.map(({ price }) => price));
  const rows = options
    .slice(0, MOST_ROWS)
    .map(({ allocation }, k) => [String(k + 1), prices[k], ...columns.map((j) => allocation[j].toFixed(4))]);
  const summary = [
    `With ${counted(options.length, "option")}, the ${wordsFor(problem).measure.toLowerCase()} is ${wordsFor(problem).bounded(menu.guarantee)}.`,
    menu.provedBest
      ? `No menu under the same restrictions does better${menu.limit ? `: none exceeds ${atMost(menu.limit.bound)}` : ""}.`
      : "It is the best menu found, not proved best.",
    menu.unrestricted === undefined
      ? ""
      : `The best menu found without the restriction on prices or lotteries has ${wordsFor(problem).bounded(menu.unrestricted)}.`,
  ];
  const cut = rows.length < options.length || columns.length < names.length;
  const note = paragraph(
    document,
    "Each item's column is the chance of getting it. The table is rounded for reading; the guarantee holds for the exact menu. " +
      (cut
        ? `It shows the first ${counted(rows.length, "option")} and ${counted(columns.length, "item")}. `
        : ""),
    "note",
  );
  if (options.length > 0 && options.length * names.length <= MOST_EMBEDDED) {
    const href = `data:text/csv;charset=utf-8,${encodeURIComponent(formatMenuCsv({ options }, names).replace(/\p{Cs}/gu, "\uFFFD"))}`;
    note.append(html(document, "a", { href, download: "menu.csv" }, ["Save the exact menu as CSV"]));
  }
  return section(document, "The menu", [
    paragraph(document, summary.join(" ").trim()),
    note,
    table(document, "Menu", ["Option", "Price", ...columns.map((j) => names[j])], rows),
    ...tradeOffTable(document, result),
  ]);
}
