import { PAPER } from "../base/tolerances.js";
import { sum } from "../base/vector.js";
import { formatOf } from "../model/problem/format.js";
import { dimensionOf, indexBundles, itemNames, type Problem } from "../model/problem/problem.js";
import type { Result } from "../model/result.js";
import { mechanismOf } from "./compare.js";
import { decomposedMechanism, itemRatio } from "./paper/decomposed.js";
import { Partitioned } from "./paper/partitioned.js";
import { AT_ORIGIN, settledBy } from "./structure.js";

/** A certificate lists a number for every pair of items, so beyond this many there is none. */
const CERTIFIED_ITEMS = 200;

/** The result for a box or a partition with very many items, straight from the formulas. Otherwise null. */
export function largeClosedForm(problem: Problem, tolerance: number): Result | null {
  const { set } = problem;
  if (
    (set.type !== "box" && set.type !== "partition") ||
    (problem.items?.length ?? dimensionOf(set)) <= CERTIFIED_ITEMS
  )
    return null;
  const bundles =
    set.type === "box"
      ? set.lower.map((lower, j) => ({ items: [j], lower, upper: set.upper[j] }))
      : indexBundles(set.bundles, itemNames(problem));
  const mechanism = new Partitioned(bundles);
  const { ratio } = mechanism;
  const exactly = (value: number) => mechanismOf({ lower: value, attained: value });
  const optimum = {
    lower: ratio * (1 - PAPER.margin),
    upper: Math.min(1, ratio * (1 + PAPER.margin)),
  };
  const isClosed = optimum.upper - optimum.lower <= tolerance;
  const bundle = exactly(
    itemRatio(sum(bundles.map(({ lower }) => lower)), sum(bundles.map(({ upper }) => upper))),
  );
  return {
    format: formatOf(problem),
    problem,
    method: "analytic",
    status: isClosed ? "optimal" : "open",
    stopped: isClosed ? "closed" : "stalled",
    plan: ["closed-form"],
    tolerance,
    relativeTolerance: tolerance,
    optimum,
    seller: null,
    nature: null,
    totals: [],
    menu: null,
    grid: null,
    mechanisms:
      set.type === "box"
        ? { separable: exactly(ratio), decomposed: exactly(decomposedMechanism(set).ratio), bundle }
        : {
            bundle,
            partition: { ...exactly(ratio), bundles: bundles.map(({ items }) => items), search: "heuristic" },
          },
    structure:
      ratio > 0 ? settledBy({ kind: set.type === "box" ? "box" : "partition", mechanism }) : AT_ORIGIN,
    history: [],
    notes: [
      `With more than ${CERTIFIED_ITEMS} items the bracket is the closed form in floating point, with no certificate and no finite menu.`,
    ],
  };
}
