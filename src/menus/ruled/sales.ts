import { dot, filled, sum, type Vector } from "../../base/vector.js";
import type { Outcome, Scenarios } from "../prices/scenarios.js";
import type { RuledList } from "./ruled-list.js";

/** For each buyer, the value and the cost of the bundle that he takes among some at one price. */
export interface Shelf {
  readonly values: Float64Array;
  readonly costs: Float64Array;
}

export function shelfOf(scenarios: Scenarios, bundles: readonly Vector[]): Shelf {
  const { points, lotteries, ties } = scenarios;
  const [values, costs] = [-Infinity, 0].map((x) => new Float64Array(points.length).fill(x));
  for (const bundle of bundles) {
    const cost = lotteries.costOf(bundle);
    for (let i = 0; i < points.length; i++) {
      const value = dot(bundle, points[i]);
      if (value < values[i] - ties[i] || (value <= values[i] + ties[i] && cost >= costs[i])) continue;
      values[i] = value;
      costs[i] = cost;
    }
  }
  return { values, costs };
}

/** The bundle that two make up, or null if it has two items of a group. */
export function unionOf({ lotteries }: Pick<Scenarios, "lotteries">, a: Vector, b: Vector): Vector | null {
  const both = a.map((q, j) => Math.max(q, b[j]));
  return lotteries.exclusive?.some((group) => sum(group.map((j) => both[j])) > 1) ? null : both;
}

/** Sells the lists of one set of rules to some buyers, in floating point. */
export class Sales {
  /** What a buyer chooses among: nothing and each tier, or where rows combine, each bundle that they make up. */
  private readonly shelves: readonly Shelf[];
  /** Triples `from, tier, to`: the shelf `to` is to be had for the price of `from` and that of the tier. */
  private readonly joins: number[] = [];
  /** By shelf, its least price without any of the tiers that move, and with one. */
  private readonly still: Float64Array;
  private readonly moving: Float64Array;
  private readonly outside: Outcome;
  private readonly inside: Outcome;

  constructor(
    private readonly scenarios: Scenarios,
    private readonly list: RuledList,
    combine = false,
  ) {
    const nothing = filled(scenarios.lotteries.groupOf.length, 0);
    const stock: (readonly Vector[])[] = [[nothing]];
    const places = new Map([[String(nothing), 0]]);
    for (const [t, { bundles }] of list.tiers.entries()) {
      if (!combine) this.joins.push(0, t, stock.push(bundles) - 1);
      for (const bundle of combine ? bundles : []) {
        for (const [from, [held]] of [...stock.entries()]) {
          const union = unionOf(scenarios, held, bundle);
          if (!union) continue;
          const to = places.get(String(union)) ?? stock.push([union]) - 1;
          places.set(String(union), to);
          if (to !== from) this.joins.push(from, t, to);
        }
      }
    }
    this.shelves = stock.map((bundles) => shelfOf(scenarios, bundles));
    [this.still, this.moving] = [0, 1].map(() => new Float64Array(stock.length));
    const { length } = scenarios.points;
    [this.outside, this.inside] = [0, 1].map(() => ({
      utility: new Float64Array(length),
      paid: new Float64Array(length),
    }));
  }

  /** The margin that each buyer pays at a point. The next call overwrites it. */
  paidAt(point: Vector): Float64Array {
    this.price(point, new Set());
    return this.sell(this.still, this.outside).paid;
  }

  /** Each buyer's best purchase that includes one of these tiers, and his best that does not. The next call overwrites them. */
  split(point: Vector, tiers: ReadonlySet<number>): [inside: Outcome, outside: Outcome] {
    this.price(point, tiers);
    return [this.sell(this.moving, this.inside), this.sell(this.still, this.outside)];
  }

  private price(point: Vector, tiers: ReadonlySet<number>): void {
    const { joins, still, moving, list } = this;
    const prices = point.map((_, t) => list.priceAt(point, t));
    const moves = point.map((_, t) => tiers.has(t));
    moving.fill(Infinity);
    still.fill(Infinity)[0] = 0;
    for (let k = 0; k < joins.length; k += 3) {
      const from = joins[k];
      const t = joins[k + 1];
      const to = joins[k + 2];
      moving[to] = Math.min(moving[to], moving[from] + prices[t]);
      const least = moves[t] ? moving : still;
      least[to] = Math.min(least[to], still[from] + prices[t]);
    }
    this.scenarios.effort += 2 * joins.length + 50 * point.length;
  }

  /** In a tie a buyer takes the larger margin. */
  private sell(prices: Float64Array, outcome: Outcome): Outcome {
    const [{ scenarios, shelves }, { utility, paid }] = [this, outcome];
    const { ties } = scenarios;
    utility.fill(-Infinity);
    for (let s = 0; s < shelves.length; s++) {
      const price = prices[s];
      if (price === Infinity) continue;
      const { values, costs } = shelves[s];
      for (let i = 0; i < values.length; i++) {
        const gain = values[i] - price - utility[i];
        if (gain < -ties[i] || (gain <= ties[i] && price - costs[i] <= paid[i])) continue;
        if (gain > 0) utility[i] = values[i] - price;
        paid[i] = price - costs[i];
      }
      scenarios.effort += 2 * values.length;
    }
    return outcome;
  }
}
