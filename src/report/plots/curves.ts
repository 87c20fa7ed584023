// Curves that can all be seen where they coincide: each has its own symbol, at places where no other has one.
import { dot, line, type Markish } from "@observablehq/plot";
import { clamp, range } from "../../base/vector.js";
import { type Axis, shareAlong, valueAlong } from "./axis.js";
import type { Key } from "./legend.js";
import type { Point } from "./outline.js";
import { markerOptions } from "./markers.js";

/** Points from left to right. A height of NaN is a break. */
export interface Curve {
  readonly key: Key;
  readonly points: readonly Point[];
}

/** About this many symbols fit side by side across a plot. */
const SYMBOLS = 24;

const isDrawn = ([, height]: Point): boolean => Number.isFinite(height);

/** Where the drawn line is, at this share of the axis. */
function pointAt(points: readonly Point[], x: Axis, share: number): Point {
  const next = points.findIndex(([place]) => shareAlong(x, place) > share);
  if (next < 1) return [NaN, NaN];
  const [a, b] = [points[next - 1], points[next]];
  const [from, to] = [shareAlong(x, a[0]), shareAlong(x, b[0])];
  return [valueAlong(x, share), a[1] + ((b[1] - a[1]) * (share - from)) / (to - from)];
}

/** For each curve, the places of its symbols. The curves take turns along the axis. */
export function symbolPlaces(curves: readonly (readonly Point[])[], x: Axis): Point[][] {
  const turns = clamp(Math.round(SYMBOLS / curves.length), 2, 5);
  return curves.map((points, k) => {
    const [from, to] = [points[0], points[points.length - 1]].map(([place]) => shareAlong(x, place));
    const places = range(turns)
      .map((turn) => pointAt(points, x, from + ((to - from) * (turn + (k + 0.5) / curves.length)) / turns))
      .filter(isDrawn);
    // Points with no line between them carry the symbol themselves.
    return places.length > 0 ? places : points.filter(isDrawn);
  });
}

/** The broadest lines lie lowest. The symbols belong above all lines. */
export function curveMarks(curves: readonly Curve[], x: Axis): [lines: Markish, symbols: Markish] {
  const places = symbolPlaces(
    curves.map(({ points }) => points),
    x,
  );
  return [
    curves
      .toSorted((a, b) => (b.key.weight ?? 0) - (a.key.weight ?? 0))
      .map(({ key: { colour, dash, weight = 2 }, points }) =>
        line(points, { stroke: colour, strokeDasharray: dash, strokeWidth: weight, strokeLinecap: "butt" }),
      ),
    curves.map(({ key: { marker } }, k) => marker && dot(places[k], markerOptions(marker))),
  ];
}
