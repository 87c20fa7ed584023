import { OutOfTime } from "../base/clock.js";
import { SolverError } from "../base/errors.js";
import { bestBy, dot, indicator, largest, range, scaled, smallest, type Vector } from "../base/vector.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import type { Zone } from "../model/geometry/piece.js";
import { STRIP_PATH } from "../model/problem/zones.js";
import { AffineImage } from "../sets/affine-image.js";
import { ConvexSet } from "../sets/convex.js";
import { type LiftedSet, supportAmong } from "../sets/lifted-set.js";
import type { Type, ValuationSet } from "../sets/valuation-set.js";
import { Features } from "./features.js";

/** A name that a zone shares with the other strips of what it was cut from, and with no other zone. */
export const familyOf = ({ whole, best, events, open }: Zone): string =>
  JSON.stringify([whole, best, events, open.map(({ terms, bound }) => [terms, bound])]);

/** What a search among distributions needs of a game. */
export interface Field {
  readonly set: ValuationSet;
  readonly features: Features;
  readonly liftedSets: LiftedSets;
}

/** Where the solvers meet a set: its parts and its hull as sets of features. It holds LPs: dispose of it. */
export class LiftedSets {
  private readonly hulls = new Map<boolean, AffineImage>();
  private listed?: readonly Vector[];

  constructor(
    private readonly set: ValuationSet,
    private readonly features: Features,
    private readonly lifted = [false, true].map(() => new Map<ConvexSet, AffineImage>()),
  ) {}

  /** The lifted sets of a set that has some of these parts. They share their LPs with these, so they need no disposing of. */
  on(some: ValuationSet): LiftedSets {
    return new LiftedSets(some, this.features, this.lifted);
  }

  /** The features of a finite set's points. */
  get points(): readonly Vector[] {
    return (this.listed ??= this.set.points.map((point) => this.features.of({ point })));
  }

  of(piece: ConvexSet, picks = false): LiftedSet {
    const known = this.lifted[Number(picks)];
    if (!piece.zone) return piece;
    const liftedSet = known.get(piece) ?? this.features.imageOf(piece, piece.zone, picks);
    known.set(piece, liftedSet);
    return liftedSet;
  }

  /** An upper bound on `max c·φ(v)`, the features that attain it, and their buyer. */
  support(c: Vector, picks = false): { value: number; point: Vector; type: Type } {
    const { set, features, points } = this;
    if (set.kind === "finite") {
      const i = bestBy(range(points.length), (k) => dot(c, points[k]));
      return { value: dot(c, points[i]), point: points[i], type: { point: set.points[i] } };
    }
    const { value, point, index } = supportAmong(
      set.parts.map((part) => this.of(part.set, picks)),
      c,
    );
    return { value, point, type: { point: features.valuationOf(point), part: set.parts[index] } };
  }

  /** The least and the greatest `slope·φ(v)` in a piece. Along a deviation or a variance there is no least. */
  rangeIn(piece: ConvexSet, slope: Vector): Pick<ConvexSet, "low" | "top"> {
    const [{ features }, liftedSet] = [this, this.of(piece)];
    if (features.isPlain && slope === features.benchmark) return piece;
    const top = liftedSet.support(slope).value;
    return {
      top,
      low: features.isBentAlong(slope) ? -Infinity : -liftedSet.support(scaled(slope, -1)).value,
    };
  }

  /** The evidence for `max c·φ(v)`, with an entry per piece. That for the `hull` may be `given`, and serves if the hull is one zone. */
  evidence(c: Vector, picks = false, given?: Multipliers): Multipliers[] {
    const { pieces, parts } = this.set;
    const known = this.isOneZone && given;
    return pieces.map((piece, index) => {
      const counts = parts.some((part) => part.index === index);
      if (!(piece instanceof ConvexSet) || (piece.zone && !counts)) return { rows: [] };
      if (!known || !counts) return this.of(piece, picks).support(c).multipliers;
      const { rows } = piece.constraints;
      if (parts.length === 1) return known;
      const own = range(rows.length).filter((i) => rows[i].path !== STRIP_PATH);
      return { ...known, rows: known.rows.map(([i, y]) => [own[i], y]) };
    });
  }

  /** The hull of all buyers' features. */
  hull(picks = false): LiftedSet {
    const { set, features } = this;
    if (set.parts.length !== 1 && !this.hulls.has(picks)) this.checkTime();
    if (features.isPlain || set.parts.length === 1) return this.of(set.hull.set, picks);
    const hull = this.hulls.get(picks) ?? (this.isOneZone ? this.withoutStrips(picks) : this.mixtures(picks));
    this.hulls.set(picks, hull);
    return hull;
  }

  dispose(): void {
    for (const known of this.lifted) for (const liftedSet of known.values()) liftedSet.dispose();
    for (const hull of this.hulls.values()) for (const each of [hull, hull.base]) each.dispose();
  }

  /** A hull of many parts is dear to build, and of no use once the search is over. */
  private checkTime(): void {
    if (this.set.solver.clock?.isLate) throw new OutOfTime();
  }

  /** Whether there is one part, or all are strips of one zone. */
  private get isOneZone(): boolean {
    const { parts } = this.set;
    const families = new Set(parts.map(({ index, set }) => (set.zone ? familyOf(set.zone) : index)));
    return families.size === 1;
  }

  /** Where all parts are strips of one zone, that zone's own image. It holds their hull, and enters an LP at once. */
  private withoutStrips(picks: boolean): AffineImage {
    const { parts, names, solver } = this.set;
    const { zone, constraints } = parts[0].set;
    const rows = constraints.rows.filter(({ path }) => path !== STRIP_PATH);
    const base = ConvexSet.of(
      { rows, shapes: constraints.bodies.map(({ shape }) => shape), zone },
      names,
      solver,
    );
    if (!(base instanceof ConvexSet) || !zone)
      throw new SolverError("the LP solver found no point in the set's hull");
    return this.features.imageOf(base, zone, picks);
  }

  /** The hull as the image of a custom set, in which each feature runs from 0 to its share of the largest total. */
  private mixtures(picks: boolean): AffineImage {
    const [{ set }, { size }] = [this, this.features];
    const ends = range(size).flatMap((i) =>
      [1, -1].map((sign) => {
        this.checkTime();
        return this.support(indicator(size, [i], sign), picks).point;
      }),
    );
    const lower = range(size).map((i) => smallest(ends.map((point) => point[i])));
    const widths = lower.map(
      (least, i) => ((largest(ends.map((point) => point[i])) - least) * size) / set.top,
    );
    const support = (c: Vector) => {
      const direction = c.map((x, i) => (widths[i] > 0 ? x / widths[i] : 0));
      // No LP finds where a convex feature is largest, but it is at one of the ends.
      const point = bestBy([this.support(direction, picks).point, ...ends], (x) => dot(direction, x));
      return point.map((x, i) => (widths[i] > 0 ? Math.max(0, x - lower[i]) / widths[i] : 0));
    };
    const names = range(size).map((i) => `feature ${i + 1}`);
    const base = ConvexSet.of(
      { rows: [], shapes: [{ type: "custom", dimension: size, support }] },
      names,
      set.solver,
    );
    if (!(base instanceof ConvexSet)) throw new SolverError("the LP solver found no point in the set's hull");
    return new AffineImage(
      base,
      lower.map((constant, i) => ({ weights: [[i, widths[i]]], constant })),
    );
  }
}
