import { attempt } from "../../base/errors.js";
import { dot, filled, scaled, type Vector } from "../../base/vector.js";
import { scoreUnit } from "../../game/goal.js";
import { Slicer } from "../../sets/slicer.js";
import type { Market, RatedMenu } from "../guarantee.js";

/**
 * Menus in which every buyer who pays too little gains by moving up to the next option. Whether he pays too little
 * depends on his *height* `slope·v`: his total, but for a known mean. It holds LPs: dispose of it.
 */
export class Climb {
  readonly slope: Vector;
  private readonly slicer: Slicer;
  private readonly highest: number;

  /** A known mean keeps the slope of `guide`'s floor. */
  constructor(
    readonly market: Market,
    guide: RatedMenu,
  ) {
    this.slope = guide.evidence.slope ?? filled(market.set.dimension, 1);
    this.slicer = new Slicer(market.set, this.slope);
    this.highest = market.set.support(this.slope).value;
  }

  /** The height above which `price` is too little for `score`. */
  outgrown(score: number, price: number): number {
    return this.market.goal.objective === "ratio" ? price / score : price - this.intercept(score);
  }

  /** The price that the highest buyer must pay for `score`. */
  topPrice(score: number): number {
    return this.market.goal.objective === "ratio"
      ? score * this.highest
      : this.highest + this.intercept(score);
  }

  /** Of the buyers who have outgrown `price`, the one who gains least from a change of allocation. */
  leastKeen(change: Vector, score: number, price: number): Vector {
    return this.slicer.farthestAbove(scaled(change, -1), this.outgrown(score, price));
  }

  /** What `build` makes of the highest score above `floor` for which it makes anything, by bisection. */
  async highestBuildable<T>(
    floor: number,
    ceiling: number,
    precision: number,
    build: (score: number) => Promise<T | null>,
  ): Promise<T | null> {
    const { goal, set, clock } = this.market;
    const step = precision * scoreUnit(goal, set);
    let [reached, tooHigh] = [floor + step, ceiling + step];
    let best = await build(reached);
    while (best && tooHigh - reached > step && !clock.expired) {
      const middle = (reached + tooHigh) / 2;
      const built = await attempt(() => build(middle));
      if (built) [best, reached] = [built, middle];
      else tooHigh = middle;
    }
    return best;
  }

  dispose(): void {
    this.slicer.dispose();
  }

  private intercept(score: number): number {
    const { objective, mean } = this.market.goal;
    return objective === "worst-revenue" ? score - dot(this.slope, mean) : score;
  }
}
