import { LIMITS } from "../../base/limits.js";
import { quote, refuse } from "../../base/words.js";
import { checkGroups } from "./check-bundles.js";
import { findItems } from "./check-items.js";
import { checkDefinite, checkSet, checkValuation } from "./check-set.js";
import { checkShape, isRecord } from "./check-shape.js";
import { notesOnBeliefs, notesOnConstraints } from "./check-texts.js";
import { conditioned } from "./conditioned.js";
import { Parameters } from "./parameters.js";
import { benchmarkOf, objectiveOf, takesBenchmark, type Problem, NEEDS } from "./problem.js";
import { problemSchema } from "./schema.js";
import { refuseUnstated } from "./unstated.js";
import { plainProblem } from "./written.js";

/** Enough for every piece to have a set at every level. */
const MOST_SETS = LIMITS.pieces * LIMITS.nesting;

/** Goes level by level, so that deep or cyclic input is refused before anything recurses into it. */
function checkNesting(root: unknown): void {
  let level = [root];
  let total = 0;
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > LIMITS.nesting)
      refuse("set", `sets are nested deeper than the limit of ${LIMITS.nesting} levels`);
    level = level.flatMap((set): unknown[] => {
      const parts = isRecord(set) && Array.isArray(set.sets) ? set.sets : [];
      total += parts.length;
      if (total > MOST_SETS) refuse("set", `it combines more sets than the limit of ${MOST_SETS}`);
      return parts;
    });
  }
}

function checkParameterNames({ items = [], parameters }: Problem): void {
  const named = new Parameters(parameters);
  const shared = parameters && items.find((item) => named.has(item));
  if (shared) refuse(`parameters.${shared}`, `${quote(shared)} names both an item and a parameter`);
}

function checkNeeds(problem: Problem): void {
  const { objective, mean, set, beliefs = [] } = problem;
  const need = NEEDS[objectiveOf(problem)];
  if (benchmarkOf(problem) !== benchmarkOf({}) && !takesBenchmark(problem))
    refuse(
      "benchmark",
      `"${problem.benchmark}" is a benchmark of the ratio, but the objective is "${objective}"`,
    );
  if (need === "mean" && !mean && beliefs.length === 0)
    refuse(
      "mean",
      `missing; the objective "${objective}" needs the buyer's mean value for each item, or "beliefs"`,
    );
  if (need !== "probabilities") return;
  if (beliefs.length > 0)
    refuse("beliefs", `"${objective}" knows the whole distribution, so it takes no beliefs about it`);
  if (set.type !== "points")
    refuse("set.type", `"${objective}" needs a "points" set with "probabilities", not ${quote(set.type)}`);
  if (!set.probabilities) refuse("set.probabilities", `missing; "${objective}" needs a chance per point`);
}

/**
 * Returns `data` as a problem, or throws an `InputError` that names the place, the cause and the value. Names that
 * only the set gives are written into `items`. Whether the set is empty or unbounded is found in solving.
 * Numbers given as text become plain ones, and `notes` gain what that scaled or rounded.
 */
export function checkProblem(data: unknown, notes: string[] = []): Problem {
  const problem = checkForm(data, notes);
  checkDefinite(problem.set, "set");
  return problem;
}

/** All but an ellipsoid's definiteness. A saved result opens without them, and `verify` then judges it. */
export function checkForm(data: unknown, notes: string[] = []): Problem {
  if (!isRecord(data)) refuse("", `a problem is an object with a "set", not ${quote(data)}`);
  if (data.set === undefined && "type" in data)
    refuse("", `this is a set; a problem holds it as { "set": … }`);
  checkNesting(data.set);
  refuseUnstated(data);
  const problem = plainProblem(checkShape(problemSchema, data), notes);
  const items = findItems(problem, notes);
  checkSet(problem.set, items, "set");
  if (problem.mean) checkValuation(problem.mean, items, "mean");
  if (problem.costs) checkValuation(problem.costs, items, "costs", "cost");
  const { known } = problem;
  if (known && known.lower > known.upper) {
    refuse("known.lower", `the lower bound ${known.lower} is above the upper bound ${known.upper}`);
  }
  // A second pass puts the fields in the schema's order, so that a problem is saved the same way every time.
  const named =
    items.names && !problem.items
      ? plainProblem(checkShape(problemSchema, { ...problem, items: items.names }), [])
      : problem;
  checkParameterNames(named);
  notes.push(...notesOnConstraints(named));
  const posed = NEEDS[objectiveOf(named)] === "probabilities" ? conditioned(named, notes) : named;
  checkNeeds(posed);
  checkGroups(posed);
  notes.push(...notesOnBeliefs(posed));
  return posed;
}
