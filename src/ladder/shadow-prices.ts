import { filled, sum } from "../base/vector.js";
import type { ConvexSet } from "../sets/convex.js";
import type { Goal } from "../game/goal.js";
import type { Ladder } from "./program.js";

/**
 * For each row of the set, how fast the score rises as its bound is lowered. The floor's intercept is
 * `−Σ chance · b'y` over the cells, so by the envelope theorem this is `Σ chance · y`, for the ratio over the mean total.
 */
export function rowRates(set: ConvexSet, goal: Goal, { rungs, multipliers, valuations }: Ladder): number[] {
  const chances = [
    1,
    ...rungs.lengths.map((d, k) => d * rungs.levels[k]),
    rungs.survival[rungs.lengths.length],
  ];
  const meanTotal = sum(valuations.map((v, cell) => (cell > 0 ? chances[cell] * sum(v) : 0)));
  const rates = filled(set.constraints.rows.length, 0);
  multipliers.forEach(({ rows }, cell) => {
    for (const [i, y] of rows) rates[i] += (chances[cell] * y) / (goal.objective === "ratio" ? meanTotal : 1);
  });
  return rates;
}
