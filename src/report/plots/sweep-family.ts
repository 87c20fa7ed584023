import { boxY } from "@observablehq/plot";
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { type Rival, Rivals } from "../sweep/rivals.js";
import { itemsOf, sizesIn } from "../sweep/statistics.js";
import { axisOfNames, axisOver } from "./axis.js";
import type { Figure } from "./chart.js";
import { paler, SERIES } from "./colours.js";
import type { Key } from "./legend.js";
import { dataOf } from "./sweep-axes.js";

/** Where a figure has two bounds, each has its own box. */
const ENDS = [
  ["at least", SERIES[0]],
  ["at most", SERIES[5]],
] as const;

const KEYS = ENDS.map(([label, colour]): Key => ({ label, colour: paler(colour), shape: "area" }));

type Series = readonly [title: string, y: (row: SweepRow) => number];

/** For random sets: the distribution of each rival's gap, and of the optimum, by the number of items. */
export function familyCharts(sweep: SweepResult): Figure[] {
  const [rivals, sizes] = [new Rivals(sweep), sizesIn(sweep)];
  const { words, end } = rivals;
  const boxes = (name: string, title: string, series: readonly Series[], label = series[0][0]): Figure => ({
    name,
    title,
    caption:
      "A box holds the middle half of the sets, and its line is the median. Whiskers reach at most 1.5 interquartile ranges further, and rings are the sets beyond.",
    plot: {
      // A size's boxes stand side by side, between two empty places.
      x: axisOfNames("Number of items", sizes.map(String), series.length + 2),
      y: axisOver(label, [0, ...series.flatMap(([, y]) => sweep.rows.map(y))], { grid: true }),
      marks: series.map(([, y], k) =>
        boxY(
          sweep.rows.filter((row) => Number.isFinite(y(row))),
          {
            x: (row: SweepRow) => sizes.indexOf(itemsOf(row)) * (series.length + 2) + k + 1,
            y,
            fill: paler(ENDS[k][1]),
            stroke: ENDS[k][1],
            r: 2,
          },
        ),
      ),
    },
    legend: { keys: series.length > 1 ? KEYS : [] },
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
