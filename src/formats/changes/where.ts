import { InputError } from "../../base/errors.js";
import type { Vector } from "../../base/vector.js";
import { FieldError } from "../../base/words.js";
import { meets } from "../../model/geometry/piece.js";
import { itemsNamedIn } from "../../model/problem/check-texts.js";
import { ConstraintRows } from "../../model/problem/constraints.js";
import { canonical } from "../../model/problem/expressions/scope.js";
import { Parameters } from "../../model/problem/parameters.js";
import { itemNames, type Problem } from "../../model/problem/problem.js";
import type { ProblemInput } from "../../model/problem/written.js";

type WrittenSet = ProblemInput["set"];

/** On a table, a constraint such as `Pro >= 1.3 Basic` is easily taken for a rule on prices. */
export const RESTRICTS_VALUES =
  "--where restricts values, not prices: buyers who do not meet it are left out of the set. --price states a rule on prices.";

/** The set within more constraints, and the path of each of them in it. */
export function cut(
  set: WrittenSet | undefined,
  where: readonly string[],
): { set: WrittenSet; paths: string[] } {
  if (set === undefined || set.type === "constraints") {
    const own = set?.constraints ?? [];
    return {
      set: { type: "constraints", constraints: [...own, ...where] },
      paths: where.map((_, i) => `set.constraints.${own.length + i}`),
    };
  }
  const own = set.type === "intersection" ? set.sets : [set];
  return {
    set: { type: "intersection", sets: [...own, { type: "constraints", constraints: where }] },
    paths: where.map((_, i) => `set.sets.${own.length}.constraints.${i}`),
  };
}

/** The items of a problem that is to be cut. If it has no names, constraints that name every item give them. */
export function itemsUnder(
  problem: Problem,
  where: readonly string[],
  parameters: ProblemInput["parameters"],
): readonly string[] | undefined {
  if (problem.items) return problem.items;
  const [defaults, known] = [itemNames(problem), new Parameters(parameters)];
  try {
    const names = where.flatMap((text) => itemsNamedIn(text, "", known)).map(canonical);
    const others = names.filter((name) => !defaults.includes(name));
    return others.length === 0 || new Set(others).size === defaults.length ? undefined : defaults;
  } catch (error) {
    throw error instanceof FieldError ? new InputError(`--where: ${error.reason}`) : error;
  }
}

/** Whether a buyer meets the constraints, in the names and parameters of a checked problem. */
export function meetsAll(problem: Problem, where: readonly string[]): (v: Vector) => boolean {
  const rows = where.length > 0 ? new ConstraintRows(problem).of(where, "set") : [];
  return (v) => rows.every((row) => meets(row, v));
}

/** Tells how many of a table's buyers the constraints of a checked problem leave outside its set. */
export function notesOnBuyers(
  problem: Problem,
  where: readonly string[],
  buyers: readonly Vector[],
): string[] {
  // Points with probabilities were sifted when the problem was checked, with a note.
  if (problem.set.type !== "intersection") return [];
  const outside = buyers.length - buyers.filter(meetsAll(problem, where)).length;
  const rest = (problem.mean ?? problem.beliefs) ? " The means are still those before the cut." : "";
  return outside > 0
    ? [`--where leaves ${outside} of the ${buyers.length} buyers outside the set.${rest}`]
    : [];
}
