import { exactSum, exactVector } from "../../base/rational.js";
import { range } from "../../base/vector.js";
import { refuse } from "../../base/words.js";
import { meets } from "../geometry/piece.js";
import { ConstraintRows } from "./constraints.js";
import type { Problem } from "./problem.js";

/**
 * Points with probabilities that constraints cut, as the points that are left, with their chances given that the
 * constraints hold. Any other problem stays as it is.
 */
export function conditioned(problem: Problem, notes: string[]): Problem {
  if (problem.set.type !== "intersection") return problem;
  const { sets } = problem.set;
  const others = sets.filter(({ type }) => type !== "constraints");
  const [first] = others;
  if (others.length !== 1 || sets.length === 1 || first.type !== "points" || !first.probabilities)
    return problem;
  const { points, probabilities } = first;
  const reader = new ConstraintRows(problem);
  const rows = sets.flatMap((set, k) =>
    set.type === "constraints" ? reader.of(set.constraints, `set.sets.${k}`) : [],
  );
  const kept = range(points.length).filter((i) => rows.every((row) => meets(row, points[i])));
  if (kept.length === points.length) return { ...problem, set: first };
  const chances = exactVector(kept.map((i) => probabilities[i]));
  const total = exactSum(chances);
  if (total.sign === 0) refuse("set", "the set is empty: no point with a chance meets the constraints");
  notes.push(
    `The constraints keep ${kept.length} of the ${points.length} points, whose probabilities are scaled to add up to 1.`,
  );
  return {
    ...problem,
    set: {
      type: "points",
      points: kept.map((i) => points[i]),
      probabilities: chances.map((chance) => chance.over(total).toNumber()),
    },
  };
}
