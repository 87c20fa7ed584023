import { InputError } from "../base/errors.js";
import { exactVector, type Rational } from "../base/rational.js";
import { SET } from "../base/tolerances.js";
import {
  bestBy,
  clamp,
  dot,
  filled,
  magnitude,
  scaled,
  sparse,
  sparseDot,
  sum,
  type Sparse,
  type Vector,
} from "../base/vector.js";
import { Model } from "../lp/model.js";
import { middleOf, required } from "../lp/run.js";
import type { LpFailure, LpSolver } from "../lp/solver.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import { exactHeight } from "../model/geometry/exact/piece.js";
import { meets, type Piece, type Row, type Zone } from "../model/geometry/piece.js";
import { bodyOf, type Body } from "./bodies.js";
import { Constraints } from "./constraints.js";
import { cutEllipsoidSupport } from "./cut-ellipsoid.js";
import { Embedding } from "./embedding.js";
import { findRay, seedsOrReason, type EmptyPiece } from "./emptiness.js";
import { exactSupport } from "./exact-support.js";
import type { Estimate, LiftedSet, Snapshot, Support } from "./lifted-set.js";
import { Probe } from "./probe.js";

const WIDE = 1e4;

/** Totals within this factor of one another share an LP. */
const SIZES_PER_PROGRAM = 1e3;

/** Each LP sees six decades further than the one before. */
const MOST_UNITS = 40;

/** The median distance from the origin at which the rows and shapes lie. */
function guessUnit({ rows, bodies }: Constraints): number {
  const distances = rows.map((row) => Math.abs(row.bound) / magnitude(row.terms.map(([, a]) => a)));
  const sizes = [...distances, ...bodies.map((body) => body.size)].filter((x) => x > 0 && x < Infinity);
  return sizes.sort((a, b) => a - b).at(sizes.length >> 1) ?? 1;
}

/** Decided exactly. A shape is the origin's alone if it lies under some plane `w·v = 0` with `w > 0`, as an ellipsoid does under its tangent. */
function isOriginAlone({ exact, dimension, bodies }: Constraints): boolean {
  const isBehind = ({ shape, frame, offset }: Body) => {
    const normal = filled(dimension, 0);
    frame.forEach((row, i) => {
      for (const [j, a] of row) normal[j] -= a * offset[i];
    });
    const w = normal.map((x) => Number((x / magnitude(normal)).toPrecision(12)));
    return w.every((x) => x > 0) && exactHeight(shape, w).sign <= 0;
  };
  if (bodies.some((body) => body.gauge && isBehind(body))) return true;
  const highest = exact.maximize(exactVector(filled(dimension, 1)));
  return highest.status === "optimal" && highest.point.every((x) => x.sign === 0);
}

/** A nonempty, bounded, convex set of valuations with its support function. It holds an LP: dispose of it. */
export class ConvexSet implements LiftedSet {
  readonly dimension: number;
  /** The supports in the directions 1 and −1. */
  readonly highest: Support;
  readonly lowest: Support;
  /** The largest and the smallest total value, each rounded outward. */
  readonly top: number;
  readonly low: number;
  private live: Probe | null = null;
  private readonly ends = new Map<string, readonly [Support, Support]>();

  private constructor(
    readonly constraints: Constraints,
    readonly solver: LpSolver,
    private unit: number,
    private readonly names: readonly string[],
    readonly zone?: Zone,
    private readonly original?: ConvexSet,
    /** A stand-in's are those of its zone, which its LPs do not see. */
    private readonly ownRows = constraints.rows,
  ) {
    this.dimension = constraints.dimension;
    if (original) {
      ({ highest: this.highest, lowest: this.lowest, top: this.top, low: this.low } = original);
      return;
    }
    const ones = filled(this.dimension, 1);
    this.top = unit;
    this.low = 0;
    let highest = this.support(ones);
    // What a solver leaves of a set that is the origin alone is rounding.
    if (!(sum(highest.point) > SET.near * unit) && isOriginAlone(constraints))
      highest = { ...highest, value: 0, point: filled(this.dimension, 0) };
    // The solver's tolerances are absolute, so its unit must be near the set's size.
    for (let round = 0; round < MOST_UNITS; round++) {
      const top = sum(highest.point);
      if (!(top > 0 && Math.abs(Math.log(top / this.unit)) > 2)) break;
      this.dispose();
      this.unit = this.top = top;
      highest = this.support(ones);
    }
    this.highest = highest;
    this.top = Math.max(0, highest.value);

    constraints.narrow(this.top);
    this.lowest = this.support(filled(this.dimension, -1));
    this.low = constraints.low = clamp(-this.lowest.value, 0, this.top);
    // An LP that sees only the low end of a wide set must be feasible from the start.
    if (
      this.isWideFor(this.low) &&
      constraints.bodies.length > 0 &&
      constraints.isSmall &&
      constraints.exact.isWhole
    ) {
      const lowest = constraints.exact.maximize(exactVector(scaled(ones, -1)));
      if (lowest.status === "optimal") constraints.sow(constraints.atomsOf(lowest));
    }
  }

