import { clamp, largest, smallest } from "../base/vector.js";
import type { Axis } from "../report/plots/axis.js";
import { layOut, type Plane, WIDTH } from "../report/plots/layout.js";
import type { Point } from "../report/plots/outline.js";
import { valueLabel } from "../report/words.js";
import { tidy } from "./shapes.js";

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

/** Up to this ratio of their lengths, both axes have one scale. */
const MOST_STRETCH = 10;

/** The shorter axis is then at least this share of the longer, which leaves room to drag in. */
const LEAST_SIDE = 0.4;

/** The editor's window onto the valuations, from the origin to `reach`, and its pixels. */
export class Frame {
  /** How far each axis must reach. */
  private needed: Point = [1, 1];

  private layout = layOut(this.planeOf(["", ""], WIDTH));

  /** Both axes have one scale, unless that would leave an item too little room to drag in. */
  private get isToScale(): boolean {
    return largest(this.needed) <= MOST_STRETCH * smallest(this.needed);
  }

  get reach(): Point {
    const least = this.isToScale ? LEAST_SIDE * largest(this.needed) : 0;
    return [Math.max(this.needed[0], least), Math.max(this.needed[1], least)];
  }

  /** The axes for these items in a picture of this width. From now on, pixels are those of that picture. */
  open(names: readonly string[], width: number): Plane & { readonly height: number } {
    const plane = this.planeOf(names, width);
    this.layout = layOut(plane);
    return plane;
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
    const { left, top, across, up } = this.layout;
    return [left + (across * x) / this.reach[0], top + up * (1 - y / this.reach[1])];
  }

  /** The valuation at a pixel, or the nearest one in the frame. */
  fromPixels([x, y]: Point): Point {
    const { left, top, across, up } = this.layout;
    const shares = [(x - left) / across, 1 - (y - top) / up].map((share) => clamp(share, 0, 1));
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

  private planeOf(names: readonly string[], width: number): Plane & { readonly height: number } {
    const [x, y] = names.map((name, j): Axis => ({
      label: valueLabel(name),
      domain: [0, this.reach[j]],
      grid: true,
    }));
    return { x, y, isToScale: this.isToScale, width, height: Math.round(clamp(0.65 * width, 270, 430)) };
  }
}
