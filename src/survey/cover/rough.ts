import { sum, type Vector } from "../../base/vector.js";
import type { AffineFloors } from "../../game/floors.js";
import { separableRatio } from "../../mechanisms/paper/box.js";

/** The least, the greatest and, if it is known, the mean of some amounts, such as each item's value. */
export interface Ranges {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly mean?: Vector;
}

const BISECTIONS = 40;

/** The least regret on one item. No price under `upper / e` is worth posting. */
function itemRegret(lower: number, upper: number): number {
  const start = Math.max(lower, upper / Math.E);
  return start > 0 ? start * Math.log(upper / start) : 0;
}

/** The best revenue on one item with a known mean: the `r` whose equal-revenue distribution up to `upper` has it. */
function itemRevenue(lower: number, upper: number, mean: number): number {
  let [from, to] = [0, mean];
  for (let round = 0; round < BISECTIONS && mean > 0; round++) {
    const r = (from + to) / 2;
    if (r * (1 + Math.log(upper / r)) < mean) from = r;
    else to = r;
  }
  return Math.max(lower, from);
}

/**
 * The score of selling these amounts one by one, in closed form. On the items it is the optimum of the box around
 * the buyers, and on the total that of the grand bundle. It only ranks trims, and is never reported.
 */
export function roughScore(floors: AffineFloors, { lower, upper, mean }: Ranges): number {
  if (mean)
    return floors.scoreOf(sum(lower.map((least, j) => itemRevenue(least, upper[j], mean[j]))), sum(mean));
  if (floors.isShare) return separableRatio({ lower, upper });
  return -sum(lower.map((least, j) => itemRegret(least, upper[j])));
}
