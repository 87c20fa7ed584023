import { LIMITS } from "../../base/limits.js";
import { PLOT, SET } from "../../base/tolerances.js";
import { dot, filled, magnitude, range, type Vector } from "../../base/vector.js";
import { openSet } from "../../game/open.js";
import { loadSolver } from "../../lp/load.js";
import { itemNames, type Problem } from "../../model/problem/problem.js";
import type { Result } from "../../model/result.js";
import type { ValuationSet } from "../../sets/valuation-set.js";

export type Point = readonly [number, number];

/** A convex polygon, counterclockwise. With two corners it is a segment, and with one a point. */
export type Polygon = readonly Point[];

/** The set's shadow on two items, for drawing only. With one item the second coordinate is 0. */
export interface Outline {
  readonly items: readonly [number, number];
  readonly pieces: readonly Polygon[];
  /** How many points of a finite set were left out. */
  readonly omitted: number;
}

/** More dots than this hide one another, and only make the page heavy. */
const MOST_POINTS = 1000;

/** The polygon with this support function, found by pushing each edge outward until it stays. */
function traceOutline(support: (direction: Point) => Point): Polygon {
  const axes: Point[] = [
    [-1, 0],
    [0, -1],
    [1, 0],
    [0, 1],
  ];
  const extremes = axes.map(support);
  const noise = SET.near * magnitude(extremes.flat()) || 1;
  const width = Math.max(extremes[2][0] - extremes[0][0], noise);
  const height = Math.max(extremes[3][1] - extremes[1][1], noise);
  const distance = (a: Point, b: Point) => Math.hypot((b[0] - a[0]) / width, (b[1] - a[1]) / height);
  const normal = (a: Point, b: Point): Point => {
    const length = distance(a, b) * width * height;
    return [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
  };
  const bulge = (a: Point, middle: Point, b: Point) =>
    dot(normal(a, b), [middle[0] - a[0], middle[1] - a[1]]);
  const between = (a: Point, b: Point, depth: number): Point[] => {
    if (depth === 0 || distance(a, b) < PLOT.flatness) return [];
    const middle = support(normal(a, b));
    if (bulge(a, middle, b) < PLOT.flatness) return [];
    return [...between(a, middle, depth - 1), middle, ...between(middle, b, depth - 1)];
  };
  const found = extremes.flatMap((a, k) => [a, ...between(a, extremes[(k + 1) % 4], 12)]);
  const corners = found.filter((a, k) => distance(a, found[(k + 1) % found.length]) > PLOT.sameCorner);
  // A support point may lie in the middle of an edge.
  const sharp = corners.filter((middle, k) => {
    const [a, b] = [corners[(k + corners.length - 1) % corners.length], corners[(k + 1) % corners.length]];
    return distance(a, b) < PLOT.sameCorner || bulge(a, middle, b) > PLOT.sameCorner;
  });
  return sharp.length > 0 ? sharp : [extremes[0]];
}

/** The places of the `count` largest numbers, in ascending order. */
export const leadingAmong = (worth: Vector, count: number): number[] =>
  range(worth.length)
    .sort((a, b) => worth[b] - worth[a])
    .slice(0, count)
    .sort((a, b) => a - b);

/** At most `count` items, in their own order: those that nature's buyers value most. */
export function leadingItems({ problem, nature }: Result, count: number): number[] {
  const points = nature?.points ?? [];
  const worth = itemNames(problem).map((_, j) => points.reduce((most, v) => Math.max(most, v[j]), 0));
  return leadingAmong(worth, count);
}

/** Every pair up to five items, and beyond that the pairs among the leading four. */
export function pairsToShow(result: Result): [number, number][] {
  const items = leadingItems(result, itemNames(result.problem).length > 5 ? 4 : 5);
  if (items.length === 1) return [[0, 1]];
  return items.flatMap((i, k) => items.slice(k + 1).map((j): [number, number] => [i, j]));
}

function project(set: ValuationSet, items: readonly [number, number]): Outline {
  const shadow = (v: Vector): Point => [v[items[0]], v.at(items[1]) ?? 0];
  const points = [...new Map(set.points.map((v) => [String(shadow(v)), shadow(v)])).values()];
  const stride = Math.ceil(points.length / MOST_POINTS);
  const dots = points.filter((_, k) => k % stride === 0).map((point) => [point]);
  const pieces = set.parts.map((part) =>
    traceOutline((direction) => {
      const c = filled(set.dimension, 0);
      const size = magnitude(direction);
      items.forEach((j, axis) => {
        if (j < set.dimension) c[j] = direction[axis] / size;
      });
      return shadow(part.set.support(c).point);
    }),
  );
  return { items, pieces: [...dots, ...pieces], omitted: points.length - dots.length };
}

/** The set's shadows on these pairs of items. There are none for more items than an LP can take. */
export async function outlineSet(
  problem: Problem,
  pairs: readonly (readonly [number, number])[],
): Promise<Outline[]> {
  if (itemNames(problem).length > LIMITS.lpItems) return [];
  // Costs, groups and chances would cut the set into zones, and leave out those that are worth nothing.
  const plain = { ...problem, costs: undefined, exclusive: undefined, beliefs: undefined };
  const set = openSet(plain, await loadSolver());
  try {
    return pairs.map((pair) => project(set, pair));
  } finally {
    set.dispose();
  }
}
