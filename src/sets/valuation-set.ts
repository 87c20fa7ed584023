import type { Clock } from "../base/clock.js";
import { SolverError } from "../base/errors.js";
import { FLOAT } from "../base/tolerances.js";
import {
  bestBy,
  dot,
  indicator,
  largest,
  minus,
  range,
  scaled,
  smallest,
  sparse,
  sparseDot,
  sum,
  type Vector,
} from "../base/vector.js";
import type { LpSolver } from "../lp/solver.js";
import type { Piece, Shape } from "../model/geometry/piece.js";
import { ConvexSet } from "./convex.js";
import type { EmptyPiece } from "./emptiness.js";
import { Interior } from "./interior.js";
import { type Support, supportAmong } from "./lifted-set.js";
import { axisPoints } from "./mean.js";

/** A nonempty convex piece, and its place among the pieces of the description. */
export interface Part {
  readonly index: number;
  readonly set: ConvexSet;
  readonly interior: Interior;
}

/** A valuation in the set, and the part that holds it. A finite set has no parts. */
export interface Type {
  readonly point: Vector;
  readonly part?: Part;
}

type Extreme = Pick<Support, "value" | "point">;

/** The least and the greatest of something over the set, with points that attain them. */
interface Range<T> {
  readonly lower: T;
  readonly upper: T;
  readonly touching: readonly Vector[];
}

const partOf = (set: ConvexSet, index: number): Part => ({ index, set, interior: new Interior(set) });

/** What every kind of set offers. It holds LPs: dispose of it. */
abstract class Valuations {
  readonly dimension: number;
  readonly parts: readonly Part[];
  readonly top: number;
  readonly low: number;
  private readonly extras: Part[] = [];
  private hullPart: Part | null = null;
  private ignoredParts?: readonly Part[];
  private readonly ranges = new Map<string, Range<number>>();

  /**
   * The set is its `points`, repeats included, and those `pieces` that have a part. One of the two is empty. The points
   * that the objective leaves out are `ignored`.
   */
  constructor(
    readonly names: readonly string[],
    readonly solver: LpSolver,
    readonly points: readonly Vector[],
    readonly pieces: readonly (ConvexSet | EmptyPiece)[] = [],
    counts: (piece: ConvexSet) => boolean = () => true,
    private readonly ignored: readonly Vector[] = [],
    /** Whether the lifted sets of its parts hold features that no mixture of buyers has. */
    readonly isRelaxed = false,
  ) {
    this.dimension = names.length;
    this.parts = pieces.flatMap((piece, i) =>
      piece instanceof ConvexSet && counts(piece) ? [partOf(piece, i)] : [],
    );
    this.top = largest([...points.map(sum), ...this.parts.map((part) => part.set.top)]);
    this.low = smallest([...points.map(sum), ...this.parts.map((part) => part.set.low)]);
  }

  /** The convex hull. */
  get hull(): Part {
    this.hullPart ??=
      this.parts.length === 1 ? this.parts[0] : this.auxiliary({ rows: [], shapes: [this.hullShape] });
    if (!this.hullPart) throw new SolverError("the LP solver found no point in the set's hull");
    return this.hullPart;
  }

  protected abstract get hullShape(): Shape;

  /** An upper bound on `max c·v`, and a point that attains it to rounding. */
  abstract support(c: Vector): Extreme;

  /** The point of the set nearest to `v`. For a finite set, `v` must be one of its points. */
  abstract nearest(v: Vector): Type;

  /** Some buyers who span the set: all of a few points, or the ends of each part along each item and along the total. */
  abstract corners(): Type[];

  /** A further convex set to work with, disposed of with this one, or null if it is empty. Its index is negative. */
  auxiliary(piece: Piece): Part | null {
    const set = ConvexSet.of(piece, this.names, this.solver);
    if (!(set instanceof ConvexSet)) return null;
    return this.extras[this.extras.push(partOf(set, -1 - this.extras.length)) - 1];
  }

  /** A piece as a part, whether its buyers count or not. Null if it is empty. */
  partAt(index: number): Part | null {
    const piece = this.pieces[index];
    if (!(piece instanceof ConvexSet)) return null;
    return (
      this.parts.find((part) => part.index === index) ??
      this.extras[this.extras.push(partOf(piece, index)) - 1]
    );
  }

