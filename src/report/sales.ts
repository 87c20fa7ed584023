// The case for a menu on a table's buyers, as the text and the page both give it.
import { largest, range, sum, type Vector } from "../base/vector.js";
import { isPriceList } from "../model/menu/combine.js";
import type { MenuOption } from "../model/menu/option.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import type { Against, Interval, Sales, Sample, Switch, Takings } from "../model/result.js";
import { isOnAverage, ON_AVERAGE } from "../survey/advice.js";
import { roundNearest } from "./numbers.js";
import { wordsFor } from "./objectives.js";
import { percent } from "./sample.js";
import { counted, offerInWords, shorten } from "./words.js";

/** One part of the case. A table's first row is its header. */
export interface Point {
  readonly title: string;
  readonly sentences: readonly string[];
  readonly table?: readonly (readonly string[])[];
}

type Options = readonly MenuOption[];

/** The most rows that are listed, so that all fit on one page: of a price list, of a menu of lotteries, of the list in use, and of moves. */
const MOST = { rows: 32, lotteries: 10, inUse: 10, switches: 7 };

const money = (x: number): string => roundNearest(x, 4);
const signed = (x: number): string => (x > 0 ? "+" : "") + roundNearest(x, 3);
const between = (interval: Interval, write: (x: number) => string) =>
  `95 % interval ${interval.map(write).join(" to ")}`;

/** A row by its name, or else by its items. A lottery, or a bundle too long to spell out, goes by its number. */
function rowName(options: Options, k: number, names: readonly string[], most = 52): string {
  const { name, allocation } = options[k];
  if (name !== undefined) return shorten(name, most);
  if (!isPriceList([options[k]])) return `option ${k + 1}`;
  const words =
    names.length > 1 && allocation.every((q) => q === 1) ? "every item" : offerInWords(allocation, names);
  return words.length <= most ? words : shorten(`option ${k + 1}: ${words}`, most);
}

/** With costs, what is paid is the revenue, and what is left of it the profit. */
const moneyHeader = ({ payments }: Takings): string[] =>
  payments === undefined ? ["revenue"] : ["revenue", "profit"];
const moneyCells = ({ payments, revenue }: Takings): string[] =>
  (payments === undefined ? [revenue] : [payments, revenue]).map(money);

/** The elements that have the same key, in the order of their first ones. */
function grouped<T>(list: readonly T[], keyOf: (element: T) => string | number): T[][] {
  const groups = new Map<string | number, T[]>();
  for (const element of list) {
    const group = groups.get(keyOf(element)) ?? [];
    groups.set(keyOf(element), group);
    group.push(element);
  }
  return [...groups.values()];
}

/** The rows that bring in most, in the order of their prices, and then the whole menu. Rows of one name and price count as one. */
function rowTable(options: Options, sales: Sales, names: readonly string[], most: number): string[][] {
  const { rows = [] } = sales;
  const keyOf = (k: number) => (options[k].name === undefined ? k : `${options[k].price} ${options[k].name}`);
  const lines = grouped(range(rows.length), keyOf).map((group) => {
    const total = (field: keyof Takings) => sum(group.map((k) => rows[k][field] ?? 0));
    const payments = sales.payments === undefined ? undefined : total("payments");
    return {
      k: group[0],
      price: options[group[0]].price,
      buying: total("buying"),
      revenue: total("revenue"),
      payments,
    };
  });
  const cells = (takings: Takings) => [percent(takings.buying), ...moneyCells(takings)];
  const shown = lines.toSorted((a, b) => b.revenue - a.revenue).slice(0, most);
  return [
    ["row", "price", "buy", ...moneyHeader(sales)],
    ...shown
      .sort((a, b) => a.price - b.price || a.k - b.k)
      .map((line) => [rowName(options, line.k, names), roundNearest(line.price), ...cells(line)]),
    [
      lines.length > most ? `all ${counted(rows.length, "row")}, some not shown` : "all rows",
      "",
      ...cells(sales),
    ],
  ];
}

function ifCombinedInWords({ ifCombined, revenue }: Sales, subject: string): string[] {
  if (!ifCombined) return [];
  return [
    `Warning: ${subject} is rated as one row a buyer. If buyers can take several, it earns about ${money(ifCombined.revenue)} here, not ${money(revenue)}; --combine allows for that.`,
  ];
}

function whoBuys(problem: Problem, options: Options, sample: Sample): Point {
  const { buyers, weight, revenue, buying, payments, rows = [] } = sample;
  const read =
    weight === undefined ? `${counted(buyers, "buyer")} read` : `${counted(buyers, "row")} read, by weight`;
  const gross =
    payments === undefined ? "" : ` That is its profit, from a revenue of about ${money(payments)}.`;
  const isListed = rows.length > 0 && (isPriceList(options) || rows.length <= MOST.lotteries);
  return {
    title: "These buyers",
    sentences: [
      `On the ${read}, the menu earns about ${money(revenue)} a buyer, and ${percent(buying)} buy.${gross} These are averages, not guarantees.`,
      ...ifCombinedInWords(sample, "the menu"),
    ],
    ...(isListed && { table: rowTable(options, sample, itemNames(problem), MOST.rows) }),
  };
}

