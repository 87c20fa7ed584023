import { LIMITS } from "../base/limits.js";
import { counted, ordinal, quote, refuse } from "../base/words.js";
import { dimensionOf, type AmbiguitySet, type Problem } from "./problem.js";

/** The items that every part of a problem must agree on. */
export interface Items {
  readonly count: number;
  /** Absent where the problem has only the default names. */
  readonly names?: readonly string[];
  /** Where the count comes from, as a clause: `set.lower has two entries`. */
  readonly source: string;
  readonly indexOf: (name: string) => number | undefined;
}

/** The index that a default name such as `item 2` stands for. */
export function defaultIndex(name: string): number | undefined {
  return /^item [1-9]\d{0,14}$/.test(name) ? Number(name.slice("item ".length)) - 1 : undefined;
}

/** Each name's position. Refuses blank and repeated names. */
export function indexNames(names: readonly string[]): Map<string, number> {
  const positions = new Map<string, number>();
  names.forEach((name, j) => {
    if (name.trim() === "") refuse(`items.${j}`, `the ${ordinal(j)} item's name is blank`);
    const earlier = positions.get(name);
    if (earlier !== undefined) {
      refuse(`items.${j}`, `the ${ordinal(earlier)} and ${ordinal(j)} items are both named ${quote(name)}`);
    }
    positions.set(name, j);
  });
  return positions;
}

function leaves(set: AmbiguitySet, path: string): { set: AmbiguitySet; path: string }[] {
  return "sets" in set ? set.sets.flatMap((part, k) => leaves(part, `${path}.sets.${k}`)) : [{ set, path }];
}

function named(names: readonly string[], source: string): Items {
  const positions = indexNames(names);
  return { count: names.length, names, source, indexOf: (name) => positions.get(name) };
}

function withinLimit(count: number, place: string): void {
  if (count > LIMITS.items) refuse(place, `${count} items are more than the limit of ${LIMITS.items}`);
}

/** The problem's items: its own list, else the names in its bundles, else as many as its first set has. */
export function findItems(problem: Problem): Items {
  if (problem.items) {
    if (problem.items.length === 0) refuse("items", "the list is empty, but a problem needs an item");
    withinLimit(problem.items.length, "items");
    return named(problem.items, `"items" has ${counted(problem.items.length, "name")}`);
  }
  const parts = leaves(problem.set, "set");
  const references = parts.flatMap(({ set }) =>
    "bundles" in set ? set.bundles.flatMap((b) => b.items) : [],
  );
  const names = [...new Set(references.filter((item) => typeof item === "string"))];
  if (names.some((name) => defaultIndex(name) === undefined)) {
    withinLimit(names.length, "set");
    return named(names, `the bundles name ${counted(names.length, "item")} and there is no "items" list`);
  }
  const first = parts.find(({ set }) => !("bundles" in set));
  const count = first
    ? dimensionOf(first.set)
    : names.reduce((most, name) => Math.max(most, (defaultIndex(name) ?? 0) + 1), dimensionOf(problem.set));
  withinLimit(count, first?.path ?? "set");
  const source = `${first?.path ?? "the set"} has ${counted(count, "item")}`;
  // dimensionOf counts indices only, so default names that are used as references must be written out.
  if (names.length === 0) return { count, source, indexOf: () => undefined };
  return named(
    Array.from({ length: count }, (_, j) => `item ${j + 1}`),
    source,
  );
}
