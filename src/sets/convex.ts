import { InputError } from "../base/errors.js";
import { clamp, filled, indicator, range, sparseDot, sum, type Vector } from "../base/vector.js";
import { middleOf, required } from "../lp/run.js";
import type { LpSolver } from "../lp/solver.js";
import { bodyOf } from "./bodies.js";
import { Constraints } from "./constraints.js";
import type { Piece } from "./description.js";
import { explainEmpty, findSeeds, proveEmpty } from "./emptiness.js";
import type { Multipliers } from "./evidence.js";
import { Probe } from "./probe.js";

/** `value` is an upper bound on `max c·v` that follows from `multipliers`; `point` attains it, to rounding. */
export interface Support {
  readonly value: number;
  readonly point: Vector;
  readonly multipliers: Multipliers;
}

export interface EmptyPiece {
  readonly reason: string;
  readonly proof: Multipliers | null;
}

/** The median distance from the origin at which the rows and shapes lie. */
function guessUnit({ rows, bodies }: Constraints): number {
  const distances = rows.map(
    (row) => Math.abs(row.bound) / row.terms.reduce((most, [, a]) => Math.max(most, Math.abs(a)), 0),
  );
  const sizes = [...distances, ...bodies.map((body) => body.size)].filter((x) => x > 0 && x < Infinity);
  return sizes.sort((a, b) => a - b).at(sizes.length >> 1) ?? 1;
}

/** A nonempty, bounded, convex set of valuations with its support function. It holds an LP: dispose of it. */
export class ConvexSet {
  readonly dimension: number;
  /** The supports in the directions 1 and −1. */
  readonly highest: Support;
  readonly lowest: Support;
  /** The largest and the smallest total value, each rounded outward. */
  readonly top: number;
  readonly low: number;
  private live: Probe | null = null;

  private constructor(
    readonly constraints: Constraints,
    readonly solver: LpSolver,
    private unit: number,
    names: readonly string[],
  ) {
    this.dimension = constraints.dimension;
    const ones = filled(this.dimension, 1);
    this.top = unit;
    let highest = this.supportOrName(ones, names);
    // The solver's tolerances are absolute, so its unit must be near the set's size.
    const top = sum(highest.point);
    if (top > 0 && Math.abs(Math.log(top / unit)) > 2) {
      this.dispose();
      this.unit = this.top = top;
      highest = this.supportOrName(ones, names);
    }
    this.highest = highest;
    this.top = Math.max(0, highest.value);
    this.lowest = this.support(filled(this.dimension, -1));
    this.low = clamp(-this.lowest.value, 0, this.top);
  }

  /** Refuses an unbounded piece. An empty one is the caller's to refuse: a union may do without it. */
  static of(piece: Piece, names: readonly string[], solver: LpSolver): ConvexSet | EmptyPiece {
    const constraints = new Constraints(names.length, piece.rows, piece.shapes.map(bodyOf));
    const unit = guessUnit(constraints);
    const seeds = findSeeds(constraints, unit, solver);
    if (!seeds)
      return {
        reason: explainEmpty(constraints, unit, solver),
        proof: proveEmpty(constraints, unit, solver),
      };
    constraints.seeds = seeds;
    const set = new ConvexSet(constraints, solver, unit, names);
    if (-set.lowest.value <= set.top * (1 + 1e-13)) return set;
    // Rows can conflict by less than the LP's tolerance. The bounds that their multipliers give still show it.
    set.dispose();
    return {
      reason: `the rows ask for a total of at least ${(-set.lowest.value).toPrecision(14)} and at most ${set.top.toPrecision(14)}`,
      proof: null,
    };
  }

  /** Whether the set has a shape that an LP can only approach. */
  get isCurved(): boolean {
    return this.constraints.bodies.some((body) => body.shape.type !== "hull");
  }

  /** A unit for LPs in which both the smallest and the largest total count. */
  get middleUnit(): number {
    return this.low > 0 ? middleOf([this.low, this.top]) : this.top || this.unit;
  }

  /** A new LP over this set, by default in units of the largest total. */
  probe(unit = this.top || this.unit): Probe {
    return new Probe(this.constraints, unit, this.solver);
  }

  bound(c: Vector, multipliers: Multipliers): number {
    return this.constraints.bound(c, multipliers, this.top);
  }

  support(c: Vector): Support {
    const { point, multipliers } = this.supportByFormula(c) ?? this.supportByProgram(c);
    return { value: this.bound(c, multipliers), point, multipliers };
  }

  /** Whether `v` meets the rows, each to within `slack`. */
  meetsRows(v: Vector, slack: number): boolean {
    const { lower, upper, cuts } = this.constraints;
    return (
      v.every((x, j) => x >= lower.value[j] - slack && x <= upper.value[j] + slack) &&
      cuts.every((cut) => {
        const excess = sparseDot(cut.terms, v) - cut.bound;
        return excess <= slack && (!cut.equality || excess >= -slack);
      })
    );
  }

  dispose(): void {
    this.live?.dispose();
    this.live = null;
  }

  /** The best point of the items' own bounds, or of the only shape, if it happens to meet everything else. */
  private supportByFormula(c: Vector): Omit<Support, "value"> | null {
    const { lower, upper, bodies } = this.constraints;
    if (bodies.length > 1) return null;
    const point = bodies.at(0)?.support(c).point ?? c.map((x, j) => (x > 0 ? upper : lower).value[j]);
    if (!point.every(Number.isFinite) || !this.meetsRows(point, 0)) return null;
    return { point, multipliers: this.constraints.complete(c, { rows: [], shapes: bodies.map(() => c) }) };
  }

  private supportByProgram(c: Vector): Omit<Support, "value"> {
    if (this.live?.isCluttered) this.dispose();
    const probe = (this.live ??= this.probe(this.unit));
    const weight = 1 / (c.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1);
    const solution = required(probe.tryMaximize(probe.terms(c, weight)), "for the set's extent");
    return {
      point: probe.copy.valuation(solution),
      multipliers: probe.copy.multipliers(solution, c, weight),
    };
  }

  private supportOrName(c: Vector, names: readonly string[]): Support {
    try {
      return this.support(c);
    } catch (error) {
      const probe = (this.live ??= this.probe(this.unit));
      const free = (j: number) =>
        probe.tryMaximize(probe.terms(indicator(this.dimension, [j]))).status === "unbounded";
      const j = range(this.dimension).find(free);
      this.dispose();
      if (j === undefined) throw error;
      const item = names[j] === `item ${j + 1}` ? names[j] : `item ${j + 1} ("${names[j]}")`;
      throw new InputError(`set: the set is unbounded: nothing bounds ${item} from above`);
    }
  }
}
