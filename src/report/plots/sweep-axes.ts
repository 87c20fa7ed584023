import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { axisName } from "../sweep/label.js";
import type { Rival, Rivals, Way } from "../sweep/rivals.js";
import { shortName } from "../words.js";
import { type Axis, axisOver } from "./axis.js";
import type { Data } from "./chart.js";
import { DASHES, SERIES } from "./colours.js";

/** The most characters of a varied number's label, which are three lines beside a plot. */
const LONGEST = 100;

const styleOf = (k: number, dash: string = DASHES[k + 1]) => ({
  colour: SERIES[k],
  shape: k,
  dash,
});

/** A way to sell has one colour and one symbol in all of a sweep's plots. */
export const STYLES: Record<Way, ReturnType<typeof styleOf>> = {
  separable: styleOf(0),
  decomposed: styleOf(1),
  bundle: styleOf(2),
  partition: styleOf(3),
  additive: styleOf(4),
  menu: styleOf(5, DASHES[0]),
};

export const gapAxis = (gaps: readonly number[]): Axis =>
  axisOver("Gap (% of the optimum)", [0, ...gaps], { grid: true });

/** The axis of the `k`th varied number. Values in equal ratios get a logarithmic one. */
export function axisOf({ axes, rows }: SweepResult, k: number): Axis {
  const values = rows.map(({ point }) => point[k]);
  const type = axes[k].spacing === "log" ? "log" : "linear";
  return axisOver(shortName(axisName(axes[k]), LONGEST), values, { type });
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
