import { areaY, dot, line } from "@observablehq/plot";
import { PLOT } from "../../base/tolerances.js";
import type { Bracket } from "../../model/result.js";
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { type Rival, Rivals } from "../sweep/rivals.js";
import { gapInWords } from "../sweep/words.js";
import type { Figure } from "./chart.js";
import { INK, SET_FILL } from "./colours.js";
import type { Key } from "./legend.js";
import { BOUND_COLUMNS, dataOf, GAP_AXIS, gapColumns, scaleOf, STYLES } from "./sweep-axes.js";

const SIZE = { width: 480, height: 340 };

/** A class is a pale, broad line, on which the dashes of a formula in the same colour still show. */
function keyOf({ way, label, isClass }: Rival): Key {
  const { colour, pale, dash } = STYLES[way];
  return isClass ? { label, colour: pale, shape: "area" } : { label, colour, dash, shape: "line" };
}

/** The optimum and its rivals as one number varies. A failed point is a break in the curves. */
export function curveCharts(sweep: SweepResult): Figure[] {
  const rows = sweep.rows.toSorted((a, b) => a.point[0] - b.point[0]);
  const rivals = new Rivals(sweep);
  const { all, classes, mechanisms, menus, end, words } = rivals;
  const x = ({ point }: SweepRow) => point[0];
  type Values = (row: SweepRow, end: keyof Bracket) => number | undefined;
  const curve = ({ colour, dash }: Key, y: (row: SweepRow) => number | undefined, strokeWidth = 2) => [
    line(rows, { x, y, stroke: colour, strokeDasharray: dash, strokeWidth, strokeLinecap: "butt" }),
    dot(rows.length <= 40 ? rows : [], { x, y, fill: colour, r: 2 }),
  ];
  // Classes often coincide, so each later one is wider and lies under those before it.
  const band = (key: Key, y: Values, k: number) => {
    const [y1, y2] = [(row: SweepRow) => y(row, "lower"), (row: SweepRow) => y(row, "upper")];
    return [areaY(rows, { x, y1, y2, fill: key.colour }), [y1, y2].map((side) => curve(key, side, 3.5 + k))];
  };
  const marksOf = (valuesOf: (rival: Rival) => Values, side: keyof Bracket) => [
    classes.map((rival, k) => band(keyOf(rival), valuesOf(rival), k)).toReversed(),
    [...mechanisms, ...menus]
      .toReversed()
      .map((rival) => curve(keyOf(rival), (row) => valuesOf(rival)(row, side))),
  ];
  const [[, y1], [, y2]] = BOUND_COLUMNS;
  const optimum: Key = { label: `optimum, ${end} bound`, colour: INK, shape: "line" };
  const rest: Key = { label: "to its other bound", colour: SET_FILL, shape: "area" };
  const isWide = rows.some(({ optimum }) => optimum && optimum.lower < (1 - PLOT.tie) * optimum.upper);
  const bands =
    classes.length > 0 ? " A class is a broad line, which opens into a band where its bracket is wide." : "";
  const guarantees: Figure = {
    name: "sweep",
    title: "The optimum and the mechanisms",
    caption:
      `The points are proved bounds${mechanisms.length > 0 ? ", but a single mechanism's are bounds in floating point" : ""}; the lines between them guide the eye.` +
      bands,
    plot: {
      ...SIZE,
      x: scaleOf(sweep, 0),
      y: { label: words.measure, nice: true, grid: true },
      marks: [
        areaY(rows, { x, y1, y2, fill: SET_FILL }),
        marksOf((rival) => (row, side) => rival.valueIn(row)?.[side], end),
        curve(optimum, (row) => row.optimum?.[end], 1),
      ],
    },
    legend: { keys: [optimum, ...(isWide ? [rest] : []), ...all.map(keyOf)] },
    data: () =>
      dataOf(sweep, [
        ...BOUND_COLUMNS,
        ...[...mechanisms, ...menus].map(
          ({ key, valueIn }) => [key, (row: SweepRow) => valueIn(row)?.[end]] as const,
        ),
        ...classes.flatMap(({ way, valueIn }) =>
          BOUND_COLUMNS.map(
            ([side]) => [`best_${way}_${side}`, (row: SweepRow) => valueIn(row)?.[side]] as const,
          ),
        ),
      ]),
  };
  if (!rows.some((row) => all.some((rival) => rivals.shares(row, rival)))) return [guarantees];
  const gaps: Figure = {
    name: "sweep-gap",
    title: "The gap to the optimum",
    caption: gapInWords(sweep, "each") + bands,
    plot: {
      ...SIZE,
      x: scaleOf(sweep, 0),
      y: GAP_AXIS,
      marks: marksOf((rival) => (row, side) => rivals.percent(row, rival, side), "lower"),
    },
    legend: { keys: all.map(keyOf) },
    data: () =>
      dataOf(
        sweep,
        [...mechanisms, ...menus, ...classes].flatMap((rival) => gapColumns(rivals, rival)),
      ),
  };
  return [guarantees, gaps];
}