function newBuyers(problem: Problem, { fit, newBuyers }: Sample): Point[] {
  const fitted = "The menu is fitted to these answers, so its figures on them tend to be too high.";
  if (!newBuyers) {
    const flags = `--validate estimates what new buyers pay, and ${isOnAverage(problem) ? "" : `--objective ${ON_AVERAGE} `}--fit market designs for them.`;
    return fit
      ? [{ title: "New buyers", sentences: [fit === "market" ? fitted : `${fitted} ${flags}`] }]
      : [];
  }
  const { revenue, interval, folds, against } = newBuyers;
  const gain = against
    ? ` The estimated gain over the list in use is ${signed(against.gain)} (${between(against.interval, signed)}).`
    : "";
  const sentences = [
    `An estimate, not a bound: a ${wordsFor(problem).revenue} of ${money(revenue)} a buyer (${between(interval, money)}).${gain}`,
    `${fit === "market" ? "The menu is designed for the market that these buyers were drawn from." : fitted} For the estimate, the design was repeated without each of ${folds} folds of the buyers, and tried on that fold.`,
  ];
  return [{ title: "New buyers", sentences }];
}

function listInUse(problem: Problem, against: Against, { fit }: Sample): Point {
  const { revenue, buying, gain, interval, options } = against;
  const market = interval
    ? ` (${between(interval, signed)} for the market${fit ? ", not allowing for the fit" : ""})`
    : "";
  return {
    title: "List in use",
    sentences: [
      `It earns about ${money(revenue)} a buyer here, and ${percent(buying)} buy. The menu's gain over it is ${signed(gain)}${market}.`,
      ...ifCombinedInWords(against, "the list in use"),
    ],
    table: rowTable(options, against, itemNames(problem), MOST.inUse),
  };
}

function whoSwitches(problem: Problem, options: Options, { switching, options: inUse }: Against): Point {
  const names = itemNames(problem);
  const named = (list: Options, rows: Vector) =>
    rows.map((k) => rowName(list, k, names, 32)).join(", ") || "nothing";
  const shareOf = (some: readonly Switch[]) => Number(sum(some.map(({ share }) => share)).toPrecision(12));
  const figures = (some: readonly Switch[]) => [
    percent(shareOf(some)),
    signed(sum(some.map(({ gain }) => gain))),
  ];
  const buying = switching.filter(({ from, to }) => from.length + to.length > 0);
  const [lost, won] = (["to", "from"] as const).map((side) =>
    buying.filter((each) => each[side].length === 0),
  );
  const itemsIn = (list: Options, rows: Vector) =>
    String(names.map((_, j) => largest([0, ...rows.map((k) => list[k].allocation[j])])));
  const stays = ({ from, to }: Switch) => itemsIn(inUse, from) === itemsIn(options, to);
  const label = ({ from, to }: Switch) => `${named(inUse, from)} → ${named(options, to)}`;
  const same = buying.filter(stays);
  const moves = grouped(
    buying.filter((each) => !stays(each)),
    label,
  ).sort((a, b) => shareOf(b) - shareOf(a));
  const rest = moves.slice(MOST.switches);
  return {
    title: "Who switches",
    sentences: [
      `Of all these buyers, ${percent(shareOf(lost))} stop buying, and ${percent(shareOf(won))} start.`,
    ],
    table: [
      ["move", "buyers", "gain"],
      ...(same.length > 0 ? [["keep the same items", ...figures(same)]] : []),
      ...moves.slice(0, MOST.switches).map((some) => [shorten(label(some[0]), 66), ...figures(some)]),
      ...(rest.length > 0 ? [[counted(rest.length, "other move"), ...figures(rest.flat())]] : []),
    ],
  };
}

function lowerValues(problem: Problem, sample: Sample): Point[] {
  const { against } = sample;
  if (!sample.lowerValues) return [];
  const [levels, old] = [sample, against].map((sales) =>
    sales?.lowerValues ? [{ ...sales, scale: 1 }, ...sales.lowerValues] : [],
  );
  const lower = (scale: number) => (scale === 1 ? "as stated" : `${percent(1 - scale)} lower`);
  const cells = ({ revenue, buying }: Takings) => [money(revenue), percent(buying)];
  const behind = old.filter(({ revenue }, k) => revenue > levels[k].revenue).map(({ scale }) => lower(scale));
  const when = behind.length === old.length ? "in each case" : `with values ${behind.join(" or ")}`;
  const warning = behind.length > 0 ? ` The list in use earns more ${when}.` : "";
  return [
    {
      title: "Lower values",
      sentences: [
        `The average ${wordsFor(problem).revenue} here, if people pay less than they say.${warning}`,
      ],
      table: [
        ["values", "menu", "buy", ...(old.length > 0 ? ["in use", "buy", "gain"] : [])],
        ...levels.map((level, k) => [
          lower(level.scale),
          ...cells(level),
          ...(old.length > 0 ? [...cells(old[k]), signed(level.revenue - old[k].revenue)] : []),
        ]),
      ],
    },
  ];
}

/** Who takes each row, what new buyers will pay, the gain over the list in use, and what lower values do. */
export function caseFor(problem: Problem, options: Options, sample: Sample): Point[] {
  const { against } = sample;
  return [
    whoBuys(problem, options, sample),
    ...newBuyers(problem, sample),
    ...(against ? [listInUse(problem, against, sample), whoSwitches(problem, options, against)] : []),
    ...lowerValues(problem, sample),
  ];
}
