import { FLOAT } from "../base/tolerances.js";
import {
  bestBy,
  between,
  clamp,
  dot,
  filled,
  magnitude,
  range,
  scaled,
  sparseDot,
  sum,
  type Sparse,
  type Vector,
} from "../base/vector.js";
import { Linear, type Model } from "../lp/model.js";
import { Standing, type Basis, type LpSolution, type LpSolver } from "../lp/solver.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import { type Affine, type Bend, isIdle, peakOf, riseOf, tiltsWithin } from "./bends.js";
import { type BestItems, BestItemsCopy } from "./best-items.js";
import { BoxMixture } from "./boxes.js";
import type { ConvexSet } from "./convex.js";
import type { Embedding } from "./embedding.js";
import type { Columns, Copy, Estimate, LiftedSet, Snapshot, Support } from "./lifted-set.js";
import { Probe, probeOf } from "./probe.js";
import { Spread } from "./spread.js";
import { type Square, weightOf } from "./squares.js";

/** A feature on a zone: affine, or one that bends, or where the best items vary the sum of some groups' parts of the benchmark. */
export type Form = Affine | { readonly bend: Bend } | { readonly groups: Vector };

/** A form that bends, with its place among the forms and that of its first tilt. The places of `squares` follow the forms'. */
interface Bent {
  readonly bend: Bend;
  readonly place: number;
  readonly first: number;
}

const argumentsAt = ({ args }: Bend, v: Vector): number[] =>
  args.map(({ weights, constant }) => sparseDot(weights, v) + constant);

class LiftedCopy implements Copy {
  readonly point: readonly Linear[];
  private readonly inner: Embedding;
  private readonly best?: BestItemsCopy;
  /** An entry for each form that bends. */
  private readonly curves: (BoxMixture | Spread)[] = [];
  private readonly spreads: Spread[] = [];
  /** For each square, the rows of its tangents. */
  private readonly ties: readonly Vector[];
  /** The variables and rows that every copy has besides those of `inner` and `spreads`. */
  private readonly own: { readonly variables: Vector; readonly rows: Vector };

  constructor(
    program: Model,
    private readonly liftedSet: AffineImage,
    private readonly scale: number,
    name = "v",
    private readonly start?: Snapshot,
  ) {
    const { base, forms, bestItems } = liftedSet;
    const bent = liftedSet.bent.filter(({ place }) => place < forms.length);
    const inner = (this.inner = base.embed(program, scale, name, start));
    const along = ({ weights, constant }: Affine) => inner.along(weights).plus(scale * constant);
    const [variables, rows] = [program.variables.name.length, program.rows.name.length];
    const best = (this.best = bestItems && new BestItemsCopy(program, bestItems, inner, scale, name));
    bent.forEach(({ bend, place }, i) => {
      if ("boxes" in bend)
        this.curves[i] = new BoxMixture(program, bend, bend.args.map(along), scale, `${name}_bend${place}`);
    });
    const own = {
      variables: range(program.variables.name.length - variables).map((k) => variables + k),
      rows: range(program.rows.name.length - rows).map((k) => rows + k),
    };
    bent.forEach(({ bend, place }, i) => {
      if ("boxes" in bend) return;
      const atoms = start?.atoms[base.constraints.bodies.length + this.spreads.length];
      this.spreads.push(
        (this.curves[i] = new Spread(
          program,
          bend,
          along(bend.args[0]),
          scale,
          `${name}_spread${place}`,
          atoms,
        )),
      );
    });
    let next = 0;
    this.point = forms.map((form) =>
      "bend" in form
        ? this.curves[next++].value
        : "groups" in form
          ? Linear.sum(form.groups.flatMap((g) => best?.values[g] ?? []))
          : along(form),
    );
    this.ties = liftedSet.squares.map(({ bend, terms, touching }, s) => {
      const parts = [this.along(terms), along(bend.args[0])];
      const above = (t: number) =>
        Linear.combined(
          [
            [0, 1],
            [1, -2 * t],
          ],
          parts,
        ).atLeast(-scale * t * t);
      return program.requireEach(
        `${name}_square${s}`,
        touching.length,
        (i) => above(touching[i]),
        () => scale * bend.size,
      );
    });
    this.own = { variables: own.variables, rows: [...own.rows, ...this.ties.flat()] };
  }

  along(a: Sparse, factor = 1): Linear {
    return Linear.combined(a, this.point, factor);
  }

  pointIn(solution: LpSolution): number[] {
    return this.point.map((x) => x.valueIn(solution) / this.scale);
  }

