import type { Vector } from "../../base/vector.js";
import { beliefsOf, type Moment } from "./beliefs.js";
import { costsOf } from "./costs.js";
import { groupsOf } from "./groups.js";
import { type Argument, argumentsOf } from "./kinds/kind.js";
import { kindOf } from "./kinds/list.js";
import { benchmarkOf, type Problem } from "./problem.js";

/** What a problem says beyond its set and its objective. */
export interface Terms {
  readonly costs: Vector;
  readonly groups: readonly Vector[];
  readonly beliefs: readonly Moment[];
}

/** A _plain_ problem has no cost, no two items that exclude each other, and no belief. */
export const isPlain = ({ costs = [], exclusive = [], beliefs = [] }: Problem): boolean =>
  costs.every((cost) => cost === 0) && exclusive.every(({ length }) => length < 2) && beliefs.length === 0;

/** Null if it has no cost, exclusive group or belief. */
export function termsIn(problem: Problem): Terms | null {
  return isPlain(problem)
    ? null
    : { costs: costsOf(problem), groups: groupsOf(problem), beliefs: beliefsOf(problem) };
}

/** Each product whose two arguments are those of variances with a lower bound: its place among the beliefs, and then theirs (Lemma 23). */
export function triplesIn(beliefs: readonly Moment[]): Vector[] {
  const nameOf = ({ weights, centre }: Argument) => String([centre, weights]);
  const variances = new Map(
    beliefs.flatMap((belief, i) =>
      belief.kind === "variance" && belief.lower !== undefined ? [[nameOf(belief), i]] : [],
    ),
  );
  return beliefs
    .map((belief, i) => [
      i,
      ...(kindOf(belief).isProduct ? argumentsOf(belief) : []).flatMap((y) => variances.get(nameOf(y)) ?? []),
    ])
    .filter(({ length }) => length === 3);
}

/** Whether the ratio is a share of what a seller who knew the distribution would earn. Without beliefs that is the benchmark. */
export const isInformed = (problem: Problem): boolean =>
  benchmarkOf(problem) === "optimal" && (problem.beliefs ?? []).length > 0;
