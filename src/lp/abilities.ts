import type { LinearProgram } from "./program.js";
import type { LpFailure, LpRequest, LpSolver } from "./solver.js";

/** The failure of a solve that the back end cannot do as asked, or null if it can. */
export function unmetRequest(
  { name, abilities }: Pick<LpSolver, "name" | "abilities">,
  program: LinearProgram,
  { algorithm = "simplex", relaxed }: LpRequest,
): LpFailure | null {
  if (program.integers.size > 0 && !relaxed)
    return {
      status: "failed",
      native: "the program has integer variables: search it, or solve it as relaxed",
    };
  if (abilities.algorithms.includes(algorithm)) return null;
  return {
    status: "failed",
    native: `${name} has no ${algorithm} method, only ${abilities.algorithms.join(", ")}`,
  };
}
