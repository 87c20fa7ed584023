import { InputError } from "../base/errors.js";
import type { LpSolver, SolverName } from "./solver.js";

const LOADERS: Partial<Record<SolverName, () => Promise<LpSolver>>> = {
  highs: async () => (await import("./highs.js")).loadHighsSolver(),
};

const loaded = new Map<SolverName, Promise<LpSolver>>();

/** The back end of that name. It is loaded on first use and kept. */
export async function loadSolver(name: SolverName = "highs"): Promise<LpSolver> {
  const loader = LOADERS[name];
  if (!loader) throw new InputError(`solver: "${name}" is not one of ${Object.keys(LOADERS).join(", ")}`);
  const solver = loaded.get(name) ?? loader();
  loaded.set(name, solver);
  return solver;
}
