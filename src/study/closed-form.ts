import { boxLadder } from "../analytic/as-ladder.js";
import { decomposedMechanism, itemRatio } from "../analytic/decomposed.js";
import { Partitioned } from "../analytic/partitioned.js";
import { bestBy, filled, range, sum } from "../base/vector.js";
import { measurePath } from "../ladder/path.js";
import type { Market } from "../menus/guarantee.js";
import { dimensionOf, indexBundles, itemNames, type Problem } from "../sets/problem.js";
import { CLOSED_FORM_MARGIN, mechanismOf, type Comparison } from "./compare.js";
import type { Evidence } from "./evidence.js";
import { RESULT_FORMAT, type Result } from "./result.js";
import { AT_ORIGIN, settledBy } from "./structure.js";

/** A certificate lists a number for every pair of items, so beyond this many there is none. */
const CERTIFIED_ITEMS = 200;

/** Offers the paper's strategies to the checker. Where no theorem applies, nature takes a straight path. */
export function offerClosedForms({ set }: Market, evidence: Evidence, { best, settled }: Comparison): void {
  if (set.low === 0) for (const part of set.parts) evidence.offerOrigin(part);
  for (const mechanism of new Set([best, settled?.mechanism])) {
    if (!mechanism || mechanism.ratio === 0) continue;
    const { knots, allocations } = boxLadder(mechanism);
    evidence.offerLadder(knots, allocations, filled(set.dimension, mechanism.ratio));
  }
  for (const part of set.parts.filter((part) => part.set.low > 0)) {
    if (settled?.path.points.every((v) => part.interior.contains(v))) evidence.offerPath(part, settled.path);
    const { lowest, highest, top, low } = part.set;
    const paths = range(40).map((i) => ({
      knots: [0, (Math.log(top / low) + 1e-6) * (0.5 + i / 20)],
      points: [lowest.point, highest.point],
    }));
    evidence.offerPath(
      part,
      bestBy(paths, (path) => -measurePath(path).revenue / sum(measurePath(path).mean)),
    );
  }
}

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
    lower: ratio * (1 - CLOSED_FORM_MARGIN),
    upper: Math.min(1, ratio * (1 + CLOSED_FORM_MARGIN)),
  };
  const bundle = exactly(
    itemRatio(sum(bundles.map(({ lower }) => lower)), sum(bundles.map(({ upper }) => upper))),
  );
  return {
    format: RESULT_FORMAT,
    problem,
    method: "analytic",
    status: optimum.upper - optimum.lower <= tolerance ? "optimal" : "open",
    tolerance,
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
