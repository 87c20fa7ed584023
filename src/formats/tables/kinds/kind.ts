import type { Vector } from "../../../base/vector.js";
import { firstFew } from "../../../base/words.js";
import { foldName } from "../../../model/menu/check.js";
import { anyOf } from "../headings.js";

/** A column that would be read as an item. */
export interface Candidate {
  /** Its heading, or an empty text. */
  readonly name: string;
  /** What messages call it. */
  readonly label: string;
  readonly words: readonly string[];
  /** Its first answers. A missing one is NaN. */
  readonly values: Vector;
  /** Whether `--exclusive` names it. */
  readonly isExclusive: boolean;
}

/** What some columns seem to be instead of items' values, as a clause, and what to do about it. */
export interface Finding {
  readonly seems: string;
  readonly wayOn: string;
  /** Whether honest tables often look the same, so that it gets only a note. */
  readonly isWeak?: boolean;
}

/** Tells one kind of table that holds no items' values as it stands. */
export type Kind = (columns: readonly Candidate[]) => Finding | undefined;

/** A heading's words in lower case, also where it joins them, as `TooCheap` and `wtp_tea` do. */
export const wordsIn = (name: string): string[] =>
  foldName(name.slice(0, 400).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

export const PRICE = anyOf(
  `prices?; preis; prix; precio; prezzo; preço; prijs; pris; cena; цена; 価格; 値段; 价格; 가격`,
);

/** A word that a heading has for the amount asked for, whatever the item. */
export const isAmountWord = (word: string): boolean =>
  PRICE.test(word) ||
  /^(wtp|pay|value|zb|zahlungsbereitschaft|wert|valeur|cap|valor|dap|eur|usd)$/.test(word);

/** The share of the buyers who answered in both columns, for whom the first is at most the second. */
export function shareAtMost(lower: Vector, upper: Vector): number {
  const answered = lower.filter((x, i) => !Number.isNaN(x + upper[i])).length;
  return lower.filter((x, i) => x <= upper[i]).length / Math.max(1, answered);
}

/** People contradict themselves, so an order that holds for this share of them is the table's order. */
export const MOST = 2 / 3;

export const labelsOf = (columns: readonly Candidate[]): string => firstFew(columns, 6, ({ label }) => label);
