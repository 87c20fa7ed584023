import { largest, mixed, scaled, smallest, type Vector } from "../base/vector.js";
import type { Buyers } from "../model/options.js";
import type { AmbiguitySet, Problem } from "../model/problem/problem.js";
import { type Alike, alikeAmong, weightOf } from "./buyers.js";

const sharesOf = (buyers: readonly Alike[]): Vector =>
  scaled(
    buyers.map(({ weight }) => weight),
    1 / weightOf(buyers),
  );

/** A set that was built on `all` the buyers, on `some` of them. One that does not rest on them stays as it is. */
function rebuilt(set: AmbiguitySet, all: readonly Vector[], some: readonly Alike[]): AmbiguitySet {
  if ("sets" in set) return { ...set, sets: set.sets.map((part) => rebuilt(part, all, some)) };
  if (set.type === "box") {
    const restsOnBuyers = [set.lower, set.upper].every((ends) =>
      ends.every((x, j) => all.some((v) => v[j] === x)),
    );
    const kept = some.filter(({ values }) => values.every((x, j) => x >= set.lower[j] && x <= set.upper[j]));
    const columns = set.lower.map((_, j) => kept.map(({ values }) => values[j]));
    return restsOnBuyers ? { ...set, lower: columns.map(smallest), upper: columns.map(largest) } : set;
  }
  if (set.type !== "points" && set.type !== "hull") return set;
  const [answers, own] = [all, set.points].map((points) => new Set(points.map(String)));
  if ([...own].some((point) => !answers.has(point))) return set;
  const kept = some.filter(({ values }) => own.has(String(values)));
  const points = kept.map(({ values }) => values);
  return { ...set, points, ...("probabilities" in set && { probabilities: sharesOf(kept) }) };
}

/** The problem that `some` of a table's buyers pose: with their points, hull or box, and their mean. Beliefs stay as they are. */
export function reposed(problem: Problem, all: Buyers, some: Buyers): Problem {
  const kept = alikeAmong(some);
  const answers = kept.map(({ values }) => values);
  return {
    ...problem,
    set: rebuilt(problem.set, all.values, kept),
    ...(problem.mean && { mean: mixed(answers, sharesOf(kept)) }),
  };
}
