import { LIMITS } from "../base/limits.js";
import { exactSum, exactVector, Rational } from "../base/rational.js";
import { filled, largest, smallest, type Vector } from "../base/vector.js";
import type { LeastBenchmark, PieceTotals } from "../model/certificate.js";
import { isPositiveDefinite } from "../model/geometry/ellipsoid.js";
import type { Multipliers, RangeEvidence } from "../model/geometry/evidence.js";
import { ExactPiece } from "../model/geometry/exact/piece.js";
import {
  type Description,
  type Piece,
  type Shape,
  type Zoning,
  customPoint,
} from "../model/geometry/piece.js";
import type { Moment } from "../model/problem/kinds/kind.js";
import { itemNames, type Objective, objectiveOf, type Problem } from "../model/problem/problem.js";
import { isInformed, termsIn } from "../model/problem/terms.js";
import { describeZones } from "../model/problem/zones.js";
import { CheckedFeatures, NO_RANGES, type Ranges } from "./features.js";
import {
  add,
  divide,
  enclose,
  inner,
  type Interval,
  interval,
  multiply,
  negate,
  of,
  ONE,
  point,
  squareRoot,
  subtract,
  total,
  ZERO,
} from "./interval.js";
import { demand, demandChances, demandIndex, demandVector, Refuted } from "./refuted.js";

/** An upper bound on `max c·v` over a shape. */
function shapeSupport(shape: Shape, c: Vector): Interval {
  const direction = c.map(point);
  if (shape.type === "custom") return inner(direction, customPoint(shape, c).map(of));
  if (shape.type === "ellipsoid") {
    const square = inner(
      direction,
      shape.shape.map((row) => inner(row.map(of), direction)),
    );
    return add(
      inner(direction, shape.center.map(of)),
      shape.radius === 1 ? squareRoot(square) : multiply(of(shape.radius), squareRoot(square)),
    );
  }
  // A dot product of n terms is off by less than (n + 2) ε Σ |terms|, decimals included.
  const error = (c.length + 2) * Number.EPSILON;
  let most = -Infinity;
  for (const v of shape.points) {
    let height = 0;
    let size = 0;
    for (let j = 0; j < c.length; j++) {
      height += c[j] * v[j];
      size += Math.abs(c[j] * v[j]);
    }
    most = Math.max(most, height + error * size);
  }
  // A product can underflow to zero, and a zero here can excuse a whole piece.
  const isExact = most === 0 && shape.points.every((v) => v.every((x, j) => x === 0 || c[j] <= 0));
  return add(of(most), interval(0, isExact ? 0 : (c.length + 1) * Number.MIN_VALUE));
}

/** On the piece, `c·v ≤ value + excess · 1'v`: weak duality, with `excess` the most that the multipliers leave of `c`. */
function dualBound(
  piece: Piece,
  c: readonly Interval[],
  { rows, shapes = [] }: Multipliers,
): { value: Interval; excess: number } {
  const rest = [...c];
  const parts: Interval[] = [];
  for (const [i, y] of rows) {
    demandIndex(i, piece.rows.length, "a multiplier's row");
    const row = piece.rows[i];
    demand(y >= 0 || row.equality, `the multiplier of ${row.label} is negative`);
    for (const [j, a] of row.terms) rest[j] = subtract(rest[j], multiply(point(y), of(a)));
    parts.push(multiply(point(y), of(row.bound)));
  }
  shapes.forEach((share, e) => {
    demandIndex(e, piece.shapes.length, "a multiplier's shape");
    demandVector(share, c.length, "a shape's multiplier");
    share.forEach((x, j) => (rest[j] = subtract(rest[j], point(x))));
    parts.push(shapeSupport(piece.shapes[e], share));
  });
  return { value: total(parts), excess: rest.reduce((most, r) => Math.max(most, r[1]), 0) };
}

/** A piece that is not empty, by its number, with proved bounds on the total values of its buyers. */
export interface BoundedPiece {
  readonly piece: number;
  readonly low: number;
  readonly top: number;
}

/** The problem's set, with proved bounds on its totals. */
export class CheckedSet {
  readonly description: Description;
  readonly goal: {
    readonly objective: Objective;
    readonly mean: Vector;
    readonly probabilities: Vector;
    readonly isInformed: boolean;
  };
  readonly beliefs: readonly Moment[];
  readonly names: readonly string[];
  readonly dimension: number;
  readonly pieces: readonly Piece[];
  /** The buyers who count: the points of a finite set, or else the parts of any other. */
  readonly points: Vector[] = [];
  readonly parts: BoundedPiece[] = [];
  /** The buyers with no surplus. They have no ratio of their own, but a loss on one of them ruins a menu's. */
  readonly withoutSurplus = { points: [] as Vector[], parts: [] as BoundedPiece[] };
  /** A certificate can make this as large as it likes, so no tolerance may be a share of it. */
  readonly top: number;
  readonly low: number;
  /** Null without costs, groups and beliefs: the features are then the values themselves. */
  readonly features: CheckedFeatures | null;
  /** A lower bound on the expected benchmark. */
  readonly leastBenchmark: number;
  private readonly listed = new Map<boolean, Interval[][]>();
  private readonly ranges: Ranges[] = [];