  multipliers(solution: LpSolution, c: Vector, weight = 1): Multipliers {
    const { squares, bent } = this.liftedSet;
    const found = filled(this.liftedSet.tilts, 0);
    squares.forEach(({ k, touching }, s) => {
      const weights = this.ties[s].map((row) => Math.max(0, -solution.duals[row] / weight));
      found.splice(3 * s, 3, k, sum(weights), -2 * dot(weights, touching));
    });
    this.curves.forEach((curve, i) =>
      found.splice(bent[i].first, bent[i].bend.args.length, ...curve.tilts(solution, weight)),
    );
    const tilts = [...this.liftedSet.within(c, found), ...(this.best?.tilts(solution, weight) ?? [])];
    return withTilts(
      this.inner.multipliers(solution, this.liftedSet.over(c, tilts).direction, weight),
      tilts,
    );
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
    const { point, rows, atoms } = this.inner.snapshot(solution, basis);
    return {
      point: [...point, ...this.own.variables.map((x) => basis?.variables[x] ?? Standing.atLower)],
      rows: [...rows, ...this.own.rows.map((row) => basis?.rows[row] ?? Standing.basic)],
      atoms: [...atoms, ...this.spreads.map((spread) => spread.snapshot(solution, basis))],
    };
  }

  restore(basis: Basis): void {
    const { inner, own, start } = this;
    inner.restore(basis);
    for (const spread of this.spreads) spread.restore(basis);
    if (!start) return;
    own.variables.forEach((x, k) => (basis.variables[x] = start.point[inner.point.length + k]));
    own.rows.forEach((row, k) => (basis.rows[row] = start.rows[inner.rows.length + k]));
  }
}

export const withTilts = (multipliers: Multipliers, tilts: Vector): Multipliers =>
  tilts.some((tilt) => tilt !== 0) ? { ...multipliers, tilts } : multipliers;

/**
 * The image of a convex set under some forms, where each that bends may take any value in the convex hull of its graph.
 * It holds an LP: dispose of it.
 */
export class AffineImage implements LiftedSet {
  readonly dimension: number;
  readonly solver: LpSolver;
  readonly top: number;
  readonly low: number;
  readonly reach: Vector;
  readonly isCurved: boolean;
  readonly bent: readonly Bent[];
  /** How many tilts there are before any of the best items. Each square has three, which come first: `k`, its weight and its slope. */
  readonly tilts: number;
  private live: Probe<Copy> | null = null;

  constructor(
    readonly base: ConvexSet,
    readonly forms: readonly Form[],
    readonly bestItems?: BestItems,
    readonly squares: readonly Square[] = [],
  ) {
    this.dimension = forms.length;
    ({ solver: this.solver, top: this.top, low: this.low, reach: this.reach } = base);
    let tilts = 3 * squares.length;
    const own = forms.flatMap((form, place) => {
      if (!("bend" in form)) return [];
      tilts += form.bend.args.length;
      return { bend: form.bend, place, first: tilts - form.bend.args.length };
    });
    this.bent = [
      ...own,
      ...squares.map(({ bend }, s) => ({ bend, place: forms.length + s, first: 3 * s + 2 })),
    ];
    this.tilts = tilts;
    this.isCurved = base.isCurved || this.bent.some(({ bend }) => "power" in bend && bend.power === 2);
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
    const parts = this.bestItems?.at(v) ?? [];
    return this.forms.map((form) =>
      "bend" in form
        ? form.bend.at(argumentsAt(form.bend, v))
        : "groups" in form
          ? sum(form.groups.map((g) => parts[g]))
          : sparseDot(form.weights, v) + form.constant,
    );
  }

  /** An affine function of `v` that is at least `c·φ(v)`. Its direction errs upward, as the checker's will. */
  over(c: Vector, tilts: Vector = []): { direction: number[]; constant: number } {
    const { bestItems, forms } = this;
    const [direction, factors] = [filled(this.base.dimension, 0), filled(bestItems?.groups.length ?? 0, 0)];
    let constant = 0;
    const add = ({ weights, constant: own }: Affine, factor: number) => {
      for (const [j, a] of weights) direction[j] += factor * a + FLOAT.digit * Math.abs(factor * a);
      constant += factor * own;
    };
    forms.forEach((form, i) => {
      if ("weights" in form) add(form, c[i]);
      else if ("groups" in form) for (const g of form.groups) factors[g] += c[i];
    });
    const onBends = this.factorsIn(c, tilts);
    for (const { bend, place, first } of this.bent) {
      const own = bend.args.map((_, k) => tilts.at(first + k) ?? 0);
      bend.args.forEach((arg, k) => {
        add(arg, own[k]);
      });
      constant += riseOf(bend, onBends[place], own);
    }
    const best = bestItems?.over(factors, tilts.slice(this.tilts));
    if (best) add({ weights: [...best.direction.entries()], constant: best.constant }, 1);
    return { direction, constant };
  }

  /** Whether it has `tangents`. */
  get hasTangents(): boolean {
    return !this.bestItems && this.bent.every(({ bend }) => bend.gradientsAt);
  }

  /** For each `v`, the tilts of a plane over `c·φ` that is low at `v`. */
  tangents(c: Vector): (v: Vector) => Vector {
    const start = filled(this.tilts, 0);
    this.squares.forEach((square, s) =>
      start.splice(3 * s, 2, square.k, weightOf(square, this.factorsIn(c, start))),
    );
    const factors = this.factorsIn(c, start);
    const active = this.bent.filter(({ bend, place }) => !isIdle(bend, factors[place]));
    return (v) => {
      const tilts = [...start];
      for (const { bend, place, first } of active) {
        const [y, factor] = [argumentsAt(bend, v), factors[place]];
        let least = Infinity;
        for (const gradient of bend.gradientsAt?.(y) ?? []) {
          const own = scaled(gradient, factor);
          const height = dot(own, y) + riseOf(bend, factor, own);
          if (height >= least) continue;
          least = height;
          for (let k = 0; k < own.length; k++) tilts[first + k] = own[k];
        }
      }
      return tilts;
    };
  }

