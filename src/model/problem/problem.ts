import type { Vector } from "../../base/vector.js";
import type { CustomSet } from "../geometry/piece.js";

/** A number, or as text a fraction such as `"1/3"` that no double stands for. */
export type Exact = number | string;

/** Bounds on the total value of some items, each given by its name or its index from 0. */
export interface Bundle {
  readonly items: readonly (string | number)[];
  readonly lower: number;
  readonly upper: number;
}

/** The set in which the buyer's values lie. `v ≥ 0` is always implied. */
export type AmbiguitySet =
  | { readonly type: "box"; readonly lower: Vector; readonly upper: Vector }
  | { readonly type: "partition" | "bundles"; readonly bundles: readonly Bundle[] }
  | {
      readonly type: "polytope";
      readonly A: readonly Vector[];
      readonly b: Vector;
      readonly equalities?: { readonly A: readonly Vector[]; readonly b: Vector };
    }
  | { readonly type: "constraints"; readonly constraints: readonly string[] }
  | { readonly type: "hull"; readonly points: readonly Vector[] }
  | { readonly type: "points"; readonly points: readonly Vector[]; readonly probabilities?: Vector }
  | { readonly type: "ellipsoid"; readonly center: Vector; readonly shape: readonly Vector[] }
  | { readonly type: "ball"; readonly center: Vector; readonly radius: number; readonly norm?: 1 | 2 | "inf" }
  | { readonly type: "intersection" | "union"; readonly sets: readonly AmbiguitySet[] }
  | CustomSet;

/** What the seller optimizes. Regret is minimized, the others are maximized. */
export type Objective = (typeof OBJECTIVES)[number];

export const OBJECTIVES = ["ratio", "regret", "worst-revenue", "expected-revenue"] as const;

export const objectiveOf = (problem: Pick<Problem, "objective">): Objective =>
  problem.objective ?? OBJECTIVES[0];

/** What each objective needs besides a set. A table of buyers can supply it. */
export const NEEDS: Record<Objective, "mean" | "probabilities" | null> = {
  ratio: null,
  regret: null,
  "worst-revenue": "mean",
  "expected-revenue": "probabilities",
};

/** What the ratio is a share of: the buyer's surplus, or what the best mechanism for his distribution earns. */
export type Benchmark = (typeof BENCHMARKS)[number];

export const BENCHMARKS = ["surplus", "optimal"] as const;

export const benchmarkOf = (problem: Pick<Problem, "benchmark">): Benchmark =>
  problem.benchmark ?? BENCHMARKS[0];

/** Whether there is a choice of benchmark under the problem's objective. */
export const takesBenchmark = (problem: Pick<Problem, "objective">): boolean =>
  objectiveOf(problem) === "ratio";

/**
 * Bounds on one figure of the buyer's distribution. It has one of `mean`, `deviation` and `variance`, each an
 * expression or a weight per item; `covariance` and `correlation`, each a pair of those; and `chance`, an event such as
 * `"tea >= 3 and jam >= 2"`.
 */
export interface Belief {
  readonly mean?: string | readonly Exact[];
  readonly deviation?: string | readonly Exact[];
  readonly variance?: string | readonly Exact[];
  readonly covariance?: readonly (string | readonly Exact[])[];
  readonly correlation?: readonly (string | readonly Exact[])[];
  readonly chance?: string;
  /** The centre of a deviation or a variance, or the two of a covariance. The default is each expression's known mean. */
  readonly around?: Exact | readonly Exact[];
  readonly lower?: Exact;
  readonly upper?: Exact;
  readonly equal?: Exact;
}

/** The fields of a belief that say what it is about. */
export type KindName = Exclude<keyof Belief, "around" | "lower" | "upper" | "equal">;

/** A pricing problem, as it is written in a problem file. */
export interface Problem {
  readonly $schema?: string;
  readonly name?: string;
  readonly description?: string;
  readonly items?: readonly string[];
  /** Named numbers for expressions. Once a problem is checked, only its texts still depend on them. */
  readonly parameters?: Readonly<Record<string, Exact>>;
  readonly set: AmbiguitySet;
  /** What each item costs the seller to deliver. */
  readonly costs?: Vector;
  /** Disjoint groups of items, each by its name or its index from 0. The buyer gets at most one item of each. */
  readonly exclusive?: readonly (readonly (string | number)[])[];
  readonly objective?: Objective;
  readonly benchmark?: Benchmark;
  /** What is known of the buyer's distribution on the set. */
  readonly beliefs?: readonly Belief[];
  /** The buyer's mean valuation, for `worst-revenue`. */
  readonly mean?: Vector;
  /** The optimum as known from elsewhere. It is shown and tested against, never used in solving. */
  readonly known?: { readonly lower: number; readonly upper: number; readonly source: string };
}

/** The sets that are no intersection or union, each with its path. */
export function leavesOf(set: AmbiguitySet, path = "set"): { set: AmbiguitySet; path: string }[] {
  return "sets" in set ? set.sets.flatMap((part, k) => leavesOf(part, `${path}.sets.${k}`)) : [{ set, path }];
}

/** The number of items that a set mentions by position. */
export function dimensionOf(set: AmbiguitySet): number {
  switch (set.type) {
    case "box":
      return set.lower.length;
    case "partition":
    case "bundles":
      return set.bundles
        .flatMap((bundle) => bundle.items)
        .reduce<number>((count, item) => (typeof item === "number" ? Math.max(count, item + 1) : count), 0);
    case "polytope":
      return (set.A.at(0) ?? set.equalities?.A.at(0) ?? []).length;
    case "constraints":
      return 0;
    case "hull":
    case "points":
      return set.points.at(0)?.length ?? 0;
    case "ellipsoid":
    case "ball":
      return set.center.length;
    case "intersection":
    case "union":
      return set.sets.reduce((count, part) => Math.max(count, dimensionOf(part)), 0);
    case "custom":
      return set.dimension;
  }
}

/** The items' names: the problem's own, or `item 1`, `item 2`, … */
export function itemNames(problem: Problem): readonly string[] {
  return problem.items ?? Array.from({ length: dimensionOf(problem.set) }, (_, j) => `item ${j + 1}`);
}

/** Turns items, each given by its name or its index, into indices. An unknown name gives NaN. */
export function indicesAmong(names: readonly string[]): (items: Bundle["items"]) => number[] {
  const index = new Map(names.map((name, j) => [name, j]));
  return (items) => items.map((item) => (typeof item === "number" ? item : (index.get(item) ?? NaN)));
}

/** The bundles with every item given by its index. */
export function indexBundles(
  bundles: readonly Bundle[],
  names: readonly string[],
): { items: number[]; lower: number; upper: number }[] {
  const indicesOf = indicesAmong(names);
  return bundles.map((bundle) => ({ ...bundle, items: indicesOf(bundle.items) }));
}
