import { AffineFloors } from "../floors.js";
import type { Goal } from "../goal.js";

/** The least share of a buyer's value that he pays: the floor `γ W(v)`. */
export const ratio = (): Goal => ({
  floors: new AffineFloors("gamma", { share: 1 }),
  sense: 1,
  isPapers: true,
});
