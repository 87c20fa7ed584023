import { boxY } from "@observablehq/plot";
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { type Rival, Rivals } from "../sweep/rivals.js";
import { itemsOf, sizesIn } from "../sweep/statistics.js";
import { type Figure, MARGINS, WIDTH } from "./chart.js";
import { SERIES, SET_FILL } from "./colours.js";
import type { Key } from "./legend.js";
import { dataOf } from "./sweep-axes.js";

/** Where a figure has two bounds, each has its own box. */
const ENDS: readonly Key[] = [
  { label: "at least", colour: SERIES[0], shape: "line" },
  { label: "at most", colour: SERIES[5], shape: "line" },
];

/** The shares of each size's room that its boxes fill, and that lie between their middles. */
const [FILLED, APART] = [0.6, 0.4];

type Series = readonly [title: string, y: (row: SweepRow) => number];

/** For random sets: the distribution of each rival's gap, and of the optimum, by the number of items. */
export function familyCharts(sweep: SweepResult): Figure[] {
  const [rivals, sizes] = [new Rivals(sweep), sizesIn(sweep)];
  const { words, end } = rivals;
  const room = (WIDTH - MARGINS.marginLeft - MARGINS.marginRight) / (sizes.length + 1);
  const boxes = (name: string, title: string, series: readonly Series[], label = series[0][0]): Figure => ({
    name,
    title,
    caption: "Boxes hold the middle half, with the median marked. Rings lie over 1.5 box heights beyond.",
    plot: {
      x: {
        type: "band",
        label: "Items",
        domain: sizes,
        ticks: undefined,
        tickFormat: String,
        padding: 1 - FILLED / series.length,
      },
      y: { label, zero: true, nice: true, grid: true },
      marks: series.map(([, y], k) =>
        boxY(
          sweep.rows.filter((row) => Number.isFinite(y(row))),
          {
            x: itemsOf,
            y,
            fill: SET_FILL,
            stroke: ENDS[k].colour,
            r: 2,
            dx: (k - (series.length - 1) / 2) * room * APART,
          },
        ),
      ),
    },
    legend: { keys: series.length > 1 ? ENDS : [] },
    data: () => dataOf(sweep, series),
  });
  const gaps = (rival?: Rival): Figure => {
    const { isClass } = rival ?? rivals.field[0];
    const gap = `of ${rival ? (isClass ? rival.label : rival.key) : "the best"} (% of the optimum)`;
    const series: Series[] = [[`Gap ${gap}`, (row) => rivals.percent(row, rival)]];
    if (isClass) series.push([`Largest gap ${gap}`, (row) => rivals.percent(row, rival, "upper")]);
    const title = `The gap of ${rival?.label ?? rivals.leader}`;
    return boxes(`gap-${rival?.key ?? "best"}`, title, series, `Gap of ${rival?.label ?? "the winner"} (%)`);
  };
  return [
    ...(rivals.field.length > 0 ? [gaps()] : []),
    ...rivals.all.map((rival) => gaps(rival)),
    boxes("optimum", "The optimum itself", [
      [`${words.label}, ${end} bound`, (row) => row.optimum?.[end] ?? NaN],
    ]),
  ];
}
