import type { Vector } from "../base/vector.js";
import { choose } from "../model/menu/choice.js";
import { combinations } from "../model/menu/combine.js";
import { marginOf, type Menu } from "../model/menu/option.js";

/** What one buyer takes from a menu, as places in it, what that gives him, what he pays, and what is left of that after costs. */
export interface Purchase {
  readonly options: Vector;
  readonly allocation: Vector;
  readonly paid: number;
  readonly margin: number;
}

/** Every figure and plot of a sample asks here what a buyer does. Rows are combined once, for all buyers. */
export function purchasesFrom(menu: Menu): (values: Vector) => Purchase {
  const combined = menu.combine ? combinations(menu) : undefined;
  const choices = { options: combined ?? menu.options, costs: menu.costs };
  const margins = choices.options.map((option) => marginOf(option, menu));
  return (values) => {
    const { index, allocation, price } = choose(choices, values);
    return index === null
      ? { options: [], allocation, paid: price, margin: 0 }
      : { options: combined?.[index].rows ?? [index], allocation, paid: price, margin: margins[index] };
  };
}
