import { filled, type Vector } from "../../base/vector.js";
import type { Rungs } from "./rungs.js";

/** The checker's error in a rung's direction, as a share of its two terms. */
const DIRECTION_ROUNDING = 4 * Number.EPSILON;

/**
 * The directions whose supports price a ladder: `−q_0`, then `a − (q_{k+1} − q_k)/d_k` for each rung, then `a`. A
 * rung's errs upward as the checker's will, so that multipliers for it leave no remainder there.
 */
export function directionsOf(rungs: Rungs, allocations: readonly Vector[], slope: Vector): Vector[] {
  const climbs = rungs.lengths.map((d, k) =>
    slope.map((a, j) => {
      const rise = j < allocations[k].length ? (allocations[k + 1][j] - allocations[k][j]) / d : 0;
      return a - rise + 2 * DIRECTION_ROUNDING * Math.abs(rise) + DIRECTION_ROUNDING * Math.abs(a);
    }),
  );
  return [slope.map((_, j) => -(allocations[0].at(j) ?? 0)), ...climbs, slope];
}

/**
 * The ladder with `q' = ε + (1 − ε) q` and `a' = (1 − ε) a − ε`, whose directions are `(1 − ε) c − ε`. An entry of
 * `c` that should be 0 is then negative in spite of rounding, and does not count the largest values of a wide set.
 * Buying nothing stays what it is.
 */
export function shaded(
  allocations: readonly Vector[],
  slope: Vector,
  shade: number,
): { allocations: Vector[]; slope: Vector } {
  return {
    allocations: allocations.map((q) =>
      q.some((x) => x > 0) ? q.map((x) => Math.min(1, x + shade * (1 - x))) : q,
    ),
    slope: slope.map((a) => a - shade * (1 + a)),
  };
}

/**
 * From bounds `h` on those supports: the best floor `t(v) ≥ a·v + c`, which has
 * `−c = h_entry + Σ w_k h_k + S_K h_tail`, and its prices `S_k p_k = w_k (h_k + c) + S_{k+1} p_{k+1}`.
 */
export function priceLadder(
  { lengths, levels, survival }: Rungs,
  supportValues: Vector,
): { intercept: number; prices: number[] } {
  const last = lengths.length;
  const prices = filled(last + 1, supportValues[last + 1]);
  for (let k = last - 1; k >= 0; k--) {
    prices[k] =
      (lengths[k] * levels[k] * supportValues[k + 1] + survival[k + 1] * prices[k + 1]) / survival[k];
  }
  const intercept = -(supportValues[0] + prices[0]);
  return { intercept, prices: prices.map((p) => p + intercept) };
}