  constructor(problem: Problem, totals: readonly PieceTotals[], benchmark?: LeastBenchmark, zoning?: Zoning) {
    for (const { weights, cuts } of zoning?.strips ?? []) {
      demandVector(weights, itemNames(problem).length, "the weights of a strip");
      demandVector(cuts, Math.min(cuts.length, LIMITS.pieces), "the cuts between strips");
    }
    const description = describeZones(problem, zoning);
    demand(description !== null, `the set falls into more than ${LIMITS.pieces} zones, which is the limit`);
    this.description = description;
    const [{ set }, terms] = [problem, termsIn(problem)];
    const mean = objectiveOf(problem) === "worst-revenue" ? (problem.mean ?? []) : [];
    const features = (this.features = terms && new CheckedFeatures(terms, mean));
    this.goal = {
      objective: objectiveOf(problem),
      isInformed: isInformed(problem),
      mean,
      probabilities: set.type === "points" ? (set.probabilities ?? []) : [],
    };
    this.beliefs = terms?.beliefs ?? [];
    this.names = itemNames(problem);
    this.dimension = this.names.length;
    this.pieces = description.finite ? [] : description.pieces;
    // A buyer who is worth nothing has no ratio of his own, but he can still bear a share of nature's beliefs.
    const needsWorth = this.goal.objective === "ratio" && !features?.hasMoments;
    const totalOf = (v: Vector) => total(v.map(of));
    const hasSurplus = (v: Vector) =>
      (features ? features.at(exactVector(v))[this.dimension].sign : totalOf(v)[1]) > 0;
    for (const v of description.finite ? description.points : [])
      (!needsWorth || hasSurplus(v) ? this : this.withoutSurplus).points.push(v);
    demand(
      totals.length === this.pieces.length,
      "the evidence for the totals must have one entry per piece of the set",
    );
    for (const shape of this.pieces.flatMap(({ shapes }) => shapes))
      demand(
        shape.type !== "ellipsoid" || isPositiveDefinite(shape.shape),
        "an ellipsoid's matrix is not positive definite",
      );

    totals.forEach((evidence, i) => {
      demand(
        !("empty" in evidence && "top" in evidence),
        `piece ${i} is said both to be empty and to have totals`,
      );
      if ("empty" in evidence && evidence.empty.rows.length === 0 && !evidence.empty.shapes?.length) {
        demand(
          new ExactPiece(this.pieces[i], this.dimension).isEmpty,
          `piece ${i} is said to be empty, but its rows and hulls have a point in common`,
        );
        return;
      }
      // 1'v ≤ value + excess · 1'v.
      const { value, excess } = dualBound(
        this.pieces[i],
        filled(this.dimension, 1).map(point),
        "empty" in evidence ? evidence.empty : evidence.top,
      );
      demand(excess < 1, "the multipliers do not bound the largest total");
      const top = divide(value, subtract(ONE, point(excess)))[1];
      if ("empty" in evidence)
        demand(top < 0, `piece ${i} is said to be empty, but its multipliers do not show it`);
      else if (needsWorth ? top > 0 : top >= 0) {
        const low = -this.support({ piece: i, top }, filled(this.dimension, -1).map(point), evidence.low);
        this.ranges[i] = this.rangesBy({ piece: i, top }, evidence.ranges);
        const counts = !needsWorth || this.pieces[i].zone?.best?.length !== 0;
        (counts ? this : this.withoutSurplus).parts.push({ piece: i, low, top });
      }
    });
    const ends = [...this.parts.map(({ low, top }) => [low, top]), ...this.points.map(totalOf)];
    demand(ends.length > 0, "the set has no buyer");
    this.low = smallest(ends.map(([low]) => low));
    this.top = largest(ends.map(([, top]) => top));
    this.leastBenchmark = features ? 0 : this.low;
    if (features && benchmark) {
      const { slope, multipliers } = benchmark;
      const worth = features.worth(slope);
      demand(slope[this.dimension] === 0, "the bound on the benchmark depends on the benchmark");
      const height = this.supportAll(slope.with(this.dimension, -1).map(point), multipliers);
      this.leastBenchmark = subtract(worth, point(height))[0];
    }
  }

