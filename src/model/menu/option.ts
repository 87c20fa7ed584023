import { exactDot, exactVector, Rational } from "../../base/rational.js";
import type { Vector } from "../../base/vector.js";

/** A lottery and its price: `allocation[j]` is the chance of getting item `j`. */
export interface MenuOption {
  readonly allocation: Vector;
  readonly price: number;
  /** What the seller calls this row of a price list. */
  readonly name?: string;
}

/** What the seller posts. The buyer may also take nothing, for free. */
export interface Menu {
  readonly options: readonly MenuOption[];
  /** The item that each entry of an allocation refers to. Without it, the problem's order is meant. */
  readonly items?: readonly string[];
  /** Whether a buyer may buy several options of this price list. Otherwise he takes one at most. */
  readonly combine?: boolean;
  /** What each item costs the seller. An indifferent buyer takes the option that leaves her most. */
  readonly costs?: Vector;
  /** Groups of items, by index, of which a buyer gets at most one each. */
  readonly exclusive?: readonly Vector[];
}

/** An option's price less the expected cost of what it gives. */
export const exactMargin = ({ allocation, price }: MenuOption, costs: Vector): Rational =>
  Rational.of(price).minus(exactDot(exactVector(allocation), exactVector(costs)));

/** An option's margin. It is rounded once, so that two margins that differ here differ in exact arithmetic too. */
export const marginOf = (option: MenuOption, { costs }: Pick<Menu, "costs">): number =>
  costs ? exactMargin(option, costs).toNumber() : option.price;
