import { LP } from "../../base/tolerances.js";
import { flawOf } from "../check.js";
import type { LinearProgram } from "../program.js";
import type { Algorithm, LpOutcome } from "../solver.js";
import { PAUSED, type HighsModel } from "./model.js";
import { iterationWork } from "./simplex.js";

/** `weight` is the work of one iteration, in simplex iterations. The limits end a run that does not converge. */
const METHODS = {
  "interior-point": {
    options: {
      solver: "ipm",
      run_crossover: "on",
      ipm_iteration_limit: 500,
      simplex_iteration_limit: 2 ** 31 - 1,
    },
    counter: "ipm_iteration_count",
    weight: 50,
  },
  "first-order": {
    // Its tolerance is on norms, and the check's is on single rows.
    options: { solver: "pdlp", pdlp_optimality_tolerance: LP.accurate, pdlp_iteration_limit: 100_000 },
    counter: "pdlp_iteration_count",
    weight: 0.5,
  },
};

/**
 * Runs a method other than the simplex. Null hands over to that, to settle a verdict or to mend an answer. The
 * interior-point method always does: its crossover leaves a basis, from which an optimum takes no iteration.
 */
export function runOther(
  model: HighsModel,
  program: LinearProgram,
  algorithm: Exclude<Algorithm, "simplex">,
  spend: (work: number) => void,
): LpOutcome | null {
  const { options, counter, weight } = METHODS[algorithm];
  model.forgetBasis();
  model.set(options);
  const outcome = model.run();
  spend(Math.ceil(weight * Math.max(1, model.info(counter)) * iterationWork(program)));
  if (outcome.status === "stopped" && outcome !== PAUSED) return outcome;
  const isSound =
    algorithm === "first-order" && outcome.status === "optimal" && flawOf(program, outcome) === null;
  return isSound ? outcome : null;
}
