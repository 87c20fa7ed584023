import { Undecided } from "../../../base/errors.js";
import { ExactSimplex, type ExactOutcome } from "../../../base/exact-simplex.js";
import { exactDot, exactVector, Rational, slackOf, type ExactRow } from "../../../base/rational.js";
import { TRUSTED } from "../../../base/trusted-tolerances.js";
import { filled, range, sizeOfTerms, sparseDot, type Vector } from "../../../base/vector.js";
import { inEllipsoid, exactReach } from "../ellipsoid.js";
import { exactRow, type Piece, type Row, type Shape, customPoint } from "../piece.js";

export type Point = readonly Rational[];

/** Weights on a piece's rows, and a direction for each of its shapes. */
export interface ExactMultipliers {
  readonly rows: ReadonlyMap<number, Rational>;
  readonly shapes: readonly Point[];
}

/** A point of a piece, with weights on the points of each of its hulls. */
export interface ExactMember {
  readonly point: Point;
  readonly mixtures: readonly (readonly (readonly [number, Rational])[])[];
}

export type ExactSupport =
  | ({ readonly status: "optimal"; readonly multipliers: ExactMultipliers } & ExactMember)
  | { readonly status: "infeasible" }
  | { readonly status: "unbounded"; readonly ray: Point };

/** The first LP takes so many rows, and so many points of each hull. Others join as they are called for. */
const FIRST = { rows: 64, points: 12 };
const MOST_ROUNDS = 400;

export const reversed = ({ terms, bound }: ExactRow): ExactRow => ({
  terms: terms.map(([j, a]) => [j, a.negated]),
  bound: bound.negated,
});

/** An equation as two inequalities. */
export const bothWays = (row: ExactRow): ExactRow[] => [row, reversed(row)];

export const sidesOf = (row: Row): ExactRow[] => (row.equality ? bothWays(exactRow(row)) : [exactRow(row)]);

/** Whether `v` meets the row with far more room than rounding `v` could take. */
function clearlyMeets({ terms, bound, equality }: Row, v: Vector): boolean {
  const size = sizeOfTerms(terms, v) + Math.abs(bound);
  return !equality && bound - sparseDot(terms, v) > TRUSTED.clearSlack * size + Math.sqrt(TRUSTED.subnormal);
}

/** The point that is farthest in a direction. Floating point only rules out those that clearly are not. */
function exactFarthest(points: readonly Vector[], c: Point): { index: number; value: Rational } {
  const size = c.reduce((most, x) => most.max(x).max(x.negated), Rational.ZERO);
  if (size.sign === 0) return { index: 0, value: size };
  const rough = c.map((x) => x.over(size).toNumber());
  const errors = rough.map((x) => (c.length + 8) * Number.EPSILON * Math.abs(x) + TRUSTED.subnormal);
  // A table's hull has many thousands of points, hence the plain loops.
  const highest = new Float64Array(points.length);
  let assured = -Infinity;
  points.forEach((v, i) => {
    let height = 0;
    let error = TRUSTED.subnormal;
    for (let j = 0; j < v.length; j++) {
      height += rough[j] * v[j];
      error += errors[j] * Math.abs(v[j]);
    }
    highest[i] = height + error;
    assured = Math.max(assured, height - error);
  });
  const near: number[] = [];
  highest.forEach((height, i) => height >= assured && near.push(i));
  return near
    .map((index) => ({ index, value: exactDot(c, exactVector(points[index])) }))
    .reduce((a, b) => (a.value.isBelow(b.value) ? b : a));
}

/**
 * Exact answers about the rows and hulls of a piece. Its other shapes are left out, so this is an outer bound on a
 * piece that has any. Each method throws `Undecided` if the piece is too large for it.
 */
export class ExactPiece {
  private readonly hulls: {
    readonly shape: number;
    readonly points: readonly Vector[];
    readonly used: number[];
    readonly scale: Rational;
  }[];
  private readonly sides: { readonly row: number; readonly sign: number; readonly side: ExactRow }[] = [];
  private simplex: ExactSimplex | null = null;

  /** `more` are further inequalities, which get no multipliers. `v` times each of `scales` must lie in the piece. */
  constructor(
    readonly piece: Piece,
    readonly dimension: number,
    private readonly more: readonly ExactRow[] = [],
    private readonly scales: Point = [Rational.ONE],
  ) {
    this.hulls = piece.shapes.flatMap((shape, e) =>
      shape.type === "hull"
        ? scales.map((scale) => ({
            shape: e,
            points: shape.points,
            scale,
            used: range(Math.min(shape.points.length, FIRST.points)),
          }))
        : [],
    );
    for (const row of range(Math.min(piece.rows.length, FIRST.rows))) this.admit(row);
  }

  /** Whether the rows and hulls are the whole piece. */
  get isWhole(): boolean {
    return this.piece.shapes.every(({ type }) => type === "hull");
  }

  get isEmpty(): boolean {
    return this.maximize([]).status === "infeasible";
  }

  /** The part of the piece that meets these inequalities too. */
  cut(rows: readonly ExactRow[]): ExactPiece {
    return new ExactPiece(this.piece, this.dimension, [...this.more, ...rows]);
  }

  /** The part of the piece that is this one point. */
  at(v: Point): ExactPiece {
    const pins = v.map((bound, j): ExactRow => ({ terms: [[j, Rational.ONE]], bound }));
    return this.cut([...pins, ...pins.map(reversed)]);
  }

