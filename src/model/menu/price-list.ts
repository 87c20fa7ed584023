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

/** The bundles of so many items fit in the bits of one number. */
const MASK_ITEMS = 30;

export const canCombine = (menu: Menu): boolean =>
  menu.options.length <= MOST_UNASKED && cheapestUnions(menu, MOST_UNASKED) !== null;

/**
 * A quick test that rules out most rows of a long list, such as one with a price for each number of items. If the items of any
 * two rows are also a row that costs no more, then so are those of any number of rows, and only one row can undercut another.
 */
function cheaperCovers(options: readonly MenuOption[]): (row: number) => boolean {
  if ((options.at(0)?.allocation.length ?? 0) > MASK_ITEMS) return () => true;
  const masks = options.map(({ allocation }) => allocation.reduce((mask, q, j) => mask | (q << j), 0));
  const least = new Map<number, number>();
  options.forEach(({ price }, k) => least.set(masks[k], Math.min(price, least.get(masks[k]) ?? price)));
  const isClosed = options.every((a, k) =>
    options.every((b, l) => (least.get(masks[k] | masks[l]) ?? Infinity) <= a.price + b.price),
  );
  return (row) =>
    !isClosed ||
    options.some(({ price }, k) => price < options[row].price && (masks[k] & masks[row]) === masks[row]);
}

/** A row of a price list whose items cost less in several other rows. */
export function undercutIn({ options, exclusive = [] }: Menu): { row: number; by: Vector } | undefined {
  if (options.length > MOST_UNASKED || !isPriceList(options)) return undefined;
  const mayBeUndercut = cheaperCovers(options);
  for (const row of range(options.length)) {
    const { allocation, price } = options[row];
    if (!mayBeUndercut(row)) continue;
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
