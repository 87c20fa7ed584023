import { BELIEFS, FLOAT, SET } from "../base/tolerances.js";
import {
  between,
  clamp,
  filled,
  magnitude,
  minus,
  mixed,
  scaled,
  sizeOfTerms,
  sparseDot,
  sum,
  type Vector,
} from "../base/vector.js";
import type { Linear } from "../lp/model.js";
import { exactly, FREE } from "../lp/program.js";
import type { LpSolution } from "../lp/solver.js";
import type { Mixture } from "../model/geometry/evidence.js";
import type { Row } from "../model/geometry/piece.js";
import type { Cut } from "./constraints.js";
import type { ConvexSet } from "./convex.js";
import type { Embedding } from "./embedding.js";
import type { Snapshot } from "./lifted-set.js";
import { axisPoints } from "./mean.js";
import type { Probe } from "./probe.js";

interface Projection {
  readonly probe: Probe;
  readonly targets: Vector;
  readonly distance: Linear;
}

/** Membership of a convex set, and moving points into it. It holds an LP: dispose of it. */
export class Interior {
  private slaterPoint: { center: Vector; roomy: Cut[] } | null = null;
  /** An LP for each order of size of the points that have been asked about. */
  private readonly projections = new Map<number, Projection>();
  private readonly farthest = new Map<Row, Vector>();
  /** Whether membership takes an LP. */
  readonly needsProgram: boolean;

  constructor(private readonly set: ConvexSet) {
    this.needsProgram = set.constraints.bodies.some((body) => !body.gauge);
  }

  /** Whether `v` lies within about `tolerance` times its total of the set. */
  contains(v: Vector, tolerance = SET.near): boolean {
    const slack = tolerance * sum(v);
    if (!this.set.meetsRows(v, slack)) return false;
    if (this.set.constraints.bodies.some((body) => (body.gauge?.(v) ?? 0) > 1 + tolerance)) return false;
    // A cheap item is held to its own size, as far as the LP's precision allows.
    const near = (x: number, j: number) => Math.abs(x - v[j]) <= tolerance * v[j] + SET.cheapItem * slack;
    return !this.needsProgram || this.nearest(v).point.every(near);
  }

  /** The point of the set nearest to `v` in the 1-norm, with each cheap item in its own unit, and with the mixtures that make it up. */
  nearest(v: Vector, noise = FLOAT.gain): { point: Vector; mixtures: Mixture[] } {
    const { copy, solution } = this.project(v);
    return { point: this.clip(copy.pointIn(solution)), mixtures: copy.mixtures(solution, noise) };
  }

  /** The atoms with which an LP can start at `v`. */
  startAt(v: Vector): Snapshot | undefined {
    if (this.set.constraints.bodies.length === 0) return undefined;
    const { copy, solution } = this.project(v);
    return copy.snapshot(solution);
  }

  /** Gives every later LP on the set the atoms that make up `v`, so that it can be asked for from the start. */
  keepReachable(v: Vector): void {
    const { copy, solution } = this.project(v);
    this.set.constraints.sow(copy.atomsInUse(solution));
  }

  /**
   * A point next to `v` that has the relative room `margin` in every cut and ellipsoid that has any to give, so
   * that it is in the set whatever the rounding, with the evidence for the hulls.
   */
  pullInside(v: Vector, margin: number): { point: Vector; mixtures: Mixture[] } {
    const { cuts, bodies } = this.set.constraints;
    let point = this.clip(v);
    if (cuts.length > 0 || bodies.some((body) => body.gauge)) {
      const { center, roomy } = (this.slaterPoint ??= this.findSlaterPoint());
      let share = 0;
      const need = (excess: number, room: number) => {
        if (excess > 0 && room > 0) share = Math.max(share, excess / (excess + room));
      };
      for (const { terms, bound } of roomy) {
        const size = sizeOfTerms(terms, point) + Math.abs(bound);
        need(
          sparseDot(terms, point) - bound + margin * size,
          bound - sparseDot(terms, center) - margin * size,
        );
      }
      for (const { gauge } of bodies)
        if (gauge) need(gauge(point) - 1 + 1e3 * margin, 1 - 1e3 * margin - gauge(center));
      const pulled = this.clip(between(point, center, share));
      // The centre of a wide set is so far off that the least pull is a long way. The checker can mend rows itself.
      const isLong =
        magnitude(minus(pulled, point)) > 1e4 * margin * sum(point) && this.set.isWideFor(sum(point));
      if (!isLong || this.set.isCurved) point = pulled;
    }
    return this.needsProgram
      ? this.nearest(point, Math.min(10 * margin, SET.mixtureNoise))
      : { point, mixtures: [] };
  }