  /** Membership of the whole piece, ellipsoids included. */
  contains(v: Point): boolean {
    const { rows, shapes } = this.piece;
    const rough = v.map((x) => x.toNumber());
    if (v.some((x) => x.sign < 0) || rows.some((row) => !clearlyMeets(row, rough) && this.violates(row, v)))
      return false;
    if (shapes.some((shape) => shape.type === "ellipsoid" && !inEllipsoid(shape, v))) return false;
    const isListed = ({ points }: { points: readonly Vector[] }) =>
      points.some((p) => p.every((x, j) => x === rough[j] && Rational.of(x).equals(v[j])));
    if (!this.hulls.every(isListed) && this.at(v).isEmpty) return false;
    if (shapes.some((shape) => shape.type === "custom"))
      throw new Undecided("a custom set has no exact test of membership");
    return true;
  }

  maximize(c: Point): ExactSupport {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const outcome = (this.simplex ??= this.open()).maximize(c);
      const isShort = outcome.status === "unbounded" || !this.admitPoints(outcome.multipliers);
      if (isShort && outcome.status === "infeasible") return { status: "infeasible" };
      if (isShort && outcome.status !== "infeasible" && !this.admitRows(outcome)) return this.read(outcome);
      this.simplex = null;
    }
    throw new Undecided("the set is too large for exact arithmetic");
  }

  private violates(row: Row, v: Point): boolean {
    return this.sidesAtScales(row).some(({ side }) => slackOf(side, v).sign < 0);
  }

  private admit(row: number): void {
    this.sides.push(...this.sidesAtScales(this.piece.rows[row]).map((side) => ({ row, ...side })));
  }

  private sidesAtScales(row: Row): { sign: number; side: ExactRow }[] {
    return sidesOf(row).flatMap(({ terms, bound }, i) =>
      this.scales.map((scale) => ({
        sign: i === 0 ? 1 : -1,
        side: { terms, bound: scale === Rational.ONE ? bound : bound.over(scale) },
      })),
    );
  }

  /** The unknowns are `v`, then each hull's weights `λ`. Its equations `v − Σ λ p = 0` and `Σ λ = 1` come first. */
  private open(): ExactSimplex {
    let first = this.dimension;
    const equations = this.hulls.flatMap(({ points, used, scale }) => {
      const weights = used.map(() => first++);
      const links = range(this.dimension).map((j): ExactRow => ({
        terms: [[j, scale], ...used.map((i, k) => [weights[k], Rational.of(-points[i][j])] as const)],
        bound: Rational.ZERO,
      }));
      return [...links, exactRow({ terms: weights.map((weight) => [weight, 1]), bound: 1 })];
    });
    return new ExactSimplex(first, [
      ...equations.flatMap(bothWays),
      ...this.more,
      ...this.sides.map(({ side }) => side),
    ]);
  }

  /** The multipliers of a hull's equations: a direction, and the height that the points in use reach in it. */
  private shareOf(h: number, multipliers: Point): Rational[] {
    const first = 2 * h * (this.dimension + 1);
    return range(this.dimension + 1).map((j) =>
      multipliers[first + 2 * j].minus(multipliers[first + 2 * j + 1]),
    );
  }

  private admitPoints(multipliers: Point): boolean {
    const grown = this.hulls.filter(({ points, used }, h) => {
      if (used.length === points.length) return false;
      const share = this.shareOf(h, multipliers);
      const { index, value } = exactFarthest(points, share.slice(0, -1));
      return share[this.dimension].isBelow(value) && used.push(index);
    });
    return grown.length > 0;
  }

  private admitRows({ point, ray }: { point: Point; ray?: Point }): boolean {
    const admitted = new Set(this.sides.map(({ row }) => row));
    const failing: number[] = [];
    for (const [i, row] of this.piece.rows.entries()) {
      if (admitted.has(i)) continue;
      const fails = this.violates(row, point) || (ray && this.violates({ ...row, bound: 0 }, ray));
      if (fails && failing.push(i) > this.dimension) break;
    }
    for (const row of failing) this.admit(row);
    return failing.length > 0;
  }

  private read(outcome: Exclude<ExactOutcome, { status: "infeasible" }>): ExactSupport {
    const { dimension, sides } = this;
    if (outcome.status === "unbounded") return { status: "unbounded", ray: outcome.ray.slice(0, dimension) };
    const { point, multipliers } = outcome;
    const rows = new Map<number, Rational>();
    sides.forEach(({ row, sign }, i) => {
      const y = multipliers[multipliers.length - sides.length + i];
      if (y.sign !== 0) rows.set(row, (rows.get(row) ?? Rational.ZERO).plus(sign > 0 ? y : y.negated));
    });
    const shapes = this.piece.shapes.map(() => exactVector(filled(dimension, 0)));
    this.hulls.forEach(({ shape }, h) => (shapes[shape] = this.shareOf(h, multipliers).slice(0, -1)));
    let next = dimension;
    const mixtures = this.hulls.map(({ used }) =>
      used.map((i) => [i, point[next++]] as const).filter(([, weight]) => weight.sign > 0),
    );
    return { status: "optimal", point: point.slice(0, dimension), mixtures, multipliers: { rows, shapes } };
  }
}

/** An upper bound on `max c·v` over a shape, in exact arithmetic. */
export function exactHeight(shape: Shape, c: Vector): Rational {
  const direction = exactVector(c);
  if (shape.type === "hull") return exactFarthest(shape.points, direction).value;
  if (shape.type === "custom") return exactDot(direction, exactVector(customPoint(shape, c)));
  return exactDot(direction, exactVector(shape.center)).plus(exactReach(shape, direction).reach[1]);
}
