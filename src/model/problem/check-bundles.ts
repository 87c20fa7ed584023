import { itemInWords, ordinal, quote, refuse, suggestion } from "../../base/words.js";
import { type Items, namedItems } from "./check-items.js";
import { type Bundle, itemNames, type Problem } from "./problem.js";

/** Refuses bounds that are negative or crossed. `owner` is only worded once there is a fault. */
export function checkBounds(
  lower: number,
  upper: number,
  place: (end: "lower" | "upper") => string,
  owner: () => string,
): void {
  if (lower < 0) refuse(place("lower"), `the lower bound ${lower} of ${owner()} is negative`);
  if (upper < 0) refuse(place("upper"), `the upper bound ${upper} of ${owner()} is negative`);
  if (lower > upper) {
    refuse(place("lower"), `the lower bound ${lower} of ${owner()} is above its upper bound ${upper}`);
  }
}

/** The index of an item that is given by its name or its index. */
function resolve(reference: string | number, items: Items, place: string): number {
  if (typeof reference === "number") {
    if (reference < items.count) return reference;
    refuse(place, `there is no item with index ${reference}: indices start at 0, and ${items.source}`);
  }
  return (
    items.indexOf(reference) ??
    refuse(place, `${quote(reference)} is not an item; ${suggestion(reference, items.names ?? [])}`)
  );
}

/** Checks that the bundles cover the items, and for a partition that they are disjoint. */
export function checkBundles(
  bundles: readonly Bundle[],
  disjoint: boolean,
  items: Items,
  path: string,
): void {
  if (bundles.length === 0) refuse(path, "the list is empty, but every item must be in a bundle");
  const lastBundle = new Int32Array(items.count).fill(-1);
  bundles.forEach((bundle, k) => {
    const owner = (): string => `the ${ordinal(k)} bundle`;
    if (bundle.items.length === 0) refuse(`${path}.${k}.items`, `${owner()} has no items`);
    checkBounds(bundle.lower, bundle.upper, (end) => `${path}.${k}.${end}`, owner);
    bundle.items.forEach((reference, i) => {
      const place = `${path}.${k}.items.${i}`;
      const j = resolve(reference, items, place);
      if (lastBundle[j] === k) refuse(place, `${itemInWords(j, items.names)} is in ${owner()} twice`);
      if (disjoint && lastBundle[j] >= 0) {
        refuse(
          place,
          `${itemInWords(j, items.names)} is in both the ${ordinal(lastBundle[j])} and ${owner()}; ` +
            `a partition's bundles are disjoint, while type "bundles" lets them overlap`,
        );
      }
      lastBundle[j] = k;
    });
  });
  const uncovered = lastBundle.indexOf(-1);
  if (uncovered < 0) return;
  const hint = items.names ? "" : " (indices start at 0)";
  refuse(path, `${itemInWords(uncovered, items.names)} is in no bundle${hint}`);
}

/** Refuses exclusive groups that are empty, unknown or overlapping. */
export function checkGroups(problem: Problem): void {
  const groups = new Map<number, number>();
  if (!problem.exclusive) return;
  const items = namedItems(itemNames(problem));
  problem.exclusive.forEach((group, k) => {
    if (group.length === 0) refuse(`exclusive.${k}`, `the ${ordinal(k)} group has no items`);
    group.forEach((reference, i) => {
      const place = `exclusive.${k}.${i}`;
      const j = resolve(reference, items, place);
      const earlier = groups.get(j);
      const item = itemInWords(j, problem.items);
      if (earlier === k) refuse(place, `${item} is in the ${ordinal(k)} group twice`);
      if (earlier !== undefined)
        refuse(
          place,
          `${item} is in both the ${ordinal(earlier)} and the ${ordinal(k)} group, but groups are disjoint`,
        );
      groups.set(j, k);
    });
  });
}
