import { LIMITS } from "../../base/limits.js";
import { counted, listed, ordinal, quote, refuse } from "../../base/words.js";
import { itemsNamedIn } from "./check-texts.js";
import { canonical, TOTAL_NAME } from "./expressions/scope.js";
import { Parameters } from "./parameters.js";
import { dimensionOf, leavesOf, type AmbiguitySet, type Problem } from "./problem.js";

const MOST_NOTES = 5;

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

export function namedItems(
  names: readonly string[],
  source = `the problem has ${counted(names.length, "item")}`,
): Items {
  const positions = indexNames(names);
  return { count: names.length, names, source, indexOf: (name) => positions.get(name) };
}

function withinLimit(count: number, place: string): void {
  if (count > LIMITS.items) refuse(place, `${count} items are more than the limit of ${LIMITS.items}`);
}

/** The names that a set gives to items, with repeats. */
function namesIn({ set, path }: { set: AmbiguitySet; path: string }, parameters: Parameters): string[] {
  if ("bundles" in set) return set.bundles.flatMap((b) => b.items).filter((item) => typeof item === "string");
  if (set.type !== "constraints") return [];
  return set.constraints
    .flatMap((text, i) => itemsNamedIn(text, `${path}.constraints.${i}`, parameters))
    .map(canonical);
}

/** Where constraints name the items, a slip makes a new item or another order, and nothing else would tell. */
function notesOnNames(names: readonly string[], hasVectors: boolean): string[] {
  const spellings = new Map([[TOTAL_NAME, TOTAL_NAME]]);
  const notes = hasVectors
    ? [`Took the items to be ${listed(names)}, in the order that they are named.`]
    : [];
  for (const name of names) {
    const other = spellings.get(name.toLowerCase()) ?? name;
    if (other !== name)
      notes.push(`${quote(name)} is an item of its own, and not the same as ${quote(other)}.`);
    spellings.set(name.toLowerCase(), other);
  }
  return notes;
}

/** The problem's items: its own list, else the names in its bundles and constraints, else as many as its first set has. */
export function findItems(problem: Problem, notes: string[] = []): Items {
  if (problem.items) {
    if (problem.items.length === 0) refuse("items", "the list is empty, but a problem needs an item");
    withinLimit(problem.items.length, "items");
    return namedItems(problem.items, `"items" has ${counted(problem.items.length, "name")}`);
  }
  const parts = leavesOf(problem.set);
  const parameters = new Parameters(problem.parameters);
  const names = [...new Set(parts.flatMap((part) => namesIn(part, parameters)))];
  const first = parts.find(({ set }) => !("bundles" in set || "constraints" in set));
  if (names.some((name) => defaultIndex(name) === undefined)) {
    withinLimit(names.length, "set");
    const hasConstraints = parts.some(({ set }) => "constraints" in set);
    if (hasConstraints) notes.push(...notesOnNames(names, first !== undefined).slice(0, MOST_NOTES));
    const who = hasConstraints ? "constraints" : "bundles";
    return namedItems(names, `the ${who} name ${counted(names.length, "item")} and there is no "items" list`);
  }
  const count = first
    ? dimensionOf(first.set)
    : names.reduce((most, name) => Math.max(most, (defaultIndex(name) ?? 0) + 1), dimensionOf(problem.set));
  if (count === 0 && !first && parts.some(({ set }) => "constraints" in set && set.constraints.length > 0))
    refuse("set", 'no item is named in the constraints, and there is no "items" list');
  withinLimit(count, first?.path ?? "set");
  const source = `${first?.path ?? "the set"} has ${counted(count, "item")}`;
  // dimensionOf counts indices only, so default names that are used as references must be written out.
  if (names.length === 0) return { count, source, indexOf: () => undefined };
  return namedItems(
    Array.from({ length: count }, (_, j) => `item ${j + 1}`),
    source,
  );
}
