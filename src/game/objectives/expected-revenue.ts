import { dot, sum } from "../../base/vector.js";
import type { Problem } from "../../model/problem/problem.js";
import { Prior } from "../floors.js";
import type { Goal } from "../goal.js";

/** The mean payment under the given probabilities: each buyer has a floor of his own. */
export function expectedRevenue({ set }: Problem): Goal {
  const { points = [], probabilities = [] } = set.type === "points" ? set : {};
  return { floors: new Prior(probabilities, dot(probabilities, points.map(sum))), sense: 1 };
}
