import { AffineFloors } from "../floors.js";
import { pricesNear, type Goal } from "../goal.js";

/** The largest shortfall of a payment from the buyer's value: the floor `W(v) − regret`. */
export const regret = (): Goal => ({
  floors: new AffineFloors("regret", { fixed: 1, money: 1 }, -1),
  sense: -1,
  // One price p loses up to p below it, and top − p above.
  bundlePrices: (set) => pricesNear(set, set.top / 2),
});
