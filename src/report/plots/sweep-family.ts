import { boxY } from "@observablehq/plot";
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { Rivals } from "../sweep/rivals.js";
import { itemsOf, sizesIn } from "../sweep/statistics.js";
import type { Figure } from "./chart.js";
import { SERIES, SET_FILL } from "./colours.js";
import { dataOf } from "./sweep-axes.js";

/** For random sets: the distribution of each rival's least gap, and of the optimum, by the number of items. */
export function familyCharts(sweep: SweepResult): Figure[] {
  const rivals = new Rivals(sweep);
  const { words, end } = rivals;
  const boxes = (name: string, title: string, label: string, y: (row: SweepRow) => number): Figure => ({
    name,
    title,
    caption: "Boxes hold the middle half, with the median marked. Rings lie over 1.5 box heights beyond.",
    plot: {
      x: {
        type: "band",
        label: "Items",
        domain: sizesIn(sweep),
        ticks: undefined,
        tickFormat: String,
        padding: 0.4,
      },
      y: { label, zero: true, nice: true, grid: true },
      marks: [
        boxY(
          sweep.rows.filter((row) => Number.isFinite(y(row))),
          { x: itemsOf, y, fill: SET_FILL, stroke: SERIES[0], r: 2 },
        ),
      ],
    },
    data: () => dataOf(sweep, [[label, y]]),
  });
  return [
    ...[...(rivals.field.length > 0 ? [undefined] : []), ...rivals.all].map((rival) =>
      boxes(
        `gap-${rival?.key ?? "best"}`,
        `The gap of ${rival?.label ?? rivals.leader}`,
        `Gap of ${rival && !rival.isClass ? rival.key : (rival?.label ?? "the winner")} (% of the optimum)`,
        (row) => rivals.percent(row, rival),
      ),
    ),
    boxes(
      "optimum",
      "The optimum itself",
      `${words.label}, ${end} bound`,
      (row) => row.optimum?.[end] ?? NaN,
    ),
  ];
}
