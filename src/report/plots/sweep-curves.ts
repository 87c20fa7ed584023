import { areaY, dot } from "@observablehq/plot";
import { PLOT } from "../../base/tolerances.js";
import type { Bracket } from "../../model/result.js";
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { type Rival, Rivals } from "../sweep/rivals.js";
import { gapInWords } from "../sweep/words.js";
import { type Axis, axisOver } from "./axis.js";
import type { Figure } from "./chart.js";
import { GREY, INK, paler } from "./colours.js";
import { type Curve, curveMarks } from "./curves.js";
import type { Key } from "./legend.js";
import { CROSS } from "./markers.js";
import type { Picture } from "./picture.js";
import { axisOf, BOUND_COLUMNS, dataOf, gapAxis, gapColumns, STYLES } from "./sweep-axes.js";

const HEIGHT = 280;

/** With more points than this, a dot for each would blur the dashes. */
const MOST_DOTS = 40;

/** A curve through one end of its brackets. */
interface Series {
  readonly key: Key;
  readonly at: (row: SweepRow, end: keyof Bracket) => number | undefined;
  /** The colour between the two ends, where those are both bounds. */
  readonly band?: string;
}

/** A class is a pale, broad line with a full symbol. A formula of that class has its colour, dashes and a hollow one. */
function seriesOf({ way, label, isClass }: Rival, at: Series["at"]): Series {
  const { colour, shape, dash } = STYLES[way];
  const marker = { shape, stroke: colour, fill: isClass ? colour : "white" };
  const line = isClass ? { colour: paler(colour), weight: 4 } : { colour, dash, weight: 1.5 };
  return { key: { label, shape: "line", marker, ...line }, at, band: isClass ? paler(colour) : undefined };
}

/** These series through the `end` of their brackets, above their bands. */
function pictureOf(
  sweep: SweepResult,
  series: readonly Series[],
  end: keyof Bracket,
  axisUp: (heights: number[]) => Axis,
): Picture {
  const [rows, x] = [sweep.rows.toSorted((a, b) => a.point[0] - b.point[0]), axisOf(sweep, 0)];
  const curves = series.map(({ key, at }): Curve => ({
    key,
    points: rows.map((row) => [row.point[0], at(row, end) ?? NaN]),
  }));
  const bands = series.flatMap(({ at, band }) => {
    const [y1, y2] = BOUND_COLUMNS.map(([side]) => rows.map((row) => at(row, side)));
    return band
      ? areaY(rows, { x: ({ point }: SweepRow) => point[0], y1, y2, fill: band, fillOpacity: 0.55 })
      : [];
  });
  const dots =
    rows.length > MOST_DOTS
      ? []
      : curves.map(({ key, points }) => dot(points, { fill: key.marker?.stroke, r: 2 }));
  const [lines, symbols] = curveMarks(curves, x);
  const heights = series.flatMap(({ at }) =>
    rows.flatMap((row) => BOUND_COLUMNS.map(([side]) => at(row, side) ?? NaN)),
  );
  return { height: HEIGHT, x, y: axisUp(heights), marks: [bands, lines, dots, symbols] };
}

/** The optimum and its rivals as one number varies. A failed point is a break in the curves. */
export function curveCharts(sweep: SweepResult): Figure[] {
  const rivals = new Rivals(sweep);
  const { all, classes, mechanisms, menus, end, words } = rivals;
  const optimum: Series = {
    key: {
      label: `optimum, ${end} bound`,
      colour: INK,
      shape: "line",
      weight: 1,
      marker: { shape: CROSS, fill: INK, stroke: INK },
    },
    at: (row, side) => row.optimum?.[side],
    band: GREY,
  };
  const rest: Key = {
    label: `optimum, to its ${end === "lower" ? "upper" : "lower"} bound`,
    colour: paler(GREY),
    shape: "area",
  };
  const values = all.map((rival) => seriesOf(rival, (row, side) => rival.valueIn(row)?.[side]));
  const keys = values.map(({ key }) => key);
  const isWide = sweep.rows.some(
    ({ optimum }) => optimum && optimum.lower < (1 - PLOT.clearShare) * optimum.upper,
  );
  const bands =
    classes.length > 0 ? " A class is a broad line, which opens into a band where its bracket is wide." : "";
  const guarantees: Figure = {
    name: "sweep",
    title: "The optimum and the mechanisms",
    caption:
      `The values at the solved points${sweep.rows.length > MOST_DOTS ? "" : ", which are the small dots,"} are proved bounds${mechanisms.length > 0 ? ", but a single mechanism's are bounds in floating point" : ""}. The lines between them guide the eye, and the symbols only tell the lines apart.` +
      bands,
    plot: pictureOf(sweep, [optimum, ...values], end, (heights) =>
      axisOver(words.measure, heights, { grid: true }),
    ),
    legend: { keys: [optimum.key, ...(isWide ? [rest] : []), ...keys] },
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
  if (!sweep.rows.some((row) => all.some((rival) => rivals.shares(row, rival)))) return [guarantees];
  const gaps: Figure = {
    name: "sweep-gap",
    title: "The gap to the optimum",
    caption: gapInWords(sweep, "each mechanism") + bands,
    plot: pictureOf(
      sweep,
      all.map((rival) => seriesOf(rival, (row, side) => rivals.percent(row, rival, side))),
      "lower",
      gapAxis,
    ),
    legend: { keys },
    data: () =>
      dataOf(
        sweep,
        [...mechanisms, ...menus, ...classes].flatMap((rival) => gapColumns(rivals, rival)),
      ),
  };
  return [guarantees, gaps];
}
