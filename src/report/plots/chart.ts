import { plot, type PlotOptions } from "@observablehq/plot";
import { INK } from "./colours.js";
import { html, svg } from "../dom.js";
import { drawLegend, type Legend } from "./legend.js";
import { tickText } from "../words.js";

/** A plot and what is said about it. Marks give their colours as they are, with no scale. */
export interface Chart {
  /** The name of the saved file, without its extension. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  readonly plot: PlotOptions;
  readonly legend?: Legend;
}

/** The numbers behind a plot. A cell that is NaN is empty. */
export interface Data {
  readonly header: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

/** A chart that can be saved with its numbers. A page has no use for those, so they are listed only when asked for. */
export interface Figure extends Chart {
  readonly data: () => Data;
}

export const WIDTH = 400;

export const MARGINS = { marginTop: 12, marginRight: 24, marginBottom: 42, marginLeft: 60 } as const;

/** One SVG that holds the plot and its legend, and needs no style sheet. */
export function drawChart(document: Document, { title, plot: options, legend = {} }: Chart): Element {
  const { width = WIDTH, height = 300 } = options;
  const axis = {
    labelAnchor: "center",
    labelArrow: "none",
    ticks: 5,
    tickFormat: tickText,
  } as const;
  const drawing = plot({
    ...MARGINS,
    ...options,
    document,
    width,
    height,
    color: { type: "identity" },
    x: { ...axis, ...options.x },
    y: { ...axis, ...options.y },
  });
  // Plot labels its groups "dot" or "line", which tells a screen reader nothing.
  for (const child of drawing.children) child.setAttribute("aria-hidden", "true");
  const { parts, height: more } = drawLegend(document, legend, width);
  const frame = { width, height: height + more };
  const attributes = {
    ...frame,
    viewBox: `0 0 ${width} ${frame.height}`,
    role: "img",
    "aria-label": title,
    color: INK,
    fill: "currentColor",
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": 12,
    "text-anchor": "middle",
  };
  return svg(document, "svg", attributes, [
    svg(document, "desc", {}, [title]),
    svg(document, "rect", { ...frame, fill: "white" }),
    ...Array.from(drawing.children).filter((child) => child.localName !== "style"),
    svg(
      document,
      "g",
      { class: "legend", "aria-hidden": "true", transform: `translate(0,${height})` },
      parts,
    ),
  ]);
}

/** Captioned plots side by side. The page that holds them makes the `data-save` buttons work. */
export function figures(document: Document, charts: readonly Chart[]): HTMLElement {
  const figure = (chart: Chart) =>
    html(document, "figure", { "data-chart": chart.name }, [
      html(document, "h3", {}, [chart.title]),
      drawChart(document, chart),
      html(document, "figcaption", {}, [
        `${chart.caption} `,
        html(document, "button", { type: "button", "data-save": `${chart.name}.svg` }, ["Save as SVG"]),
      ]),
    ]);
  return html(document, "div", { class: "figures" }, charts.map(figure));
}
