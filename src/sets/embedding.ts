import { LP } from "../base/tolerances.js";
import {
  bestBy,
  dot,
  filled,
  magnitude,
  range,
  scaled,
  sparseDot,
  type Sparse,
  type Vector,
} from "../base/vector.js";
import { Linear, type Model, type Variable } from "../lp/model.js";
import { Standing, type Basis, type LpSolution } from "../lp/solver.js";
import type { Mixture, Multipliers } from "../model/geometry/evidence.js";
import type { Atom, Body } from "./bodies.js";
import type { Constraints } from "./constraints.js";
import type { Columns, Copy, Snapshot } from "./lifted-set.js";

interface BodyBlock {
  readonly body: Body;
  readonly links: Vector;
  readonly groups: Vector;
  /** One row for an ellipsoid, and none for another shape. */
  readonly squares: Vector;
  /** The units of the `links`. */
  readonly units: Vector;
  readonly columns: Map<Atom["key"], { atom: Atom; variable: number }>;
  /** Further figures of a hull's points, each of which has a row for its mean under the points' weights. */
  carried?: {
    readonly points: readonly Vector[];
    readonly figures: readonly Vector[];
    readonly rows: Vector;
  };
}

/** A snapshot keeps the atoms in use and this many of the newest per item. */
const SPARE_ATOMS = 3;

/** Something this many times larger than the values that matter is *far*: its coefficients may be lost. */
const FAR = 1e5;

/** The set is cut off at this many times the values that matter. Bounds still come from the whole set. */
const HORIZON = 1e6;

/** The body's support, with the figures that it carries at their rows' duals. */
function farthestIn(
  { body, carried }: BodyBlock,
  c: Vector,
  { duals }: LpSolution,
): { value: number; atoms: Atom[] } {
  if (!carried || !body.atom) return body.support(c);
  const { points, figures, rows } = carried;
  const prices = rows.map((row) => duals[row]);
  const heightAt = (i: number) => dot(c, points[i]) + dot(prices, figures[i]);
  const best = bestBy(range(points.length), heightAt);
  return { value: heightAt(best), atoms: [body.atom(best)] };
}

/**
 * The constraint `x / scale ∈ V` on new variables `x` of a program that maximizes. The caller chooses `scale` so
 * that the `x` that matter have a total near 1. Items that cannot be that large, and points of a hull that are far
 * larger, get units of their own.
 */
export class Embedding implements Copy {
  /** The variables `x`. */
  readonly point: readonly Variable[];
  /** The cuts' rows, then the bodies'. */
  readonly rows: number[];
  /** The size of each `x`. */
  readonly units: Vector;
  private readonly blocks: BodyBlock[];

  constructor(
    private readonly program: Model,
    private readonly set: Constraints,
    private readonly scale: number,
    private readonly name = "v",
    private readonly start?: Snapshot,
  ) {
    const view = Math.max(1, scale * set.low);
    this.units = set.reach.map((reach) => Math.min(view, scale * reach) || view);
    this.point = program.unknowns(name, set.dimension, (j) => {
      const reach = scale * set.reach[j];
      const isWide =
        !set.bodies.some((body) => body.gauge) && reach < Infinity && reach > Math.sqrt(HORIZON) * view;
      const upper = Math.min(
        scale * set.upper.value[j],
        isWide ? Math.min(2 * reach, HORIZON * view) : Infinity,
      );
      return { lower: scale * set.lower.value[j], upper, unit: this.units[j] };
    });
    this.rows = set.cuts.map(({ index, terms, bound, equality }) =>
      program.require(
        `${name}_row${index}`,
        this.along(terms)[equality ? "equals" : "atMost"](scale * bound),
        this.sizeOf(terms),
      ),
    );
    this.blocks = set.bodies.map((body, e) => {
      const [mass, label] = [scale * body.size, `${name}_shape${e}`];
      // An ellipsoid's rows are differences of large terms, so they cannot be held to the size of the smallest.
      const units = body.frame
        .map((row) => body.size * this.sizeOf(row))
        .map((size) => (body.gauge ? Math.max(Math.min(size, mass), Math.max(size, mass) / FAR) : size));
      // The atoms' weights join these rows as they come.
      const links = program.requireEach(
        `${label}_link`,
        units.length,
        (i) => this.along(body.frame[i], body.size).equals(mass * body.offset[i]),
        (i) => units[i],
      );
      const groups = program.requireEach(
        `${label}_mass`,
        body.groups,
        () => new Linear().equals(mass),
        () => mass,
      );
      const squares = body.gauge
        ? [program.require(`${label}_squares`, new Linear().atMost(mass), mass)]
        : [];
      this.rows.push(...links, ...groups, ...squares);
      const block = { body, links, units, groups, squares, columns: new Map() };
      for (const { atom } of start?.atoms[e] ?? []) this.add(block, atom);
      for (const atom of set.seeds[e]) this.add(block, atom);
      return block;
    });
  }

