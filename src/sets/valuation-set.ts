import type { Clock } from "../base/clock.js";
import { InputError, SolverError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { bestBy, dot, indicator, largest, smallest, sum, type Vector } from "../base/vector.js";
import type { LpSolver } from "../lp/solver.js";
import { ConvexSet, type EmptyPiece } from "./convex.js";
import { describe, type Piece, type Shape } from "./description.js";
import type { Witness } from "./evidence.js";
import { Interior } from "./interior.js";
import { itemNames, type Problem } from "./problem.js";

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

function refuseOver(count: number, limit: number, what: string): void {
  if (count > limit) throw new InputError(`set: it has ${count} ${what}, and the limit is ${limit}`);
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
  private hullPart: Part | null = null;
  private box: Extent | null = null;

  constructor(
    problem: Problem,
    readonly solver: LpSolver,
  ) {
    this.names = itemNames(problem);
    this.dimension = this.names.length;
    refuseOver(
      this.dimension,
      LIMITS.lpItems,
      "items, where only a box or a partition under --method analytic may have more",
    );
    const description = describe(problem);
    if (description.finite) {
      this.points = description.points;
      if (this.points.length === 0)
        throw new InputError("set: the set is empty: none of the points meets the other conditions");
      refuseOver(
        new Set(this.points.map(String)).size,
        LIMITS.gridPoints,
        "distinct points (their hull may have many more: use --as hull)",
      );
    } else {
      this.openPieces(description.pieces);
    }
    this.top = largest(this.points?.map(sum) ?? this.parts.map((part) => part.set.top));
    this.low = smallest(this.points?.map(sum) ?? this.parts.map((part) => part.set.low));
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
    if (!this.hullPart) {
      const set = ConvexSet.of({ rows: [], shapes: [shape] }, this.names, this.solver);
      if (!(set instanceof ConvexSet))
        throw new SolverError("the LP solver found no point in the set's hull");
      this.hullPart = { index: -1, set, interior: new Interior(set) };
    }
    return this.hullPart;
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

  async extent(clock: Clock): Promise<Extent> {
    if (this.box) return this.box;
    const box = { lower: [] as number[], upper: [] as number[], touching: [] as Vector[] };
    for (let j = 0; j < this.dimension; j++) {
      await clock.tick();
      const [least, most] = [-1, 1].map((sign) => this.support(indicator(this.dimension, [j], sign)));
      // What an LP leaves of a zero is noise, and the closed forms take its logarithm.
      box.lower.push(-least.value > 1e-14 * Math.abs(most.value) ? -least.value : 0);
      box.upper.push(Math.max(most.value, box.lower[j]));
      box.touching.push(least.point, most.point);
    }
    return (this.box = box);
  }

  /** The parts that hold `v`, to a relative 1e-9. */
  partsHolding(v: Vector): Part[] {
    return this.parts.filter((part) => part.interior.contains(v));
  }

  /** Moves a point that is in `part`, but for rounding, safely inside it, and gives the evidence. */
  witness(part: Part, v: Vector, margin: number): { point: Vector; witness: Witness } {
    const { point, mixtures } = part.interior.pullInside(v, margin);
    return { point, witness: mixtures.length > 0 ? { piece: part.index, mixtures } : { piece: part.index } };
  }

  dispose(): void {
    for (const part of [...this.parts, ...(this.hullPart ? [this.hullPart] : [])]) {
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
      const fault = this.pieces.find(
        (piece): piece is EmptyPiece => "reason" in piece && (this.parts.length === 0 || !piece.proof),
      );
      if (fault)
        throw new InputError(
          `set: ${this.parts.length === 0 ? "the set" : "a piece of the union"} is empty: ${fault.reason}`,
        );
      if (pieces.length === 0)
        throw new InputError("set: the set is empty: none of the points meets the other conditions");
    } catch (error) {
      this.dispose();
      throw error;
    }
  }
}
