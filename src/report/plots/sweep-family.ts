import { boxY } from "@observablehq/plot";
import type { SweepResult, SweepRow } from "../../sweep/result.js";
import { Rivals } from "../sweep/rivals.js";
import { itemsOf, sizesIn } from "../sweep/statistics.js";
import type { Figure } from "./chart.js";
import { SERIES, SET_FILL } from "./colours.js";
import { dataOf } from "./sweep-axes.js";

/** For random sets: the distribution of each mechanism's gap, and of the optimum, by the number of items. */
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
    ...[undefined, ...rivals.names].map((rival) =>
      boxes(
        `gap-${rival ?? "best"}`,
        `The gap of ${rival ?? "the best simple mechanism"}`,
        `Gap of ${rival ?? "the best"} (% of the optimum)`,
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
