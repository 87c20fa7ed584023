import { InputError } from "../base/errors.js";
import type { SolverName } from "../model/options.js";
import type { LpSolver } from "./solver.js";
import { withUnits } from "./units.js";

const LOADERS: Record<SolverName, () => Promise<LpSolver>> = {
  highs: async () => (await import("./highs/session.js")).loadHighsSolver(),
  glpk: async () => (await import("./glpk.js")).loadGlpkSolver(),
  jslp: async () => (await import("./jslp.js")).loadJslpSolver(),
};

const loaded = new Map<SolverName, Promise<LpSolver>>();

/** The back end of that name. It is loaded on first use and kept; a load that failed is tried again. */
export async function loadSolver(name: SolverName = "highs"): Promise<LpSolver> {
  if (!Object.hasOwn(LOADERS, name))
    throw new InputError(`solver: "${name}" is not one of ${Object.keys(LOADERS).join(", ")}`);
  const solver = loaded.get(name) ?? LOADERS[name]().then(withUnits);
  loaded.set(name, solver);
  try {
    const ready = await solver;
    await ready.recovered?.();
    return ready;
  } catch (error) {
    loaded.delete(name);
    throw error;
  }
}
