// The rules behind the labels "proved best" and "optimal".

import { TRUSTED } from "../base/trusted-tolerances.js";
import { magnitude } from "../base/vector.js";
import type { CheckedSet } from "./support.js";

/** A menu is the best if no other can beat it by this share of the bound. */
const BEST_WITHIN = 1e-6;

export const isBest = (guarantee: number, bound: number): boolean =>
  bound - guarantee <= BEST_WITHIN * Math.abs(bound);

/**
 * Whether a result in format 1 may rightly call a menu with this score the best, though its bounds do not show it. The
 * first release allowed a wider margin, and did not save the limit of Lemma 8, which is estimated here.
 */
export function mayBeBestInFormat1(set: CheckedSet, options: number, score: number, bound: number): boolean {
  if (set.goal.objective !== "ratio") return bound - score <= BEST_WITHIN * set.top;
  const length = Math.max(1, options);
  const spread = set.low > 0 ? Math.log(set.top) - Math.log(set.low) : Infinity;
  const limit = length === 1 || set.dimension === 1 ? 1 / (1 + length * Math.expm1(spread / length)) : bound;
  return Math.min(bound, limit) - score <= BEST_WITHIN;
}

/** What a tolerance is a share of: 1 for a ratio, and else the answer, or a small share of `total` if that is more. */
export const answerSize = (set: CheckedSet, ends: readonly number[], total: number): number =>
  set.goal.objective === "ratio" ? 1 : magnitude([...ends, TRUSTED.leastAnswer * total]);
