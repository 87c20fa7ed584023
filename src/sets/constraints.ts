import { FLOAT } from "../base/tolerances.js";
import { filled, largest, magnitude, sum, type Sparse, type Vector } from "../base/vector.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import { ExactPiece, type ExactMember } from "../model/geometry/exact/piece.js";
import type { Row } from "../model/geometry/piece.js";
import type { Atom, Body } from "./bodies.js";

/** A row on several items, divided by its largest coefficient. */
export interface Cut {
  readonly index: number;
  readonly terms: Sparse;
  readonly bound: number;
  readonly equality: boolean;
  readonly norm: number;
}

/** The tightest bound on one item that a row states, and that row's index, or −1. */
interface ItemBounds {
  readonly value: number[];
  readonly row: number[];
}

const SMALL = { items: 8, rows: 200 };

/** Each pass carries a bound along one more cut. */
const NARROWING_PASSES = 3;

/** The checker's error in a term `y a` and in its sum with the others, as a share of that term. */
const TERM_ROUNDING = 8 * Number.EPSILON;

/** A convex piece, sorted for LPs: rows on one item become bounds of its variable, and the rest are cuts. */
export class Constraints {
  readonly lower: ItemBounds;
  readonly upper: ItemBounds;
  readonly cuts: Cut[] = [];
  /** For each body, atoms with which the constraints can be met. Every LP starts with them. */
  seeds: readonly (readonly Atom[])[];

  /** For each item, a bound on its value that is good enough to choose a unit by. It may be infinite. */
  readonly reach: number[];
  /** The least total, as far as it is known. */
  low: number;
  private exactPiece?: ExactPiece;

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
        const norm = magnitude(terms.map(([, a]) => a)) || 1;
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
    this.reach = this.upper.value.map((upper, j) => Math.min(upper, ...bodies.map(({ reach }) => reach[j])));
    this.low = sum(this.lower.value);
    this.narrow(Infinity);
  }

  /** The same piece in exact arithmetic. */
  get exact(): ExactPiece {
    return (this.exactPiece ??= new ExactPiece(
      { rows: this.rows, shapes: this.bodies.map(({ shape }) => shape) },
      this.dimension,
    ));
  }

  /** Whether an exact LP on it takes no more than milliseconds. */
  get isSmall(): boolean {
    return this.dimension <= SMALL.items && this.rows.length <= SMALL.rows;
  }

  /** For each body, the atoms of a point that the exact LP found. */
  atomsOf({ mixtures }: ExactMember): Atom[][] {
    return this.bodies.map((body, e) => mixtures[e].flatMap(([i]) => body.atom?.(i) ?? []));
  }

  /** Gives every later LP these atoms too. */
  sow(atoms: readonly (readonly Atom[])[]): void {
    this.seeds = this.seeds.map((seeds, e) => [...seeds, ...(atoms.at(e) ?? [])]);
  }

  /** Lowers each item's reach to what a largest total and each single cut allow. */
  narrow(top: number): void {
    const { reach, lower } = this;
    reach.forEach((x, j) => (reach[j] = Math.min(x, top)));
    for (let pass = 0; pass < NARROWING_PASSES; pass++) {
      for (const { terms, bound, equality } of this.cuts) {
        for (const sign of equality ? [1, -1] : [1]) {
          const least = terms.map(([j, a]) => sign * a * (sign * a > 0 ? lower.value[j] : reach[j]));
          const room = Math.max(0, sign * bound - sum(least)) + FLOAT.gain * magnitude(least);
          for (const [j, a] of terms)
            if (sign * a > 0) reach[j] = Math.min(reach[j], lower.value[j] + room / (sign * a));
        }
      }
    }
  }

  /** `c − A'y − Σ shapes' shares`, erring upward as the checker will. */
  private residual(c: Vector, { rows, shapes = [] }: Multipliers): number[] {
    const rest = [...c];
    for (const [i, y] of rows)
      for (const [j, a] of this.rows[i].terms) rest[j] -= y * a - TERM_ROUNDING * Math.abs(y * a);
    for (const share of shapes) share.forEach((x, j) => (rest[j] -= x));
    return rest;
  }

  /** Adds the multipliers of the items' own bounds, which take up what the cuts and shapes leave of `c`. */
  complete(c: Vector, partial: Multipliers): Multipliers {
    const rows = [...partial.rows];
    const shapes = partial.shapes?.map((share) => [...share]) ?? [];
    this.residual(c, partial).forEach((rest, j) => {
      const i = (rest > 0 ? this.upper : this.lower).row[j];
      // The duals are least exact on a cheap item, where a shape bounds what they leave at little cost.
      const e = i < 0 && rest > 0 ? this.bodies.findIndex(({ reach }) => reach[j] <= this.reach[j]) : -1;
      if (e >= 0) shapes[e][j] += rest + TERM_ROUNDING * (rest + Math.abs(shapes[e][j]));
      // Erring upward leaves a residual that is surely negative, which costs nothing, where a positive one costs `top`.
      if (i >= 0 && Math.abs(rest) > FLOAT.digit * Math.abs(c[j]))
        rows.push([i, (rest + 4 * FLOAT.digit * Math.abs(rest)) / this.rows[i].terms[0][1]]);
    });
    return this.bodies.length > 0 ? { rows, shapes } : { rows };
  }

  /** The most that the multipliers leave of any entry of `c`. */
  remainder(c: Vector, multipliers: Multipliers): number {
    return Math.max(0, largest(this.residual(c, multipliers)));
  }

  /** `σ(c) ≤ b'y + Σ σ_shape(share) + top · max (residual)⁺`, where `top` is at least the largest total. */
  bound(c: Vector, multipliers: Multipliers, top: number): number {
    let value = top * this.remainder(c, multipliers);
    for (const [i, y] of multipliers.rows) value += y * this.rows[i].bound;
    multipliers.shapes?.forEach((share, e) => (value += this.bodies[e].support(share).value));
    return value;
  }
}
