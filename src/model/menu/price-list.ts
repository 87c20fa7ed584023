import { range, type Vector } from "../../base/vector.js";
import { isPriceList, cheapestUnions, combinations } from "./combine.js";
import type { Menu, MenuOption } from "./option.js";

/** The options that stand in these choices. */
export function rowsOf(menu: Menu, picks: readonly (number | null)[]): Set<number> {
  const choices = menu.combine ? combinations(menu) : null;
  return new Set(picks.flatMap((k) => (k === null ? [] : (choices?.[k].rows ?? k))));
}

/** A longer list is not searched for undercutting, and its rows' combinations are not rated unasked. */
export const MOST_UNASKED = 1_024;

export const canCombine = (menu: Menu): boolean =>
  menu.options.length <= MOST_UNASKED && cheapestUnions(menu, MOST_UNASKED) !== null;

/** A row of a price list whose items cost less in several other rows. */
export function undercutIn({ options, exclusive = [] }: Menu): { row: number; by: Vector } | undefined {
  if (options.length > MOST_UNASKED || !isPriceList(options)) return undefined;
  for (const row of range(options.length)) {
    const { allocation, price } = options[row];
    // A row with another item of the same group cannot be bought as well.
    const clashes = (other: MenuOption) =>
      exclusive.some((group) => group.some((j) => other.allocation[j] > allocation[j]));
    const within = options.map((other) => ({
      allocation: other.allocation.map((q, j) => q * allocation[j]),
      price: clashes(other) ? Infinity : other.price,
    }));
    const by = cheapestUnions({ options: within }, MOST_UNASKED, price)?.get(allocation.join(""))?.rows;
    if (by && by.length > 1) return { row, by };
  }
  return undefined;
}
