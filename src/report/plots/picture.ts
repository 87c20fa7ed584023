import { plot, type Markish, type ScaleOptions } from "@observablehq/plot";
import { range } from "../../base/vector.js";
import { svg } from "../dom.js";
import type { Axis } from "./axis.js";
import { GREY } from "./colours.js";
import { GAP, type Layout, layOut, type Plane, TICK, widthOf } from "./layout.js";
import { drawLines, LINE, pixels } from "./lettering.js";

/** Marks on their axes. Marks give their colours as they are, with no scale. */
export interface Picture extends Plane {
  readonly marks: readonly Markish[];
}

/** Parts of an SVG, and the pixels from their top to their bottom. */
export interface Drawing {
  readonly parts: readonly Element[];
  readonly height: number;
}

const [GRID, TICK_LINE] = ["#e6e8eb", 4];

/** Plot's own axes do not measure their text, so they are drawn here. */
function drawAxes(document: Document, { x, y, figures = [] }: Plane, layout: Layout): SVGElement[] {
  const { left, top, across, up } = layout;
  const [right, bottom] = [left + across, top + up];
  const xs = layout.x.ticks.map(({ share }) => left + share * across);
  // Names are read from the top down.
  const ys = layout.y.ticks.map(({ share }) => (y?.names ? top + share * up : bottom - share * up));
  const upright = (from: number, to: number) => (at: number) =>
    `M${pixels(at)},${pixels(from)}V${pixels(to)}`;
  const level = (from: number, to: number) => (at: number) => `M${pixels(from)},${pixels(at)}H${pixels(to)}`;
  const lines = (stroke: string, ...paths: string[][]) =>
    svg(document, "path", { d: paths.flat().join(""), fill: "none", stroke });
  const group = (name: string, texts: SVGElement[], more = {}) =>
    texts.length > 0 ? [svg(document, "g", { "aria-label": name, ...more }, texts)] : [];
  const beside = left - widthOf(layout.y) + (LINE * layout.y.title.length) / 2;
  const below = bottom + TICK + LINE + GAP / 2 + (LINE * layout.x.title.length) / 2;
  return [
    lines(GRID, x.grid ? xs.map(upright(top, bottom)) : [], y?.grid ? ys.map(level(left, right)) : []),
    lines(
      GREY,
      [level(left, right)(bottom), ...xs.map(upright(bottom, bottom + TICK_LINE))],
      y ? [upright(top, bottom)(left), ...ys.map(level(left - TICK_LINE, left))] : [],
    ),
    ...group(
      "y-axis tick label",
      layout.y.ticks.flatMap(({ text }, k) => drawLines(document, text.split("\n"), left - TICK, ys[k])),
      { "text-anchor": "end" },
    ),
    ...group("y-axis label", drawLines(document, layout.y.title, -(top + up / 2), beside), {
      transform: "rotate(-90)",
    }),
    ...group(
      "figures",
      figures.flatMap((text, k) => drawLines(document, [text], right + GAP, ys[k])),
      { "text-anchor": "start" },
    ),
    ...group(
      "x-axis tick label",
      layout.x.ticks.flatMap(({ text }, k) => drawLines(document, [text], xs[k], bottom + TICK + LINE / 2)),
    ),
    ...group("x-axis label", drawLines(document, layout.x.title, left + across / 2, below)),
  ];
}

const scaleOf = ({ type = "linear", domain, names, slots = 1 }: Axis): ScaleOptions =>
  names ? { type: "band", domain: range(names.length * slots), padding: 0, round: false } : { type, domain };

export function drawPicture(document: Document, picture: Picture): Drawing {
  const { x, y, marks } = picture;
  const layout = layOut(picture);
  const { width, height, left, top, across, up } = layout;
  const drawing = plot({
    document,
    width,
    height,
    marginLeft: left,
    marginRight: width - left - across,
    marginTop: top,
    marginBottom: height - top - up,
    axis: null,
    color: { type: "identity" },
    x: scaleOf(x),
    y: y ? scaleOf(y) : { domain: [-1, 1] },
    marks: [...marks],
  });
  const drawn = Array.from(drawing.children).filter((child) => child.localName !== "style");
  return { parts: [...drawAxes(document, picture, layout), ...drawn], height };
}
