// The symbols that tell curves apart, also in black and white.
import type { DotOptions } from "@observablehq/plot";
import { range } from "../../base/vector.js";
import { svg } from "../dom.js";
import { pixels } from "./lettering.js";
import type { Point } from "./outline.js";

export interface Marker {
  /** Its place among the shapes. */
  readonly shape: number;
  readonly fill: string;
  readonly stroke: string;
}

/** A regular figure with one corner at this many degrees from the top. Corners take the `radii` in turn. */
const figure = (corners: number, degrees: number, ...radii: number[]): Point[] =>
  range(corners).map((k) => {
    const [angle, radius] = [2 * Math.PI * (k / corners + degrees / 360), radii[k % radii.length]];
    return [pixels(radius * Math.sin(angle)), pixels(-radius * Math.cos(angle))];
  });

/** A square, a triangle, a diamond, a triangle on its tip, a star, a circle and a cross, which look equally large. */
const SHAPES = [
  figure(4, 45, 4.6),
  figure(3, 0, 5.2),
  figure(4, 0, 4.8),
  figure(3, 180, 5.2),
  figure(10, 0, 5.6, 2.6),
  figure(16, 0, 3.8),
  figure(8, 45, 5.4, 0.8),
];

export const CROSS = SHAPES.length - 1;

const EDGE = 1.3;

/** The options that make Plot's dots this marker. */
export const markerOptions = ({ shape, fill, stroke }: Marker): DotOptions => ({
  fill,
  stroke,
  strokeWidth: EDGE,
  symbol: {
    draw(path: CanvasPath) {
      path.moveTo(...SHAPES[shape][0]);
      for (const corner of SHAPES[shape].slice(1)) path.lineTo(...corner);
      path.closePath();
    },
  },
});

/** The marker around the origin, for a legend. */
export const drawMarker = (document: Document, { shape, fill, stroke }: Marker): SVGElement =>
  svg(document, "polygon", { points: SHAPES[shape].join(" "), fill, stroke, "stroke-width": EDGE });