  /** The buyers whom the ratio leaves out, since they have no surplus. They still choose from a menu. */
  get withoutSurplus(): { points: readonly Vector[]; parts: readonly Part[] } {
    const counted = new Set(this.parts.map(({ index }) => index));
    this.ignoredParts ??= this.pieces
      .flatMap((_, index) => (counted.has(index) ? [] : (this.partAt(index) ?? [])))
      .filter(({ set }) => set.top > 0);
    return { points: this.ignored, parts: this.ignoredParts };
  }

  /** The range of `c·v` for `c ≥ 0`, rounded outward. It is found once. */
  rangeOf(c: Vector): Range<number> {
    const key = String(sparse(c));
    const known = this.ranges.get(key);
    if (known) return known;
    const [least, most] = [this.support(scaled(c, -1)), this.support(c)];
    const [lower, upper] = this.sharpened(c, least, most.value);
    const range = { lower, upper: Math.max(upper, lower), touching: [least.point, most.point] };
    this.ranges.set(key, range);
    return range;
  }

  /** The bounding box. */
  async extent(clock: Clock): Promise<Range<Vector>> {
    const sides: Range<number>[] = [];
    for (const j of range(this.dimension)) {
      await clock.tick();
      sides.push(this.rangeOf(indicator(this.dimension, [j])));
    }
    return {
      lower: sides.map(({ lower }) => lower),
      upper: sides.map(({ upper }) => upper),
      touching: sides.flatMap(({ touching }) => touching),
    };
  }

  dispose(): void {
    for (const piece of [...this.pieces, ...this.extras.map(({ set }) => set)])
      if (piece instanceof ConvexSet) piece.dispose();
    for (const { interior } of [...this.parts, ...this.extras]) interior.dispose();
  }

  protected sharpened(_: Vector, least: Extreme, most: number): [number, number] {
    return [0 - least.value, most];
  }
}

/** A finite set of up to this many points is in every search whole. */
const FEW_POINTS = 200;

export class FiniteSet extends Valuations {
  readonly kind = "finite";

  protected get hullShape(): Shape {
    return { type: "hull", points: this.points };
  }

  support(c: Vector): Extreme {
    const point = bestBy(this.points, (v) => dot(c, v));
    return { value: dot(c, point), point };
  }

  corners(): Type[] {
    const points = this.points.length <= FEW_POINTS ? this.points : axisPoints(this, this.dimension);
    return points.map((point) => ({ point }));
  }

  nearest(point: Vector): Type {
    return { point };
  }
}

export class PiecewiseSet extends Valuations {
  /** A part whose features an LP can only relax counts as a union: no ladder closes its bracket. */
  readonly kind = this.parts.length === 1 && !this.isRelaxed ? "convex" : "union";
  private ends?: readonly Type[];

  protected get hullShape(): Shape {
    return { type: "custom", dimension: this.dimension, support: (c) => this.support(c).point };
  }

  support(c: Vector): Extreme {
    return supportAmong(
      this.parts.map(({ set }) => set),
      c,
    );
  }

  corners(): Type[] {
    this.ends ??= this.parts.flatMap((part) =>
      [part.set.lowest.point, part.set.highest.point, ...axisPoints(part.set, this.dimension)].map(
        (point) => ({ point, part }),
      ),
    );
    return [...this.ends];
  }

  nearest(v: Vector): Type {
    const part = this.parts.find(({ interior }) => interior.contains(v, FLOAT.sum));
    if (part) return { point: v, part };
    const candidates = this.parts.map((part) => ({ point: part.interior.nearest(v).point, part }));
    return bestBy(candidates, ({ point }) => -sum(minus(point, v).map(Math.abs)));
  }

  /** What an LP leaves of a zero is noise, and the closed forms take its logarithm. Stated bounds are exact. */
  protected override sharpened(c: Vector, least: Extreme, most: number): [number, number] {
    const stated = (side: "lower" | "upper") =>
      this.parts.map(({ set }) => sparseDot(sparse(c), set.constraints[side].value));
    const found = -least.value > FLOAT.term * Math.min(Math.abs(most), sum(least.point)) ? -least.value : 0;
    return [Math.max(found, smallest(stated("lower"))), Math.min(most, largest(stated("upper")))];
  }
}

/** A problem's whole set, told apart by its `kind`: finite, convex or a union. */
export type ValuationSet = FiniteSet | PiecewiseSet;
