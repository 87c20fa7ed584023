// Mechanisms that are made of random prices, as files and results state them.
import type { Vector } from "../base/vector.js";

/** What a random price is for. */
export interface PricedItems {
  /** The items, by name or by index from 0. They are sold together, unless the price has `pick`. */
  readonly for: readonly (string | number)[] | "all";
  /** The buyer picks one of these exclusive items, and the random amount is the markup on its cost. */
  readonly pick?: boolean;
}

/** A random price as a table of prices, each with the chance that the price is at most that. A price that stands twice has an atom. */
export interface TabledPrice extends PricedItems {
  readonly knots: readonly Vector[];
  /** Between two knots the chance is linear in the price `p`, or if this is given, in `ln(p − logFrom)`. */
  readonly logFrom?: number;
}

/** A table as a result states it. */
export type StatedPrice = Omit<TabledPrice, "for"> & { readonly for: readonly string[] };

/** A random price whose distribution function is a formula in `p`. It is 0 below `from`, and stays level above `to`. */
export interface FormulaPrice extends PricedItems {
  readonly from: number | string;
  readonly to: number | string;
  readonly cdf: string | number;
}

/** A mechanism that sells each of some bundles at a random price. No item's chances add up to more than 1. */
export interface RandomPrices {
  /** Named numbers for the formulas. One may use others. */
  readonly parameters?: Readonly<Record<string, number | string>>;
  readonly randomPrices: readonly (TabledPrice | FormulaPrice)[];
}
