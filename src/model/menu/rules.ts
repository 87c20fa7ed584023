import type { Vector } from "../../base/vector.js";

/** The simple forms of a price list: a price per item, one for all items, or one for each number of items. */
export const FORMS = ["items", "bundle", "bundle-size"] as const;

/** A row that the seller wants to offer. Without a price, its price is to be found. */
export interface Row {
  /** What the rules on prices call it. */
  readonly name?: string;
  readonly allocation: Vector;
  readonly price?: number;
}

/** The seller's own rules for a price list. Each of them implies `deterministic`. */
export interface RuleOptions {
  /** The rows to offer, with allocations in the problem's order of items. */
  readonly rows?: readonly Row[];
  /** Linear rules on the rows' prices, by their names, such as `Pro >= 1.3 Basic`. */
  readonly price?: string | readonly string[];
  /** Found prices end so: `"9"` for 19 and 129, or `".99"` for 4.99. */
  readonly ending?: string | number;
  readonly form?: (typeof FORMS)[number];
}

/** The names of those options. */
export const RULE_OPTIONS = { rows: true, price: true, ending: true, form: true } as const satisfies Record<
  keyof RuleOptions,
  true
>;

export const hasRules = (options: RuleOptions): boolean =>
  (options.rows ?? options.ending ?? options.form) !== undefined || priceRulesIn(options).length > 0;

export const priceRulesIn = ({ price = [] }: RuleOptions): readonly string[] => [price].flat();
