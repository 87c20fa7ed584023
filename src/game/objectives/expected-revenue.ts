import { dot, sum } from "../../base/vector.js";
import type { Problem } from "../../problem/problem.js";
import { OwnFloors } from "../floors.js";
import type { Goal } from "../goal.js";
import { monopoly } from "../monopoly.js";

/** The mean payment under the given probabilities: each buyer has a floor of his own. */
export function expectedRevenue({ set }: Problem): Goal {
  const { points = [], probabilities = [] } = set.type === "points" ? set : {};
  const totals = points.map(sum);
  return {
    floors: new OwnFloors(probabilities, dot(probabilities, totals)),
    sense: 1,
    bundlePrices: () => [monopoly(totals, probabilities).price],
  };
}
