// What the text and the page both say of a sample.
import type { Vector } from "../base/vector.js";
import { itemNames, leavesOf, type Problem } from "../model/problem/problem.js";
import type { Sample, SimplePrices } from "../model/result.js";
import { roundNearest } from "./numbers.js";
import { wordsFor } from "./objectives.js";
import { bundleInWords, counted, loosenessOf, shorten } from "./words.js";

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

export const SIMPLE_PRICES = "The best bundle price and item prices are fitted to these answers.";

/** The menu and the simple prices: a name, the revenue here, the guarantee on the set, and the prices in full. */
export function comparisonRows(problem: Problem, sample: Sample, guarantee: number): string[][] {
  const [{ bundle, separate }, names] = [sample, itemNames(problem)];
  const row = (name: string, rated: SimplePrices, prices: string) => [
    name,
    roundNearest(rated.revenue, 4),
    wordsFor(problem).bounded(rated.guarantee) + (rated.mayBeLoose ? " (loose)" : ""),
    prices,
  ];
  const each = some(separate.prices, MOST_PRICES, (x, j) => `${shorten(names[j], 30)} ${roundNearest(x)}`);
  const price =
    roundNearest(bundle.price) + (bundle.items ? ` for ${bundleInWords(names, bundle.items)}` : "");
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

/** Who is outside the set and who binds the guarantee, each with a short title. */
export function remarksOnBuyers(
  problem: Problem,
  sample: Sample,
  guarantee: number,
  labels?: readonly string[],
): [title: string, text: string][] {
  const { leftOut, binding, outside, outsideFrom } = sample;
  const part = outsideFrom === undefined ? "" : `, for a random ${counted(outsideFrom, "buyer")}`;
  const remarks: [string, string][] = [
    [
      "Left out",
      leftOut.length > 0
        ? `The guarantees do not cover ${counted(leftOut.length, "buyer")}: ${named(leftOut, labels)}.`
        : "",
    ],
    [
      "Binding",
      binding.length > 0
        ? `The menu's guarantee is set by ${counted(binding.length, "buyer")}: ${named(binding, labels)}.`
        : "",
    ],
    [
      "Not covered",
      coversOthers(problem, guarantee)
        ? `An estimated ${percent(outside)} of new buyers fall outside the set (by leaving one out at a time${part}).`
        : "",
    ],
  ];
  return remarks.filter(([, text]) => text !== "");
}
