import type { LpFailure, LpRequest, LpSolver } from "./solver.js";

type Able = Pick<LpSolver, "name" | "abilities">;

/** The failure of a request that the back end cannot meet, or null if it can. */
export function unmetRequest(
  { name, abilities }: Able,
  { algorithm = "simplex" }: LpRequest,
): LpFailure | null {
  if (abilities.algorithms.includes(algorithm)) return null;
  return {
    status: "failed",
    native: `${name} has no ${algorithm} method, only ${abilities.algorithms.join(", ")}`,
  };
}
