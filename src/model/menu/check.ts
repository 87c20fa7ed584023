import * as z from "zod";
import { LIMITS } from "../../base/limits.js";
import { range } from "../../base/vector.js";
import { counted, listed, ordinal, quote, refuse, suggestion } from "../../base/words.js";
import { defaultIndex, indexNames } from "../problem/check-items.js";
import { checkShape, fields, isRecord, listOf, scalar, vector } from "../problem/check-shape.js";
import { Numerals } from "../problem/written.js";
import type { Menu } from "./option.js";
import type { Row } from "./rules.js";

const ignored = z.unknown().optional();

// Other fields are refused, since a misspelt "items" would otherwise change the meaning of every allocation.
const menuSchema = fields({
  items: listOf(z.string()).optional(),
  options: listOf(z.object({ allocation: vector, price: scalar, name: ignored })),
  combine: z.boolean().optional(),
  // The problem says what the costs and the groups are.
  costs: ignored,
  exclusive: ignored,
  name: ignored,
  description: ignored,
  guarantee: ignored,
  worst: ignored,
  provedBest: ignored,
  search: ignored,
  undercut: ignored,
  limit: ignored,
  unrestricted: ignored,
  asked: ignored,
  evidence: ignored,
});

/** Names as a person would compare them, whatever a spreadsheet did to their case, spaces and accents' encoding. */
export function foldName(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** Finds an item by its exact name, or else by a folded name that only one item has. */
export function itemFinder(items: readonly string[]): (name: string) => number | undefined {
  const exact = new Map(items.map((item, j) => [item, j]));
  const folded = new Map<string, number | undefined>();
  items.forEach((item, j) => {
    const key = foldName(item);
    folded.set(key, folded.has(key) ? undefined : j);
  });
  return (name) => exact.get(name) ?? folded.get(foldName(name));
}

/** Whether position is the only reading: the problem names no items, and no name of the menu says otherwise. */
export function matchesByPosition(names: readonly string[], items: readonly string[]): boolean {
  return (
    names.length === items.length &&
    items.every((item, j) => defaultIndex(item) === j) &&
    names.every((name, j) => (defaultIndex(foldName(name)) ?? j) === j)
  );
}

/** For each of the problem's items, its position among the menu's `names`. */
export function matchItems(names: readonly string[], items: readonly string[], place: string): number[] {
  if (matchesByPosition(names, items)) return range(items.length);
  const find = itemFinder(items);
  const positions = items.map(() => -1);
  names.forEach((name, k) => {
    const j = find(name) ?? refuse(place, `${quote(name)} is not an item; ${suggestion(name, items)}`);
    if (positions[j] >= 0) refuse(place, `the item ${quote(items[j])} is there twice`);
    positions[j] = k;
  });
  const missing = items.filter((_, j) => positions[j] < 0);
  if (missing.length > 0)
    refuse(place, `the menu leaves out ${listed(missing)}; give 0 for an item not offered`);
  return positions;
}

/**
 * Returns the menu's options with allocations in the order of `items`, or throws an `InputError`. A menu that
 * names its items is matched by name, and is returned with the problem's names. `notes` gain the fractions that were rounded.
 */
export function checkMenu(menu: unknown, items: readonly string[], notes: string[] = []): Menu {
  if (!isRecord(menu)) refuse("", `a menu is an object with "options", not ${quote(menu)}`);
  if (Array.isArray(menu.options) && menu.options.length > LIMITS.options) {
    refuse("options", `${menu.options.length} options are more than the limit of ${LIMITS.options}`);
  }
  const { items: names, options, combine } = checkShape(menuSchema, menu);
  if (names) indexNames(names);
  const positions = names ? matchItems(names, items, "items") : range(items.length);
  const read = new Numerals();
  const ordered = options.map((written, k) => {
    const allocation = read.vector(written.allocation, `options.${k}.allocation`);
    const price = read.scalar(written.price, `options.${k}.price`);
    const option = `the ${ordinal(k)} option`;
    if (allocation.length !== items.length) {
      const sizes = `${counted(allocation.length, "number")}, but the problem has ${counted(items.length, "item")}`;
      refuse(`options.${k}.allocation`, `${option} has ${sizes}`);
    }
    const bad = allocation.findIndex((chance) => chance < 0 || chance > 1);
    if (bad >= 0) {
      const chance = `the chance ${allocation[bad]} of ${quote((names ?? items)[bad])}`;
      refuse(`options.${k}.allocation.${bad}`, `${chance} in ${option} is not between 0 and 1`);
    }
    if (price < 0) refuse(`options.${k}.price`, `the price ${price} of ${option} is negative`);
    const { name } = written;
    return {
      allocation: positions.map((position) => allocation[position]),
      price,
      ...(typeof name === "string" && name !== "" && { name }),
    };
  });
  notes.push(...read.notes());
  return { ...(names && { items }), options: ordered, ...(combine && { combine }) };
}

/** As `checkMenu`, for the rows to offer: a price that is left out or null is to be found. */
export function checkRows(menu: unknown, items: readonly string[], notes: string[] = []): Row[] {
  if (!isRecord(menu) || !Array.isArray(menu.options)) return [...checkMenu(menu, items, notes).options];
  const written: readonly unknown[] = menu.options;
  const isBlank = written.map((row) => isRecord(row) && (row.price ?? null) === null);
  const filled = written.map((row, k) => (isRecord(row) && isBlank[k] ? { ...row, price: 0 } : row));
  return checkMenu({ ...menu, options: filled }, items, notes).options.map(({ price, ...row }, k) =>
    isBlank[k] ? row : { ...row, price },
  );
}
