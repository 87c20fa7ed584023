import { filled, range, scaled, sparseDot, type Sparse, type Vector } from "../base/vector.js";
import { exactly, type LinearProgram } from "../lp/program.js";
import { Standing, type Basis, type LpSolution } from "../lp/solver.js";
import type { Atom, Body } from "./bodies.js";
import type { Constraints } from "./constraints.js";
import type { Mixture, Multipliers } from "./evidence.js";

/** What a later copy of the set needs to start where this one ended. */
export interface Snapshot {
  readonly point: Vector;
  readonly rows: Vector;
  readonly atoms: readonly (readonly { readonly atom: Atom; readonly standing: number }[])[];
}

export interface Offer {
  readonly atoms: readonly Atom[];
  readonly gain: number;
}

interface BodyBlock {
  readonly body: Body;
  readonly links: Vector;
  readonly groups: Vector;
  readonly squares: number | null;
  readonly columns: Map<Atom["key"], { atom: Atom; variable: number }>;
}

/** A snapshot keeps the atoms in use and this many of the newest per item. */
const SPARE_ATOMS = 3;

/** The constraint `x / scale ∈ V` on new variables `x` of a program that maximizes. */
export class Embedding {
  /** The variables `x`. */
  readonly point: readonly number[];
  /** The cuts' rows, then the bodies'. */
  readonly rows: number[];
  private readonly blocks: BodyBlock[];

  constructor(
    private readonly program: LinearProgram,
    private readonly set: Constraints,
    private readonly scale: number,
    private readonly name = "v",
    private readonly start?: Snapshot,
  ) {
    this.point = range(set.dimension).map((j) =>
      program.variable(`${name}_${j}`, {
        lower: scale * set.lower.value[j],
        upper: scale * set.upper.value[j],
      }),
    );
    this.rows = set.cuts.map((cut) =>
      program.row(
        `${name}_row${cut.index}`,
        this.terms(cut.terms),
        cut.equality ? exactly(scale * cut.bound) : { upper: scale * cut.bound },
      ),
    );
    this.blocks = set.bodies.map((body, e) => {
      const [mass, label] = [scale * body.size, `${name}_shape${e}`];
      const links = body.frame.map((row, i) =>
        program.row(`${label}_link${i}`, this.terms(row, body.size), exactly(mass * body.offset[i])),
      );
      const groups = range(body.groups).map((g) => program.row(`${label}_mass${g}`, [], exactly(mass)));
      const squares = body.gauge ? program.row(`${label}_squares`, [], { upper: mass }) : null;
      this.rows.push(...links, ...groups, ...(squares === null ? [] : [squares]));
      const block = { body, links, groups, squares, columns: new Map() };
      for (const { atom } of start?.atoms[e] ?? []) this.add(block, atom);
      for (const atom of set.seeds[e]) this.add(block, atom);
      return block;
    });
  }

  /** The terms of `factor · a·x`. */
  terms(a: Sparse, factor = 1): [number, number][] {
    return a.map(([j, x]) => [this.point[j], factor * x]);
  }

  /** Lets the cuts and shapes be missed, and returns the variables that measure by how much. */
  relax(): number[] {
    const { program, set } = this;
    const loose = [...this.rows.slice(0, set.cuts.length), ...this.blocks.flatMap((block) => block.links)];
    return loose.flatMap((row) =>
      [1, -1].map((sign) => program.variable(`miss_${row}_${sign}`, { rows: [[row, sign]] })),
    );
  }

  /** The valuation `x / scale`. */
  valuation({ values }: LpSolution): number[] {
    return this.point.map((x) => values[x] / this.scale);
  }

  /** Evidence for `σ(c)`, where the program's Lagrangian has the cost `weight · c` on `x`. */
  multipliers(solution: LpSolution, c: Vector, weight = 1): Multipliers {
    const rows: [number, number][] = [];
    this.set.cuts.forEach((cut, i) => {
      const y = solution.duals[this.rows[i]] / weight / cut.norm;
      if (y > 0 || (y < 0 && cut.equality)) rows.push([cut.index, y]);
    });
    const shapes = this.blocks.map((block) => scaled(this.share(block, solution), 1 / weight));
    return this.set.complete(c, { rows, shapes });
  }

  /** For each body, the atoms that the duals call for, and by how much at most they would raise the objective. */
  price(solution: LpSolution): Offer[] {
    return this.blocks.map((block) => {
      const { value, atoms } = block.body.support(this.share(block, solution));
      // The duals' value of the block's rows is what the atoms so far reach in this direction.
      const held = [...block.links, ...block.groups, ...(block.squares === null ? [] : [block.squares])];
      const reached = sparseDot(
        held.map((row) => [row, this.program.rows.upper[row]]),
        solution.duals,
      );
      return { atoms, gain: this.scale * value - reached };
    });
  }

  /** Adds the atoms of the offers that gain more than `least`, and says whether any was new. */
  accept(offers: readonly Offer[], least: number): boolean {
    const added = offers.flatMap(({ atoms, gain }, e) =>
      atoms.filter((atom) => gain > least && this.add(this.blocks[e], atom)),
    );
    return added.length > 0;
  }

  /** For each body, the atoms that the solution uses. */
  atomsInUse({ values }: LpSolution): { atom: Atom; weight: number }[][] {
    return this.blocks.map(({ body, columns }) =>
      [...columns.values()]
        .map(({ atom, variable }) => ({ atom, weight: values[variable] / (this.scale * body.size) }))
        .filter(({ weight }) => weight > 0),
    );
  }

  /** The evidence that the solution's valuation lies in each hull and custom set. */
  mixtures(solution: LpSolution, noise: number): Mixture[] {
    return this.atomsInUse(solution).flatMap((all, e): Mixture[] => {
      // A weight that is only noise would take the point off the face that it lies on.
      const used = all.filter(({ weight }) => weight > noise);
      const { type } = this.blocks[e].body.shape;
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
      point: this.point.map(standing),
      rows: this.rows.map((row) => basis?.rows[row] ?? Standing.basic),
      atoms,
    };
  }

  /** Writes the starting snapshot into a basis. */
  restore(basis: Basis): void {
    const { start } = this;
    if (!start) return;
    this.point.forEach((x, j) => (basis.variables[x] = start.point[j]));
    this.rows.forEach((row, i) => (basis.rows[row] = start.rows[i]));
    this.blocks.forEach(({ columns }, e) => {
      for (const { atom, standing } of start.atoms[e]) {
        const column = columns.get(atom.key);
        if (column) basis.variables[column.variable] = standing;
      }
    });
  }

  /** The part of the cost on `x` that this body answers for. */
  private share({ body, links }: BodyBlock, { duals }: LpSolution): number[] {
    const share = filled(this.set.dimension, 0);
    body.frame.forEach((row, i) => {
      for (const [j, a] of row) share[j] += duals[links[i]] * body.size * a;
    });
    return share;
  }

  private add(block: BodyBlock, atom: Atom): boolean {
    if (block.columns.has(atom.key)) return false;
    const rows = atom.position.map(([i, x]): [number, number] => [block.links[i], -x]);
    rows.push([block.groups[atom.group], 1]);
    if (block.squares !== null) rows.push([block.squares, atom.square ?? 0]);
    const variable = this.program.variable(`${this.name}_weight${this.program.variables.name.length}`, {
      rows,
    });
    block.columns.set(atom.key, { atom, variable });
    return true;
  }
}
