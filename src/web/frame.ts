import { clamp, largest, smallest } from "../base/vector.js";
import { MARGINS } from "../report/plots/chart.js";
import type { Point } from "../report/plots/outline.js";
import { tidy } from "./shapes.js";

const { marginLeft, marginRight, marginTop, marginBottom } = MARGINS;

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

/** The factor by which an axis may be longer than it need be. */
const MOST_STRETCH = 10;

/** The editor's window onto the valuations, from the origin to `reach`, and its pixels. */
export class Frame {
  width = 600;
  /** How far each axis must reach. */
  private needed: Point = [1, 1];

  /** Both axes have one scale, unless that would leave an item too little room to drag in. */
  get reach(): Point {
    const { needed, inner } = this;
    const scales = needed.map((reach, axis) => reach / inner[axis]);
    const scale = largest(scales);
    return scale > MOST_STRETCH * smallest(scales) ? needed : [scale * inner[0], scale * inner[1]];
  }

  get height(): number {
    return Math.round(clamp(0.72 * this.width, 320, 480));
  }

  /** Leaves room to drag outward. Unless `afresh`, an axis that still suits stays, so the picture does not jump. */
  fit(points: readonly Point[], afresh: boolean): void {
    const [x, y] = this.needed.map((reach, axis) => {
      const most = largest(points.map((v) => v[axis]));
      if (!(most > 0)) return afresh ? 1 : reach;
      return !afresh && most > 0.3 * reach && most < 0.96 * reach ? reach : tidy(1.25 * most);
    });
    this.needed = [x, y];
  }

  toPixels([x, y]: Point): Point {
    const [across, up] = this.inner;
    return [marginLeft + (across * x) / this.reach[0], marginTop + up * (1 - y / this.reach[1])];
  }

  /** The valuation at a pixel, or the nearest one in the frame. */
  fromPixels([left, top]: Point): Point {
    const [across, up] = this.inner;
    const shares = [(left - marginLeft) / across, 1 - (top - marginTop) / up].map((share) =>
      clamp(share, 0, 1),
    );
    return this.snap([shares[0] * this.reach[0], shares[1] * this.reach[1]]);
  }

  /** The nearest valuation in round numbers. */
  snap(v: Point): Point {
    const [x, y] = this.steps.map((step, axis) => tidy(Math.round(v[axis] / step) * step));
    return [x, y];
  }

  /** Where an arrow key takes `v`, or null for another key. */
  nudge(v: Point, { key, shiftKey }: KeyboardEvent): Point | null {
    const arrow = ARROWS[key];
    if (!arrow) return null;
    const [x, y] = this.steps.map((step, axis) => tidy(v[axis] + arrow[axis] * step * (shiftKey ? 10 : 1)));
    return [x, y];
  }

  /** A power of ten for each axis, so that the set's stretch of it has from 30 to 300 stops. */
  private get steps(): number[] {
    return this.needed.map((reach) => 10 ** Math.floor(Math.log10(reach / 30)));
  }

  private get inner(): Point {
    return [this.width - marginLeft - marginRight, this.height - marginTop - marginBottom];
  }
}
