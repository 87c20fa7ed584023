import { areaY, dot, line } from "@observablehq/plot";
import { PLOT } from "../../base/tolerances.js";
import { MECHANISMS } from "../../model/result.js";
import type { MechanismName, SweepResult, SweepRow } from "../../sweep/result.js";
import { Rivals } from "../sweep/rivals.js";
import { gapInWords } from "../sweep/words.js";
import type { Figure } from "./chart.js";
import { DASHES, GREY, SERIES, SET_FILL } from "./colours.js";
import type { Key } from "./legend.js";
import { BOUND_COLUMNS, dataOf, scaleOf } from "./sweep-axes.js";

const SIZE = { width: 480, height: 340 };

function keyOf(name: MechanismName): Key {
  const k = MECHANISMS.indexOf(name);
  return { label: name, colour: SERIES[k], dash: DASHES[k + 1], shape: "line" };
}

/** The optimum and the mechanisms as one number varies. A failed point is a break in the curves. */
export function curveCharts(sweep: SweepResult): Figure[] {
  const rows = sweep.rows.toSorted((a, b) => a.point[0] - b.point[0]);
  const rivals = new Rivals(sweep);
  const { names, end, words } = rivals;
  const x = ({ point }: SweepRow) => point[0];
  const curve = ({ colour, dash }: Key, y: (row: SweepRow) => number | undefined, strokeWidth = 2) => [
    line(rows, { x, y, stroke: colour, strokeDasharray: dash, strokeWidth, strokeLinecap: "butt" }),
    dot(rows.length <= 40 ? rows : [], { x, y, fill: colour, r: 2 }),
  ];
  const [[, y1], [, y2]] = BOUND_COLUMNS;
  const optimum: Key = { label: `optimum, ${end} bound`, colour: GREY, shape: "line" };
  const band: Key = { label: "to its other bound", colour: SET_FILL, shape: "area" };
  const isWide = rows.some(({ optimum }) => optimum && optimum.lower < (1 - PLOT.tie) * optimum.upper);
  const guarantees: Figure = {
    name: "sweep",
    title: "The optimum and the mechanisms",
    caption:
      "The optimum's points are proved bounds, and the mechanisms' are bounds in floating point; the lines between them guide the eye.",
    plot: {
      ...SIZE,
      x: scaleOf(sweep, 0),
      y: { label: words.measure, nice: true, grid: true },
      marks: [
        areaY(rows, { x, y1, y2, fill: SET_FILL }),
        curve(optimum, (row) => row.optimum?.[end], 6),
        names.toReversed().map((name) => curve(keyOf(name), (row) => row.mechanisms[name])),
      ],
    },
    legend: { keys: [optimum, ...(isWide ? [band] : []), ...names.map(keyOf)] },
    data: () =>
      dataOf(sweep, [
        ...BOUND_COLUMNS,
        ...names.map((name) => [name, (row: SweepRow) => row.mechanisms[name]] as const),
      ]),
  };
  if (!rows.some((row) => rivals.shares(row))) return [guarantees];
  const gaps: Figure = {
    name: "sweep-gap",
    title: "The gap to the optimum",
    caption: gapInWords(sweep, "each mechanism's"),
    plot: {
      ...SIZE,
      x: scaleOf(sweep, 0),
      y: { label: "Gap (% of the optimum)", zero: true, nice: true, grid: true },
      marks: names.toReversed().map((name) => curve(keyOf(name), (row) => rivals.percent(row, name))),
    },
    legend: { keys: names.map(keyOf) },
    data: () =>
      dataOf(
        sweep,
        names.map((name) => [`gap of ${name} (%)`, (row) => rivals.percent(row, name)]),
      ),
  };
  return [guarantees, gaps];
}
