import { filled, range } from "../../base/vector.js";
import { checkBox, checkInterval } from "./arguments.js";
import type { AnalyticMechanism, Box } from "./box.js";
import { logRatio } from "./logarithm.js";
import { priceLaw, sellingApart } from "./price-law.js";

/** The optimal ratio for one item, `1 / (1 + ln(upper/lower))`. It is 0 if `lower` is. */
export function itemRatio(lower: number, upper: number): number {
  checkInterval(lower, upper);
  return lower === 0 ? 0 : 1 / (1 + logRatio(upper, lower));
}

/**
 * Proposition 2.8. The ratio is the mean of `ratios` weighted by the valuation, so the worst buyer values the
 * `k` items of lowest ratio at their upper bounds and the rest at their lower bounds, for some `k`.
 */
function worstMean({ lower, upper }: Box, ratios: readonly number[]): number {
  const order = range(ratios.length).sort((i, j) => ratios[i] - ratios[j]);
  // Sums from the far end: subtracting from a total would lose the small items.
  const restPaid = filled(order.length + 1, 0);
  const restValue = filled(order.length + 1, 0);
  for (let k = order.length - 1; k >= 0; k--) {
    restPaid[k] = restPaid[k + 1] + ratios[order[k]] * lower[order[k]];
    restValue[k] = restValue[k + 1] + lower[order[k]];
  }
  if (restValue[0] === 0) return 0;
  let [paid, value, worst] = [0, 0, 1];
  order.forEach((j, k) => {
    paid += ratios[j] * upper[j];
    value += upper[j];
    worst = Math.min(worst, (paid + restPaid[k + 1]) / (value + restValue[k + 1]));
  });
  return worst;
}

/**
 * Each item sold by the mechanism that would be optimal if it were the only one (equation 4). An item whose
 * lower bound is 0 is given away, which is that mechanism's limit.
 */
export function decomposedMechanism(box: Box): AnalyticMechanism {
  checkBox(box);
  const ratios = box.lower.map((lower, j) => itemRatio(lower, box.upper[j]));
  const laws = ratios.map((ratio, j) => priceLaw(box.lower[j], box.upper[j], ratio));
  return { ratio: worstMean(box, ratios), ...sellingApart(laws) };
}
