import { isPriceList } from "../../model/menu/combine.js";
import { itemNames } from "../../model/problem/problem.js";
import type { GuaranteedMenu } from "../../model/result.js";
import { byColumn } from "../columns.js";
import { bracketInWords, partsOf, rivalsOf, verdictsOf } from "../comparison.js";
import { atMost, exactColumn, formatBracket, formatDistance, priceColumn } from "../numbers.js";
import { remarksOnDigits } from "../round-figures.js";
import { menuVerdict, wordsOf } from "../objectives.js";
import { isCopied, NOT_RECHECKED, type Reported } from "../rechecked.js";
import { marginInWords, rulesOf } from "../terms.js";
import {
  askedInWords,
  isRestricted,
  isUncertified,
  linesOf,
  offerInWords,
  titleOf,
  UNCERTIFIED,
} from "../words.js";
import { captionOf, FORMULAS } from "./caption.js";
import type { Table } from "./table.js";

/** With more items, or longer names, an option reads better in words than with a column for each item. */
const [ITEM_COLUMNS, LONGEST_TITLE] = [20, 40];

function comparisonTable(result: Reported): Table {
  const { problem, optimum, mechanisms, classes, menu, status } = result;
  const { measure, minimized, promise, precision } = wordsOf(result);
  const starred = (name: string, copied: boolean) => (copied ? `${name}*` : name);
  const all = rivalsOf(result).slice(1);
  const rivals = all.map((rival) => {
    const { gap, bracket, guarantee, name, isWinner } = rival;
    return [
      starred(isWinner ? `${name} (wins)` : name, rival.isCopied),
      bracket ? bracketInWords(result, bracket) : `${minimized ? "≤" : "≥"} ${promise(guarantee)}`,
      formatDistance(gap, precision).replace("at most", "≤"),
    ];
  });
  const ceiling = classes?.separable ? undefined : mechanisms.separable?.ceiling;
  const rows = [
    [starred("Optimum", isCopied(result, "optimum")), formatBracket(optimum, precision), ""],
    ...rivals,
    ...(ceiling === undefined
      ? []
      : [[starred("Any separable", isCopied(result, "mechanisms")), `≤ ${atMost(ceiling, precision)}`, ""]]),
  ];
  const proved = ["the optimum", ...(classes ? ["the classes"] : []), ...(menu ? ["the finite menu"] : [])];
  const unproved = ceiling !== undefined || all.filter(({ bracket }) => !bracket).length > (menu ? 1 : 0);
  return {
    name: "comparison",
    caption: captionOf(titleOf(problem), "the guarantee of each mechanism, and its gap to the optimum"),
    notes: [
      isUncertified(result)
        ? UNCERTIFIED
        : unproved
          ? `The bounds on ${proved.join(", ").replace(/, (?!.*, )/, " and ")} are proved, and the others are computed in floating point.`
          : "The bounds are proved.",
      "Lower bounds are rounded down, and upper bounds up.",
      ...remarksOnDigits(result, result.digits),
      all.some((rival) => rival.isCopied)
        ? `Rows marked * are copied from the saved file, and ${NOT_RECHECKED}.`
        : "",
      status === "open" ? "The bounds on the optimum are further apart than the tolerance." : "",
      ...verdictsOf(result),
      ...partsOf(all),
      all.some(({ source }) => source === "paper") ? FORMULAS : "",
    ],
    leading: 1,
    columns: byColumn(["Mechanism", measure, "Gap"], rows, 0),
  };
}

/** Prices and chances keep every digit, since the guarantee is for them as they are. */
function menuTable(result: Reported, menu: GuaranteedMenu): Table {
  const [options, { combine }] = [linesOf(menu), menu];
  const costs = options.every(({ offer }) => offer === undefined) ? menu.costs : undefined;
  const names = itemNames(result.problem);
  const header = ["Option", "Price", ...(costs ? ["Margin"] : [])];
  const prices = priceColumn(options.map(({ price }) => price));
  const leads = options.map((option, k) => [
    option.name ?? String(k + 1),
    prices[k],
    ...(costs ? [marginInWords(option, menu)] : []),
  ]);
  const named = options.some(({ name }) => name !== undefined) ? [0] : [];
  const isByItem =
    !isPriceList(options) &&
    names.length <= ITEM_COLUMNS &&
    names.every(({ length }) => length <= LONGEST_TITLE);
  const byItem = () => {
    const chances = names.map((_, j) => exactColumn(options.map(({ allocation }) => allocation[j])));
    return byColumn(
      [...header, ...names],
      leads.map((lead, k) => [...lead, ...chances.map((column) => column[k])]),
      ...named,
    );
  };
  const inWords = () => {
    const rows = options.map(({ allocation, offer }, k) => [
      ...leads[k],
      offer ?? offerInWords(allocation, names),
    ]);
    return byColumn([...header, "The buyer gets"], rows, ...named, header.length);
  };
  return {
    name: "menu",
    caption: captionOf(titleOf(result.problem), "the options of the menu and their prices"),
    notes: [
      menuVerdict(result, menu),
      ...remarksOnDigits(menu, result.digits),
      menu.mayBeLoose ? "That bound may be loose." : "",
      options.length < 2
        ? ""
        : combine
          ? "A buyer may buy several options."
          : "A buyer chooses at most one option.",
      isByItem ? "The column of an item gives the probability that the buyer receives it." : "",
      ...askedInWords(menu, "the seller's"),
      ...rulesOf(menu, names),
    ],
    leading: 1,
    columns: isByItem ? byItem() : inWords(),
  };
}

/** Whether a menu was asked for, or may have been: a result with no `relativeTolerance` can be too old to record that. */
const mayWantMenu = (result: Reported): boolean =>
  isRestricted(result) || result.relativeTolerance === undefined;

/** The comparison, and the menu if that is wanted and has any options. */
export function resultTables(result: Reported, withMenu = mayWantMenu(result)): Table[] {
  const { menu } = result;
  return [comparisonTable(result), ...(withMenu && menu?.options.length ? [menuTable(result, menu)] : [])];
}
