import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { FLOAT } from "../../base/tolerances.js";
import { largest, sum, type Vector } from "../../base/vector.js";
import { checkAmounts, checkInteger, checkInterval, checkList } from "./arguments.js";
import { separableMechanism, separableRatio, thresholds, type AnalyticMechanism, type Box } from "./box.js";
import { coverSearch } from "./exact-cover.js";
import { logRatio } from "./logarithm.js";

/** Bounds on the total value of some items, which are numbered from 0. */
export interface BundleBounds {
  readonly items: Vector;
  readonly lower: number;
  readonly upper: number;
}

/** For each item, the bundles that hold it. Every item up to the highest must be in one. */
function holders(bundles: readonly BundleBounds[]): number[][] {
  checkList("bundles", bundles);
  bundles.forEach(({ items, lower, upper }, b) => {
    checkInterval(lower, upper, `bundles.${b}.`);
    checkList(`bundles.${b}.items`, items);
    for (const item of items) checkInteger(`bundles.${b}.items`, item, 0, LIMITS.items - 1);
  });
  const count = 1 + largest(bundles.map(({ items }) => largest(items)));
  const held = Array.from({ length: count }, (): number[] => []);
  bundles.forEach(({ items }, b) => {
    for (const item of items) {
      if (held[item].at(-1) === b) throw new InputError(`bundles.${b}.items: item ${item} is listed twice`);
      held[item].push(b);
    }
  });
  const missing = held.findIndex((list) => list.length === 0);
  if (missing >= 0) throw new InputError(`bundles: item ${missing} is in no bundle`);
  return held;
}

export function boxOfTotals(bundles: readonly BundleBounds[]): Box {
  return { lower: bundles.map(({ lower }) => lower), upper: bundles.map(({ upper }) => upper) };
}

/**
 * `M_γ` with each bundle of a partition sold as one item (equation 12). With the default `γ` it is optimal
 * when the bundles' bounds are all that is known (Corollary 3.13).
 */
export function bundlewiseMechanism(partition: readonly BundleBounds[], gamma?: number): AnalyticMechanism {
  const bundleOf = holders(partition).map((list, item) => {
    if (list.length > 1)
      throw new InputError(`bundles: item ${item} is in bundles ${list[0]} and ${list[1]}`);
    return list[0];
  });
  const onTotals = separableMechanism(boxOfTotals(partition), gamma);
  const totals = (valuation: Vector) => {
    checkAmounts("valuation", valuation, bundleOf.length);
    return partition.map(({ items }) => sum(items.map((item) => valuation[item])));
  };
  return {
    ratio: onTotals.ratio,
    randomPrices: onTotals.randomPrices.map((price, b) => ({ ...price, for: partition[b].items })),
    allocation(valuation) {
      const chances = onTotals.allocation(totals(valuation));
      return bundleOf.map((b) => chances[b]);
    },
    payment: (valuation) => onTotals.payment(totals(valuation)),
  };
}

/** Each bundle's term of `φ(γ)/γ`. A partition's ratio is above `γ` exactly when its terms sum to less than 0. */
function shortfalls(totals: Box, gamma: number): number[] {
  return thresholds(totals, gamma).map((omega, b) =>
    omega === 0 ? 0 : omega * (1 + logRatio(totals.upper[b], omega) - 1 / gamma),
  );
}

/**
 * Of the partitions that can be made from a collection of bundles, the one with the highest ratio (Corollary
 * 3.14). `ratio` is a lower bound on what its mechanism earns when the other bundles' bounds hold too.
 *
 * The answer is exact: as `φ` is a sum over bundles, the cheapest cover under its terms either beats the current
 * partition or shows that none does. A collection that takes more than 4 million steps to search is refused. All
 * 4,095 bundles of 12 items fit, and so do 100,000 items whose bundles are short runs of neighbours.
 */
export function bestPartitionOf(collection: readonly BundleBounds[]): {
  partition: BundleBounds[];
  ratio: number;
} {
  const itemCount = holders(collection).length;
  const cheapestCover = coverSearch(
    collection.map(({ items }) => items),
    itemCount,
  );
  const cheapest = (costs: Vector) => {
    const partition = cheapestCover(costs).map((b) => collection[b]);
    return { partition, ratio: separableRatio(boxOfTotals(partition)) };
  };
  const totals = boxOfTotals(collection);
  // The largest sum of lower bounds has a positive ratio if any partition has.
  let best = cheapest(totals.lower.map((lower) => -lower));
  while (best.ratio > 0) {
    // Slightly above the current ratio, so that rounding cannot make the current partition look better than itself.
    const next = cheapest(shortfalls(totals, Math.min(1, best.ratio * (1 + FLOAT.gain))));
    if (next.ratio <= best.ratio) break;
    best = next;
  }
  return best;
}