  /** A score times this is a figure in the objective's own terms. */
  get sense(): 1 | -1 {
    return this.goal.objective === "regret" ? -1 : 1;
  }

  /** An upper bound on `max c·v` over a piece's valuations with a total of at most `top`. */
  support(
    { piece, top }: Omit<BoundedPiece, "low">,
    c: readonly Interval[],
    multipliers: Multipliers,
  ): number {
    const { value, excess } = dualBound(this.pieces[piece], c, multipliers);
    return add(value, multiply(point(excess), point(top)))[1];
  }

  private rangesBy(part: Omit<BoundedPiece, "low">, evidence: readonly RangeEvidence[] = []): Ranges {
    const known = new Map<string, Interval>();
    for (const { weights, low, top } of evidence) {
      const c = filled(this.dimension, 0).map(point);
      for (const [j, a] of weights) {
        demandIndex(j, this.dimension, "an item of a range");
        c[j] = add(c[j], of(a));
      }
      // If the ends cross, the piece is empty, and any range will do.
      const ends = [-this.support(part, c.map(negate), low), this.support(part, c, top)];
      known.set(JSON.stringify(weights), interval(smallest(ends), largest(ends)));
    }
    return (weights) => known.get(JSON.stringify(weights)) ?? NO_RANGES(weights);
  }

  /** An upper bound on `max c·φ(v) + more·v` over a piece. */
  height(
    part: BoundedPiece,
    c: readonly Interval[],
    multipliers: Multipliers,
    picks = false,
    more: readonly Interval[] = [],
  ): number {
    const { zone } = this.pieces[part.piece];
    const { direction, constant } =
      this.features && zone
        ? this.features.over(zone, c, multipliers.tilts, picks, this.ranges[part.piece])
        : { direction: c, constant: ZERO };
    const whole = direction.map((x, j) => add(more.at(j) ?? ZERO, x));
    return add(point(this.support(part, whole, multipliers)), constant)[1];
  }

  /** The features of a finite set's points. */
  featuresOfPoints(picks = false): readonly Interval[][] {
    const listed =
      this.listed.get(picks) ??
      this.points.map((v) => this.features?.at(exactVector(v), picks).map(enclose) ?? v.map(of));
    this.listed.set(picks, listed);
    return listed;
  }

  /** An upper bound on `max c·φ(v)` over the whole set, from multipliers for each piece. */
  supportAll(c: readonly Interval[], multipliers: readonly Multipliers[], picks = false): number {
    demand(multipliers.length === this.pieces.length, "there must be multipliers for each piece of the set");
    const heights = this.parts.map((part) => this.height(part, c, multipliers[part.piece], picks));
    return largest([...heights, ...this.featuresOfPoints(picks).map((v) => inner(c, v)[1])]);
  }

  /** The largest `q·y` over the lotteries. */
  most(y: readonly Interval[]): Interval {
    const groups = this.features?.terms.groups ?? y.map((_, j) => [j]);
    const greatest = (group: Vector, end: 0 | 1) => group.reduce((most, j) => Math.max(most, y[j][end]), 0);
    return total(groups.map((group) => interval(greatest(group, 0), greatest(group, 1))));
  }

  demandLottery(allocation: Vector, what: string): void {
    demandChances(allocation, this.dimension, what);
    for (const group of this.features?.terms.groups ?? []) {
      const isFull =
        group.length > 1 && Rational.ONE.isBelow(exactSum(exactVector(group.map((j) => allocation[j]))));
      demand(
        !isFull,
        `${what} gives the items of an exclusive group with chances that add up to more than 1`,
      );
    }
  }

  /** The score of the floor `t(v) ≥ slope·φ(v) + c` (Lemma 10), or −∞ if it shows none. */
  scoreOfFloor(slope: Vector, c: number): number {
    const { features, goal } = this;
    const isOnMean = goal.objective === "worst-revenue";
    const share = features ? slope[this.dimension] : isOnMean ? 0 : smallest(slope);
    const worth = features?.worth(slope) ?? (isOnMean ? inner(slope.map(point), goal.mean.map(of)) : ZERO);
    const [rest] = add(worth, point(c));
    switch (goal.objective) {
      case "ratio":
        if (rest < 0 && this.leastBenchmark <= 0) return -Infinity;
        return add(point(share), divide(point(rest), point(rest < 0 ? this.leastBenchmark : this.top)))[0];
      case "regret":
        demand(share >= 1, "a floor for regret needs the slope 1");
        return rest;
      case "worst-revenue":
        demand(share >= 0, "a floor for the worst revenue must not fall with the benchmark");
        return rest;
      case "expected-revenue":
        throw new Refuted("one floor proves nothing about expected revenue");
    }
  }
}