  /** Refuses an unbounded piece. An empty one is the caller's to refuse: a union may do without it. */
  static of(piece: Piece, names: readonly string[], solver: LpSolver): ConvexSet | EmptyPiece {
    const constraints = new Constraints(names.length, piece.rows, piece.shapes.map(bodyOf));
    const unit = guessUnit(constraints);
    const seeds = seedsOrReason(constraints, unit, solver, piece.zone && "no buyer lies in this zone");
    if ("reason" in seeds) return { ...seeds, zone: piece.zone };
    constraints.sow(seeds);
    return new ConvexSet(constraints, solver, unit, names, piece.zone);
  }

  /** A *stand-in* for a zone that is cut from this set: the same valuations and LP, with the zone's features. */
  standingFor({ zone, rows }: Piece): ConvexSet {
    return new ConvexSet(this.constraints, this.solver, this.unit, this.names, zone, this, rows);
  }

  /** Which of the beliefs' events hold for all of its buyers, if that is known. */
  get events(): Zone["events"] | undefined {
    return this.original && this.ownRows.length > this.constraints.rows.length
      ? undefined
      : this.zone?.events;
  }

  /** Whether `v` meets the rows exactly, and is not on a border that belongs to another zone. */
  owns(v: Vector): boolean {
    return (
      this.ownRows.every((row) => meets(row, v)) &&
      !this.zone?.open.some((row) => meets({ ...row, equality: true }, v))
    );
  }

  /** Whether the set has a shape that an LP can only approach. */
  get isCurved(): boolean {
    return this.constraints.bodies.some((body) => body.shape.type !== "hull");
  }

  /** A unit for LPs in which both the smallest and the largest total count. */
  get middleUnit(): number {
    return this.low > 0 ? middleOf([this.low, this.top]) : this.top || this.unit;
  }

  /** A unit for an LP about buyers with this total: one of a few, so that LPs can be kept and used again. */
  unitFor(total: number): number {
    const { top, low } = this;
    const order = Math.floor(
      Math.log(top / clamp(total > 0 ? total : low || top, low, top)) / Math.log(SIZES_PER_PROGRAM),
    );
    return order > 0
      ? top / SIZES_PER_PROGRAM ** (order + 0.5)
      : Math.max(this.middleUnit, top / Math.sqrt(SIZES_PER_PROGRAM));
  }

  /** Whether the largest total is so far above `size` that it turns a direction's rounding into a loss of that size. */
  isWideFor(size: number): boolean {
    return this.top > WIDE * size;
  }

  /** A new LP over this set, by default in units of the largest total. */
  probe(unit = this.top || this.unit): Probe {
    return new Probe((program, scale) => this.embed(program, scale), unit, this.solver);
  }

  embed(program: Model, scale: number, name?: string, start?: Snapshot): Embedding {
    return new Embedding(program, this.constraints, scale, name, start);
  }

  get reach(): Vector {
    return this.constraints.reach;
  }

  bound(c: Vector, multipliers: Multipliers): number {
    return this.constraints.bound(c, multipliers, this.top);
  }

