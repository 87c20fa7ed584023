import { range } from "../../base/vector.js";
import { firstFew } from "../../base/words.js";
import { isPriceList } from "../../model/menu/combine.js";
import type { Menu, MenuOption } from "../../model/menu/option.js";
import { itemNames } from "../../model/problem/problem.js";
import type { GuaranteedMenu } from "../../model/result.js";
import { roundNearest } from "../numbers.js";
import { type Words, wordsFor } from "../objectives.js";
import { isCopied, marked, NOT_RECHECKED, type Reported, withCaveat } from "../rechecked.js";
import { marginInWords, rulesOf } from "../terms.js";
import {
  askedInWords,
  atLeast,
  atMost,
  BEFORE_ROUNDING,
  counted,
  type Line,
  linesOf,
  looseMark,
  loosenessOf,
  shorten,
  standing,
} from "../words.js";
import { columns, labelled, paragraph, table } from "./layout.js";

/** A menu of up to this many options is shown in full. */
const SHORT_MENU = 10;

/** So is a price list of up to this many. */
const SHORT_LIST = 63;

/** Beyond this many items, an option is told in words and not by a column per item. */
const ITEM_COLUMNS = 10;

// A menu's guarantee is for its numbers as they are, so none is rounded for display.
const price = (x: number): string => roundNearest(x);
const chance = price;

/** What an option gives, such as `series, films (chance 0.5)`. */
export function contents({ allocation }: MenuOption, names: readonly string[], most = 20): string {
  if (names.length > 1 && allocation.every((q) => q === 1)) return "every item";
  const given = range(names.length).filter((j) => allocation[j] > 0);
  const write = (j: number) =>
    shorten(names[j], 30) + (allocation[j] < 1 ? ` (chance ${chance(allocation[j])})` : "");
  return firstFew(given, most, write) || "nothing";
}

function optionTable(
  options: readonly Line[],
  { costs }: Menu,
  names: readonly string[],
  sample: boolean,
): string[] {
  const isNamed = options.some(({ name }) => name !== undefined);
  const hasMargins = costs && options.every(({ offer }) => offer === undefined);
  const header = [...(isNamed ? ["name"] : []), "price", ...(hasMargins ? ["margin"] : [])];
  const money = (option: MenuOption) => [
    ...(isNamed ? [shorten(option.name ?? "", 30)] : []),
    price(option.price),
    ...(hasMargins ? [marginInWords(option, { costs })] : []),
  ];
  const byItem =
    !isPriceList(options) && names.length <= ITEM_COLUMNS
      ? columns([
          [...header, ...names.map((name) => shorten(name, 16))],
          ...options.map((option) => [...money(option), ...option.allocation.map(chance)]),
        ])
      : null;
  return (
    byItem ??
    table([
      [...header, "for"],
      ...options.map((o) => [...money(o), o.offer ?? contents(o, names, sample ? 2 : undefined)]),
    ])
  );
}

function optionLines(menu: GuaranteedMenu, names: readonly string[]): string[] {
  const options = linesOf(menu);
  if (options.length === 0) return [];
  const full = options.length <= (isPriceList(options) ? SHORT_LIST : SHORT_MENU);
  // Named rows stay in the seller's order.
  const isNamed = options.some(({ name }) => name !== undefined);
  const sorted = full && isNamed ? options : options.toSorted((a, b) => a.price - b.price);
  const shown = full ? sorted : [0, sorted.length >> 1, sorted.length - 1].map((k) => sorted[k]);
  const caption = "These are the cheapest, middle and dearest; --menu FILE.csv saves the menu to post.";
  return [...optionTable(shown, menu, names, !full), ...(full ? [] : paragraph(caption))];
}

