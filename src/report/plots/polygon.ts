import { dot } from "../../base/vector.js";
import type { Point, Polygon } from "./outline.js";

/** The part of a polygon where `normal·v ≤ bound`. */
export function clip(polygon: Polygon, normal: Point, bound: number): Polygon {
  if (polygon.every((v) => dot(normal, v) <= bound)) return polygon;
  const kept: Point[] = [];
  polygon.forEach((a, k) => {
    const b = polygon[(k + 1) % polygon.length];
    const [here, there] = [dot(normal, a) - bound, dot(normal, b) - bound];
    if (here <= 0) kept.push(a);
    // A segment's second edge is its first one backward.
    if (polygon.length === 2 && k === 1) return;
    if ((here < 0 && there > 0) || (here > 0 && there < 0)) {
      const share = here / (here - there);
      kept.push([a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]);
    }
  });
  return kept;
}

/** Twice the area of the triangle: positive if it turns left. */
function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

export function convexHull(points: readonly Point[]): Polygon {
  const distinct = [...new Map(points.map((v) => [String(v), v])).values()];
  const sorted = distinct.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  if (sorted.length < 3) return sorted;
  const chain = (list: readonly Point[]) => {
    const kept: Point[] = [];
    for (const v of list) {
      while (kept.length > 1 && turn(kept[kept.length - 2], kept[kept.length - 1], v) <= 0) kept.pop();
      kept.push(v);
    }
    return kept.slice(0, -1);
  };
  return [...chain(sorted), ...chain(sorted.toReversed())];
}

/** The point of the polygon nearest to `v`: `v` itself if it is inside. */
export function nearestPoint(polygon: Polygon, v: Point): Point {
  const edges = polygon.map((a, k) => [a, polygon[(k + 1) % polygon.length]] as const);
  if (polygon.length > 2 && edges.every(([a, b]) => turn(a, b, v) >= 0)) return v;
  const feet = edges.map(([a, b]): Point => {
    const along: Point = [b[0] - a[0], b[1] - a[1]];
    const share = Math.min(1, Math.max(0, dot(along, [v[0] - a[0], v[1] - a[1]]) / (dot(along, along) || 1)));
    return [a[0] + share * along[0], a[1] + share * along[1]];
  });
  const distance = (a: Point) => Math.hypot(a[0] - v[0], a[1] - v[1]);
  return feet.reduce((best, foot) => (distance(foot) < distance(best) ? foot : best));
}
