import { attempt } from "../base/errors.js";
import { scoreUnit } from "../sets/goal.js";
import type { Market } from "./guarantee.js";

/** The total above which a buyer who pays `price` pays too little for `score`, under the ratio or regret. */
export function outgrown({ goal }: Market, score: number, price: number): number {
  return goal.objective === "ratio" ? price / score : price - score;
}

/** The price that the highest buyer must pay for `score`. */
export function topPrice({ goal, set }: Market, score: number): number {
  return goal.objective === "ratio" ? score * set.top : set.top + score;
}

/** What `build` makes of the highest score above `floor` for which it makes anything, by bisection. */
export async function highestBuildable<T>(
  market: Market,
  floor: number,
  ceiling: number,
  precision: number,
  build: (score: number) => Promise<T | null>,
): Promise<T | null> {
  const step = precision * scoreUnit(market.goal, market.set);
  let [reached, tooHigh] = [floor + step, ceiling + step];
  let best = await build(reached);
  while (best && tooHigh - reached > step && !market.clock.expired) {
    const middle = (reached + tooHigh) / 2;
    const built = await attempt(() => build(middle));
    if (built) [best, reached] = [built, middle];
    else tooHigh = middle;
  }
  return best;
}

/** `count` times `step`, without the binary noise: 3 × 0.1 is 0.3. */
export function multipleOf(step: number, count: number): number {
  return Number((count * step).toPrecision(15));
}

/** The largest multiple of `step` that is not above `price`, but for the discount that broke its ties. */
export function roundedDown(price: number, step: number, forgiven = 1e-8): number {
  return multipleOf(step, Math.floor((price / step) * (1 + forgiven)));
}