  /** A zone's buyer on a border where an event begins is in that event. This is the zone's own buyer next to him. */
  offOpenRows(v: Vector): Vector {
    const isNear = ({ terms, bound }: Row) =>
      bound - sparseDot(terms, v) <= BELIEFS.stepInside * (sizeOfTerms(terms, v) + Math.abs(bound));
    const targets = (this.set.zone?.open ?? []).filter(isNear).map((row) => this.farthestFrom(row));
    if (targets.length === 0) return v;
    return between(v, mixed(targets, filled(targets.length, 1 / targets.length)), BELIEFS.stepInside);
  }

  /** The evidence that `v` lies in the set's hulls. */
  locate(v: Vector): Mixture[] {
    return this.needsProgram ? this.nearest(v).mixtures : [];
  }

  dispose(): void {
    for (const { probe } of this.projections.values()) probe.dispose();
    this.projections.clear();
  }

  private farthestFrom(row: Row): Vector {
    const away = filled(this.set.dimension, 0);
    for (const [j, a] of row.terms) away[j] = -a;
    const point = this.farthest.get(row) ?? this.set.support(away).point;
    this.farthest.set(row, point);
    return point;
  }

  private project(v: Vector): { copy: Embedding; solution: LpSolution } {
    const unit = this.set.unitFor(sum(v));
    if (this.projections.get(unit)?.probe.isCluttered) this.dispose();
    const projection = this.projections.get(unit) ?? this.openProjection(unit);
    this.projections.set(unit, projection);
    const { probe, targets, distance } = projection;
    targets.forEach((row, j) => {
      probe.program.rebound(row, exactly(-Math.min(v[j], this.set.constraints.reach[j]) / probe.unit));
    });
    return {
      copy: probe.copy,
      solution: probe.maximize(distance.times(-1), "for the nearest point of the set"),
    };
  }

  private clip(v: Vector): number[] {
    const { lower, upper } = this.set.constraints;
    return v.map((x, j) => clamp(x, lower.value[j], upper.value[j]));
  }

  /** `min Σ |x_j − target_j|` over the set. */
  private openProjection(size: number): Projection {
    const probe = this.set.probe(size);
    const { point: x, units } = probe.copy;
    const targets = probe.program.requireEach(
      "target",
      x.length,
      (j) => x[j].times(-1).equals(0),
      (j) => units[j],
    );
    return { probe, targets, distance: probe.program.elastic(targets) };
  }

  /** A point with room in as many cuts as can have any: the deepest one, once the flat cuts are set aside. */
  private findSlaterPoint(): NonNullable<Interior["slaterPoint"]> {
    const { set } = this;
    const probe = set.probe();
    try {
      const { program, copy } = probe;
      const depth = program.unknown("depth", { ...FREE, upper: 1 });
      const reach = scaled(set.constraints.reach, 1 / probe.unit);
      let open = set.constraints.cuts
        .filter((cut) => !cut.equality)
        .map((cut) => {
          const size = sizeOfTerms(cut.terms, reach);
          const isDeep = copy
            .along(cut.terms)
            .plus(depth.times(size))
            .atMost(cut.bound / probe.unit);
          return { cut, size, row: program.require(`deep_${cut.index}`, isDeep, size) };
        });
      for (;;) {
        const solution = probe.maximize(depth, "for the set's center");
        const flat = open.filter(({ row, size }) => solution.duals[row] * size > SET.flatDual);
        if (depth.valueIn(solution) > SET.flat || flat.length === 0) {
          return { center: this.offTheRim(copy.pointIn(solution)), roomy: open.map(({ cut }) => cut) };
        }
        for (const { row } of flat) program.rebound(row);
        open = open.filter((entry) => !flat.includes(entry));
      }
    } finally {
      probe.dispose();
    }
  }

  /** An average of several points of an ellipsoid is strictly inside it. */
  private offTheRim(v: Vector): Vector {
    const { set } = this;
    if (!set.constraints.bodies.some((body) => body.gauge)) return v;
    const points = axisPoints(set, set.dimension);
    return between(v, mixed(points, filled(points.length, 1 / points.length)), 0.5);
  }
}
