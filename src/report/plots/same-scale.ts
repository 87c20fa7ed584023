import { PLOT } from "../../base/tolerances.js";
import { largest, smallest, type Vector } from "../../base/vector.js";
import { MARGINS, WIDTH } from "./chart.js";

type Range = [from: number, to: number];

/** An axis in money, with the values that it must show. */
export interface MoneyAxis {
  readonly label: string;
  readonly values: Vector;
}

export interface Plane {
  readonly x: { readonly label: string; readonly domain: Range };
  readonly y: Plane["x"];
  readonly height: number;
  /** Pixels left free at both ends of both axes. */
  readonly inset: number;
}

const HEIGHT = 340;

/** The pixels along each axis. */
const LENGTHS = [
  WIDTH - MARGINS.marginLeft - MARGINS.marginRight,
  HEIGHT - MARGINS.marginTop - MARGINS.marginBottom,
];

/** In fewer pixels than this, a map would show none of its colours. */
const THINNEST = 4;

function spreadOf(values: Vector): number {
  const [least, most] = [smallest(values), largest(values)];
  return most - least > PLOT.noRange * most ? most - least : 0;
}

/** A range that leaves some room around these values, and has no negative part. */
export function paddedRange(values: Vector): Range {
  const room = 0.06 * (spreadOf(values) || largest(values) || 1);
  return [Math.max(0, smallest(values) - room), largest(values) + room];
}

/**
 * Two axes on which a unit is equally long, so that a circle is round. If the values along one would then shrink to
 * a hairline, that axis keeps a scale of its own, and its label says so.
 */
export function sameScale(across: MoneyAxis, up: MoneyAxis, inset = 0): Plane {
  const lengths = LENGTHS.map((length) => length - 2 * inset);
  const axes = [across, up].map((axis, k) => {
    const [from, to] = paddedRange(axis.values);
    return { ...axis, from, to, spread: spreadOf(axis.values), perPixel: (to - from) / lengths[k] };
  });
  // An axis with one value fits any scale, so the other one sets it.
  const leading = axes.some(({ spread }) => spread > 0) ? axes.filter(({ spread }) => spread > 0) : axes;
  const perPixel = largest(leading.map((axis) => axis.perPixel));
  const [x, y] = axes.map(({ label, values, from, to, spread }, k): Plane["x"] => {
    if (spread > 0 && spread < THINNEST * perPixel)
      return { label: `${label} (stretched)`, domain: [from, to] };
    const [length, middle] = [perPixel * lengths[k], spread > 0 ? (from + to) / 2 : values[0]];
    const start = Math.max(0, middle - length / 2);
    return { label, domain: [start, start + length] };
  });
  return { x, y, height: HEIGHT, inset };
}
