import { rect } from "@observablehq/plot";
import { largest, range, sum } from "../../base/vector.js";
import { svg } from "../dom.js";
import type { Ramp } from "./colours.js";
import { GAP } from "./layout.js";
import { drawLines, LINE, pixels, widest, wrap } from "./lettering.js";
import { drawMarker, type Marker } from "./markers.js";
import { type Drawing, drawPicture } from "./picture.js";

/** One entry of a legend. */
export interface Key {
  readonly label: string;
  readonly colour: string;
  readonly shape: "area" | "line" | "dot" | "ring";
  /** For a line: its dashes, its breadth in pixels, and the symbol on it. */
  readonly dash?: string;
  readonly weight?: number;
  readonly marker?: Marker;
}

export interface Legend {
  readonly ramp?: Ramp;
  readonly keys?: readonly Key[];
}

/** The pixels across a swatch, between two columns, between two rows, and up a colour bar. */
const [SWATCH, COLUMNS_APART, ROWS_APART, BAR] = [26, 12, 2, 11];

/** A swatch around the origin. */
function swatch(document: Document, { shape, colour, dash = "none", weight = 2, marker }: Key): SVGElement[] {
  if (shape === "area") return [svg(document, "rect", { x: -9, y: -6, width: 18, height: 12, fill: colour })];
  const stroke = { stroke: colour, "stroke-width": weight };
  if (shape === "dot") return [svg(document, "circle", { r: 4, fill: colour })];
  if (shape === "ring") return [svg(document, "circle", { r: 5, ...stroke, fill: "none" })];
  return [
    svg(document, "line", { x1: -SWATCH / 2, x2: SWATCH / 2, ...stroke, "stroke-dasharray": dash }),
    ...(marker ? [drawMarker(document, marker)] : []),
  ];
}

/** Plot's own ramp is a bitmap drawn on a canvas, which Node lacks and journals dislike. */
function colourBar(document: Document, { label, levels, colour }: Ramp, width: number): Drawing {
  const steps = levels.slice(1).map((to, k) => ({ from: levels[k], to, fill: colour((levels[k] + to) / 2) }));
  return drawPicture(document, {
    width,
    margin: width / 8,
    height: BAR,
    x: { label, domain: [levels[0], levels[levels.length - 1]] },
    marks: [rect(steps, { x1: "from", x2: "to", fill: "fill", insetRight: -0.5 })],
  });
}

/** The fewest rows that hold entries of these widths, with the width of each column. Columns are filled first. */
function tableFor(widths: readonly number[], room: number): { rows: number; columns: number[] } {
  for (let rows = 1; ; rows++) {
    const columns = range(Math.ceil(widths.length / rows)).map((k) =>
      largest(widths.slice(k * rows, (k + 1) * rows)),
    );
    if (columns.length === 1 || sum(columns) - COLUMNS_APART <= room) return { rows, columns };
  }
}

/** A legend as SVG, so that it is saved with its plot. */
export function drawLegend(document: Document, { ramp, keys = [] }: Legend, width: number): Drawing {
  const bar = ramp && colourBar(document, ramp, width);
  const parts = bar ? [svg(document, "g", {}, bar.parts)] : [];
  let height = bar?.height ?? 0;
  if (keys.length === 0) return { parts, height };
  const room = width - 2 * GAP;
  const labels = keys.map(({ label }) => wrap(label, room - SWATCH - GAP));
  const widths = labels.map((lines) => SWATCH + GAP + widest(lines) + COLUMNS_APART);
  const { rows, columns } = tableFor(widths, room);
  const left = (width - sum(columns) + COLUMNS_APART + SWATCH) / 2;
  const entries: SVGElement[] = [];
  for (const row of range(rows)) {
    const places = range(keys.length).filter((k) => k % rows === row);
    const tall = LINE * largest(places.map((k) => labels[k].length)) + ROWS_APART;
    places.forEach((k, column) => {
      const transform = `translate(${pixels(left + sum(columns.slice(0, column)))},${height + tall / 2})`;
      const entry = [...swatch(document, keys[k]), ...drawLines(document, labels[k], SWATCH / 2 + GAP, 0)];
      entries[k] = svg(document, "g", { transform, "text-anchor": "start" }, entry);
    });
    height += tall;
  }
  return { parts: [...parts, ...entries], height: height + GAP };
}
