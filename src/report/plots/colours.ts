import { scale } from "@observablehq/plot";
import { PLOT } from "../../base/tolerances.js";
import { clamp, largest, range, smallest } from "../../base/vector.js";

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
export const SERIES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"] as const;

/** Series differ in their dashes too, for print in black and white. */
export const DASHES = ["none", "7 3", "2 3", "9 3 2 3", "4 4", "12 4"] as const;

export const INK = "#1b1f24";
export const GREY = "#b9bec6";
export const NATURE = "#d55e00";
export const SET_FILL = "#dcebf5";

/** A colour of six hexadecimal digits, halfway to white. */
export const paler = (colour: string): string =>
  colour.replace(/[\da-f]{2}/g, (channel) => ((Number.parseInt(channel, 16) + 255) >> 1).toString(16));

/** A scale of even steps of colour. */
export interface Ramp {
  readonly label: string;
  /** The steps' edges, both ends included. */
  readonly levels: readonly number[];
  readonly colour: (value: number) => string;
}

const STEPS = 32;

/** A scale over these values. Both schemes grow steadily lighter, so they read without hue. */
export function rampOver(label: string, values: readonly number[], scheme: "viridis" | "cividis"): Ramp {
  let [from, to] = values.length > 0 ? [smallest(values), largest(values)] : [0, 1];
  // Values that differ by rounding alone should look alike.
  if (to - from <= PLOT.noRange * Math.abs(to)) [from, to] = to > 0 ? [0.9 * from, 1.1 * to] : [0, 1];
  const shades = scale({ color: { type: "linear", scheme, domain: [0, STEPS - 1] } });
  return {
    label,
    levels: range(STEPS + 1).map((k) => from + ((to - from) * k) / STEPS),
    colour: (value) =>
      String(shades.apply(clamp(Math.floor((STEPS * (value - from)) / (to - from)), 0, STEPS - 1))),
  };
}