  /** The nearest tilts that bound `c·φ`, where rounding has taken them beyond those. */
  within(c: Vector, tilts: Vector): Vector {
    const [factors, kept] = [this.factorsIn(c, tilts), [...tilts]];
    for (const { bend, place, first } of this.bent)
      kept.splice(
        first,
        bend.args.length,
        ...tiltsWithin(bend, factors[place], tilts.slice(first, first + bend.args.length)),
      );
    return kept;
  }

  bound(c: Vector, multipliers: Multipliers): number {
    const { direction, constant } = this.over(c, multipliers.tilts);
    return this.base.bound(direction, multipliers) + constant;
  }

  estimate(c: Vector): Estimate | null {
    const [{ lower, upper }, isFlat] = [this.base.constraints, this.isFlatAlong(c)];
    // A strip is narrow, so a plane that is low in its middle is low all over it.
    const middle = between(lower.value, upper.value, 0.5);
    const tilts =
      !isFlat && this.isNarrow && middle.every(Number.isFinite)
        ? this.within(c, this.tangents(c)(middle))
        : [];
    const { direction, constant } = this.over(c, tilts);
    const found = this.base.estimate(direction);
    if (!found) return null;
    const multipliers = () => withTilts(found.multipliers(), tilts);
    return { value: found.value + constant, isTight: found.isTight && isFlat, multipliers };
  }

  support(c: Vector): Support {
    if (this.isFlatAlong(c)) {
      const { direction, constant } = this.over(c);
      const { value, point, multipliers } = this.base.support(direction);
      return { value: value + constant, point: this.at(point), multipliers };
    }
    return this.byItem(c) ?? this.byProgram(c);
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

  private get isNarrow(): boolean {
    return this.hasTangents && this.bent.some(({ bend }) => "boxes" in bend || bend.isBounded);
  }

  /** The factor of each form and then of each square, once the squares have their weights (Lemma 23). */
  private factorsIn(c: Vector, tilts: Vector): Vector {
    if (this.squares.length === 0) return c;
    const factors = [...c];
    this.squares.forEach(({ terms }, s) => {
      const weight = tilts.at(3 * s + 1) ?? 0;
      for (const [place, a] of terms) factors[place] += weight * a;
      factors[this.dimension + s] = 0 - weight;
    });
    return factors;
  }

  private isFlatAlong(c: Vector): boolean {
    return this.bent.every(({ bend, place }) => isIdle(bend, c.at(place) ?? 0)) && !this.countsBestItems(c);
  }

  private countsBestItems(c: Vector): boolean {
    return this.forms.some((form, i) => "groups" in form && c[i] !== 0);
  }

  /** The support with no LP, if each form that bends is a spread of an item of its own, and the items' bounds alone decide. */
  private byItem(c: Vector): Support | null {
    const { base } = this;
    const { lower, upper, bodies } = base.constraints;
    if (bodies.length > 0 || this.countsBestItems(c)) return null;
    const [{ direction }, tilts, peaks] = [this.over(c), filled(this.tilts, 0), new Map<number, number>()];
    for (const { bend, place, first } of this.bent) {
      if (isIdle(bend, c.at(place) ?? 0)) continue;
      const [{ weights, constant }] = bend.args;
      const [[j, a]] = weights;
      if ("boxes" in bend || weights.length > 1 || peaks.has(j) || c[place] > 0) return null;
      const free = (peakOf(bend, c[place], -direction[j] / a) - constant) / a;
      const x = clamp(free, lower.value[j], upper.value[j]);
      const tilt =
        x === free ? -direction[j] / a : c[place] * (bend.gradientsAt?.([a * x + constant])[0][0] ?? 0);
      [tilts[first]] = tiltsWithin(bend, c[place], [tilt]);
      peaks.set(j, x);
    }
    const point = direction.map((x, j) => peaks.get(j) ?? (x > 0 ? upper : lower).value[j]);
    if (!point.every(Number.isFinite) || !base.meetsRows(point, 0)) return null;
    const multipliers = withTilts(
      base.constraints.complete(this.over(c, tilts).direction, { rows: [] }),
      tilts,
    );
    return { value: this.bound(c, multipliers), point: this.at(point), multipliers };
  }

  private byProgram(c: Vector): Support {
    if (this.live?.isCluttered) this.dispose();
    const probe = (this.live ??= probeOf(this, this.base.middleUnit));
    const sizes = this.forms.map((form) =>
      "bend" in form
        ? form.bend.size / probe.unit
        : "groups" in form
          ? 1
          : magnitude(form.weights.map(([, a]) => a)),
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
}
