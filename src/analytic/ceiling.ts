import type { Clock } from "../base/clock.js";
import { dot, largest, range, sum, type Vector } from "../base/vector.js";
import { LinearProgram } from "../lp/program.js";
import { middleOf, solveInTime, withSession } from "../lp/run.js";
import type { LpSolver } from "../lp/solver.js";

/** The most that any mechanism for one item earns from these weighted values: a posted price does (Myerson). */
function monopolyRevenue(values: Vector, weights: Vector): number {
  let buyers = 0;
  return largest(
    range(values.length)
      .sort((a, b) => values[b] - values[a])
      .map((i) => values[i] * (buyers += weights[i])),
  );
}

/**
 * An upper bound on the ratio of every separable mechanism on a set that holds these points. The LP chooses a
 * random price for each item. Its duals weigh the points, and the bound is what posted prices earn from that
 * distribution, over its mean total.
 */
export async function separableCeiling(
  points: readonly Vector[],
  solver: LpSolver,
  clock: Clock,
): Promise<number> {
  const unit = middleOf(points.map(sum));
  const program = new LinearProgram("maximize");
  const gamma = program.variable("gamma", { cost: 1, upper: 2 });
  const payments = points[0].map((_, j) => {
    const prices = [...new Set(points.map((v) => v[j]))].sort((a, b) => a - b);
    const chances = prices.map((_, r) => program.variable(`chance_${j}_${r}`));
    const paid = prices.map((price, r) => program.variable(`t_${j}_${r}`, { unit: price / unit }));
    program.row(
      `one_price_${j}`,
      chances.map((chance) => [chance, 1]),
      { upper: 1 },
    );
    prices.forEach((price, r) => {
      const below = r > 0 ? [[paid[r - 1], -1] as const] : [];
      program.row(`pays_${j}_${r}`, [[paid[r], 1], ...below, [chances[r], -price / unit]], {
        upper: 0,
        unit: price / unit,
      });
    });
    return new Map(prices.map((price, r) => [price, paid[r]]));
  });
  const floors = points.map((v, i) =>
    program.row(
      `floor_${i}`,
      [[gamma, sum(v) / unit], ...v.map((x, j) => [payments[j].get(x) ?? NaN, -1] as const)],
      { upper: 0, unit: sum(v) / unit },
    ),
  );
  const { duals } = await withSession(solver.open(program), (session) =>
    solveInTime(session, clock, "for the best separable mechanism"),
  );
  const weights = floors.map((row) => Math.max(0, duals[row]));
  const revenue = sum(
    points[0].map((_, j) =>
      monopolyRevenue(
        points.map((v) => v[j]),
        weights,
      ),
    ),
  );
  return revenue / dot(weights, points.map(sum));
}
