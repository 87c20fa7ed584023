import { FLOAT } from "../base/tolerances.js";
import { bestBy, filled, magnitude, sparseDot, type Sparse, type Vector } from "../base/vector.js";
import { Linear, type Model } from "../lp/model.js";
import type { Basis, LpSolution, LpSolver } from "../lp/solver.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import type { ConvexSet } from "./convex.js";
import type { Embedding } from "./embedding.js";
import type { Columns, Copy, Estimate, LiftedSet, Snapshot, Support } from "./lifted-set.js";
import { Probe, probeOf } from "./probe.js";
import { riseOf, Spread, subgradientWithin, type Bend } from "./spread.js";

/** The function `weights·v + constant`, or with `bend` a power of its size. */
export interface Form {
  readonly weights: Sparse;
  readonly constant: number;
  readonly bend?: Bend;
}

type Bent = Form & { readonly bend: Bend; readonly place: number };

class LiftedCopy implements Copy {
  readonly point: readonly Linear[];
  private readonly inner: Embedding;
  private readonly spreads: Spread[] = [];

  constructor(
    program: Model,
    private readonly liftedSet: AffineImage,
    private readonly scale: number,
    name = "v",
    start?: Snapshot,
  ) {
    const { base, forms } = liftedSet;
    this.inner = base.embed(program, scale, name, start);
    this.point = forms.map(({ weights, constant, bend }, i) => {
      const y = this.inner.along(weights).plus(scale * constant);
      if (!bend) return y;
      const atoms = start?.atoms[base.constraints.bodies.length + this.spreads.length];
      const spread = new Spread(program, bend, y, scale, `${name}_spread${i}`, atoms);
      this.spreads.push(spread);
      return spread.value;
    });
  }

  along(a: Sparse, factor = 1): Linear {
    return Linear.combined(a, this.point, factor);
  }

  pointIn(solution: LpSolution): number[] {
    return this.point.map((x) => x.valueIn(solution) / this.scale);
  }

  multipliers(solution: LpSolution, c: Vector, weight = 1): Multipliers {
    const subgradients = this.liftedSet.bent.map(({ bend, place }, i) =>
      subgradientWithin(bend, Math.max(0, -c[place]), this.spreads[i].subgradient(solution, weight)),
    );
    const found = this.inner.multipliers(solution, this.liftedSet.over(c, subgradients).direction, weight);
    return subgradients.some((subgradient) => subgradient !== 0) ? { ...found, tilts: subgradients } : found;
  }

  improvingColumns(solution: LpSolution): Columns[] {
    return [
      ...this.inner.improvingColumns(solution),
      ...this.spreads.map((spread) => spread.improvingColumns(solution)),
    ];
  }

  accept(columns: readonly Columns[], least: number): boolean {
    const own = columns.length - this.spreads.length;
    const added = this.spreads.flatMap((spread, i) =>
      columns[own + i].gain > least ? columns[own + i].atoms.filter((atom) => spread.add(atom)) : [],
    );
    return this.inner.accept(columns.slice(0, own), least) || added.length > 0;
  }

  snapshot(solution: LpSolution, basis?: Basis): Snapshot {
    const inner = this.inner.snapshot(solution, basis);
    return {
      ...inner,
      atoms: [...inner.atoms, ...this.spreads.map((spread) => spread.snapshot(solution, basis))],
    };
  }

  restore(basis: Basis): void {
    this.inner.restore(basis);
    for (const spread of this.spreads) spread.restore(basis);
  }
}

/**
 * The image of a convex set under some forms, with all that lies above it in those that bend. No direction may rise in
 * one of those. It holds an LP: dispose of it.
 */
export class AffineImage implements LiftedSet {
  readonly dimension: number;
  readonly solver: LpSolver;
  readonly top: number;
  readonly low: number;
  readonly reach: Vector;
  readonly isCurved: boolean;
  readonly bent: readonly Bent[];
  private live: Probe<Copy> | null = null;

  constructor(
    readonly base: ConvexSet,
    readonly forms: readonly Form[],
  ) {
    this.dimension = forms.length;
    ({ solver: this.solver, top: this.top, low: this.low, reach: this.reach } = base);
    this.bent = forms.flatMap(({ bend, ...form }, place) => (bend ? { ...form, bend, place } : []));
    this.isCurved = base.isCurved || this.bent.some(({ bend }) => bend.power === 2);
  }

  isWideFor(size: number): boolean {
    return this.base.isWideFor(size);
  }

  unitFor(total: number): number {
    return this.base.unitFor(total);
  }

  embed(program: Model, scale: number, name?: string, start?: Snapshot): Copy {
    return new LiftedCopy(program, this, scale, name, start);
  }

  at(v: Vector): number[] {
    return this.forms.map(({ weights, constant, bend }) => {
      const y = sparseDot(weights, v) + constant;
      return bend ? Math.abs(y) ** bend.power : y;
    });
  }

  /** An affine function of `v` that is at least `c·φ(v)`. Its direction errs upward, as the checker's will. */
  over(c: Vector, subgradients: Vector = []): { direction: number[]; constant: number } {
    const direction = filled(this.base.dimension, 0);
    let [constant, spreads] = [0, 0];
    this.forms.forEach((form, i) => {
      const factor = form.bend ? (subgradients.at(spreads++) ?? 0) : c[i];
      for (const [j, a] of form.weights) direction[j] += factor * a + FLOAT.digit * Math.abs(factor * a);
      constant += factor * form.constant + (form.bend ? riseOf(form.bend, -c[i], factor) : 0);
    });
    return { direction, constant };
  }

  bound(c: Vector, multipliers: Multipliers): number {
    const { direction, constant } = this.over(c, multipliers.tilts);
    return this.base.bound(direction, multipliers) + constant;
  }

  estimate(c: Vector): Estimate | null {
    const { direction, constant } = this.over(c);
    const found = this.base.estimate(direction);
    if (!found) return null;
    const isTight = found.isTight && this.bent.every(({ place }) => c[place] >= 0);
    return { ...found, value: found.value + constant, isTight };
  }

  support(c: Vector): Support {
    if (this.bent.every(({ place }) => c[place] >= 0)) {
      const { direction, constant } = this.over(c);
      const { value, point, multipliers } = this.base.support(direction);
      return { value: value + constant, point: this.at(point), multipliers };
    }
    if (this.live?.isCluttered) this.dispose();
    const probe = (this.live ??= probeOf(this, this.base.middleUnit));
    const sizes = this.forms.map(({ weights, bend }) =>
      bend ? bend.near ** bend.power / probe.unit : magnitude(weights.map(([, a]) => a)),
    );
    const weight = 1 / magnitude(c.map((x, i) => x * sizes[i]));
    const solution = probe.maximize(probe.along(c, weight), "for the set's extent");
    const given = probe.copy.multipliers(solution, c, weight);
    const multipliers = {
      ...given,
      ...this.base.tighter(this.over(c, given.tilts).direction, given).multipliers,
    };
    return { value: this.bound(c, multipliers), point: probe.copy.pointIn(solution), multipliers };
  }

  tighter(c: Vector, multipliers: Multipliers): Omit<Support, "point"> {
    return bestBy(
      [{ value: this.bound(c, multipliers), multipliers }, this.support(c)],
      ({ value }) => -value,
    );
  }

  dispose(): void {
    this.live?.dispose();
    this.live = null;
  }
}
