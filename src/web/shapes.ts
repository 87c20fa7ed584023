import { bestBy, largest, range, smallest, type Vector } from "../base/vector.js";
import type { AmbiguitySet } from "../model/problem/problem.js";
import type { ProblemInput } from "../model/problem/written.js";
import type { Point, Polygon } from "../report/plots/outline.js";
import { convexHull } from "../report/plots/polygon.js";

/** A piece of a two-item set, as corners to drag. A corner pushed inside a hull stays, to be pulled out again. */
export interface Shape {
  readonly type: "box" | "hull" | "points";
  readonly corners: readonly Point[];
  readonly probabilities?: Vector;
}

/** More handles than this on one piece would overlap. */
const MOST_CORNERS = 24;

/** Takes off the noise of arithmetic, so that the problem file stays readable. */
export const tidy = (x: number): number => Math.max(0, Number(x.toPrecision(12)));

function boxBetween(a: Vector, b: Vector): Shape {
  const corners: Point[] = [
    [a[0], a[1]],
    [b[0], a[1]],
    [b[0], b[1]],
    [a[0], b[1]],
  ];
  return { type: "box", corners };
}

/** The shapes of a set that lists its own corners, or else null. */
export function listedShapes(set: AmbiguitySet): Shape[] | null {
  if (set.type === "box") return [boxBetween(set.lower, set.upper)];
  if (set.type === "hull" || set.type === "points") {
    if (set.points.length > MOST_CORNERS) return null;
    const corners = set.points.map(([x, y]): Point => [x, y]);
    return [
      { type: set.type, corners, probabilities: set.type === "points" ? set.probabilities : undefined },
    ];
  }
  if (set.type !== "union") return null;
  const parts = set.sets.map(listedShapes);
  return parts.every((part) => part !== null) ? parts.flat() : null;
}

/** Whether the set's outline has few enough corners to be dragged as it is. */
export function isDraggable(pieces: readonly Polygon[]): boolean {
  return pieces.length <= MOST_CORNERS && pieces.every((piece) => piece.length <= MOST_CORNERS);
}

/** The outline as shapes. A curved or many-sided piece becomes a polygon inside it. */
export function tracedShapes(pieces: readonly Polygon[]): Shape[] {
  const polygons = pieces.length > MOST_CORNERS ? [convexHull(pieces.flat())] : pieces;
  return polygons.map((polygon) => {
    const stride = polygon.length > MOST_CORNERS ? Math.ceil(polygon.length / 12) : 1;
    const corners = polygon.filter((_, k) => k % stride === 0).map(([x, y]): Point => [tidy(x), tidy(y)]);
    return { type: "hull", corners };
  });
}

export function piecesOf(shapes: readonly Shape[]): Polygon[] {
  return shapes.flatMap(({ type, corners }) =>
    type === "points" ? corners.map((v) => [v]) : [convexHull(corners)],
  );
}

export function moveCorner(shape: Shape, corner: number, to: Point, keepBox: boolean): Shape {
  if (shape.type !== "box") return { ...shape, corners: shape.corners.with(corner, to) };
  if (!keepBox) return moveCorner({ ...shape, type: "hull" }, corner, to, false);
  // Corners 0 and 3 share their first value, and 0 and 1 their second.
  const corners = shape.corners.map(([x, y], k): Point => [
    k === corner || k === 3 - corner ? to[0] : x,
    k === corner || k === (corner ^ 1) ? to[1] : y,
  ]);
  return { ...shape, corners };
}

export function addCorner(shape: Shape, at: Point): Shape {
  return { type: shape.type === "points" ? "points" : "hull", corners: [...shape.corners, at] };
}

export function removeCorner(shape: Shape, corner: number): Shape {
  return { type: shape.type === "points" ? "points" : "hull", corners: shape.corners.toSpliced(corner, 1) };
}

/** A place for a new corner: just outside the middle of the edge that looks longest in a frame of this size. */
export function placeForCorner({ corners }: Shape, [width, height]: Point): Point {
  const hull = convexHull(corners);
  const edges = range(hull.length).map((k) => {
    const [a, b] = [hull[k], hull[(k + 1) % hull.length]];
    return { a, b, across: (b[0] - a[0]) / width, up: (b[1] - a[1]) / height };
  });
  // Beyond an edge that faces an axis there may be no room.
  const { a, b, across, up } = bestBy(edges, (e) => Math.hypot(e.across, e.up) * (e.up > e.across ? 1 : 0.1));
  if (hull.length === 1) return [a[0] + width / 10, a[1]];
  return [(a[0] + b[0]) / 2 + 0.1 * up * width, (a[1] + b[1]) / 2 - 0.1 * across * height];
}

/** A box beyond the others, so that the union has a gap. */
export function nextPiece(shapes: readonly Shape[], snap: (v: Point) => Point): Shape {
  const [x, y] = [0, 1].map(
    (axis) => largest(shapes.flatMap(({ corners }) => corners.map((v) => v[axis]))) || 1,
  );
  return boxBetween(snap([1.25 * x, 0.75 * y]), snap([1.75 * x, 1.25 * y]));
}

function setOf({ type, corners, probabilities }: Shape): AmbiguitySet {
  if (type !== "box") return { type, points: corners, ...(probabilities && { probabilities }) };
  const sides = [0, 1].map((axis) => corners.map((v) => v[axis]));
  return { type, lower: sides.map(smallest), upper: sides.map(largest) };
}

export function setOfShapes(shapes: readonly Shape[]): AmbiguitySet {
  return shapes.length === 1 ? setOf(shapes[0]) : { type: "union", sets: shapes.map(setOf) };
}

/** The problem on another set. Its name, description and known optimum were about its own, and go. */
export function withSet<P extends ProblemInput>(problem: P, set: AmbiguitySet): P {
  const { beliefs, costs = [], mean = [] } = problem;
  // Only texts can still use a parameter.
  const hasTexts = beliefs !== undefined || [...costs, ...mean].some((x) => typeof x === "string");
  const outdated = ["$schema", "name", "description", "known", ...(hasTexts ? [] : ["parameters"])];
  return Object.fromEntries(
    Object.entries({ ...problem, set }).filter(([key]) => !outdated.includes(key)),
  ) as P;
}