  /** `factor · a·x`. */
  along(a: Sparse, factor = 1): Linear {
    return Linear.along(a, this.point, factor);
  }

  /** The size of the largest term of `a·x`. */
  sizeOf(a: Sparse): number {
    return magnitude(a.map(([j, x]) => x * this.units[j]));
  }

  /** Unknowns for `scale` times the mean of each of some figures of the hull's points, under the weights that make up `x`. */
  meansOver(points: readonly Vector[], figures: readonly Vector[]): Variable[] {
    const { program, name } = this;
    const block = this.blockOf(points);
    const unit = magnitude(this.units);
    const means = program.unknowns(`${name}_mean`, figures[0].length, { unit });
    const rows = means.map((mean, k) => {
      const terms = [...block.columns.values()].map(
        ({ atom, variable }) => [variable, figures[Number(atom.key)][k] / block.body.size] as const,
      );
      return program.require(`${name}_figure${k}`, mean.equals(new Linear(terms)), unit);
    });
    block.carried = { points, figures, rows };
    return means;
  }

  /** The part of the cost on `x` that this hull answers for. If it carries figures, that part is left out of `multipliers`. */
  shareOver(points: readonly Vector[], solution: LpSolution): number[] {
    return this.share(this.blockOf(points), solution);
  }

  /** Lets the cuts and shapes be missed, and returns the total miss. */
  relax(): Linear {
    return this.program.elastic([
      ...this.rows.slice(0, this.set.cuts.length),
      ...this.blocks.flatMap((block) => block.links),
    ]);
  }

  /** The valuation `x / scale`. */
  pointIn({ values }: LpSolution): number[] {
    return this.point.map(({ index }) => values[index] / this.scale);
  }

  /** Evidence for `σ(c)`, where the program's Lagrangian has the cost `weight · c` on `x`. */
  multipliers(solution: LpSolution, c: Vector, weight = 1): Multipliers {
    const rows: [number, number][] = [];
    this.set.cuts.forEach((cut, i) => {
      const y = solution.duals[this.rows[i]] / weight / cut.norm;
      if (y > 0 || (y < 0 && cut.equality)) rows.push([cut.index, y]);
    });
    const shapes = this.blocks.map((block) =>
      scaled(this.share(block, solution), block.carried ? 0 : 1 / weight),
    );
    return this.set.complete(c, { rows, shapes });
  }

  /** For each body, the atoms that the duals call for, and by how much at most they would raise the objective. */
  improvingColumns(solution: LpSolution): Columns[] {
    return this.blocks.map((block) => {
      const share = this.share(block, solution);
      const noise =
        this.scale * block.body.size > FAR
          ? LP.tolerance * magnitude(share.map((x, j) => x * this.units[j]))
          : 0;
      const { value, atoms } = farthestIn(
        block,
        share.map((x) => x - noise),
        solution,
      );
      // The duals' value of the block's rows is what the atoms so far reach in this direction.
      const held = [...block.links, ...block.groups, ...block.squares];
      const reached = sparseDot(
        held.map((row) => [row, this.program.rows.upper[row]]),
        solution.duals,
      );
      return { atoms, gain: this.scale * value - reached };
    });
  }

  /** Adds the columns that gain more than `least`, and says whether any was new. */
  accept(columns: readonly Columns[], least: number): boolean {
    const added = columns.flatMap(({ atoms, gain }, e) =>
      atoms.filter((atom) => gain > least && this.add(this.blocks[e], atom)),
    );
    return added.length > 0;
  }

