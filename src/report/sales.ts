// The case for a menu on a table's buyers, as the text and the page both give it.
import { largest, range, sum, type Vector } from "../base/vector.js";
import { isPriceList } from "../model/menu/combine.js";
import type { MenuOption } from "../model/menu/option.js";
import { itemNames } from "../model/problem/problem.js";
import type { Against, Interval, Sales, Switch, Takings } from "../model/result.js";
import { isOnAverage, ON_AVERAGE } from "../survey/advice.js";
import { amount, type Precision, priceColumn } from "./numbers.js";
import { moneyOf, wordsFor } from "./objectives.js";
import { percent, type Sampled } from "./sample.js";
import { counted, offerInWords, shorten } from "./words.js";

/** One part of the case. A table's first row is its header. */
export interface Point {
  readonly title: "These buyers" | "New buyers" | "List in use" | "Who switches" | "Lower values";
  /** The gist, which a short answer shows alone; then what must not be missed; and the details. */
  readonly gist: string;
  readonly warnings?: readonly string[];
  readonly details?: readonly string[];
  readonly table?: readonly (readonly string[])[];
}

type Options = readonly MenuOption[];

/** The most rows that are listed, so that all fit on one page: of a price list, of a menu of lotteries, of the list in use, and of moves. */
const MOST = { rows: 32, lotteries: 10, inUse: 10, switches: 7 };

/** How amounts are written: alone, as a change, and as an estimate with its interval. */
function writersFor(precision: Precision) {
  const money = (x: number) => amount(x, precision);
  const signed = (x: number) => (money(x) !== "0" && x > 0 ? "+" : "") + money(x);
  const between = (interval: Interval, write = money) => `95 % interval ${interval.map(write).join(" to ")}`;
  return { money, signed, between };
}

/** A menu on a table's buyers, ready to be told. */
type Case = Sampled & ReturnType<typeof writersFor> & { readonly names: readonly string[] };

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
const moneyCells = ({ money }: Case, { payments, revenue }: Takings): string[] =>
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
function rowTable(told: Case, options: Options, sales: Sales, most: number): string[][] {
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
  const cells = (takings: Takings) => [percent(takings.buying), ...moneyCells(told, takings)];
  const shown = lines
    .toSorted((a, b) => b.revenue - a.revenue)
    .slice(0, most)
    .sort((a, b) => a.price - b.price || a.k - b.k);
  const prices = priceColumn(shown.map(({ price }) => price));
  return [
    ["row", "price", "buy", ...moneyHeader(sales)],
    ...shown.map((line, i) => [rowName(options, line.k, told.names), prices[i], ...cells(line)]),
    [
      lines.length > most ? `all ${counted(rows.length, "row")}, some not shown` : "all rows",
      "",
      ...cells(sales),
    ],
  ];
}

function ifCombinedInWords({ money }: Case, { ifCombined, revenue }: Sales, subject: string): string[] {
  if (!ifCombined) return [];
  return [
    `Warning: ${subject} is rated as one row a buyer. If buyers can take several, it earns about ${money(ifCombined.revenue)} here, not ${money(revenue)}; --combine allows for that.`,
  ];
}

function whoBuys(told: Case): Point {
  const { money, sample, menu } = told;
  const { buyers, weight, revenue, buying, payments, rows = [] } = sample;
  const read = weight === undefined ? counted(buyers, "buyer") : counted(buyers, "weighted row");
  const gross = payments === undefined ? "" : ` (${money(payments)} before costs)`;
  const isListed = rows.length > 0 && (isPriceList(menu.options) || rows.length <= MOST.lotteries);
  return {
    title: "These buyers",
    gist: `Of ${sample.leftOut.length > 0 ? "all " : ""}${read}, ${percent(buying)} buy. The average ${wordsFor(told.problem).revenue} is about ${money(revenue)}${gross}.`,
    warnings: ifCombinedInWords(told, sample, "the menu"),
    details: ["The figures on these buyers are averages, not guarantees."],
    ...(isListed && { table: rowTable(told, menu.options, sample, MOST.rows) }),
  };
}

