import { LIMITS } from "../../base/limits.js";
import { exactDot, exactSum, exactVector, type Rational } from "../../base/rational.js";
import { filled, range, type Vector } from "../../base/vector.js";
import { refuse } from "../../base/words.js";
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

/** A quantity at each buyer, less a centre: its mean, rounded down. */
interface Centred {
  readonly quantity: string | Vector;
  readonly mean: Rational;
  readonly centre: number;
  readonly gaps: readonly Rational[];
}

/** Bounds that hold `x`, and are as near to it as doubles can be. */
function exactly(x: Rational): Pick<Belief, "equal" | "lower" | "upper"> {
  const [lower, upper] = [outward(x, -1), outward(x, 1)];
  return lower === upper ? { equal: lower } : { lower, upper };
}

/** The beliefs on some quantities, rounded so that buyers with these masses meet them. */
class Sample {
  constructor(private readonly masses: readonly Rational[]) {}

  centred(quantity: string | Vector, values: readonly Rational[]): Centred {
    const mean = this.average(values);
    const centre = outward(mean, -1);
    const [exact] = exactVector([centre]);
    return { quantity, mean, centre, gaps: values.map((x) => x.minus(exact)) };
  }

  spread({ quantity, centre, gaps }: Centred, kind: Spread): Belief {
    const spread = this.average(
      gaps.map((gap) => (kind === "deviation" ? gap.max(gap.negated) : gap.times(gap))),
    );
    return { [kind]: quantity, around: centre, upper: outward(spread, 1) };
  }

  covariance(a: Centred, b: Centred): Belief {
    const bounds = exactly(this.average(a.gaps.map((gap, i) => gap.times(b.gaps[i]))));
    return a === b
      ? { variance: a.quantity, around: a.centre, ...bounds }
      : { covariance: [a.quantity, b.quantity], around: [a.centre, b.centre], ...bounds };
  }

  private average(list: readonly Rational[]): Rational {
    return exactDot(this.masses, list).over(exactSum(this.masses));
  }
}

/**
 * A table's problem with the beliefs of the buyers in its set: each item's mean, and the spread of each item and of
 * the total, or else all variances and covariances. They take the place of a top-level `mean`, which is rounded to the nearest and so may be off.
 */
export function withBeliefs(problem: Problem, buyers: Buyers, kind: Spread, notes: string[]): Problem {
  const names = itemNames(problem);
  const isIn = builtOn(problem.set);
  const kept = range(buyers.values.length).filter((i) => isIn(buyers.values[i]));
  if (kept.length < buyers.values.length)
    notes.push(`${WHOSE} the ${kept.length} of ${buyers.values.length} buyers who are in the set.`);
  const sample = new Sample(exactVector(kept.map((i) => buyers.weights?.[i] ?? 1)));
  const each = names.map((name, j) =>
    sample.centred(nameInText(name), exactVector(kept.map((i) => buyers.values[i][j]))),
  );
  const beliefs = each.map(({ quantity, mean }): Belief => ({ mean: quantity, ...exactly(mean) }));
  if (kind === "covariance") {
    const count = (names.length * (names.length + 3)) / 2;
    if (count > LIMITS.beliefs)
      refuse(
        "beliefs",
        `the means and covariances of ${names.length} items are ${count} beliefs, and the limit is ${LIMITS.beliefs}`,
      );
    beliefs.push(...each.map((a) => sample.covariance(a, a)));
    for (const [j, a] of each.entries())
      beliefs.push(...each.slice(j + 1).map((b) => sample.covariance(a, b)));
  } else {
    const total = names.includes(TOTAL_NAME) ? filled(names.length, 1) : TOTAL_NAME;
    const totals = () =>
      sample.centred(
        total,
        kept.map((i) => exactSum(exactVector(buyers.values[i]))),
      );
    beliefs.push(
      ...[...each, ...(names.length > 1 ? [totals()] : [])].map((one) => sample.spread(one, kind)),
    );
  }
  const believed = { ...problem, beliefs };
  delete believed.mean;
  return believed;
}
