import { boxLadder } from "../analytic/as-ladder.js";
import { bundlewiseMechanism } from "../analytic/bundlewise.js";
import { decomposedMechanism, itemRatio } from "../analytic/decomposed.js";
import { Partitioned } from "../analytic/partitioned.js";
import { bestBy, filled, largest, range, sum } from "../base/vector.js";
import { measurePath } from "../ladder/path.js";
import { shaded, SHADES } from "../ladder/seller.js";
import { settle, type Market } from "../menus/guarantee.js";
import { dimensionOf, indexBundles, itemNames, type Problem } from "../problem/problem.js";
import type { Bracketing } from "./bracket.js";
import { CLOSED_FORM_MARGIN, EXACT_WITHIN, mechanismOf, type Comparison } from "./compare.js";
import type { Evidence } from "./referee.js";
import { MECHANISMS } from "../sweep/family.js";
import { RESULT_FORMAT, type Result } from "./result.js";
import { AT_ORIGIN, settledBy } from "./structure.js";

/** A certificate lists a number for every pair of items, so beyond this many there is none. */
const CERTIFIED_ITEMS = 200;

/** Offers the best of the paper's mechanisms to the checker as a ladder, unless the seller already has more. */
function offerMechanisms({ set }: Market, evidence: Evidence, { best, settled }: Comparison): void {
  for (const mechanism of new Set([settled?.mechanism, best])) {
    if (!mechanism || mechanism.ratio * (1 - CLOSED_FORM_MARGIN) <= evidence.seller.score) continue;
    const { knots, allocations } = boxLadder(mechanism);
    const slope = filled(set.dimension, mechanism.ratio);
    evidence.offerLadder(knots, allocations, slope);
    for (const shade of SHADES) {
      if (evidence.seller.score >= mechanism.ratio - 10 * shade) break;
      const lighter = shaded(allocations, slope, shade);
      evidence.offerLadder(knots, lighter.allocations, lighter.slope);
    }
  }
}

/** A mechanism's menu for a finite set has an option per buyer, and each buyer is tried on each. */
const MOST_BUYERS = 3_000;

/** Seconds for a ladder that catches up with a mechanism, even after the time limit. */
const CATCHING_UP = 0.5;

/**
 * Raises the seller's bound to what the paper's mechanisms earn. One that earns more on the set than on its box is
 * no ladder as it stands, so a finite set takes its options as a menu, and any other refines a ladder until that is as good.
 */
export async function matchMechanisms(
  market: Market,
  bracketing: Bracketing,
  comparison: Comparison,
): Promise<void> {
  const { set, clock } = market;
  const { evidence } = bracketing;
  offerMechanisms(market, evidence, comparison);
  const most = largest(MECHANISMS.map((name) => comparison.mechanisms[name]?.guarantee ?? -Infinity));
  const isShort = () => evidence.seller.score < most - EXACT_WITHIN / 2;
  const graceful = { ...market, clock: clock.atLeast(CATCHING_UP) };
  if (isShort() && set.points && set.points.length <= MOST_BUYERS && comparison.best) {
    const { points } = set;
    const rules =
      most > (comparison.mechanisms.decomposed?.guarantee ?? 0)
        ? bundlewiseMechanism(comparison.best.bundles)
        : decomposedMechanism(await set.extent(graceful.clock));
    const options = points.map((v) => ({ allocation: rules.allocation(v), price: rules.payment(v) }));
    evidence.offerMenu(await settle(graceful, options, most));
  }
  for (let tolerance = 1e-3; isShort() && tolerance > EXACT_WITHIN / 20; tolerance /= 10)
    await bracketing.climb(graceful, tolerance);
}

/** Offers the paper's strategy for nature to the checker, or where no theorem applies a straight path. */
export function offerClosedForms({ set }: Market, evidence: Evidence, { settled }: Comparison): void {
  if (set.low === 0) for (const part of set.parts) evidence.offerOrigin(part);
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
