import { range } from "../../base/vector.js";
import { isPriceList } from "../../model/menu/combine.js";
import { itemNames } from "../../model/problem/problem.js";
import type { GuaranteedMenu } from "../../model/result.js";
import { byColumn } from "../columns.js";
import { partsOf, rivalsOf, verdictsOf } from "../comparison.js";
import { exactColumn, formatBracket, roundUp } from "../numbers.js";
import { menuVerdict, wordsFor } from "../objectives.js";
import { isCopied, NOT_RECHECKED, type Reported } from "../rechecked.js";
import { marginInWords, rulesOf } from "../terms.js";
import {
  askedInWords,
  atLeast,
  atMost,
  isUncertified,
  linesOf,
  offerInWords,
  shorten,
  titleOf,
  UNCERTIFIED,
} from "../words.js";
import type { Table } from "./table.js";

/** With more items, a column for each would not fit the page. */
const ITEM_COLUMNS = 4;

/** An option with more items takes several rows, since a row cannot go on over the end of a page. */
const ITEMS_IN_ROW = 20;

const title = ({ problem }: Reported): string => shorten(titleOf(problem), 120);

function comparisonTable(result: Reported): Table {
  const { problem, optimum, mechanisms, classes, menu, status } = result;
  const { measure, minimized, promise } = wordsFor(problem);
  const starred = (name: string, copied: boolean) => (copied ? `${name}*` : name);
  const all = rivalsOf(result).slice(1);
  const rivals = all.map((rival) => {
    const { gap, bracket, guarantee, name, isWinner } = rival;
    const distance = gap.lower > 0 ? formatBracket(gap, { digits: 3 }) : `≤ ${roundUp(gap.upper, 3)}`;
    return [
      starred(isWinner ? `${name} (wins)` : name, rival.isCopied),
      bracket
        ? `[${atLeast(bracket.lower)}, ${atMost(bracket.upper)}]`
        : `${minimized ? "≤" : "≥"} ${promise(guarantee)}`,
      distance,
    ];
  });
  const ceiling = classes?.separable ? undefined : mechanisms.separable?.ceiling;
  const rows = [
    [
      starred("Optimum", isCopied(result, "optimum")),
      `[${atLeast(optimum.lower)}, ${atMost(optimum.upper)}]`,
      "",
    ],
    ...rivals,
    ...(ceiling === undefined
      ? []
      : [[starred("Any separable", isCopied(result, "mechanisms")), `≤ ${atMost(ceiling)}`, ""]]),
  ];
  return {
    name: "comparison",
    caption: [
      `${title(result)}: what each mechanism guarantees, and its gap to the optimum.`,
      isUncertified(result)
        ? UNCERTIFIED
        : `The bounds on the optimum${classes ? ", on the best of each class" : ""}${menu ? " and on the finite menu" : ""} are proved; any others are bounds in floating point.`,
      all.some((rival) => rival.isCopied)
        ? `Rows marked * are copied from the saved file, and ${NOT_RECHECKED}.`
        : "",
      "Lower bounds are rounded down, and upper bounds up.",
      status === "open" ? "The optimum's bracket is wider than the tolerance asked for." : "",
      ...verdictsOf(result),
      ...partsOf(all),
    ],
    columns: byColumn(["Mechanism", measure, "Gap"], rows, 0),
  };
}

/** Prices and chances keep every digit, since the guarantee is for them as they are. */
function menuTable(result: Reported, menu: GuaranteedMenu): Table {
  const [options, { combine }] = [linesOf(menu), menu];
  const costs = options.every(({ offer }) => offer === undefined) ? menu.costs : undefined;
  const names = itemNames(result.problem);
  const header = ["Option", "Price", ...(costs ? ["Margin"] : [])];
  const prices = exactColumn(options.map(({ price }) => price));
  const leads = options.map((option, k) => [
    option.name ?? String(k + 1),
    prices[k],
    ...(costs ? [marginInWords(option, menu)] : []),
  ]);
  const named = options.some(({ name }) => name !== undefined) ? [0] : [];
  const isByItem = !isPriceList(options) && names.length + (costs ? 1 : 0) <= ITEM_COLUMNS;
  const byItem = () => {
    const chances = names.map((_, j) => exactColumn(options.map(({ allocation }) => allocation[j])));
    return byColumn(
      [...header, ...names],
      leads.map((lead, k) => [...lead, ...chances.map((column) => column[k])]),
      ...named,
    );
  };
  const inWords = () => {
    const rows = options.flatMap(({ allocation, offer }, k) => {
      if (offer !== undefined) return [[...leads[k], offer]];
      const given = range(names.length).filter((j) => allocation[j] > 0);
      return range(Math.ceil(given.length / ITEMS_IN_ROW) || 1).map((part) => {
        const some = given.slice(part * ITEMS_IN_ROW, (part + 1) * ITEMS_IN_ROW);
        const gets = offerInWords(
          some.map((j) => allocation[j]),
          some.map((j) => names[j]),
        );
        return part === 0 ? [...leads[k], gets] : [...header.map(() => ""), `+ ${gets}`];
      });
    });
    return byColumn([...header, "The buyer gets"], rows, ...named, header.length);
  };
  return {
    name: "menu",
    caption: [
      `${title(result)}: the menu.`,
      menuVerdict(result, menu),
      menu.mayBeLoose ? "That bound may be loose." : "",
      options.length < 2 ? "" : combine ? "A buyer may buy several rows." : "A buyer takes one row only.",
      isByItem ? "Each item's column is the chance of getting it." : "",
      ...askedInWords(menu),
      ...rulesOf(menu, names),
    ],
    columns: isByItem ? byItem() : inWords(),
  };
}

/** The comparison, and the menu if that has any options. */
export function resultTables(result: Reported): Table[] {
  return [comparisonTable(result), ...(result.menu?.options.length ? [menuTable(result, result.menu)] : [])];
}
