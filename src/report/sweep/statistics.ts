// A family of random sets in a few numbers.
import { PLOT } from "../../base/tolerances.js";
import { largest, type Vector } from "../../base/vector.js";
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

const medianOf = (sorted: Vector): number =>
  (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;

/** The gaps of the winner on each set, and then of each rival, by the number of items. A class's have two ends. */
export function gapStatistics(sweep: SweepResult): Exhibit {
  const [rivals, clear] = [new Rivals(sweep), 100 * PLOT.clearShare];
  const rows = [undefined, ...rivals.all].flatMap((rival) =>
    sizesIn(sweep).flatMap((size) => {
      const sets = sweep.rows.filter((row) => itemsOf(row) === size && rivals.shares(row, rival));
      if (sets.length === 0) return [];
      const ends = (rival ?? rivals.field[0]).isClass ? (["lower", "upper"] as const) : (["lower"] as const);
      const gaps = ends.map((end) =>
        sets.map((row) => rivals.percent(row, rival, end)).sort((a, b) => a - b),
      );
      const counts = [size, sets.length, gaps[0].filter((gap) => gap > clear).length];
      const figures = [medianOf, largest].map((of) =>
        [...new Set(gaps.map((each) => roundNearest(of(each), 3)))].join("–"),
      );
      return [[rival?.label ?? "the winner", ...counts.map(String), ...figures]];
    }),
  );
  return {
    caption: `${gapInWords(sweep, "each mechanism")} A range comes from the lower and upper bounds, and the count uses the smaller gap. The winner is ${rivals.leader}. The figures are rounded statistics of this sample, and are not bounds.`,
    header: ["Mechanism", "Items", "Sets", `Gap over ${clear}%`, "Median (%)", "Largest (%)"],
    rows,
  };
}
