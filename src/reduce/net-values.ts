import { exactDot, exactVector, Rational } from "../base/rational.js";
import { filled, indicator, type Vector } from "../base/vector.js";
import type { Comparison } from "../mechanisms/compare.js";
import type { Row } from "../model/geometry/piece.js";
import { describe } from "../model/problem/describe.js";
import { doubleOf } from "../model/problem/outward.js";
import {
  type AmbiguitySet,
  indexBundles,
  itemNames,
  type Problem,
  takesBenchmark,
} from "../model/problem/problem.js";
import { termsIn } from "../model/problem/terms.js";
import { describeZones } from "../model/problem/zones.js";
import type { Reduction } from "./reduction.js";

/** Whether every buyer values every item at its cost or more, by the exact tests that cut a set into zones. */
function coversCosts(problem: Problem, costs: Vector): boolean {
  const description = describeZones(problem);
  if (!description) return false;
  return description.finite
    ? description.points.every((v) => v.every((x, j) => x >= costs[j]))
    : description.pieces.every(({ zone }) => zone?.best?.length === costs.length);
}

/**
 * For the ratio with costs and nothing else: the plain problem on the values less the costs, which is the same game.
 * Null if a value may be under its cost, or if doubles cannot state that problem exactly.
 */
function onNetValues(problem: Problem): Problem | null {
  const { costs, set, ...rest } = problem;
  if (!costs || !takesBenchmark(problem) || termsIn({ ...rest, set }) || !coversCosts(problem, costs))
    return null;
  const [items, exact] = [itemNames(problem), exactVector(costs)];
  const faults: unknown[] = [];
  const less = (x: number, cost: Rational) => doubleOf(Rational.of(x).minus(cost)) ?? faults.push(x);
  const point = (v: Vector) => v.map((x, j) => less(x, exact[j]));
  const bound = (x: number, weights: Vector) => less(x, exactDot(exactVector(weights), exact));
  const system = ({ A, b }: { A: readonly Vector[]; b: Vector }) => ({
    A,
    b: b.map((x, i) => bound(x, A[i])),
  });
  const matrixOf = (rows: readonly Row[]) => ({
    A: rows.map(({ terms }) => terms.reduce((a, [j, x]) => a.with(j, x), filled(items.length, 0))),
    b: rows.map((row) => row.bound),
  });
  const moved = (part: AmbiguitySet): AmbiguitySet => {
    switch (part.type) {
      case "box":
        return { ...part, lower: point(part.lower), upper: point(part.upper) };
      case "partition":
      case "bundles": {
        const bundles = indexBundles(part.bundles, items).map((bundle) => {
          const weights = indicator(items.length, bundle.items);
          return { ...bundle, lower: bound(bundle.lower, weights), upper: bound(bundle.upper, weights) };
        });
        return { type: "bundles", bundles };
      }
      case "polytope":
        return { ...part, ...system(part), ...(part.equalities && { equalities: system(part.equalities) }) };
      case "constraints": {
        const description = describe({ ...problem, set: part });
        const rows = description.finite ? [] : description.pieces[0].rows;
        const [loose, tight] = [false, true].map((is) =>
          matrixOf(rows.filter(({ equality }) => equality === is)),
        );
        return moved({ type: "polytope", ...loose, equalities: tight });
      }
      case "hull":
      case "points":
        return { ...part, points: part.points.map(point) };
      case "ellipsoid":
      case "ball":
        return { ...part, center: point(part.center) };
      case "intersection":
      case "union":
        return { ...part, sets: part.sets.map(moved) };
      case "custom":
        faults.push(part);
        return part;
    }
  };
  const net = moved(set);
  return faults.length === 0 ? { items, set: net } : null;
}

/** The paper's mechanisms and theorems hold for the values less the costs, with the same guarantees. */
export const NET_VALUES: Reduction<Comparison> = {
  name: "net-values",
  rewrite: onNetValues,
  carryBack: (comparison) => ({ ...comparison, isNet: true }),
};
