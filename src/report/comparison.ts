// What the text, the page and LaTeX all compare with the optimum.
import { PAPER, PLOT } from "../base/tolerances.js";
import { largest, magnitude, range, smallest } from "../base/vector.js";
import { firstFew } from "../base/words.js";
import { type ClassBracket, CLASS_WORDS, CLASSES, type ClassName } from "../model/classes.js";
import { itemNames } from "../model/problem/problem.js";
import { type Bracket, type Mechanism, MECHANISM_WORDS, MECHANISMS } from "../model/result.js";
import { excess, gapOf } from "../sweep/gap.js";
import { digitsFor, formatBracket, roundNearest } from "./numbers.js";
import { wordsFor, wordsOf } from "./objectives.js";
import { isCopied, type Reported } from "./rechecked.js";
import { bundleInWords, capital, counted, looseMark, shorten } from "./words.js";

export interface Rival {
  readonly name: string;
  /** `ours` comes from the solve itself. `found` is a simple mechanism from a search whose class has no bracket. */
  readonly source: "ours" | "class" | "paper" | "found";
  readonly guarantee: number;
  /** For a class: the bracket on its best member. */
  readonly bracket?: Bracket;
  /** Bounds on how much better the optimum is. */
  readonly gap: Bracket;
  readonly remark: string;
  /** What it sells, in a few words. */
  readonly sells: string;
  /** Whether the remark names what it sells, which its name does not tell. */
  readonly namesParts?: boolean;
  /** Whether its guarantee is only copied from a saved file. */
  readonly isCopied: boolean;
  /** Whether it is a class that is proved to beat all the others. */
  readonly isWinner?: boolean;
}

/** Lists of items' names in braces. */
function partsInWords(parts: readonly (readonly (string | number)[])[], items: number): string {
  if (parts.length > 5 && parts.length === items) return "each item alone";
  if (parts.length === 1 && parts[0].length === items && items > 4) return "all items in one bundle";
  return firstFew(parts, 5, (part) => `{${firstFew(part, 4, (name) => shorten(String(name), 30))}}`, " ");
}

/** What a mechanism sells that has a random price for each of these lists of items. */
function lotsInWords(lists: readonly (readonly (string | number)[])[], items: number): string {
  if (items === 1) return "the item";
  if (lists.length === 1 && lists[0].length === items) return "all items together";
  const isApart = lists.length === items && lists.every(({ length }) => length === 1);
  return isApart ? "each item on its own" : partsInWords(lists, items);
}

/** What the member that was found sells. */
function soldBy(
  { problem }: Reported,
  name: ClassName,
  { randomPrices }: ClassBracket,
): Pick<Rival, "remark" | "sells" | "namesParts"> {
  if (randomPrices.length === 0)
    return { remark: "nothing was found that beats selling nothing", sells: "none was found" };
  const [{ length }, lists] = [itemNames(problem), randomPrices.map((price) => price.for)];
  const namesParts = name !== "separable" && !(name === "bundle" && lists[0].length === length);
  const sold = `a random price for ${lists.length > 1 ? "each of " : ""}${partsInWords(lists, length)}`;
  const picks = randomPrices.some(({ pick }) => pick)
    ? "; of an exclusive group the buyer picks an item, and pays its cost plus one random amount"
    : "";
  return {
    remark: (namesParts ? sold : CLASS_WORDS[name].meaning) + picks,
    sells: name === "separable" && length > 1 ? "each item on its own" : lotsInWords(lists, length),
    namesParts,
  };
}

/** The best of each class that was compared. */
export function classRivals(result: Reported): Rival[] {
  const { optimum, classes = {}, problem } = result;
  const { minimized } = wordsFor(problem);
  const rivals = CLASSES.flatMap((name): Rival[] => {
    const found = classes[name];
    if (!found) return [];
    const { lower, upper } = found;
    const [better, worse] = minimized ? [found, optimum] : [optimum, found];
    return [
      {
        name: CLASS_WORDS[name].title,
        source: "class",
        guarantee: minimized ? upper : lower,
        bracket: { lower, upper },
        gap: { lower: excess(better.lower, worse.upper, -1), upper: excess(better.upper, worse.lower, 1) },
        ...soldBy(result, name, found),
        isCopied: false,
      },
    ];
  });
  const contenders = contendersIn(result, rivals);
  return rivals.map((rival) => ({ ...rival, isWinner: contenders.length === 1 && rival === contenders[0] }));
}

/** The classes that no other is proved to beat. There is no contest for one item, on which all are the same. */
function contendersIn({ problem }: Reported, classes: readonly Rival[]): Rival[] {
  if (classes.length < 2 || itemNames(problem).length < 2) return [];
  const [sign, end] = wordsFor(problem).minimized ? ([-1, "lower"] as const) : ([1, "upper"] as const);
  const most = largest(classes.map(({ guarantee }) => sign * guarantee));
  return classes.filter(
    ({ bracket }) => bracket && sign * bracket[end] >= most - PAPER.exactWithin * Math.abs(most),
  );
}

