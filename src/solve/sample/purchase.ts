import type { Vector } from "../../base/vector.js";
import { choose } from "../../menus/menu.js";
import type { Menu } from "../../menus/option.js";
import { type Alike, weightOf } from "./buyers.js";

/** What one buyer takes from a menu, as places in it, and what he pays for that. */
export interface Purchase {
  readonly options: Vector;
  readonly paid: number;
}

/** Every figure and plot of a sample asks here what a buyer does. */
export function purchaseOf(menu: Menu, values: Vector): Purchase {
  const { index, price } = choose(menu, values);
  return { options: index === null ? [] : [index], paid: price };
}

/** The mean payment, and the share of the weight that takes something. */
export function earningsOf(menu: Menu, buyers: readonly Alike[]): { revenue: number; buying: number } {
  let [revenue, buying] = [0, 0];
  for (const { values, weight } of buyers) {
    const { options, paid } = purchaseOf(menu, values);
    revenue += weight * paid;
    if (options.some((k) => menu.options[k].allocation.some((q) => q > 0))) buying += weight;
  }
  const whole = weightOf(buyers);
  return { revenue: revenue / whole, buying: buying / whole };
}
