import { filled, scaled, type Vector } from "../base/vector.js";
import type { Rungs } from "./rungs.js";

/** The directions whose supports price a ladder: `−q_0`, then `a − (q_{k+1} − q_k)/d_k` for each rung, then `a`. */
export function directionsOf(rungs: Rungs, allocations: readonly Vector[], slope: Vector): Vector[] {
  const climbs = rungs.lengths.map((d, k) =>
    slope.map((a, j) => a - (allocations[k + 1][j] - allocations[k][j]) / d),
  );
  return [scaled(allocations[0], -1), ...climbs, slope];
}

/**
 * From bounds `h` on those supports: the best floor `t(v) ≥ a·v + c`, which has
 * `−c = h_entry + Σ w_k h_k + S_K h_tail`, and its prices `S_k p_k = w_k (h_k + c) + S_{k+1} p_{k+1}`.
 */
export function priceLadder(
  { lengths, levels, survival }: Rungs,
  heights: Vector,
): { intercept: number; prices: number[] } {
  const last = lengths.length;
  const prices = filled(last + 1, heights[last + 1]);
  for (let k = last - 1; k >= 0; k--) {
    prices[k] = (lengths[k] * levels[k] * heights[k + 1] + survival[k + 1] * prices[k + 1]) / survival[k];
  }
  const intercept = -(heights[0] + prices[0]);
  return { intercept, prices: prices.map((p) => p + intercept) };
}
