import { AffineFloors } from "../floors.js";
import type { Goal } from "../goal.js";

/** The largest shortfall of a payment from the buyer's value: the floor `W(v) − regret`. */
export const regret = (): Goal => ({
  floors: new AffineFloors("regret", { fixed: 1, money: 1 }, -1),
  sense: -1,
});
