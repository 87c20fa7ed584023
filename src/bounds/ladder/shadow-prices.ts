import { dot, filled, sum } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import type { ConvexSet } from "../../sets/convex.js";
import { type Ladder, legLevels } from "./program.js";

/**
 * For each row of the set, how fast the score rises as its bound is lowered. The floor's intercept is
 * `−Σ chance · b'y` over the legs, so by the envelope theorem this is `Σ chance · y`, for a share over the mean benchmark.
 */
export function rowRates(
  set: ConvexSet,
  { floors, features }: Pick<Game, "floors" | "features">,
  { rungs, multipliers, valuations }: Ladder,
): number[] {
  const chances = legLevels(rungs).map((level, leg) => level * (rungs.lengths[leg - 1] ?? 1));
  const meanTotal = sum(
    valuations.map((v, leg) => (leg > 0 ? chances[leg] * dot(features.benchmark, v) : 0)),
  );
  const rates = filled(set.constraints.rows.length, 0);
  multipliers.forEach(({ rows }, leg) => {
    for (const [i, y] of rows) rates[i] += (chances[leg] * y) / floors.rateAt(meanTotal);
  });
  return rates;
}
