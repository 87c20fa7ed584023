import type { Clock } from "../../base/clock.js";
import { dot, sum, type Vector } from "../../base/vector.js";
import { Linear, Model } from "../../lp/model.js";
import { middleOf, solveInTime, withSession } from "../../lp/run.js";
import type { LpSolver } from "../../lp/solver.js";
import { monopoly } from "../../menus/prices/monopoly.js";

/**
 * An upper bound on the ratio of every separable mechanism on a set that holds these points. The LP chooses a
 * random price for each item. Its duals weigh the points, and the bound is what posted prices earn from that
 * distribution, over its mean total.
 *
 *     max γ   s.t.   γ 1'v ≤ Σ_j t_j(v_j),   t_jr ≤ t_j,r−1 + price_jr chance_jr,   Σ_r chance_jr ≤ 1
 */
export async function separableCeiling(
  points: readonly Vector[],
  solver: LpSolver,
  clock: Clock,
): Promise<number> {
  const unit = middleOf(points.map(sum));
  const program = new Model("maximize");
  const gamma = program.unknown("gamma", { cost: 1, upper: 2 });
  const values = points[0].map((_, j) => points.map((v) => v[j]));
  const payments = values.map((column, j) => {
    // A price of 0 earns nothing, and has no size to serve as a unit.
    const prices = [...new Set(column)].filter((price) => price > 0).sort((a, b) => a - b);
    const [n, size] = [prices.length, (r: number) => prices[r] / unit];
    const chance = program.unknowns(`chance_${j}`, n);
    const t = program.unknowns(`t_${j}`, n, (r) => ({ unit: size(r) }));
    program.require(`one_price_${j}`, Linear.sum(chance).atMost(1));
    program.requireEach(
      `pays_${j}`,
      n,
      (r) => t[r].minus(r > 0 ? t[r - 1] : 0).atMost(chance[r].times(size(r))),
      size,
    );
    return new Map(prices.map((price, r) => [price, t[r]]));
  });
  const paid = (v: Vector) => Linear.sum(v.flatMap((x, j) => payments[j].get(x) ?? []));
  const total = (i: number) => sum(points[i]) / unit;
  const floors = program.requireEach(
    "floor",
    points.length,
    (i) => gamma.times(total(i)).atMost(paid(points[i])),
    total,
  );
  const { duals } = await withSession(solver.open(program), (session) =>
    solveInTime(session, clock, "for the best separable mechanism"),
  );
  const weights = floors.map((row) => Math.max(0, duals[row]));
  return sum(values.map((column) => monopoly(column, weights).revenue)) / dot(weights, points.map(sum));
}
