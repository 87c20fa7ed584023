import { exactDot, exactSum, exactVector, type Rational } from "../../base/rational.js";
import { filled, range, type Vector } from "../../base/vector.js";
import { TOTAL_NAME } from "../../model/problem/expressions/scope.js";
import { nameInText } from "../../model/problem/expressions/tokens.js";
import { outward } from "../../model/problem/outward.js";
import { itemNames, type AmbiguitySet, type Belief, type Problem } from "../../model/problem/problem.js";
import type { Buyers } from "../tables/buyers.js";
import type { ChangeOptions } from "./options.js";

type Spread = NonNullable<ChangeOptions["beliefs"]>;

const WHOSE = "The beliefs are those of";

/** Whether a note says whose beliefs they are. */
export const isOnBeliefs = (note: string): boolean => note.startsWith(WHOSE);

/** A test of whether a table's set was built on a buyer. */
function builtOn(set: AmbiguitySet): (v: Vector) => boolean {
  if (set.type === "box") return (v) => v.every((x, j) => set.lower[j] <= x && x <= set.upper[j]);
  const points = new Set("points" in set ? set.points.map(String) : []);
  return (v) => points.has(String(v));
}

/** The mean of a quantity and its spread, rounded so that these very buyers meet both. */
function beliefsOn(
  quantity: string | Vector,
  values: readonly Rational[],
  masses: readonly Rational[],
  kind: Spread,
): [mean: Belief, spread: Belief] {
  const average = (list: readonly Rational[]): Rational => exactDot(masses, list).over(exactSum(masses));
  const mean = average(values);
  const [lower, upper] = [outward(mean, -1), outward(mean, 1)];
  const [centre] = exactVector([lower]);
  const gaps = values.map((x) => x.minus(centre));
  const spread = average(gaps.map((gap) => (kind === "variance" ? gap.times(gap) : gap.max(gap.negated))));
  return [
    { mean: quantity, ...(lower === upper ? { equal: lower } : { lower, upper }) },
    { [kind]: quantity, around: lower, upper: outward(spread, 1) },
  ];
}

/**
 * A table's problem with the beliefs of the buyers in its set: each item's mean, and the spread of each item and of
 * the total. They take the place of a top-level `mean`, which is rounded to the nearest and so may be off.
 */
export function withBeliefs(problem: Problem, buyers: Buyers, kind: Spread, notes: string[]): Problem {
  const names = itemNames(problem);
  const isIn = builtOn(problem.set);
  const kept = range(buyers.values.length).filter((i) => isIn(buyers.values[i]));
  if (kept.length < buyers.values.length)
    notes.push(`${WHOSE} the ${kept.length} of ${buyers.values.length} buyers who are in the set.`);
  const masses = exactVector(kept.map((i) => buyers.weights?.[i] ?? 1));
  const each = names.map((name, j) =>
    beliefsOn(nameInText(name), exactVector(kept.map((i) => buyers.values[i][j])), masses, kind),
  );
  const beliefs = [...each.map(([mean]) => mean), ...each.map(([, spread]) => spread)];
  if (names.length > 1) {
    const total = names.includes(TOTAL_NAME) ? filled(names.length, 1) : TOTAL_NAME;
    const totals = kept.map((i) => exactSum(exactVector(buyers.values[i])));
    beliefs.push(beliefsOn(total, totals, masses, kind)[1]);
  }
  const believed = { ...problem, beliefs };
  delete believed.mean;
  return believed;
}
