import { InputError } from "../../base/errors.js";
import type { Vector } from "../../base/vector.js";
import { indexBundles, type Problem } from "../../model/problem/problem.js";
import type { Mechanisms } from "../../model/result.js";
import { bestPartitionOf } from "../paper/bundlewise.js";
import { searchPartitions } from "../paper/partition-search.js";
import type { Partitioned } from "../paper/partitioned.js";
import { type MechanismKind, mechanismOf } from "./kind.js";

/** The best partition that the problem's own bundles make up (Corollary 3.14). */
function declaredPartitions({ set }: Problem, names: readonly string[]): Vector[][] {
  if (set.type !== "partition" && set.type !== "bundles") return [];
  try {
    return [bestPartitionOf(indexBundles(set.bundles, names)).partition.map(({ items }) => items)];
  } catch (error) {
    // The bundles make up no partition, or too many.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** A random price for each part of the best partition found. */
export const partition: MechanismKind<NonNullable<Mechanisms["partition"]>> = {
  async byFormula({ problem, set, clock, ranges, rated, settled }) {
    await set.extent(clock);
    const bundlesOf = ({ bundles }: Partitioned) => bundles.map(({ items }) => items);
    const known = await settled();
    const hints = [...(known ? [bundlesOf(known.mechanism)] : []), ...declaredPartitions(problem, set.names)];
    const found = await searchPartitions(set, ranges, rated, hints, clock);
    const search = found.exhaustive ? "exhaustive" : "heuristic";
    return {
      mechanism: { ...mechanismOf(found), bundles: bundlesOf(found.mechanism), search },
      partition: found,
    };
  },
};
