import { largest, smallest, type Vector } from "../../base/vector.js";
import { type Axis, axisOver, ROOM, spreadOf } from "./axis.js";
import type { Plane } from "./layout.js";

/** An axis in money, with the values that it must show. */
export interface MoneyAxis {
  readonly label: string;
  readonly values: Vector;
}

/** The most pixels up the frame. */
const HEIGHT = 310;

/** A set that is more than this many times as long as it is wide would show little of its colours. */
const MOST_SLENDER = 6;

/** The shorter side of a frame is at least this share of the longer, which leaves room for two ticks. */
const LEAST_SIDE = 0.25;

/**
 * Two axes on which a unit is equally long, so that a circle is round. If the values along one would then shrink to
 * a sliver, that axis keeps a scale of its own, and its label says so.
 */
export function sameScale(across: MoneyAxis, up: MoneyAxis): Plane & { readonly y: Axis } {
  const spreads = [across, up].map(({ values }) => spreadOf(values));
  const longest = largest(spreads) || largest([...across.values, ...up.values]) / 2 || 1;
  const areSlender = spreads.map((spread) => spread > 0 && MOST_SLENDER * spread < longest);
  const isToScale = !areSlender.includes(true);
  const [x, y] = [across, up].map(({ label, values }, k): Axis => {
    if (!isToScale) return axisOver(areSlender[k] ? `${label} (stretched)` : label, values);
    const length = Math.max(spreads[k], LEAST_SIDE * longest - 2 * ROOM * longest);
    const from = Math.max(0, smallest(values) - (length - spreads[k]) / 2);
    return { label, domain: [from - ROOM * longest, from + length + ROOM * longest] };
  });
  return { x, y, isToScale, height: isToScale ? HEIGHT : undefined };
}
