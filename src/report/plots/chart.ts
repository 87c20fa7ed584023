import { html, svg } from "../dom.js";
import { INK } from "./colours.js";
import { WIDTH } from "./layout.js";
import { drawLegend, type Legend } from "./legend.js";
import { FONT } from "./lettering.js";
import { drawPicture, type Picture } from "./picture.js";

/** A plot and what is said about it. */
export interface Chart {
  /** The name of the saved file, without its extension. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  readonly plot: Picture;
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

/** One SVG that holds the plot and its legend, and needs no style sheet. */
export function drawChart(document: Document, { title, plot, legend = {} }: Chart): Element {
  const { width = WIDTH } = plot;
  const [picture, key] = [drawPicture(document, plot), drawLegend(document, legend, width)];
  // Plot labels its groups "dot" or "line", which tells a screen reader nothing.
  for (const part of picture.parts) part.setAttribute("aria-hidden", "true");
  const frame = { width, height: picture.height + key.height };
  const attributes = {
    ...frame,
    viewBox: `0 0 ${width} ${frame.height}`,
    role: "img",
    "aria-label": title,
    color: INK,
    fill: "currentColor",
    ...FONT,
    "text-anchor": "middle",
  };
  return svg(document, "svg", attributes, [
    svg(document, "desc", {}, [title]),
    svg(document, "rect", { ...frame, fill: "white" }),
    ...picture.parts,
    svg(
      document,
      "g",
      { class: "legend", "aria-hidden": "true", transform: `translate(0,${picture.height})` },
      key.parts,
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