  /** For each body, the atoms that the solution uses. */
  atomsInUse(solution: LpSolution): Atom[][] {
    return this.blocks.map((block) => this.weighted(block, solution, 0).map(({ atom }) => atom));
  }

  /** The evidence that the solution's valuation lies in each hull and custom set. */
  mixtures(solution: LpSolution, noise: number): Mixture[] {
    return this.blocks.flatMap((block): Mixture[] => {
      // A weight that is only noise would take the point off the face that it lies on.
      const used = this.weighted(block, solution, noise);
      const { type } = block.body.shape;
      if (type === "ellipsoid") return [];
      if (type === "hull") return [{ weights: used.map(({ atom, weight }) => [Number(atom.key), weight]) }];
      return [
        {
          weights: used.map(({ weight }, i) => [i, weight]),
          directions: used.map(({ atom }) => atom.direction ?? []),
        },
      ];
    });
  }

  /** Without a basis, the snapshot still carries the atoms. */
  snapshot(solution: LpSolution, basis?: Basis): Snapshot {
    const standing = (x: number) =>
      basis?.variables[x] ?? (solution.values[x] > 0 ? Standing.basic : Standing.atLower);
    const atoms = this.blocks.map(({ columns }) =>
      [...columns.values()]
        .map(({ atom, variable }) => ({ atom, standing: standing(variable) }))
        .filter(
          (column, i) =>
            column.standing === Standing.basic || i >= columns.size - SPARE_ATOMS * this.set.dimension,
        ),
    );
    return {
      point: this.point.map(({ index }) => standing(index)),
      rows: this.rows.map((row) => basis?.rows[row] ?? Standing.basic),
      atoms,
    };
  }

  /** Writes the starting snapshot into a basis. */
  restore(basis: Basis): void {
    const { start } = this;
    if (!start) return;
    this.point.forEach(({ index }, j) => (basis.variables[index] = start.point[j]));
    this.rows.forEach((row, i) => (basis.rows[row] = start.rows[i]));
    this.blocks.forEach(({ columns }, e) => {
      for (const { atom, standing } of start.atoms[e]) {
        const column = columns.get(atom.key);
        if (column) basis.variables[column.variable] = standing;
      }
    });
  }

  private blockOf(points: readonly Vector[]): BodyBlock {
    return bestBy(this.blocks, ({ body: { shape } }) =>
      Number(shape.type === "hull" && shape.points === points),
    );
  }

  private weighted(block: BodyBlock, { values }: LpSolution, noise: number) {
    return [...block.columns.values()]
      .filter(({ atom, variable }) => values[variable] > noise * this.unitOf(block, atom))
      .map(({ atom, variable }) => ({ atom, weight: values[variable] / (this.scale * block.body.size) }));
  }

  /** The part of the cost on `x` that this body answers for. */
  private share({ body, links }: BodyBlock, { duals }: LpSolution): number[] {
    const share = filled(this.set.dimension, 0);
    body.frame.forEach((row, i) => {
      for (const [j, a] of row) share[j] += duals[links[i]] * body.size * a;
    });
    return share;
  }

  /** The weight at which an atom fills its group, or makes some `x` as large as its unit. */
  private unitOf({ body, units }: BodyBlock, { position }: Atom): number {
    const mass = this.scale * body.size;
    return body.gauge
      ? mass
      : position.reduce((least, [i, x]) => Math.min(least, units[i] / Math.abs(x)), mass);
  }

  private add(block: BodyBlock, atom: Atom): boolean {
    if (block.columns.has(atom.key)) return false;
    const rows = atom.position.map(([i, x]): [number, number] => [block.links[i], -x]);
    rows.push([block.groups[atom.group], 1]);
    for (const row of block.squares) rows.push([row, atom.square ?? 0]);
    const { carried, body } = block;
    carried?.rows.forEach((row, k) => rows.push([row, -carried.figures[Number(atom.key)][k] / body.size]));

    const name = `${this.name}_weight${this.program.variables.name.length}`;
    const variable = this.program.variable(name, { rows, unit: this.unitOf(block, atom) });
    block.columns.set(atom.key, { atom, variable });
    return true;
  }
}
