// What the text and the page both say of a sample.
import type { Vector } from "../base/vector.js";
import { itemNames, leavesOf, type Problem } from "../model/problem/problem.js";
import type { GuaranteedMenu, Sample, SimplePrices } from "../model/result.js";
import { isOnAverage } from "../survey/advice.js";
import { amount, priceText, roundNearest } from "./numbers.js";
import { moneyOf, type Subject, wordsFor, wordsOf } from "./objectives.js";
import { bundleInWords, counted, loosenessOf, shorten } from "./words.js";

/** A result's menu, or a user's own, on a table's buyers. */
export interface Sampled extends Subject {
  readonly menu: Pick<GuaranteedMenu, "options" | "guarantee" | "asked">;
  readonly sample: Sample;
}

const [MOST_BUYERS, MOST_PRICES] = [10, 12];

/** A share in percent. One that is short of the whole is never shown as 100. */
export function percent(share: number): string {
  const text = roundNearest(100 * share, 3);
  return text === "100" && share < 1 ? "over 99.9 %" : `${text} %`;
}

function some<T>(list: readonly T[], most: number, write: (element: T, index: number) => string): string {
  const more = list.length > most ? ` and ${(list.length - most).toLocaleString("en-US")} more` : "";
  return list.slice(0, most).map(write).join(", ") + more;
}

/** Without labels, buyers are counted from 1. */
const named = (rows: Vector, labels?: readonly string[]): string =>
  some(rows, MOST_BUYERS, (i) => shorten(labels?.[i] ?? `buyer ${i + 1}`, 40));

/** What the best simple prices earn here, and why that may be more than the menu does. */
export function simplePricesInWords(sampled: Sampled): string {
  const { problem, menu, sample } = sampled;
  const [bundle, separate, own] = [sample.bundle, sample.separate, sample].map(({ revenue }) =>
    amount(revenue, moneyOf(sampled)),
  );
  const figures =
    itemNames(problem).length > 1
      ? `The best bundle price earns ${bundle} here, and the best item prices earn ${separate}.`
      : `The best single price earns ${bundle} here.`;
  if (!sample.fit || Math.max(Number(bundle), Number(separate)) <= Number(own)) return figures;
  if (!isOnAverage(problem)) return `${figures} They aim at the average, and the menu at the worst case.`;
  const reasons = [
    ...(sample.fit === "market" ? ["are fitted to these very answers"] : []),
    ...(menu.asked ? ["need not meet your restrictions"] : []),
  ];
  return `${figures} ${reasons.length > 0 ? `They ${reasons.join(", and ")}.` : "The search found no menu as good."}`;
}

/** The menu and the simple prices: a name, the revenue here, the guarantee on the set, and the prices in full. */
export function comparisonRows(sampled: Sampled): string[][] {
  const { problem, sample, menu } = sampled;
  const [{ bundle, separate }, names, { guarantee }] = [sample, itemNames(problem), menu];
  const row = (name: string, rated: SimplePrices, prices: string) => [
    name,
    amount(rated.revenue, moneyOf(sampled)),
    wordsOf(sampled).bounded(rated.guarantee) + (rated.mayBeLoose ? " (loose)" : ""),
    prices,
  ];
  const each = some(separate.prices, MOST_PRICES, (x, j) => `${shorten(names[j], 30)} ${priceText(x)}`);
  const price = priceText(bundle.price) + (bundle.items ? ` for ${bundleInWords(names, bundle.items)}` : "");
  return [
    row("this menu", { revenue: sample.revenue, guarantee }, ""),
    ...(names.length > 1
      ? [row("best bundle price", bundle, price), row("best item prices", separate, each)]
      : [row("best single price", bundle, price)]),
  ];
}

export const loosenessInWords = ({ bundle, separate }: Sample): string[] => loosenessOf(bundle, separate);

/** Whether it matters that a new buyer falls outside the set. Nearly all do if it is a list of points, and a guarantee of 0 holds for them too. */
const coversOthers = (problem: Problem, guarantee: number): boolean =>
  leavesOf(problem.set).every(({ set }) => set.type !== "points") &&
  (guarantee > 0 || wordsFor(problem).minimized);

/** Who is outside the set, who binds the guarantee, and how many new buyers it does not cover. Each may be empty. */
export function remarksOnBuyers(
  { problem, sample, menu }: Sampled,
  labels?: readonly string[],
): Record<"Left out" | "Binding" | "Not covered", string> {
  const { leftOut, binding, outside, outsideFrom } = sample;
  const part =
    outsideFrom === undefined ? "" : ` The estimate is from a random ${counted(outsideFrom, "buyer")}.`;
  return {
    "Left out":
      leftOut.length > 0
        ? `The guarantees do not cover ${counted(leftOut.length, "buyer")}: ${named(leftOut, labels)}.`
        : "",
    Binding:
      binding.length > 0
        ? `The menu's guarantee is set by ${counted(binding.length, "buyer")}: ${named(binding, labels)}.`
        : "",
    "Not covered": coversOthers(problem, menu.guarantee)
      ? `An estimated ${percent(outside)} of new buyers fall outside the set and its guarantee.${part}`
      : "",
  };
}
