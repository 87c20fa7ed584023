import { filled, type Sparse, type Vector } from "../base/vector.js";
import type { Atom, Body } from "./bodies.js";
import type { Row } from "./description.js";
import type { Multipliers } from "./evidence.js";

/** A row on several items, divided by its largest coefficient. */
export interface Cut {
  readonly index: number;
  readonly terms: Sparse;
  readonly bound: number;
  readonly equality: boolean;
  readonly norm: number;
}

/** The tightest bound on one item that a row states, and that row's index, or −1. */
interface Sides {
  readonly value: number[];
  readonly row: number[];
}

/** A convex piece, sorted for LPs: rows on one item become bounds of its variable, and the rest are cuts. */
export class Constraints {
  readonly lower: Sides;
  readonly upper: Sides;
  readonly cuts: Cut[] = [];
  /** For each body, atoms with which the constraints can be met. Every LP starts with them. */
  seeds: readonly (readonly Atom[])[];

  /** With `allCuts`, no row becomes a bound, so that every row can be relaxed. */
  constructor(
    readonly dimension: number,
    readonly rows: readonly Row[],
    readonly bodies: readonly Body[],
    allCuts = false,
  ) {
    this.lower = { value: filled(dimension, 0), row: filled(dimension, -1) };
    this.upper = { value: filled(dimension, Infinity), row: filled(dimension, -1) };
    this.seeds = bodies.map((body) => body.firstAtoms);
    rows.forEach(({ terms, bound, equality }, index) => {
      if (terms.length === 1 && !allCuts) {
        const [[j, a]] = terms;
        if ((a > 0 || equality) && bound / a < this.upper.value[j])
          [this.upper.value[j], this.upper.row[j]] = [bound / a, index];
        if ((a < 0 || equality) && bound / a >= this.lower.value[j])
          [this.lower.value[j], this.lower.row[j]] = [bound / a + 0, index];
      } else if (terms.length > 0 || bound < 0 || (equality && bound > 0)) {
        const norm = terms.reduce((most, [, a]) => Math.max(most, Math.abs(a)), 0) || 1;
        this.cuts.push({
          index,
          terms: terms.map(([j, a]) => [j, a / norm]),
          bound: bound / norm,
          equality,
          norm,
        });
      }
    });
    // 0.3 / 0.1 falls short of 3: bounds that cross by rounding alone meet.
    this.lower.value.forEach((lower, j) => {
      const upper = this.upper.value[j];
      if (lower > upper && lower - upper <= 4 * Number.EPSILON * lower) this.upper.value[j] = lower;
    });
  }

  /** `c − A'y − Σ shapes' shares`. */
  private residual(c: Vector, { rows, shapes = [] }: Multipliers): number[] {
    const rest = [...c];
    for (const [i, y] of rows) for (const [j, a] of this.rows[i].terms) rest[j] -= y * a;
    for (const share of shapes) share.forEach((x, j) => (rest[j] -= x));
    return rest;
  }

  /** Adds the multipliers of the items' own bounds, which take up what the cuts and shapes leave of `c`. */
  complete(c: Vector, partial: Multipliers): Multipliers {
    const rows = [...partial.rows];
    this.residual(c, partial).forEach((rest, j) => {
      const i = (rest > 0 ? this.upper : this.lower).row[j];
      // Erring upward leaves a residual that is surely negative, which costs nothing, where a positive one costs `top`.
      if (i >= 0 && Math.abs(rest) > 1e-15 * Math.abs(c[j]))
        rows.push([i, (rest + 4e-15 * Math.abs(rest)) / this.rows[i].terms[0][1]]);
    });
    return this.bodies.length > 0 ? { rows, shapes: partial.shapes } : { rows };
  }

  /** `σ(c) ≤ b'y + Σ σ_shape(share) + top · max (residual)⁺`, where `top` is at least the largest total. */
  bound(c: Vector, multipliers: Multipliers, top: number): number {
    let value = top * this.residual(c, multipliers).reduce((most, rest) => Math.max(most, rest), 0);
    for (const [i, y] of multipliers.rows) value += y * this.rows[i].bound;
    multipliers.shapes?.forEach((share, e) => (value += this.bodies[e].support(share).value));
    return value;
  }
}
