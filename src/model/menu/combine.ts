import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { sum, type Vector } from "../../base/vector.js";
import type { Menu, MenuOption } from "./option.js";

/** What some rows of a price list give and cost together. The sum is rounded to 15 digits, so 0.1 and 0.2 make 0.3. */
interface Combination extends MenuOption {
  readonly rows: Vector;
}

/** Whether every option is a bundle, and none a lottery. */
export const isPriceList = (options: readonly MenuOption[]): boolean =>
  options.every(({ allocation }) => allocation.every((q) => q === 0 || q === 1));

/** The cheapest way to each bundle that some rows make up, if it is under `dearest`. Null past `most` bundles. */
export function cheapestUnions(
  { options, exclusive = [] }: Menu,
  most: number,
  dearest = Infinity,
): Map<string, Combination> | null {
  const found = new Map<string, Combination>();
  for (const [k, { allocation, price }] of options.entries()) {
    const joined = [...found.values()].map((other) => ({
      allocation: allocation.map((q, j) => Math.max(q, other.allocation[j])),
      price: Number((price + other.price).toPrecision(15)),
      rows: [...other.rows, k],
    }));
    for (const union of [{ allocation, price, rows: [k] }, ...joined]) {
      if (exclusive.some((group) => sum(group.map((j) => union.allocation[j])) > 1)) continue;
      const key = union.allocation.join("");
      const known = found.get(key);
      if (
        union.price < (known?.price ?? dearest) ||
        (known && union.price === known.price && union.rows.length === 1)
      )
        found.set(key, union);
    }
    if (found.size > most) return null;
  }
  return found;
}

/** A buyer's choices if he may buy several rows: first the rows, then each bundle that they make up more cheaply. */
export function combinations(menu: Menu): Combination[] {
  const { options } = menu;
  if (!isPriceList(options))
    throw new InputError("combine: only bundles can be bought together, but the menu has a lottery");
  const unions = cheapestUnions(menu, LIMITS.options);
  if (!unions)
    throw new InputError(`combine: the rows make up more bundles than the limit of ${LIMITS.options}`);
  return [
    ...options.map(({ allocation, price }, k) => ({ allocation, price, rows: [k] })),
    ...[...unions.values()].filter(({ rows }) => rows.length > 1),
  ];
}

/** What a buyer chooses among. */
export const choicesOf = (menu: Menu): readonly MenuOption[] =>
  menu.combine ? combinations(menu) : menu.options;