/** The paper's formulas, or where they do not apply, what a search found in a class that has no bracket. */
function mechanismRivals(result: Reported): Rival[] {
  const { problem, optimum, mechanisms, classes = {} } = result;
  const [names, copied, { minimized }] = [
    itemNames(problem),
    isCopied(result, "mechanisms"),
    wordsFor(problem),
  ];
  const meaningOf = (key: (typeof MECHANISMS)[number]): string => {
    const { partition, bundle } = mechanisms;
    if (key === "bundle" && bundle?.items) return `a random price for ${bundleInWords(names, bundle.items)}`;
    if (key !== "partition" || !partition) return MECHANISM_WORDS[key].meaning;
    return `a random price for each of ${partsInWords(lotsOf(key), names.length)}, found by ${partition.search} search`;
  };
  const lotsOf = (key: (typeof MECHANISMS)[number]) => {
    const { partition, bundle } = mechanisms;
    const all = range(names.length);
    const lots = { partition: partition?.bundles ?? [], bundle: [bundle?.items ?? all] };
    const lists = key === "partition" || key === "bundle" ? lots[key] : all.map((j) => [j]);
    return lists.map((items) => items.map((j) => names[j]));
  };
  // With one item, the seller's own strategy may be better than the member of the class that was found.
  const isInBracket = (key: string, { guarantee }: Mechanism) =>
    Object.entries(classes).some(([name, { lower }]) => name === key && (minimized || guarantee <= lower));
  return MECHANISMS.flatMap((key): Rival[] => {
    const mechanism: Mechanism | undefined = mechanisms[key];
    const isSearched = mechanism?.provedBest !== undefined;
    if (!mechanism || (isSearched && isInBracket(key, mechanism))) return [];
    const { title } = MECHANISM_WORDS[key];
    return [
      {
        name: isSearched ? `Found ${key}` : `Paper's ${title.toLowerCase()}`,
        source: isSearched ? "found" : "paper",
        guarantee: mechanism.guarantee,
        gap: gapOf(mechanism, optimum, minimized),
        remark: meaningOf(key) + (mechanism.exact ? "" : "; it may guarantee more"),
        sells: lotsInWords(lotsOf(key), names.length),
        namesParts: key === "partition" || (key === "bundle" && mechanisms.bundle?.items !== undefined),
        isCopied: copied,
      },
    ];
  });
}

/** The best of each class, and then the paper's mechanisms. */
export const simpleRivalsOf = (result: Reported): Rival[] => [
  ...classRivals(result),
  ...mechanismRivals(result),
];

/** The seller's bound, and then each menu and simple mechanism that the result has. */
export function rivalsOf(result: Reported): Rival[] {
  const { problem, optimum, menu, grid } = result;
  const { minimized } = wordsFor(problem);
  const ours = (name: string, guarantee: number, remark: string, copied = false): Rival => ({
    name,
    source: "ours",
    guarantee,
    gap: gapOf({ guarantee, exact: false }, optimum, minimized),
    remark,
    sells: "",
    isCopied: copied,
  });
  const onGrid = "rated on the set itself, not only on the grid";
  return [
    ours("Seller's bound", minimized ? optimum.upper : optimum.lower, "the seller's side of the bracket"),
    ...(menu
      ? [ours("Finite menu", menu.guarantee, counted(menu.options.length, "option") + looseMark(menu))]
      : []),
    ...(grid
      ? [ours("Grid's menu", grid.guarantee, onGrid + looseMark(grid), isCopied(result, "grid"))]
      : []),
    ...simpleRivalsOf(result),
  ];
}

/** Which class guarantees most, and whether that is proved. */
export function winnerInWords(result: Reported): string | undefined {
  const contenders = contendersIn(result, classRivals(result));
  if (contenders.length === 0) return undefined;
  const names = contenders.map(({ name }) => `the ${name.toLowerCase()}`);
  if (names.length === 1) return `Of the classes compared, ${names[0]} wins, and that is proved.`;
  const ends = contenders.flatMap(({ bracket }) => (bracket ? [bracket.lower, bracket.upper] : []));
  return largest(ends) - smallest(ends) <= PLOT.tie * magnitude(ends)
    ? `${capital(names.join(" and "))} tie, to within ${roundNearest(100 * PLOT.tie, 1)} %.`
    : `The brackets do not tell whether ${names.join(" or ")} is better.`;
}

/** What the reader should know of the rivals' figures. */
export function remarksOnRivals(result: Reported): string[] {
  const { problem, classes = {} } = result;
  const rivals = simpleRivalsOf(result);
  const hasGroups = (problem.exclusive ?? []).some(({ length }) => length > 1);
  const isOnSurplus =
    wordsFor(problem).isOverOptimal && itemNames(problem).length > 1 && !result.mechanisms.separable?.exact;
  return [
    ...(hasGroups && Object.keys(classes).some((name) => name !== "bundle")
      ? [
          "The items of an exclusive group were tried only with a common margin. A price for each may earn more, and the brackets allow for that.",
        ]
      : []),
    ...(isOnSurplus && rivals.length > 0
      ? ["These guarantees are shares of the expected surplus, and so only lower bounds on this ratio."]
      : []),
  ];
}

export function verdictsOf(result: Reported): string[] {
  const winner = winnerInWords(result);
  return [...(winner ? [winner] : []), ...remarksOnRivals(result)];
}

/** A class's bracket, no more finely than the optimum that it is compared with. */
export const bracketInWords = (result: Reported, bracket: Bracket): string =>
  formatBracket(bracket, wordsOf(result).precision, Math.min(digitsFor(bracket), digitsFor(result.optimum)));

/** Which items the rivals sell together, where their names do not say. */
export const partsOf = (rivals: readonly Rival[]): string[] =>
  rivals.flatMap(({ name, remark, namesParts }) =>
    namesParts ? `The ${name.toLowerCase()} mechanism has ${remark}.` : [],
  );