function newBuyers({ problem, sample: { fit, newBuyers }, money, signed, between }: Case): Point[] {
  const title = "New buyers";
  const fitted = "They may pay less, since the menu is fitted to these answers.";
  if (!newBuyers) {
    const market = `${isOnAverage(problem) ? "" : `--objective ${ON_AVERAGE} `}--fit market designs a list for them.`;
    if (fit === "sample") return [{ title, gist: `${fitted} See --validate.`, details: [market] }];
    return fit ? [{ title, gist: fitted }] : [];
  }
  const { revenue, interval, folds, against } = newBuyers;
  const gain = against
    ? ` The estimated gain over the list in use is ${signed(against.gain)} (${between(against.interval, signed)}).`
    : "";
  const aim = fit === "market" ? "the market that these buyers were drawn from" : "these very answers";
  return [
    {
      title,
      gist: `An estimate, not a bound: a ${wordsFor(problem).revenue} of ${money(revenue)} a buyer (${between(interval)}).${gain}`,
      details: [
        `The menu is designed for ${aim}. For the estimate, the design was repeated without each of ${folds} folds of the buyers, and tried on that fold.`,
      ],
    },
  ];
}

function listInUse(told: Case, against: Against): Point {
  const { money, signed, between, sample } = told;
  const { revenue, buying, gain, interval, options } = against;
  const isOverstated = (sample.newBuyers?.against?.gain ?? gain) < gain;
  const flattered = isOverstated ? ", but that is on the answers to which the menu is fitted" : "";
  return {
    title: "List in use",
    gist: `It earns about ${money(revenue)} here, and ${percent(buying)} buy. The menu's gain over it is ${signed(gain)}${flattered}.`,
    warnings: ifCombinedInWords(told, against, "the list in use"),
    details: interval && [
      `For the market, that gain has the ${between(interval, signed)}${sample.fit ? ", which does not allow for the menu's fit to these answers" : ""}.`,
    ],
    table: rowTable(told, options, against, MOST.inUse),
  };
}

function whoSwitches(
  { names, signed, menu: { options } }: Case,
  { switching, options: inUse }: Against,
): Point {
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
    gist: `Of all these buyers, ${percent(shareOf(lost))} stop buying, and ${percent(shareOf(won))} start.`,
    table: [
      ["move", "buyers", "gain"],
      ...(same.length > 0 ? [["keep the same items", ...figures(same)]] : []),
      ...moves.slice(0, MOST.switches).map((some) => [shorten(label(some[0]), 66), ...figures(some)]),
      ...(rest.length > 0 ? [[counted(rest.length, "other move"), ...figures(rest.flat())]] : []),
    ],
  };
}

function lowerValues({ sample, money, signed }: Case): Point[] {
  const { against } = sample;
  if (!sample.lowerValues) return [];
  const [levels, old] = [sample, against].map((sales) =>
    sales?.lowerValues ? [{ ...sales, scale: 1 }, ...sales.lowerValues] : [],
  );
  const lower = (scale: number) => (scale === 1 ? "as stated" : `${percent(1 - scale)} lower`);
  const cells = ({ revenue, buying }: Takings) => [money(revenue), percent(buying)];
  const behind = old.flatMap(({ revenue, scale }, k) =>
    k > 0 && revenue > levels[k].revenue ? percent(1 - scale) : [],
  );
  const less = sample.lowerValues.map(({ scale }) => percent(1 - scale));
  const earned = sample.lowerValues.map(({ revenue }) => money(revenue));
  const warning =
    behind.length > 0 ? ` The list in use earns more with values ${behind.join(" or ")} lower.` : "";
  return [
    {
      title: "Lower values",
      gist: `With values ${less.join(" and ")} below the answers, the menu earns ${earned.join(" and ")}.${warning}`,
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
export function caseFor(sampled: Sampled): Point[] {
  const told = { ...sampled, ...writersFor(moneyOf(sampled)), names: itemNames(sampled.problem) };
  const { against } = sampled.sample;
  return [
    whoBuys(told),
    ...newBuyers(told),
    ...(against ? [listInUse(told, against), whoSwitches(told, against)] : []),
    ...lowerValues(told),
  ];
}