/** What the search missed is not the restriction's cost, and only a proved best menu has missed nothing. */
function restrictionLines(
  result: Reported,
  { guarantee, unrestricted, provedBest }: GuaranteedMenu,
): string[] {
  const [words, { optimum }] = [wordsFor(result.problem), result];
  if (unrestricted === undefined) return [];
  const most = words.lossAtMost(guarantee, optimum);
  const about = roundNearest(
    Math.max(0, words.minimized ? guarantee - unrestricted : unrestricted - guarantee),
    3,
  );
  const cost = provedBest
    ? `The restriction costs about ${about}, and at most ${most}.`
    : `The restriction costs at most ${most}. It may cost less, with the rest lost by the search.`;
  const without = marked(result, "menu.unrestricted", words.promise(unrestricted));
  return paragraph(`${cost} The best menu found without it guarantees ${without}.`);
}

/** Sentences on the best that any menu under the same restrictions can do. */
export function boundsOn({ limit, search }: GuaranteedMenu, words: Words): string[] {
  const beyond = (bound: number) => (words.minimized ? `under ${atLeast(bound)}` : `above ${atMost(bound)}`);
  return [
    ...(limit
      ? [`No menu of up to ${counted(limit.options, "option")} exceeds ${atMost(limit.bound)}.`]
      : []),
    ...(search
      ? [
          `The solver's search finds that no such menu has ${words.noun} ${beyond(search.bound)}; verify cannot recheck that.`,
        ]
      : []),
  ];
}

/** Sentences on how many rows a buyer may take, and on what happens if he takes more. */
export function termsOf(
  { options, combine, undercut }: Menu & Pick<GuaranteedMenu, "undercut">,
  words: Words,
  names: readonly string[],
  isCopied = false,
): string[] {
  if (options.length < 2) return [];
  if (combine) return ["A buyer may buy several rows."];
  if (!undercut) return ["A buyer takes one row only."];
  const called = ({ name }: MenuOption) => name && shorten(name, 30);
  const row = (k: number) =>
    `${called(options[k]) ?? contents(options[k], names)} for ${price(options[k].price)}`;
  const then =
    undercut.guarantee === undefined
      ? ""
      : ` If he can buy several, it has ${words.claim(undercut.guarantee)}${isCopied ? ` (${NOT_RECHECKED})` : ""}.`;
  return [
    `A buyer takes one row only. Warning: ${undercut.by.map(row).join(" and ")} together undercut ${row(undercut.row)}.${then} --combine allows for that.`,
  ];
}

/** The finite menu: its guarantee, and its options or a sample of them. */
export function menuLines(result: Reported): string[] {
  const { menu, problem, optimum } = result;
  if (!menu) return [];
  const words = wordsFor(problem);
  const size = `${counted(menu.options.length, "option")} (${standing(menu, isCopied(result, "menu.provedBest"))})`;
  const names = itemNames(problem);
  return labelled("Menu", [
    ...paragraph(`${size}, with ${words.claim(menu.guarantee)} ${words.scope}${looseMark(menu)}.`),
    ...loosenessOf(menu),
    ...optionLines(menu, names),
    ...askedInWords(menu).flatMap(paragraph),
    ...[...termsOf(menu, words, names, isCopied(result, "menu.undercut")), ...rulesOf(menu, names)].flatMap(
      paragraph,
    ),
    ...paragraph(`Its guarantee is within ${words.lossAtMost(menu.guarantee, optimum)} of the optimum.`),
    ...boundsOn(menu, words).flatMap(paragraph),
    ...restrictionLines(result, menu),
  ]);
}

/** The guarantee against the length of the menu. */
export function tradeOffLines(result: Reported): string[] {
  const { tradeOff, problem, optimum } = result;
  if (!tradeOff?.length) return [];
  const words = wordsFor(problem);
  const rows = tradeOff.map((row) => [
    String(row.options),
    words.promise(row.guarantee) + looseMark(row),
    words.lossAtMost(row.guarantee, optimum),
    standing(row, isCopied(result, "tradeOff")),
  ]);
  return labelled("Trade-off", [
    ...table([["options", "guarantee", "loses at most", ""], ...rows]),
    ...withCaveat(result, "tradeOff", paragraph(BEFORE_ROUNDING)),
  ]);
}
