import type { Clock } from "../base/clock.js";
import { InputError, SolverError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import {
  bestBy,
  dot,
  indicator,
  largest,
  scaled,
  smallest,
  sparse,
  sparseDot,
  sum,
  type Vector,
} from "../base/vector.js";
import type { LpSolver } from "../lp/solver.js";
import { ConvexSet } from "./convex.js";
import { describe, type Piece, type Shape } from "../problem/describe.js";
import type { EmptyPiece } from "./emptiness.js";
import type { Witness } from "./evidence.js";
import { Interior } from "./interior.js";
import { itemNames, type Problem } from "../problem/problem.js";

/** A nonempty convex piece, and its place among the pieces of the description. */
export interface Part {
  readonly index: number;
  readonly set: ConvexSet;
  readonly interior: Interior;
}

/** The bounding box, with the points of the set that touch each of its sides. */
export interface Extent {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly touching: readonly Vector[];
}

interface Range {
  readonly lower: number;
  readonly upper: number;
  readonly touching: readonly Vector[];
}

function refuseOver(count: number, limit: number, what: string, advice = ""): void {
  if (count > limit) throw new InputError(`set: it has ${count} ${what}, and the limit is ${limit}${advice}`);
}

/** A problem's whole set: finitely many points, or a union of convex parts. It holds LPs: dispose of it. */
export class ValuationSet {
  readonly names: readonly string[];
  readonly dimension: number;
  /** The points of a finite set, repeats included, or else null. */
  readonly points: readonly Vector[] | null = null;
  /** One entry per piece of the description. */
  readonly pieces: (ConvexSet | EmptyPiece)[] = [];
  readonly parts: Part[] = [];
  readonly top: number;
  readonly low: number;
  private readonly extras: Part[] = [];
  private hullPart: Part | null = null;
  private readonly ranges = new Map<string, Range>();

  constructor(
    problem: Problem,
    readonly solver: LpSolver,
  ) {
    this.names = itemNames(problem);
    this.dimension = this.names.length;
    refuseOver(
      this.dimension,
      LIMITS.lpItems,
      "items",
      "; a box or a partition may have more under --method analytic",
    );
    const description = describe(problem);
    // A buyer who values nothing has no share to pay.
    const skipZero = (problem.objective ?? "ratio") === "ratio";
    if (description.finite) {
      this.points = description.points.filter((v) => !skipZero || sum(v) > 0);
      if (description.points.length === 0)
        throw new InputError("set: the set is empty: none of the points meets the other conditions");
      refuseOver(
        new Set(this.points.map(String)).size,
        LIMITS.gridPoints,
        "distinct points",
        "; their hull may have many more (--as hull)",
      );
    } else {
      this.openPieces(description.pieces);
      this.parts = this.parts.filter(({ set }) => {
        if (skipZero && set.top === 0) set.dispose();
        return !skipZero || set.top > 0;
      });
    }
    this.top = largest(this.points?.map(sum) ?? this.parts.map((part) => part.set.top));
    this.low = smallest(this.points?.map(sum) ?? this.parts.map((part) => part.set.low));
    if (!(this.top > 0)) {
      this.dispose();
      throw new InputError("set: its only valuation is zero for every item, so there is nothing to price");
    }
  }

  get isConvex(): boolean {
    return this.parts.length === 1;
  }

  /** The convex hull. */
  get hull(): Part {
    if (this.isConvex) return this.parts[0];
    const support = (c: Vector) => this.support(c).point;
    const shape: Shape = this.points
      ? { type: "hull", points: this.points }
      : { type: "custom", dimension: this.dimension, support };
    this.hullPart ??= this.auxiliary({ rows: [], shapes: [shape] });
    if (!this.hullPart) throw new SolverError("the LP solver found no point in the set's hull");
    return this.hullPart;
  }

  /** A further convex set to work with, disposed of with this one, or null if it is empty. Its index is negative. */
  auxiliary(piece: Piece): Part | null {
    const set = ConvexSet.of(piece, this.names, this.solver);
    if (!(set instanceof ConvexSet)) return null;
    const part = { index: -1 - this.extras.length, set, interior: new Interior(set) };
    this.extras.push(part);
    return part;
  }

  /** An upper bound on `max c·v`, and a point that attains it to rounding. */
  support(c: Vector): { value: number; point: Vector } {
    if (!this.points)
      return bestBy(
        this.parts.map((part) => part.set.support(c)),
        ({ value }) => value,
      );
    const point = bestBy(this.points, (v) => dot(c, v));
    return { value: dot(c, point), point };
  }

  /** The range of `c·v` for `c ≥ 0`, rounded outward, with the points that attain its ends. It is found once. */
  rangeOf(c: Vector): Range {
    const key = String(sparse(c));
    const known = this.ranges.get(key);
    if (known) return known;
    const [least, most] = [this.support(scaled(c, -1)), this.support(c)];
    // What an LP leaves of a zero is noise, and the closed forms take its logarithm. Stated bounds are exact.
    const stated = (side: "lower" | "upper") =>
      this.parts.map(({ set }) => sparseDot(sparse(c), set.constraints[side].value));
    const found = -least.value > 1e-14 * Math.min(Math.abs(most.value), sum(least.point)) ? -least.value : 0;
    const lower = this.points ? 0 - least.value : Math.max(found, smallest(stated("lower")));
    const upper = this.points ? most.value : Math.min(most.value, largest(stated("upper")));
    const range = { lower, upper: Math.max(upper, lower), touching: [least.point, most.point] };
    this.ranges.set(key, range);
    return range;
  }

  async extent(clock: Clock): Promise<Extent> {
    const box = { lower: [] as number[], upper: [] as number[], touching: [] as Vector[] };
    for (let j = 0; j < this.dimension; j++) {
      await clock.tick();
      const { lower, upper, touching } = this.rangeOf(indicator(this.dimension, [j]));
      box.lower.push(lower);
      box.upper.push(upper);
      box.touching.push(...touching);
    }
    return box;
  }

  /** The parts that hold `v`, to a relative 1e-9. */
  partsHolding(v: Vector): Part[] {
    return this.parts.filter((part) => part.interior.contains(v));
  }

  /** The point of the set nearest to `v`, and its part. The set must not be finite. */
  nearest(v: Vector): { point: Vector; part: Part } {
    const part = this.parts.find(({ interior }) => interior.contains(v, 1e-13));
    if (part) return { point: v, part };
    const candidates = this.parts.map((part) => ({ point: part.interior.nearest(v).point, part }));
    return bestBy(candidates, ({ point }) => -sum(point.map((x, j) => Math.abs(x - v[j]))));
  }

  /** Moves a point that is in `part`, but for rounding, safely inside it, and gives the evidence. */
  witness(part: Part, v: Vector, margin: number): { point: Vector; witness: Witness } {
    const { point, mixtures } = part.interior.pullInside(v, margin);
    return { point, witness: mixtures.length > 0 ? { piece: part.index, mixtures } : { piece: part.index } };
  }

  dispose(): void {
    for (const part of [...this.parts, ...this.extras]) {
      part.set.dispose();
      part.interior.dispose();
    }
  }

  private openPieces(pieces: readonly Piece[]): void {
    for (const piece of pieces) refuseOver(piece.rows.length, LIMITS.rows, "rows");
    try {
      for (const piece of pieces) {
        const set = ConvexSet.of(piece, this.names, this.solver);
        if (set instanceof ConvexSet)
          this.parts.push({ index: this.pieces.length, set, interior: new Interior(set) });
        this.pieces.push(set);
      }
      const fault = this.pieces.find((piece) => "reason" in piece);
      if (fault && this.parts.length === 0) throw new InputError(`set: the set is empty: ${fault.reason}`);
      if (pieces.length === 0)
        throw new InputError("set: the set is empty: none of the points meets the other conditions");
    } catch (error) {
      this.dispose();
      throw error;
    }
  }
}
