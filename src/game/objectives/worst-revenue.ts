import { sum } from "../../base/vector.js";
import type { Problem } from "../../model/problem/problem.js";
import { AffineFloors } from "../floors.js";
import { pricesNear, type Goal } from "../goal.js";

/** The least expected payment among distributions with a known mean: the floor `a·v + c`, worth `a·mean + c`. */
export const worstRevenue = ({ mean }: Problem): Goal => ({
  floors: new AffineFloors("c", { money: 1, mean }),
  sense: 1,
  // Nature puts her mass just under the price and at the top, which leaves p (mean − p) / (top − p).
  bundlePrices: (set) =>
    pricesNear(set, sum(mean ?? []) / (1 + Math.sqrt(Math.max(0, 1 - sum(mean ?? []) / set.top)))),
});
