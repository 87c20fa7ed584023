import { sum, type Vector } from "../base/vector.js";
import type { ValuationSet } from "../sets/valuation-set.js";
import type { Floors } from "./floors.js";

/** An objective with its data: all that the solvers know of it. */
export interface Goal {
  readonly floors: Floors;
  /** A score times this is a figure in the objective's own terms. It is −1 for a loss. */
  readonly sense: 1 | -1;
  /** The prices for all items together among which the best one is. */
  readonly bundlePrices: (set: ValuationSet) => Vector;
  /** Whether the paper's mechanisms and theorems are about this objective. */
  readonly isPapers?: true;
}

/** Where the best price for all items is near `price`: the totals of a finite set on either side of it. */
export function pricesNear({ points, low }: ValuationSet, price: number): number[] {
  const totals = [...new Set(points.map(sum))].sort((a, b) => a - b);
  const next = totals.findIndex((total) => total >= price);
  return [low, ...(next < 0 ? [Math.max(price, low)] : totals.slice(Math.max(0, next - 1), next + 2))];
}
