import { range, type Vector } from "../../base/vector.js";
import { itemInWords, ordinal, refuse } from "../../base/words.js";
import { resolve } from "./check-bundles.js";
import { namedItems } from "./check-items.js";
import { itemNames, type Problem } from "./problem.js";

/** The exclusive group of each item that is in one. Refuses groups that are empty, unknown or overlapping. */
export function memberships(problem: Problem): Map<number, number> {
  const groups = new Map<number, number>();
  if (!problem.exclusive) return groups;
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
  return groups;
}

/**
 * The groups of which a buyer gets at most one item each, by index. An item in no exclusive group is alone in its
 * own. Items ascend within a group, and groups by their first item, however they were written.
 */
export function groupsOf(problem: Problem): Vector[] {
  const groupOf = memberships(problem);
  const written = new Map<number, number[]>();
  const groups: number[][] = [];
  for (const j of range(itemNames(problem).length)) {
    const k = groupOf.get(j);
    const group = (k === undefined ? undefined : written.get(k)) ?? [];
    if (group.push(j) === 1) groups.push(group);
    if (k !== undefined) written.set(k, group);
  }
  return groups;
}
