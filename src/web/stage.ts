import { frame as border } from "@observablehq/plot";
import type { Result } from "../model/result.js";
import { drawChart, type Chart } from "../report/plots/chart.js";
import { GREY } from "../report/plots/colours.js";
import { menuMaps } from "../report/plots/maps.js";
import type { Point, Polygon } from "../report/plots/outline.js";
import type { Picture } from "../report/plots/picture.js";
import { setLayer } from "../report/plots/set-marks.js";
import { shortNames } from "../report/plots/short-names.js";
import { part, select } from "./elements.js";
import { Frame } from "./frame.js";

export interface Scene {
  readonly names: readonly string[];
  readonly pieces: readonly Polygon[];
  /** The latest result. If it is `stale`, its menu is shown on the new set until the next one arrives. */
  readonly result: Result | null;
  readonly stale: boolean;
}

/** The pixels under the frame that its axis and a legend take. */
const BELOW = 160;

/** The large picture of a two-item set, on which the corners and the buyer are moved. */
export class Stage {
  readonly frame = new Frame();
  readonly element = part("stage");
  private readonly layer = select("layer");
  private scene: Scene | null = null;

  constructor(onResize: () => void) {
    this.layer.addEventListener("change", () => {
      if (this.scene) this.draw(this.scene);
    });
    addEventListener("resize", onResize);
  }

  draw(scene: Scene): void {
    this.scene = scene;
    const names = shortNames(scene.names);
    names.forEach((name, j) => (this.layer.options[j + 1].text = `Allocation of ${name}`));
    const chart = this.chartOf(scene);
    const plane = this.frame.open(names, this.element.clientWidth);
    const marks = [border({ stroke: GREY }), ...chart.plot.marks];
    part("picture").replaceChildren(drawChart(document, { ...chart, plot: { ...plane, marks } }));
    // The legend comes and goes, and the controls below should not move with it.
    this.element.style.minHeight = `${plane.height + BELOW}px`;
  }

  /** Where the pointer is, in the picture's pixels. */
  pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  place(marker: HTMLElement, v: Point): void {
    const [left, top] = this.frame.toPixels(v);
    Object.assign(marker.style, { left: `${left}px`, top: `${top}px` });
  }

  private chartOf({ pieces, result, stale }: Scene): Omit<Chart, "plot"> & { plot: Pick<Picture, "marks"> } {
    const shown =
      result?.menu && stale ? { ...result, nature: null, menu: { ...result.menu, worst: null } } : result;
    const map = shown && menuMaps(shown, { items: [0, 1], pieces, omitted: 0 }).at(this.layer.selectedIndex);
    return (
      map ?? { name: "set", title: "The set", caption: "", plot: { marks: [...setLayer(pieces).marks] } }
    );
  }
}
