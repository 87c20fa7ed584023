import { dot, ruleX } from "@observablehq/plot";
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { axisName } from "../sweep/label.js";
import { Rivals } from "../sweep/rivals.js";
import { gapInWords } from "../sweep/words.js";
import { shortName } from "../words.js";
import { type Axis, axisOver } from "./axis.js";
import type { Figure } from "./chart.js";
import { GREY, NATURE, SERIES } from "./colours.js";
import type { Key } from "./legend.js";
import { axisOf, dataOf, gapAxis, gapColumns } from "./sweep-axes.js";

/** Only so many of the varied numbers get a plot. Each plot's data have them all. */
const MOST_AXES = 12;

const KEYS: readonly Key[] = [
  { label: "lower bound on the gap", colour: SERIES[0], shape: "dot" },
  { label: "up to its upper bound", colour: GREY, shape: "line" },
  { label: "largest proved gap", colour: NATURE, shape: "ring" },
];

/** For a search: the gap of each point in the order tried, and against each varied number. */
export function searchCharts(sweep: SweepResult): Figure[] {
  const rivals = new Rivals(sweep);
  const [y, y2] = (["lower", "upper"] as const).map(
    (end) => (row: SweepRow) => rivals.percent(row, undefined, end),
  );
  const numbers = new Map(sweep.rows.map((row, i) => [row, i + 1]));
  const best = sweep.best ? [sweep.rows[sweep.best.index]] : [];
  const chart = (
    name: string,
    title: string,
    axis: Axis,
    x: (row: SweepRow) => number | undefined,
  ): Figure => ({
    name,
    title,
    caption: gapInWords(sweep, rivals.leader),
    plot: {
      x: axis,
      y: gapAxis([...sweep.rows.map(y), ...sweep.rows.map(y2)]),
      marks: [
        ruleX(sweep.rows, { x, y1: y, y2, stroke: GREY }),
        dot(sweep.rows, { x, y, fill: SERIES[0], r: 2.5 }),
        dot(best, { x, y, stroke: NATURE, strokeWidth: 2, r: 6 }),
      ],
    },
    legend: { keys: KEYS },
    data: () => dataOf(sweep, gapColumns(rivals)),
  });
  return [
    chart(
      "search",
      "The gaps in the order tried",
      axisOver("Point, in the order tried", [...numbers.values()], { counts: true }),
      (row) => numbers.get(row),
    ),
    ...sweep.axes
      .slice(0, MOST_AXES)
      .map((axis, k) =>
        chart(`search-${k + 1}`, shortName(axisName(axis), 56), axisOf(sweep, k), ({ point }) => point[k]),
      ),
  ];
}
