// A family of random sets in a few numbers.
import { PLOT } from "../../base/tolerances.js";
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { roundNearest } from "../numbers.js";
import type { Exhibit } from "../worst-case.js";
import { Rivals } from "./rivals.js";
import { gapInWords } from "./words.js";

/** A random set's number of items. */
export const itemsOf = ({ point }: SweepRow): number => point[1];

export const sizesIn = ({ rows }: SweepResult): number[] =>
  [...new Set(rows.map(itemsOf))].sort((a, b) => a - b);

/** The least gaps of the winner on each set, and then of each rival, by the number of items. */
export function gapStatistics(sweep: SweepResult): Exhibit {
  const [rivals, clear] = [new Rivals(sweep), 100 * PLOT.clearShare];
  const rows = [undefined, ...rivals.all].flatMap((rival) =>
    sizesIn(sweep).flatMap((size) => {
      const gaps = sweep.rows
        .filter((row) => itemsOf(row) === size)
        .map((row) => rivals.percent(row, rival))
        .filter(Number.isFinite)
        .sort((a, b) => a - b);
      const count = gaps.length;
      if (count === 0) return [];
      const median = (gaps[(count - 1) >> 1] + gaps[count >> 1]) / 2;
      const counts = [size, count, gaps.filter((gap) => gap > clear).length];
      return [
        [
          rival?.label ?? "the winner",
          ...counts.map(String),
          ...[median, gaps[count - 1]].map((x) => roundNearest(x, 3)),
        ],
      ];
    }),
  );
  return {
    caption: `${gapInWords(sweep, "each")} Of a bracket it takes the end that is nearer to the optimum, and the winner is ${rivals.leader}. These are statistics of this sample, rounded to the nearest, and not bounds.`,
    header: ["Mechanism", "Items", "Sets", `Gap over ${clear}%`, "Median (%)", "Largest (%)"],
    rows,
  };
}
