import {
  dot,
  filled,
  indicator,
  largest,
  minus,
  range,
  scaled,
  sparse,
  sparseDot,
  type Sparse,
  type Vector,
} from "../base/vector.js";
import type { Ellipsoid } from "../model/geometry/ellipsoid.js";
import { type CustomSet, type Shape, customPoint } from "../model/geometry/piece.js";
import { PointTree } from "../model/geometry/point-tree.js";
import { rootOf } from "./ellipsoid-root.js";

/** A column of a body's inner approximation. */
export interface Atom {
  readonly key: number | string;
  /** Its coordinates in the body's frame. */
  readonly position: Sparse;
  /** The weights of each group's atoms sum to one. */
  readonly group: number;
  /** The weighted squares of all atoms sum to at most one. */
  readonly square?: number;
  /** For a custom set, the direction whose support point this is. */
  readonly direction?: Vector;
}

/**
 * A shape as an LP sees it, from inside: `frame·v − offset` is a weighted sum of atoms. More atoms are added
 * where the LP's duals call for them, so neither vertices nor facets are ever listed.
 */
export interface Body {
  readonly shape: Shape;
  /** The order of magnitude of its points. */
  readonly size: number;
  /** The size of each item in it. */
  readonly reach: Vector;
  readonly frame: readonly Sparse[];
  readonly offset: Vector;
  readonly groups: number;
  readonly firstAtoms: readonly Atom[];
  /** `max c·v` over the shape, a point that attains it, and the atoms that make up that point. */
  support(c: Vector): { value: number; point: Vector; atoms: Atom[] };
  /** For a hull, the atom of one of its points. */
  readonly atom?: (index: number) => Atom;
  /** For a shape with a formula: a norm that is at most 1 exactly on the shape. */
  readonly gauge?: (v: Vector) => number;
}

/** A hull of at most this many points goes into an LP whole. */
const FEW_POINTS = 12;

/** The frame of a set of points: each item is divided by its largest size. */
function pointFrame(points: readonly Vector[]) {
  const sizes = filled(points[0].length, 0);
  for (const point of points) point.forEach((x, j) => (sizes[j] = Math.max(sizes[j], Math.abs(x))));
  const size = Math.max(...sizes) || 1;
  const units = sizes.map((x) => x || size);
  return {
    body: {
      size,
      reach: sizes,
      frame: units.map((unit, j): Sparse => [[j, 1 / unit]]),
      offset: units.map(() => 0),
      groups: 1,
    },
    position: (point: Vector) => sparse(point.map((x, j) => x / units[j])),
  };
}

function hullBody(shape: Extract<Shape, { type: "hull" }>): Body {
  const { points } = shape;
  const { body, position } = pointFrame(points);
  const atom = (i: number): Atom => ({ key: i, position: position(points[i]), group: 0 });
  const tree = new PointTree(points);
  return {
    ...body,
    shape,
    atom,
    firstAtoms: (points.length <= FEW_POINTS
      ? range(points.length)
      : [tree.farthest(filled(points[0].length, -1)).index]
    ).map(atom),
    support(c) {
      const { index, value } = tree.farthest(c);
      return { value, point: points[index], atoms: [atom(index)] };
    },
  };
}

function customBody(shape: CustomSet): Body {
  const axes = range(shape.dimension).map((j) => indicator(shape.dimension, [j]));
  const { body, position } = pointFrame(axes.map((c) => customPoint(shape, c)));
  const support = (c: Vector) => {
    const point = customPoint(shape, c);
    return {
      value: dot(c, point),
      point,
      atoms: [{ key: String(point), position: position(point), group: 0, direction: c }],
    };
  };
  return {
    ...body,
    shape,
    firstAtoms: [-1, 1].flatMap((sign) => support(filled(shape.dimension, sign)).atoms),
    support,
  };
}

/**
 * `v = center + L x` with `Σ x_i² ≤ 1`. Each `x_i` is a mixture of values on its own axis, and the mixtures' mean
 * squares share the budget. One new value per axis halves every spacing at once, where whole points would need a
 * number of rounds that grows steeply with the dimension.
 */
function ellipsoidBody(shape: Ellipsoid): Body {
  const { center } = shape;
  const root = rootOf(shape);
  const reach = center.map((x, j) => Math.abs(x) + Math.hypot(...root[j]));
  const [rows, columns] = [root.map(sparse), root.map((_, k) => sparse(root.map((row) => row[k])))];
  // L⁻¹, row by row.
  const frame: Sparse[] = [];
  root.forEach((row, i) => {
    const inverse = indicator(i + 1, [i]);
    for (const [k, a] of rows[i]) if (k < i) for (const [j, x] of frame[k]) inverse[j] -= a * x;
    frame.push(sparse(scaled(inverse, 1 / row[i])));
  });
  const atom = (x: number, i: number): Atom => ({
    key: `${i}:${x.toFixed(7)}`,
    position: [[i, x]],
    group: i,
    square: x * x,
  });
  return {
    shape,
    size: largest(reach),
    reach,
    frame,
    offset: frame.map((row) => sparseDot(row, center)),
    groups: center.length,
    firstAtoms: center.flatMap((_, i) => [-1, 0, 1].map((x) => atom(x, i))),
    support(c) {
      const slope = columns.map((column) => sparseDot(column, c));
      const norm = Math.hypot(...slope);
      const x = slope.map((g) => (norm > 0 ? g / norm : 0));
      return {
        value: dot(c, center) + norm,
        point: rows.map((row, j) => center[j] + sparseDot(row, x)),
        atoms: x.map(atom),
      };
    },
    gauge(v) {
      const offset = minus(v, center);
      return Math.hypot(...frame.map((row) => sparseDot(row, offset)));
    },
  };
}

export function bodyOf(shape: Shape): Body {
  if (shape.type === "hull") return hullBody(shape);
  return shape.type === "custom" ? customBody(shape) : ellipsoidBody(shape);
}
