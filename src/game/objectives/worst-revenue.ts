import type { Problem } from "../../model/problem/problem.js";
import { AffineFloors } from "../floors.js";
import type { Goal } from "../goal.js";

/** The least expected payment among distributions with a known mean: the floor `a·v + c`, worth `a·mean + c`. */
export const worstRevenue = ({ mean }: Problem): Goal => ({
  floors: new AffineFloors("c", { money: 1, mean }),
  sense: 1,
});
