// Which plots a result or a sweep has. The page and the saved figures both ask here.
import type { Buyers } from "../../model/options.js";
import { itemNames } from "../../model/problem/problem.js";
import type { Result } from "../../model/result.js";
import type { SweepResult } from "../../sweep/result.js";
import { buyerCharts } from "./buyers.js";
import type { Figure } from "./chart.js";
import { comparisonChart } from "./comparison.js";
import { historyCharts } from "./history.js";
import { ladderCharts } from "./ladder.js";
import { menuMaps, setChart } from "./maps.js";
import { oneItemCharts } from "./one-item.js";
import type { Outline } from "./outline.js";
import { curveCharts } from "./sweep-curves.js";
import { familyCharts } from "./sweep-family.js";
import { mapCharts } from "./sweep-map.js";
import { searchCharts } from "./sweep-search.js";

/** The set with the menu's maps, or beyond two items its projections. */
export function setCharts(result: Result, outlines: readonly Outline[]): Figure[] {
  const count = itemNames(result.problem).length;
  return outlines.flatMap((outline) =>
    count === 1
      ? oneItemCharts(result, outline)
      : [setChart(result, outline), ...(count === 2 ? menuMaps(result, outline) : [])],
  );
}

export function resultCharts(result: Result, outlines: readonly Outline[], buyers?: Buyers): Figure[] {
  const { problem, menu, sample } = result;
  return [
    ...setCharts(result, outlines),
    ...ladderCharts(result),
    comparisonChart(result),
    ...historyCharts(result),
    ...(menu && sample && buyers ? buyerCharts(problem, menu, sample, buyers) : []),
  ];
}

/** Curves for one varied number, maps for two, distributions for random sets, and the points of a search. None if no point was solved. */
export function sweepCharts(sweep: SweepResult): Figure[] {
  if (!sweep.rows.some(({ optimum }) => optimum)) return [];
  if (sweep.type === "random") return familyCharts(sweep);
  if (sweep.type === "search") return searchCharts(sweep);
  return sweep.axes.length === 1 ? curveCharts(sweep) : mapCharts(sweep);
}
