import { filled, type Vector } from "../../base/vector.js";
import { itemNames, type Problem } from "./problem.js";

/** What each item costs the seller to deliver. */
export function costsOf(problem: Problem): Vector {
  return problem.costs ?? filled(itemNames(problem).length, 0);
}
