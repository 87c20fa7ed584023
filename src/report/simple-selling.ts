// What the text and the page both say of separate and bundled selling that a search found.
import { itemNames } from "../model/problem/problem.js";
import { termsIn } from "../model/problem/terms.js";
import type { Mechanism, Result } from "../model/result.js";
import { wordsFor } from "./objectives.js";
import { isCopied, type Reported } from "./rechecked.js";
import { bundleInWords } from "./words.js";

/** Whether the comparison comes from a search, and not from the paper's formulas. */
export const isSearched = ({ mechanisms: { separable, bundle } }: Result): boolean =>
  (separable ?? bundle)?.provedBest !== undefined;

export const standingOf = (result: Reported, { provedBest }: Mechanism): string =>
  provedBest ? `${isCopied(result, "mechanisms") ? "said to be " : ""}best of its kind` : "best found";

/** What each of the two ways sells. */
export function meaningsOf({ problem, mechanisms }: Result): { separable: string; bundle: string } {
  const hasGroups = termsIn(problem)?.groups.some(({ length }) => length > 1);
  return {
    separable: hasGroups
      ? "a random markup on cost per group, from which the buyer picks an item"
      : "a random price per item",
    bundle: `a random price for ${bundleInWords(itemNames(problem), mechanisms.bundle?.items)}`,
  };
}

/** Which items the bundle holds, if it does not hold them all. */
export const bundleRemarks = (result: Result): string[] =>
  result.mechanisms.bundle?.items ? [`Bundle is ${meaningsOf(result).bundle}.`] : [];

/** That the guarantees are for another ratio than the optimum, if they are. */
export const caveatsOf = (result: Result): string[] =>
  isSearched(result) && wordsFor(result.problem).isOverOptimal && itemNames(result.problem).length > 1
    ? ["These guarantees are shares of the expected surplus, and so only lower bounds on this ratio."]
    : [];
