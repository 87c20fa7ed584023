import { plot, rect } from "@observablehq/plot";
import { INK, type Ramp } from "./colours.js";
import { svg } from "../dom.js";
import { tickText } from "../words.js";

/** One entry of a legend. */
export interface Key {
  readonly label: string;
  readonly colour: string;
  readonly shape: "area" | "line" | "dot" | "ring";
  readonly dash?: string;
}

export interface Legend {
  readonly ramp?: Ramp;
  readonly keys?: readonly Key[];
}

const [INSET, ROW, RAMP_HEIGHT] = [16, 18, 54];

/** Node cannot measure text, so this errs on the wide side. */
function textWidth(text: string): number {
  return Array.from(text).reduce((width, letter) => width + (letter >= "\u2e80" ? 12.5 : 6.8), 0);
}

function swatch(document: Document, { shape, colour, dash = "none" }: Key): SVGElement {
  if (shape === "area") return svg(document, "rect", { x: 4, y: -6, width: 16, height: 12, fill: colour });
  const stroke = { stroke: colour, "stroke-width": 2 };
  if (shape === "line") return svg(document, "line", { x2: 22, ...stroke, "stroke-dasharray": dash });
  return svg(document, "circle", {
    cx: 12,
    r: shape === "dot" ? 3 : 5,
    ...stroke,
    fill: shape === "dot" ? colour : "none",
  });
}

/** Plot's own ramp is a bitmap drawn on a canvas, which Node lacks and journals dislike. */
function colourBar(document: Document, { label, levels, colour }: Ramp, width: number): SVGElement {
  const steps = levels.slice(1).map((to, k) => ({ from: levels[k], to, fill: colour((levels[k] + to) / 2) }));
  const bar = plot({
    document,
    width,
    height: RAMP_HEIGHT,
    marginTop: 6,
    marginBottom: 37,
    marginLeft: 60,
    marginRight: 24,
    x: { label, labelAnchor: "center", labelArrow: "none", ticks: 4, tickFormat: tickText },
    color: { type: "identity" },
    marks: [rect(steps, { x1: "from", x2: "to", fill: "fill", insetRight: -0.5 })],
  });
  return svg(
    document,
    "g",
    {},
    Array.from(bar.children).filter((child) => child.localName !== "style"),
  );
}

/** A legend as SVG, so that it is saved with its plot. */
export function drawLegend(
  document: Document,
  { ramp, keys = [] }: Legend,
  width: number,
): { parts: SVGElement[]; height: number } {
  const parts = ramp ? [colourBar(document, ramp, width)] : [];
  let [x, height] = [Infinity, ramp ? RAMP_HEIGHT : 0];
  for (const key of keys) {
    const room = 27 + textWidth(key.label);
    if (x + room > width) [x, height] = [INSET, height + ROW];
    const text = svg(document, "text", { x: 27, y: 4, "text-anchor": "start", fill: INK }, [key.label]);
    parts.push(
      svg(document, "g", { transform: `translate(${Math.round(x)},${height - 5})` }, [
        swatch(document, key),
        text,
      ]),
    );
    x += room + 8;
  }
  return { parts, height: height + 6 };
}
