import type { Vector } from "../base/vector.js";

/** The classes of simple mechanisms whose best members can be compared with the optimum, in the order shown. */
export const CLASSES = ["separable", "bundle", "partition", "additive"] as const;

/** A class of simple mechanisms. */
export type ClassName = (typeof CLASSES)[number];

/** The classes that are compared unless others are asked for. */
export const DEFAULT_CLASSES: readonly ClassName[] = ["separable", "bundle"];

/** What reports call the best member of each class, and what the members are. */
export const CLASS_WORDS: Record<ClassName, { readonly title: string; readonly meaning: string }> = {
  separable: { title: "Best separable", meaning: "a random price for each item" },
  bundle: { title: "Best bundle", meaning: "a random price for all items together" },
  partition: { title: "Best partition", meaning: "a random price for each part of one partition" },
  additive: { title: "Best additive", meaning: "a random price for each of any bundles" },
};

/** A random price for some items together, as a table of prices and the chances that it is at most those. */
export interface TabledPrice {
  readonly for: readonly string[];
  readonly knots: readonly Vector[];
}

/** Two proved bounds on the best that a class can guarantee, in the problem's objective, and the member that was found. */
export interface ClassBracket {
  readonly lower: number;
  readonly upper: number;
  readonly randomPrices: readonly TabledPrice[];
}

/** The classes that were compared. */
export type Classes = Partial<Record<ClassName, ClassBracket>>;
