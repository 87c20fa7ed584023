import { type ExactRow, Rational, repair } from "../base/rational.js";
import { largest, type Vector } from "../base/vector.js";
import type { Valuations } from "../model/certificate.js";
import { type Ellipsoid, inEllipsoid } from "../model/geometry/ellipsoid.js";
import type { Mixture } from "../model/geometry/evidence.js";
import { exactRow, meets, type Piece, customPoint } from "../model/geometry/piece.js";
import { add, divide, enclose, inner, type Interval, of, squareRoot, subtract } from "./interval.js";
import { demand, demandIndex, demandVector, unlessRefuted } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** A stated point may be this far from the set, as a share of its size. The bound is for the point in the set. */
const ROUNDING = 1e-7;

const roots = new WeakMap<Ellipsoid, Interval[][]>();

/** Solves `L x = right` for as many rows of the lower triangle `L` as `right` has entries. */
function forward(root: readonly Interval[][], right: readonly Interval[]): Interval[] {
  const x: Interval[] = [];
  right.forEach((r, i) => x.push(divide(subtract(r, inner(x, root[i])), root[i][i])));
  return x;
}

/** The quick test for a point with room: `‖L⁻¹ (v − center)‖ ≤ radius`, where `L L' = shape`. */
function clearlyInside(ellipsoid: Ellipsoid, v: readonly Interval[]): boolean {
  const root = roots.get(ellipsoid) ?? [];
  const { shape } = ellipsoid;
  for (const [i, row] of root.length === 0 ? shape.entries() : []) {
    // The matrix is symmetric only to rounding, and the support function is that of its symmetric part.
    const entries = row
      .slice(0, i)
      .map((x, j) => (x === shape[j][i] ? of(x) : divide(add(of(x), of(shape[j][i])), of(2))));
    const left = forward(root, entries);
    root.push([...left, squareRoot(subtract(of(row[i]), inner(left, left)))]);
  }
  roots.set(ellipsoid, root);
  const x = forward(
    root,
    v.map((value, j) => divide(subtract(value, of(ellipsoid.center[j])), of(ellipsoid.radius))),
  );
  return inner(x, x)[1] <= 1;
}

/** The unknowns are `v`, then each hull's weights `λ`, with `v = Σ λ p` and `Σ λ = 1`. */
function intoPiece(piece: Piece, v: Vector, mixtures: readonly Mixture[], face: Vector): Rational[] | null {
  const hulls = piece.shapes.filter((shape) => shape.type !== "ellipsoid");
  demand(mixtures.length === hulls.length, "a point needs weights for each hull of its piece");
  // A distribution whose mean lies on a face has all its points on that face.
  const isTight = (row: Piece["rows"][number]) =>
    row.equality || (face.length > 0 && meets({ ...row, equality: true }, face));
  const rows = piece.rows.map((row) => ({ ...row, equality: isTight(row) }));
  if (hulls.length === 0 && v.every((x) => x >= 0) && rows.every((row) => meets(row, v)))
    return v.map((x) => Rational.of(x));
  const [start, room] = [[...v], v.map((x) => Math.abs(x) + 1e-9 * largest(v))];
  const equations: ExactRow[] = [];
  hulls.forEach((hull, h) => {
    const { weights, directions = [] } = mixtures[h];
    const points = weights.map(([i]) => {
      demandIndex(i, hull.type === "hull" ? hull.points.length : directions.length, "a mixture's point");
      return hull.type === "hull" ? hull.points[i] : customPoint(hull, directions[i]);
    });
    const first = start.length;
    const shares = weights.map(([, weight]) => weight);
    demandVector(shares, points.length, "a mixture's weights");
    start.push(...shares);
    room.push(...shares.map(Math.abs));
    equations.push(exactRow({ terms: points.map((_, i) => [first + i, 1]), bound: 1 }));
    v.forEach((_, j) =>
      equations.push(
        exactRow({ terms: [[j, -1], ...points.map((p, i) => [first + i, p[j]] as const)], bound: 0 }),
      ),
    );
  });
  // Where a hull fixes `v`, it is `v` that gives way.
  if (hulls.length > 0) v.forEach((_, j) => (room[j] *= 1e6));
  equations.push(...rows.filter((row) => row.equality).map(exactRow));
  return repair(start, room, equations, rows.map(exactRow))?.slice(0, v.length) ?? null;
}

/** Points that lie in the set exactly, each within rounding of the one stated. */
export function membersOf(set: CheckedSet, { points, witnesses }: Valuations): Rational[][] {
  demand(
    points.length > 0 && witnesses.length === points.length,
    "nature needs a witness for each of its points",
  );
  const listed = new Set(set.points.map(String));
  const size = largest(points.map(largest));
  return points.map((v, k) => {
    const outside = `nature's point ${k} (${v.join(", ")}) is not in the set`;
    demandVector(v, set.dimension, `nature's point ${k}`);
    if (set.pieces.length === 0) {
      demand(listed.has(String(v)), outside);
      return v.map((x) => Rational.of(x));
    }
    demandIndex(witnesses[k].piece, set.pieces.length, "a witness's piece");
    const piece = set.pieces[witnesses[k].piece];
    const exact = intoPiece(
      piece,
      v,
      witnesses[k].mixtures ?? [],
      set.parts.length === 1 && set.goal.objective === "worst-revenue" ? set.goal.mean : [],
    );
    demand(exact !== null, outside);
    demand(
      exact.every((x, j) => Math.abs(x.toNumber() - v[j]) <= ROUNDING * largest(v) + 1e-12 * size),
      outside,
    );
    for (const shape of piece.shapes) {
      if (shape.type === "ellipsoid")
        demand(
          unlessRefuted(() => clearlyInside(shape, exact.map(enclose))) || inEllipsoid(shape, exact),
          outside,
        );
    }
    return exact;
  });
}
