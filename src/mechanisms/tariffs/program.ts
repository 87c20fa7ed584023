import { ANSWER } from "../../base/tolerances.js";
import {
  dot,
  filled,
  largest,
  range,
  scaled,
  smallest,
  sparse,
  type Sparse,
  sparseDot,
  sum,
  type Vector,
} from "../../base/vector.js";
import type { AffineFloors, FloorUnknowns } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { withMultipliers } from "../../game/moment-constraints.js";
import { Linear, Model } from "../../lp/model.js";
import { FREE } from "../../lp/program.js";
import type { LpSolution } from "../../lp/solver.js";
import { type Axis, isWithin, type Reach, type Stop } from "./axis.js";
import type { Block } from "./blocks.js";
import { type Sale, type Scale, type Tariff, TariffUnknowns } from "./tariff.js";

/** A way to sell on a set that is not finite, as its LP sees it. */
export interface Layout {
  readonly axes: readonly Axis[];
  readonly scales: readonly Scale[];
  readonly blocks: readonly Block[];
  /** Whether the LP looks at the blocks' shapes and at the features that no axis has, or only at the reaches. */
  readonly isShaped: boolean;
}

const merged = (expression: Linear): Linear => Linear.combined([[0, 1]], [expression]);

/** Where a member can be the best of its lot. */
const asBest = (reaches: readonly Reach[], m: number): Reach => [
  largest(reaches.map(([lower]) => lower)),
  reaches[m][1],
];

/**
 * The best tariffs for some lots. The floor's slope `a` is split into each member's part `f_m(y)` and the rest. On
 * each block, with a `b` for each member and a `c` for each lot:
 *
 *     max worth(floor)   s.t.   t(y) ≥ f_m(y) + b_m y + Σ_{k ≠ m} F_k(y) + c,   F_k(y) ≥ max_{x ≤ y} f_k(x) + b_k x,
 *                               Σ c + Σ b_m y_m(v) ≥ rest·φ(v) + the floor's intercept
 *
 * The `F` are for a group's other members, which are worth less than its best. The last rows come buyer by buyer.
 */
export class TariffProgram {
  readonly program = new Model("maximize");
  private readonly unit: number;
  private readonly floor: FloorUnknowns;
  private readonly intercept: Linear;
  private readonly factor: Linear;
  private readonly slope: readonly Linear[];
  private readonly isRest: readonly boolean[];
  private readonly stops: readonly (readonly Stop[])[];
  private readonly tariffs: readonly TariffUnknowns[];
  /** By block, lot and member; and by block, `Σ c`. */
  private readonly b: readonly (readonly (readonly Linear[])[])[];
  private readonly c: readonly Linear[];
  private cuts = 0;

  constructor(
    private readonly game: Game,
    private readonly floors: AffineFloors,
    private readonly layout: Layout,
  ) {
    const [{ program }, { set, features }, { axes, scales, blocks, isShaped }] = [this, game, layout];
    const unit = (this.unit = floors.moneyUnit(set) || set.top);
    const floor = (this.floor = floors.unknowns(program, set.names, unit, 1));
    this.intercept = floor.under(filled(features.size, 0), 0);
    this.factor = floor.under(filled(features.size, 0), 1).minus(this.intercept);
    this.slope = features.benchmark.map((weight, feature) =>
      merged(
        Linear.sum([
          this.factor.times(weight),
          ...floor.a.filter((_, i) => floors.moments[i].feature === feature),
        ]),
      ),
    );
    const own = new Set(axes.flatMap((axis) => axis.features));
    this.isRest = range(features.size).map((feature) => !own.has(feature));
    this.stops = axes.map((axis, l) => axis.stopsOn(scales[l].knots));
    this.tariffs = scales.map((scale, l) => new TariffUnknowns(program, `t${l}`, scale, unit));
    this.b = blocks.map((_, k) =>
      axes.map(({ lot }, l) =>
        lot.map((_, m) => (isShaped ? program.unknown(`b_${k}_${l}_${m}`, FREE) : new Linear())),
      ),
    );
    this.c = blocks.map((_, k) => Linear.sum(axes.map((_, l) => this.overAxis(k, l))));
    program.optimize(floor.worth);
    // Until there are enough buyers, nothing else bounds it.
    program.require("all", merged(floor.worth).atMost((2 * set.top) / unit));
    blocks.forEach(({ buyers }, k) => {
      for (const at of isShaped ? buyers : [filled(features.size, 0)]) this.admit(k, at);
    });
    floors.moments.forEach(({ feature }, i) => {
      if (!isShaped && this.isRest[feature]) program.require(`unused_${i}`, floor.a[i].equals(0));
    });
  }

