import { clamp, magnitude, range, sum, type Vector } from "../base/vector.js";
import { Linear, type Constraint, type Model, type Variable } from "../lp/model.js";
import { Standing, type Basis, type LpSolution } from "../lp/solver.js";
import { peakOf, type Power } from "./bends.js";
import type { Atom } from "./bodies.js";
import type { Columns, Snapshot } from "./lifted-set.js";

/** The first atoms of a square are this factor apart, and at most so many on each side. */
const FIRST = { factor: 4, count: 24 };

/** A span that so many even steps cut this finely, as a share of `near`, gets those atoms and no more. Its chord errs by far more. */
const EVEN = { most: 40, step: 1 / 12 };

/** A snapshot keeps the atoms in use and this many of the newest. */
const SPARE_ATOMS = 6;

/** New atoms lie this many times nearer to `y` than those in use. */
const CLOSING = 16;

const atomAt = (y: number): Atom => ({ key: y.toPrecision(9), position: [[0, y]], group: 0 });

/**
 * The unknown `s ≥ scale · |y / scale|^power`, at most the chord over its span, in a program that maximizes, as a mixture of values `t` on its own axis:
 *
 *     y = Σ θ_t t,   s = Σ θ_t |t|^power,   Σ θ_t = scale,   θ ≥ 0
 */
export class Spread {
  readonly value: Variable;
  readonly rows: readonly [link: Constraint, size: Constraint, mass: Constraint];
  /** Whether the first atoms are all that it needs. */
  private readonly isComplete: boolean;
  private readonly columns = new Map<Atom["key"], { atom: Atom; variable: number }>();

  constructor(
    private readonly program: Model,
    private readonly bend: Power,
    y: Linear,
    private readonly scale: number,
    private readonly name: string,
    private readonly start: Snapshot["atoms"][number] = [],
  ) {
    const { power, near, span } = bend;
    const far = magnitude(span) || near;
    const unit = scale * near ** power;
    this.value = program.unknown(name, { unit });
    this.rows = [
      program.require(`${name}_link`, y.equals(0), scale * near),
      program.require(`${name}_size`, this.value.equals(0), unit),
      program.require(`${name}_mass`, new Linear().equals(scale), scale),
    ];
    const [low, width] = [span[0], span[1] - span[0]];
    const steps = Math.max(1, Math.ceil(width / (EVEN.step * near)));
    const isEven = power === 2 && bend.isBounded && steps <= EVEN.most;
    this.isComplete = power === 1 || isEven;
    const count =
      power === 1 ? 1 : clamp(Math.ceil(Math.log(far / near) / Math.log(FIRST.factor)) + 2, 1, FIRST.count);
    const sizes: Vector = range(count).map((k) => far / FIRST.factor ** k);
    const first = isEven
      ? range(steps + 1).map((k) => low + (width * k) / steps)
      : [...sizes, ...sizes.map((size) => -size)];
    for (const t of [0, ...first]) this.add(atomAt(clamp(t, ...span)));
    for (const { atom } of start) this.add(atom);
  }

  /** The slope of the line that the duals put in the function's place, where the Lagrangian has the factor `weight`. */
  tilts({ duals }: LpSolution, weight: number): Vector {
    return [-duals[this.rows[0]] / weight];
  }

  /** The atom that the duals call for. Other rows often hold `y` where it is, so two more close in on it from both sides. */
  improvingColumns({ duals, values }: LpSolution): Columns {
    const [link, size, mass] = this.rows.map((row) => duals[row]);
    if (this.isComplete || size >= 0) return { atoms: [], gain: 0 };
    const t = peakOf(this.bend, size, -link);
    const used = [...this.columns.values()].filter(({ variable }) => values[variable] > 0);
    const y = sum(used.map(({ atom, variable }) => atom.position[0][1] * values[variable])) / this.scale;
    const step = magnitude([t - y, ...used.map(({ atom }) => atom.position[0][1] - y)]) / CLOSING;
    return {
      atoms: [t, y - step, y + step].map((each) => atomAt(clamp(each, ...this.bend.span))),
      gain: this.scale * (link * t + size * t * t - mass),
    };
  }

  /** Says whether the atom was new. */
  add(atom: Atom): boolean {
    if (this.columns.has(atom.key)) return false;
    const [[link, size, mass], [[, t]], { power, near }] = [this.rows, atom.position, this.bend];
    const variable = this.program.variable(`${this.name}_weight${this.columns.size}`, {
      rows: [
        [link, -t],
        [size, -(Math.abs(t) ** power)],
        [mass, 1],
      ],
      unit: this.scale * Math.min(1, near / Math.abs(t)),
    });
    this.columns.set(atom.key, { atom, variable });
    return true;
  }

  snapshot({ values }: LpSolution, basis?: Basis): Snapshot["atoms"][number] {
    return [...this.columns.values()]
      .map(({ atom, variable }) => ({
        atom,
        standing: basis?.variables[variable] ?? (values[variable] > 0 ? Standing.basic : Standing.atLower),
      }))
      .filter(({ standing }, i) => standing === Standing.basic || i >= this.columns.size - SPARE_ATOMS);
  }

  restore(basis: Basis): void {
    basis.variables[this.value.index] = Standing.basic;
    for (const { atom, standing } of this.start) {
      const column = this.columns.get(atom.key);
      if (column) basis.variables[column.variable] = standing;
    }
  }
}
