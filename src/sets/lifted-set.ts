import type { Sparse, Vector } from "../base/vector.js";
import type { Linear, Model } from "../lp/model.js";
import type { Basis, LpSolution, LpSolver } from "../lp/solver.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import type { Atom } from "./bodies.js";

/** `value` is an upper bound on `max c·x` that follows from `multipliers`; `point` attains it, to rounding. */
export interface Support {
  readonly value: number;
  readonly point: Vector;
  readonly multipliers: Multipliers;
}

/** What a later copy of the set needs to start where this one ended. */
export interface Snapshot {
  readonly point: Vector;
  readonly rows: Vector;
  readonly atoms: readonly (readonly { readonly atom: Atom; readonly standing: number }[])[];
}

/** What a round of column generation finds: points to add to a shape's inner approximation, and the most that they can gain. */
export interface Columns {
  readonly atoms: readonly Atom[];
  readonly gain: number;
}

/** A bound on a support that takes no LP, true to rounding. If it `isTight`, the support takes none either. */
export interface Estimate {
  readonly value: number;
  readonly isTight: boolean;
  readonly multipliers: () => Multipliers;
}

/** The support of a union, and the member that has it. Only those are asked whose estimate could beat the best so far. */
export function supportAmong(sets: readonly LiftedSet[], c: Vector): Support & { readonly index: number } {
  if (sets.length === 1) return { ...sets[0].support(c), index: 0 };
  const [first, ...rest] = sets
    .map((set, index) => ({ index, value: Number.MAX_VALUE, isTight: false, ...set.estimate?.(c) }))
    .sort((a, b) => b.value - a.value || Number(b.isTight) - Number(a.isTight));
  let best = { ...sets[first.index].support(c), index: first.index };
  for (const { index, value } of rest) {
    if (value <= best.value) break;
    const found = sets[index].support(c);
    if (found.value > best.value) best = { ...found, index };
  }
  return best;
}

/** One point `x / scale` of a lifted set, as unknowns of a program that maximizes. `Embedding` explains each member. */
export interface Copy {
  readonly point: readonly Linear[];
  along(a: Sparse, factor?: number): Linear;
  pointIn(solution: LpSolution): number[];
  multipliers(solution: LpSolution, c: Vector, weight?: number): Multipliers;
  improvingColumns(solution: LpSolution): Columns[];
  accept(columns: readonly Columns[], least: number): boolean;
  snapshot(solution: LpSolution, basis?: Basis): Snapshot;
  restore(basis: Basis): void;
}

/**
 * A convex set on which floors are affine: the buyers' *features*. In a plain problem those are their values, and a
 * `ConvexSet` is its own lifted set. It explains each member.
 */
export interface LiftedSet {
  readonly dimension: number;
  readonly solver: LpSolver;
  readonly top: number;
  readonly low: number;
  /** For each item, about how large its value can be. */
  readonly reach: Vector;
  readonly isCurved: boolean;
  isWideFor(size: number): boolean;
  unitFor(total: number): number;
  embed(program: Model, scale: number, name?: string, start?: Snapshot): Copy;
  support(c: Vector): Support;
  estimate?(c: Vector): Estimate | null;
  bound(c: Vector, multipliers: Multipliers): number;
  tighter(c: Vector, multipliers: Multipliers): Omit<Support, "point">;
}

/** Adds the atoms that the duals call for, and says whether any was new. */
export const grow = (copy: Copy, solution: LpSolution, least: number): boolean =>
  copy.accept(copy.improvingColumns(solution), least);
