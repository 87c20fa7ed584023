import type { ScaleOptions } from "@observablehq/plot";
import { largest, range, smallest } from "../../base/vector.js";
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import type { Rival, Rivals, Way } from "../sweep/rivals.js";
import { shortName } from "../words.js";
import type { Data } from "./chart.js";
import { DASHES, SERIES } from "./colours.js";

const MOST_TICKS = 7;

/** A colour halfway to white. */
const paler = (colour: string): string =>
  colour.replace(/[\da-f]{2}/g, (channel) => ((Number.parseInt(channel, 16) + 255) >> 1).toString(16));

const styleOf = (k: number, dash: string = DASHES[k + 1]) => ({
  colour: SERIES[k],
  pale: paler(SERIES[k]),
  dash,
});

/** A way to sell has one colour in all of a sweep's plots. */
export const STYLES: Record<Way, Readonly<Record<"colour" | "pale" | "dash", string>>> = {
  separable: styleOf(0),
  decomposed: styleOf(1),
  bundle: styleOf(2),
  partition: styleOf(3),
  additive: styleOf(4),
  menu: styleOf(5, DASHES[0]),
};

export const GAP_AXIS: ScaleOptions = { label: "Gap (% of the optimum)", zero: true, nice: true, grid: true };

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

type DataColumn = readonly [title: string, cell: (row: SweepRow) => string | number | undefined];

/** A row for each point: its place, and then these columns. */
export function dataOf({ axes, rows }: SweepResult, columns: readonly DataColumn[]): Data {
  return {
    header: [...axes.map(({ label }) => label), ...columns.map(([title]) => title)],
    rows: rows.map((row) => [...row.point, ...columns.map(([, cell]) => cell(row) ?? "")]),
  };
}

export const BOUND_COLUMNS = (["lower", "upper"] as const).map(
  (end) => [end, ({ optimum }: SweepRow) => optimum?.[end]] as const,
);

/** The least gap of a rival, or else of the leader, and for a class the largest too. */
export function gapColumns(rivals: Rivals, rival?: Rival): DataColumn[] {
  const title = `gap${rival ? ` of ${rival.isClass ? rival.label : rival.key}` : ""} (%)`;
  const least: DataColumn = [title, (row) => rivals.percent(row, rival)];
  return (rival ?? rivals.field.at(0))?.isClass
    ? [least, [`largest ${title}`, (row) => rivals.percent(row, rival, "upper")]]
    : [least];
}
