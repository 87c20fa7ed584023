import { isPriceList } from "../../model/menu/combine.js";
import type { Menu, MenuOption } from "../../model/menu/option.js";
import { itemNames } from "../../model/problem/problem.js";
import type { GuaranteedMenu } from "../../model/result.js";
import { gapOf } from "../../sweep/gap.js";
import { simpleRivalsOf } from "../comparison.js";
import { atLeast, atMost, formatDistance, priceText, shareOfOptimum } from "../numbers.js";
import { type Words, wordsOf } from "../objectives.js";
import { isCopied, marked, NOT_RECHECKED, type Reported, withCaveat } from "../rechecked.js";
import { rulesOf } from "../terms.js";
import {
  askedInWords,
  BEFORE_ROUNDING,
  counted,
  isRestricted,
  linesOf,
  looseMark,
  loosenessOf,
  shorten,
  standing,
} from "../words.js";
import { table } from "./layout.js";
import { contents, optionsPassage } from "./menu-table.js";
import { said, type Section } from "./screen.js";

/** What a menu of the same length guarantees with lotteries and any prices. */
export function unrestrictedInWords(result: Reported, { unrestricted }: GuaranteedMenu): string[] {
  if (unrestricted === undefined) return [];
  const claim = marked(result, "menu.unrestricted", wordsOf(result).claim(unrestricted));
  return [`With the same limit on its length, but any prices and chances, the best menu found has ${claim}.`];
}

/** Sentences on the best that any menu under the same restrictions can do. */
export function boundsOn({ limit, search }: GuaranteedMenu, words: Words): string[] {
  const beyond = (bound: number) =>
    words.minimized ? `under ${atLeast(bound, words.precision)}` : `above ${atMost(bound, words.precision)}`;
  return [
    ...(limit
      ? [
          `No menu of up to ${counted(limit.options, "option")} exceeds ${atMost(limit.bound, words.precision)}.`,
        ]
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
    `${called(options[k]) ?? contents(options[k], names)} for ${priceText(options[k].price)}`;
  const then =
    undercut.guarantee === undefined
      ? ""
      : ` If he can buy several, it has ${words.claim(undercut.guarantee)}${isCopied ? ` (${NOT_RECHECKED})` : ""}.`;
  return [
    `A buyer takes one row only. Warning: ${undercut.by.map(row).join(" and ")} together undercut ${row(undercut.row)}.${then} --combine allows for that.`,
  ];
}

export const isListToPost = ({ options, asked }: GuaranteedMenu): boolean =>
  asked !== undefined && options.length > 0 && isPriceList(options);

export const sizeInWords = (menu: GuaranteedMenu): string =>
  counted(linesOf(menu).length, isListToPost(menu) ? "row" : "option");

/** Why a menu that nothing restricts is still behind the figures above it. */
function lossInWords(result: Reported, { guarantee }: GuaranteedMenu): string {
  const [words, { optimum }] = [wordsOf(result), result];
  const gap = gapOf({ guarantee, exact: false }, optimum, words.minimized);
  const loss = shareOfOptimum(gap, optimum, words.minimized) ?? formatDistance(gap);
  const isBeaten = simpleRivalsOf(result).some((rival) => rival.gap.upper < gap.upper);
  return result.status === "optimal" || isBeaten
    ? `It loses ${loss}. The optimum and random prices may use more options.`
    : `That is ${loss} worse than the optimum.`;
}

/** Rounding a price by hand can change what buyers take. */
function adviceOnCents(menu: GuaranteedMenu): string | false {
  const isFiner = menu.options.some(({ price }) => price >= 1 && Number(price.toFixed(2)) !== price);
  const isFree = isListToPost(menu) && (menu.asked?.round ?? menu.asked?.ending) === undefined;
  return (
    isFree && isFiner && "The guarantee is for these very prices. For prices in cents, give --round 0.01."
  );
}

/** The finite menu: its guarantee, and its options or some of them. */
export function menuSection(result: Reported, verbose = false): Section[] {
  const { menu, problem } = result;
  if (!menu) return [];
  const [words, names, isPosted] = [wordsOf(result), itemNames(problem), isRestricted(result)];
  const size = `${isListToPost(menu) ? "A price list of " : ""}${sizeInWords(menu)} (${standing(menu, isCopied(result, "menu.provedBest"))})`;
  const claim = `${size}, with ${words.claim(menu.guarantee)} ${words.scope}${looseMark(menu)}.`;
  const terms = termsOf(menu, words, names, isCopied(result, "menu.undercut"));
  return [
    [
      "Menu",
      [
        said("answer", isPosted || menu.provedBest ? claim : `${claim} ${lossInWords(result, menu)}`),
        said("caveat", ...loosenessOf(menu)),
        optionsPassage(result, menu, verbose),
        said(menu.undercut ? "answer" : isPosted ? "caveat" : "detail", ...terms),
        said("context", ...askedInWords(menu), adviceOnCents(menu)),
        said(
          "detail",
          ...rulesOf(menu, names),
          `Its guarantee is within ${words.lossAtMost(menu.guarantee, result.optimum)} of the optimum.`,
          ...boundsOn(menu, words),
          ...unrestrictedInWords(result, menu),
        ),
      ],
    ],
  ];
}

/** The guarantee against the length of the menu. */
export function tradeOffSection(result: Reported): Section[] {
  const { tradeOff, optimum } = result;
  if (!tradeOff?.length) return [];
  const words = wordsOf(result);
  const rows = tradeOff.map((row) => [
    String(row.options),
    words.promise(row.guarantee) + looseMark(row),
    words.lossAtMost(row.guarantee, optimum),
    standing(row, isCopied(result, "tradeOff")),
  ]);
  return [
    [
      "Trade-off",
      [
        { need: "answer", lines: table([["options", "guarantee", "loses at most", ""], ...rows]) },
        said("answer", ...withCaveat(result, "tradeOff", [BEFORE_ROUNDING])),
      ],
    ],
  ];
}