  /** The best point of the items' own bounds, or of the only shape. It is tight if it happens to meet everything else. */
  estimate(c: Vector): (Estimate & { point: Vector }) | null {
    const { lower, upper, bodies } = this.constraints;
    if (bodies.length > 1) return null;
    const point = bodies.at(0)?.support(c).point ?? c.map((x, j) => (x > 0 ? upper : lower).value[j]);
    if (!point.every(Number.isFinite)) return null;
    const multipliers = () => this.constraints.complete(c, { rows: [], shapes: bodies.map(() => c) });
    return { point, multipliers, value: dot(c, point), isTight: this.meetsRows(point, 0) };
  }

  support(c: Vector): Support {
    if (this.original) return this.original.support(c);
    const { constraints } = this;
    const valued = (found: Omit<Support, "value">) => ({ ...found, value: this.bound(c, found.multipliers) });
    const byFormula = this.estimate(c);
    if (byFormula?.isTight) return valued({ point: byFormula.point, multipliers: byFormula.multipliers() });
    const onRim = cutEllipsoidSupport(constraints, c);
    if (onRim && this.isSound(c, valued(onRim))) return valued(onRim);
    const found = this.supportByProgram(c);
    if ("point" in found) {
      const support = valued(found);
      if (!constraints.isSmall || !constraints.exact.isWhole || this.isSound(c, support)) return support;
    } else {
      this.dispose();
      this.solver.clock?.checkLastCall();
      const ray = constraints.isSmall ? null : findRay(constraints, this.solver);
      if (ray) this.refuseUnbounded(ray);
      if (!constraints.exact.isWhole) required(found, "for the set's extent");
    }
    const exactly = () => exactSupport(constraints, c);
    const exact = this.solver.clock?.untilLastCall(exactly) ?? exactly();
    return "ray" in exact ? this.refuseUnbounded(exact.ray) : valued(exact);
  }

  /** The supports against and along some weights, which are found once. */
  endsAlong(weights: Sparse): readonly [against: Support, along: Support] {
    if (this.original) return this.original.endsAlong(weights);
    const c = filled(this.dimension, 0);
    for (const [j, a] of weights) c[j] = a;
    const ends = this.ends.get(String(weights)) ?? [this.support(scaled(c, -1)), this.support(c)];
    this.ends.set(String(weights), ends);
    return ends;
  }

  /** The lesser of the bounds that these multipliers and a fresh support give, with its multipliers. */
  tighter(c: Vector, multipliers: Multipliers): Omit<Support, "point"> {
    const given = { value: this.bound(c, multipliers), multipliers };
    return bestBy([given, this.support(c)], ({ value }) => -value);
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
    this.original?.dispose();
  }

  private supportByProgram(c: Vector): Omit<Support, "value"> | LpFailure {
    if (this.live?.isCluttered) this.dispose();
    const probe = (this.live ??= this.probe(this.unit));
    const weight = 1 / (probe.copy.sizeOf(sparse(c)) || 1);
    const outcome = probe.tryMaximize(probe.along(c, weight));
    if (outcome.status !== "optimal") return outcome;
    return { point: probe.copy.pointIn(outcome), multipliers: probe.copy.multipliers(outcome, c, weight) };
  }

  /** Whether the point meets the rows and attains the bound, each to a share of its own terms. */
  private isSound(c: Vector, { value, point, multipliers }: Support): boolean {
    const size = (a: Sparse) =>
      sum(
        a.map(([j, x]) => Math.abs(x) * (Math.abs(point[j]) + Math.min(this.low, this.constraints.reach[j]))),
      );
    const isMet = ({ terms, bound, equality }: Row) => {
      const excess = sparseDot(terms, point) - bound;
      return (equality ? Math.abs(excess) : excess) <= SET.near * size(terms);
    };
    // Until the largest total is known, a remainder has no price.
    const remainder = this.constraints.remainder(c, multipliers);
    return (
      Math.abs(value - dot(c, point)) <= SET.near * size(sparse(c)) &&
      remainder <= SET.near * magnitude(c) &&
      this.constraints.rows.every(isMet)
    );
  }

  private refuseUnbounded(ray: readonly Rational[]): never {
    this.dispose();
    const j = ray.findIndex((x) => x.sign > 0);
    const item = this.names[j] === `item ${j + 1}` ? this.names[j] : `item ${j + 1} ("${this.names[j]}")`;
    throw new InputError(`set: the set is unbounded: nothing bounds ${item} from above`);
  }
}
