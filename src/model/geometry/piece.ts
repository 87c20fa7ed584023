import { InputError } from "../../base/errors.js";
import { Rational, type ExactRow } from "../../base/rational.js";
import { TRUSTED } from "../../base/trusted-tolerances.js";
import { sizeOfTerms, sparseDot, type Sparse, type Vector, filled } from "../../base/vector.js";
import type { Ellipsoid } from "./ellipsoid.js";

/** A compact convex set given by code: `support(c)` returns a point of the set that maximizes `c·v`. */
export interface CustomSet {
  readonly type: "custom";
  readonly dimension: number;
  readonly support: (direction: Vector) => Vector;
}

/** `terms·v ≤ bound`, or `=`. The label and path say where in the problem it came from. */
export interface Row {
  readonly terms: Sparse;
  readonly bound: number;
  readonly equality: boolean;
  readonly label: string;
  readonly path: string;
  /** The factor by which the constraint in the label was multiplied, if that is not 1. */
  readonly scale?: number;
}

/** A convex set that is not given by rows. */
export type Shape = { readonly type: "hull"; readonly points: readonly Vector[] } | Ellipsoid | CustomSet;

/** The nonnegative valuations that meet all of these rows and lie in all of these shapes. */
export interface Piece {
  readonly rows: readonly Row[];
  readonly shapes: readonly Shape[];
  readonly zone?: Zone;
}

/** Where a set is cut into zones. By default that is wherever the best items change or an event begins, and nowhere else. */
export interface Zoning {
  readonly bestItems: boolean;
  readonly events: boolean;
  /** The set is also cut where `weights·v` has each of these values. */
  readonly strips: readonly { readonly weights: Vector; readonly cuts: Vector }[];
}

/** What stays the same on a piece that was cut out for costs, exclusive groups or beliefs. */
export interface Zone {
  /** The piece that it was cut from. */
  readonly whole: number;
  /** The items that make up the benchmark: of each group the best, if it is worth its cost. Absent if the objective has no benchmark, or if they vary. */
  readonly best?: Vector;
  /** Set if they vary. `corners` are the points of a hull that holds the zone, if it has one. */
  readonly varies?: { readonly corners?: readonly Vector[] };
  /** For each belief, whether it is about an event that holds here. Undefined for an event at which the set was not cut. */
  readonly events: readonly (boolean | undefined)[];
  /** The rows that its own buyers meet strictly, since on their border an event holds. */
  readonly open: readonly Row[];
}

/** What a problem's set means: a union of convex pieces, or else a list of points. */
export type Description =
  | { readonly finite: false; readonly pieces: readonly Piece[] }
  | { readonly finite: true; readonly points: readonly Vector[] };

export function exactRow({ terms, bound }: Pick<Row, "terms" | "bound">): ExactRow {
  return { terms: terms.map(([j, a]) => [j, Rational.of(a)]), bound: Rational.of(bound) };
}

/** Whether `v` meets the row, decided in exact arithmetic wherever rounding could matter. */
export function meets(row: Row, v: Vector): boolean {
  const slack = row.bound - sparseDot(row.terms, v);
  const size = sizeOfTerms(row.terms, v) + Math.abs(row.bound);
  const doubtful = Math.abs(slack) <= (row.terms.length + 4) * Number.EPSILON * size + TRUSTED.subnormal;
  const exact = () =>
    row.terms.reduce(
      (rest, [j, a]) => rest.minus(Rational.of(a).times(Rational.of(v[j]))),
      Rational.of(row.bound),
    );
  const sign = doubtful ? exact().sign : Math.sign(slack);
  return row.equality ? sign === 0 : sign >= 0;
}

/** The user's support point, checked. */
export function customPoint(shape: CustomSet, c: Vector): Vector {
  const point: unknown = shape.support(c.some((x) => x !== 0) ? c : filled(c.length, 1));
  if (!Array.isArray(point) || point.length !== shape.dimension || !point.every(Number.isFinite)) {
    const got = String(point);
    throw new InputError(
      `set.support must return ${shape.dimension} finite numbers, but gave ${got} for the direction ${c.join(", ")}`,
    );
  }
  return [...(point as Vector)];
}
