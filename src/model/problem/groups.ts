import { range, type Vector } from "../../base/vector.js";
import { indicesAmong, itemNames, type Problem } from "./problem.js";

/**
 * The groups of which a buyer gets at most one item each, by index. An item in no exclusive group is alone in its
 * own. Items ascend within a group, and groups by their first item, however they were written.
 */
export function groupsOf(problem: Problem): Vector[] {
  const names = itemNames(problem);
  const written = (problem.exclusive ?? []).map(indicesAmong(names));
  const grouped = new Set(written.flat());
  const alone = range(names.length).flatMap((j) => (grouped.has(j) ? [] : [[j]]));
  return [...written.map((group) => group.sort((a, b) => a - b)), ...alone].sort(([a], [b]) => a - b);
}
