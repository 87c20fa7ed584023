import type { ScaleOptions } from "@observablehq/plot";
import { largest, range, smallest } from "../../base/vector.js";
import type { SweepResult, SweepRow } from "../../sweep/result.js";
import { shortName } from "../words.js";
import type { Data } from "./chart.js";

const MOST_TICKS = 7;

/** Round numbers between two positive ends, or nothing where those are too close to have two. */
function logTicks(least: number, most: number): number[] | undefined {
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const stride = Math.ceil((last - first) / MOST_TICKS);
  const ticks = range(last - first + 1)
    .filter((k) => k % stride === 0)
    .flatMap((k) => (most > 200 * least ? [1] : [1, 2, 5]).map((digit) => Number(`${digit}e${first + k}`)))
    .filter((x) => x >= least && x <= most);
  return ticks.length > 1 ? ticks : undefined;
}

/** The scale of the `k`th varied number. Values in equal ratios get a logarithmic one. */
export function scaleOf({ axes, rows }: SweepResult, k: number): ScaleOptions {
  const [label, values] = [shortName(axes[k].label, 56), rows.map(({ point }) => point[k])];
  const ticks = axes[k].spacing === "log" ? logTicks(smallest(values), largest(values)) : undefined;
  return ticks ? { label, type: "log", ticks } : { label };
}

/** A row for each point: its place, and then these columns. */
export function dataOf(
  { axes, rows }: SweepResult,
  columns: readonly (readonly [title: string, cell: (row: SweepRow) => string | number | undefined])[],
): Data {
  return {
    header: [...axes.map(({ label }) => label), ...columns.map(([title]) => title)],
    rows: rows.map((row) => [...row.point, ...columns.map(([, cell]) => cell(row) ?? "")]),
  };
}

export const BOUND_COLUMNS = (["lower", "upper"] as const).map(
  (end) => [end, ({ optimum }: SweepRow) => optimum?.[end]] as const,
);
