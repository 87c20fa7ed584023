// What a plot's axes show. Their pixels are a matter for the layout.
import { PLOT } from "../../base/tolerances.js";
import { largest, smallest, type Vector } from "../../base/vector.js";

export type Range = readonly [from: number, to: number];

/** For each type of scale, the function that spaces its values evenly, and the inverse. */
const SPACINGS = {
  linear: [Number, Number],
  log: [Math.log, Math.exp],
  sqrt: [(x: number) => Math.sign(x) * Math.sqrt(Math.abs(x)), (x: number) => x * Math.abs(x)],
} as const;

export interface Axis {
  readonly label: string;
  readonly domain: Range;
  readonly type?: keyof typeof SPACINGS;
  readonly grid?: boolean;
  /** Whether only whole numbers get ticks. */
  readonly counts?: boolean;
  /** The names of the places 0, 1, 2 and so on, which stand at the ticks in place of numbers. */
  readonly names?: readonly string[];
  /** How many places each name has, side by side. */
  readonly slots?: number;
}

/** The share of an axis that is added at both ends, so that the marks there are whole. */
export const ROOM = 0.04;

export function spreadOf(values: Vector): number {
  const [least, most] = [smallest(values), largest(values)];
  return most - least > PLOT.noRange * Math.abs(most) ? most - least : 0;
}

/** An axis that reaches just past these values. Those that are missing do not count. */
export function axisOver(
  label: string,
  values: readonly (number | undefined)[],
  style: Pick<Axis, "type" | "grid" | "counts"> = {},
): Axis {
  const [even, back] = SPACINGS[style.type ?? "linear"];
  const places = values.map((x) => even(x ?? NaN)).filter(Number.isFinite);
  const [least, most] = places.some((x) => x !== 0) ? [smallest(places), largest(places)] : [0, 1];
  const room = ROOM * (spreadOf([least, most]) || Math.abs(most));
  return { label, domain: [back(least - room), back(most + room)], ...style };
}

/** An axis with an equal band for each name. */
export const axisOfNames = (label: string, names: readonly string[], slots = 1): Axis => ({
  label,
  names,
  slots,
  domain: [-0.5, names.length - 0.5],
});

/** How far along the axis a value lies, from 0 to 1. */
export function shareAlong({ domain, type = "linear" }: Axis, value: number): number {
  const [even] = SPACINGS[type];
  return (even(value) - even(domain[0])) / (even(domain[1]) - even(domain[0]));
}

/** The value that lies this far along the axis. */
export function valueAlong({ domain, type = "linear" }: Axis, share: number): number {
  const [even, back] = SPACINGS[type];
  return back(even(domain[0]) + share * (even(domain[1]) - even(domain[0])));
}