  /** The row for a buyer of block `k` with these features. */
  admit(k: number, at: Vector): void {
    const lines = this.layout.axes.flatMap(({ lot }, l) =>
      lot.map((member, m) => this.b[k][l][m].times(dot(member, at) / this.unit)),
    );
    const rest = this.along(sparse(at).filter(([feature]) => this.isRest[feature]));
    const room = Linear.sum([this.c[k], ...lines]).minus(rest.plus(this.intercept));
    this.program.require(`buyer_${this.cuts++}`, merged(room).atLeast(0));
  }

  /** No tariffs on these scales are shown to score more. */
  boundIn(solution: LpSolution): number {
    return this.floor.scale * this.floor.worth.valueIn(solution);
  }

  /** The tariffs, with a score that is worked out afresh, and the buyer of each block who holds it down. */
  saleIn(solution: LpSolution): Sale & { readonly worst: readonly (Vector | null)[] } {
    const [{ floors, isRest }, { set, features }, { axes, blocks }] = [this, this.game, this.layout];
    const tariffs = this.tariffs.map((tariff) => tariff.tariffIn(solution));
    const slope = withMultipliers(
      scaled(features.benchmark, this.factor.valueIn(solution)),
      floors.moments,
      this.floor.a.map((a) => a.valueIn(solution)),
    );
    const found = blocks.map((block, k) => {
      const b = this.b[k].map((own) => own.map((line) => line.valueIn(solution)));
      const rest = slope.map((a, feature) => (isRest[feature] ? a : 0));
      axes.forEach(({ lot }, l) => {
        for (const [m, member] of lot.entries()) for (const [j] of sparse(member)) rest[j] -= b[l][m];
      });
      const { value, point } = rest.some((a) => a !== 0) ? block.support(rest) : { value: 0, point: null };
      const rooms = tariffs.map((tariff, l) => this.roomOn(block.reaches[l], l, tariff, slope, b[l]));
      return { intercept: sum(rooms) - value, point };
    });
    const score = floors.ofFloor(slope, smallest(found.map(({ intercept }) => intercept)), set);
    return {
      tariffs,
      score: Number.isFinite(score) ? score - ANSWER.uncertified * floors.unit(set) : -Infinity,
      worst: found.map(({ point }) => point),
    };
  }

  private along(features: Sparse): Linear {
    return Linear.combined(features, this.slope, 1 / this.unit);
  }

  /** The rows of lot `l` on block `k`. Returns its `c`. */
  private overAxis(k: number, l: number): Linear {
    const [{ program, unit }, axis, reaches] = [this, this.layout.axes[l], this.layout.blocks[k].reaches[l]];
    const hasOthers = reaches.length > 1 && (this.layout.isShaped || this.floors.hasMoments);
    const c = program.unknown(`c_${k}_${l}`, FREE);
    const [least, most] = [smallest(reaches.flat()), largest(reaches.flat())];
    let before: readonly Linear[] = [];
    for (const [i, stop] of this.stops[l].entries()) {
      if (!isWithin(stop, [least, most])) continue;
      const name = `${k}_${l}_${i}`;
      const f = (m: number) =>
        this.along(axis.ownAt(m, stop)).plus(this.b[k][l][m].times((stop.p + stop.q) / 2 / unit));
      const F = hasOthers ? program.unknowns(`F_${name}`, reaches.length, FREE) : [];
      F.forEach((highest, m) => {
        if (isWithin(stop, reaches[m]))
          program.require(`over_${name}_${m}`, merged(highest.minus(f(m))).atLeast(0));
        if (before.length > 0) program.require(`rises_${name}_${m}`, highest.atLeast(before[m]));
      });
      before = F;
      const paid = Linear.combined(stop.levels, this.tariffs[l].payments);
      const left = paid.minus(this.along(axis.benchmarkAt(stop))).minus(c);
      for (const m of reaches.keys()) {
        if (!isWithin(stop, asBest(reaches, m))) continue;
        program.require(
          `floor_${name}_${m}`,
          merged(left.minus(Linear.sum([f(m), ...F.toSpliced(m, 1)]))).atLeast(0),
        );
        if (!hasOthers) break;
      }
    }
    return c;
  }

  /** The largest `c` that those rows allow. */
  private roomOn(
    reaches: readonly Reach[],
    l: number,
    { payments }: Tariff,
    slope: Vector,
    b: Vector,
  ): number {
    const [axis, F] = [this.layout.axes[l], filled(reaches.length, -Infinity)];
    let room = Infinity;
    for (const stop of this.stops[l]) {
      const f = b.map((line, m) => sparseDot(axis.ownAt(m, stop), slope) + (line * (stop.p + stop.q)) / 2);
      for (const m of F.keys()) if (isWithin(stop, reaches[m])) F[m] = Math.max(F[m], f[m]);
      const left = sparseDot(stop.levels, payments) - sparseDot(axis.benchmarkAt(stop), slope) - sum(F);
      for (const m of F.keys())
        if (isWithin(stop, asBest(reaches, m))) room = Math.min(room, left + F[m] - f[m]);
    }
    return room;
  }
}
