// The options about what is sold: what the items cost, and which exclude one another.
import { InputError } from "../../base/errors.js";
import { counted, quote, suggestion } from "../../base/words.js";
import { isRecord } from "../../model/problem/check-shape.js";
import { canonical } from "../../model/problem/expressions/scope.js";
import type { Numeral } from "../../model/problem/written.js";
import { entriesOf, partsOf, unquoted } from "./entries.js";
import type { ChangeOptions } from "./options.js";

type Costs = NonNullable<ChangeOptions["costs"]>;

const positionOf = (name: string, items: readonly string[]): number =>
  items.includes(name) ? items.indexOf(name) : items.findIndex((item) => canonical(item) === canonical(name));

function entriesIn(costs: Costs): { name?: string; value: Numeral }[] {
  if (typeof costs === "string") return entriesOf(costs);
  return isRecord(costs)
    ? Object.entries(costs).map(([name, value]) => ({ name, value }))
    : costs.map((value) => ({ value }));
}

/** A cost per item. One that a list of names leaves out keeps its `own`, or else 0. */
export function costsIn(costs: Costs, items: readonly string[], own: readonly Numeral[] = []): Numeral[] {
  const refuse = (cause: string): never => {
    throw new InputError(`--costs: ${cause}`);
  };
  const entries = entriesIn(costs);
  if (entries.every(({ name }) => name === undefined)) {
    if (entries.length !== items.length)
      refuse(`${counted(entries.length, "cost")}, but the problem has ${counted(items.length, "item")}`);
    return entries.map(({ value }) => value);
  }
  const given = new Map<number, Numeral>();
  for (const { name, value } of entries) {
    if (name === undefined)
      return refuse(`${quote(value)} has no name; name every cost or none, and write decimals with a point`);
    const j = positionOf(name, items);
    if (j < 0) refuse(`${quote(name)} is not an item; ${suggestion(name, items)}`);
    if (given.has(j)) refuse(`${quote(name)} is given twice`);
    given.set(j, value);
  }
  return items.map((_, j) => given.get(j) ?? own.at(j) ?? 0);
}

/** The groups as a problem lists them. In a text, digits that name no item are an index. */
export function groupsIn(
  exclusive: NonNullable<ChangeOptions["exclusive"]>,
  items: readonly string[],
): (readonly (string | number)[])[] {
  const reference = (name: string): string | number => {
    const j = positionOf(name, items);
    return j >= 0 ? items[j] : /^\d{1,9}$/.test(name) ? Number(name) : name;
  };
  return (typeof exclusive === "string" ? [exclusive] : exclusive).map((group) => {
    if (typeof group !== "string") return group;
    const names = partsOf(group).map(unquoted);
    if (names.length < 2)
      throw new InputError(
        `--exclusive: ${quote(group)} is one item, but a group is a list, such as basic,pro`,
      );
    return names.map(reference);
  });
}
