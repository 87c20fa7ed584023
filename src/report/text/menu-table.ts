import { range, sum } from "../../base/vector.js";
import { firstFew } from "../../base/words.js";
import { isPriceList } from "../../model/menu/combine.js";
import type { MenuOption } from "../../model/menu/option.js";
import { itemNames } from "../../model/problem/problem.js";
import type { GuaranteedMenu, Takings } from "../../model/result.js";
import { type Column, rowsOf } from "../columns.js";
import { amount, priceColumn, roundNearest } from "../numbers.js";
import { moneyOf, wordsFor } from "../objectives.js";
import type { Reported } from "../rechecked.js";
import { percent } from "../sample.js";
import { marginInWords } from "../terms.js";
import { isRestricted, type Line, linesOf, shorten } from "../words.js";
import { columns, paragraph, table } from "./layout.js";
import { type Passage, SCREEN_LINES } from "./screen.js";

/** A menu to post, and any other, is shown in full up to so many lines. Of a longer one, a `few` stand for the rest. */
const LINES = { posted: 63, other: 10, few: 3 };

/** Beyond this many items, an option is told in words and not by a column per item. Where room is short, a lottery names only a few. */
const [ITEM_COLUMNS, FEW_ITEMS] = [10, 2];

// A menu's guarantee is for its numbers as they are, so none is rounded for display.
const chance = (x: number): string => roundNearest(x);

/** What an option gives, such as `series, films (chance 0.5)`. */
export function contents({ allocation }: MenuOption, names: readonly string[], most = 20): string {
  if (names.length > 1 && allocation.every((q) => q === 1)) return "every item";
  const given = range(names.length).filter((j) => allocation[j] > 0);
  const write = (j: number) =>
    shorten(names[j], 30) + (allocation[j] < 1 ? ` (chance ${chance(allocation[j])})` : "");
  return firstFew(given, most, write) || "nothing";
}

type Cells = Pick<Column, "title" | "cells">;

/** What a line takes in from a table's buyers. */
const takingsOf = ({ sample }: Reported, { rows }: Line, field: keyof Takings): number =>
  sum(rows.map((k) => sample?.rows?.[k]?.[field] ?? 0));

/** The short answer shows the sales beside the prices. The verbose one has a table for those, and shows the margins here. */
function moneyColumns(result: Reported, lines: readonly Line[], verbose: boolean): Cells[] {
  const { menu, sample, problem } = result;
  const column = (title: string, write: (line: Line) => string) => ({ title, cells: lines.map(write) });
  const price = { title: "price", cells: priceColumn(lines.map((line) => line.price)) };
  const costs = menu?.costs;
  if (verbose)
    return costs && lines.every(({ offer }) => offer === undefined)
      ? [price, column("margin", (line) => marginInWords(line, { costs }))]
      : [price];
  if (!sample?.rows || !isRestricted(result)) return [price];
  return [
    price,
    column("buy", (line) => percent(takingsOf(result, line, "buying"))),
    column(wordsFor(problem).revenue, (line) => amount(takingsOf(result, line, "revenue"), moneyOf(result))),
  ];
}

/** The table, and whether it has a column of chances for each item. */
function tableOf(result: Reported, lines: readonly Line[], verbose: boolean, mostItems?: number) {
  const names = itemNames(result.problem);
  const own = lines.map(({ name }) => shorten(name ?? "", 30));
  const lead = [
    ...(own.some(Boolean) ? [{ title: "name", cells: own }] : []),
    ...moneyColumns(result, lines, verbose),
  ];
  const chances = () =>
    names.map((name, j) => ({
      title: shorten(name, 16),
      cells: lines.map(({ allocation }) => chance(allocation[j])),
    }));
  const byItem =
    !isPriceList(lines) && names.length <= ITEM_COLUMNS && columns(rowsOf([...lead, ...chances()]));
  if (byItem) return { text: byItem, hasChances: true };
  const offers = lines.map((line) => line.offer ?? contents(line, names, mostItems));
  const isNamedSo = offers.every((offer, k) => offer === own[k]);
  return {
    text: table(rowsOf(isNamedSo ? lead : [...lead, { title: "for", cells: offers }])),
    hasChances: false,
  };
}

/** So many of a menu's lines: those of a list to post that earn most from a table's buyers, or else evenly spread ones. */
function someOf(result: Reported, sorted: readonly Line[], count: number): [Line[], which: string] {
  if (result.sample?.rows && isRestricted(result)) {
    const earns = (line: Line) => takingsOf(result, line, "revenue");
    const best = new Set(sorted.toSorted((a, b) => earns(b) - earns(a)).slice(0, count));
    return [sorted.filter((line) => best.has(line)), `the ${count} of the ${sorted.length} that earn most`];
  }
  const place = (k: number) => Math.round((k * (sorted.length - 1)) / (count - 1));
  return [range(count).map((k) => sorted[place(k)]), `${count} of the ${sorted.length}`];
}

/** A menu's options, or as many of them as the screen has room for. */
export function optionsPassage(result: Reported, menu: GuaranteedMenu, verbose = false): Passage {
  const all = linesOf(menu);
  // Named rows stay in the seller's order.
  const sorted = all.some(({ name }) => name !== undefined) ? all : all.toSorted((a, b) => a.price - b.price);
  const formOf = (count: number, mostItems?: number): string[] => {
    const isCut = count < all.length;
    const [lines, which] = isCut ? someOf(result, sorted, count) : [sorted];
    const { text, hasChances } = tableOf(result, lines, verbose, mostItems);
    const caption = isCut
      ? `These are ${which}${hasChances ? ", with each item's chance" : ""}; --menu FILE.csv saves them all.`
      : hasChances && "Under each item is the chance of getting it.";
    return [...text, ...(caption ? paragraph(caption) : [])];
  };
  if (all.length === 0) return { need: "rows", lines: [] };
  const few = formOf(LINES.few, isPriceList(all) ? undefined : FEW_ITEMS);
  if (all.length > (isPriceList(all) || isRestricted(result) ? LINES.posted : LINES.other))
    return { need: "rows", lines: few, shorter: [["--menu FILE.csv saves its options."]] };
  const counts = range(Math.min(all.length, SCREEN_LINES)).slice(LINES.few).reverse();
  return { need: "rows", lines: formOf(all.length), shorter: [...counts.map((count) => formOf(count)), few] };
}
