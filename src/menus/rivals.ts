import { Leaders } from "../base/leaders.js";
import { range, type Vector } from "../base/vector.js";
import type { MenuOption } from "../model/menu/option.js";

/** A menu's options from the largest margin down, on flat arrays. Each LP of a long menu has all of them searched. */
export class Rivals {
  /** The options in that order. Those that are dearer than option `k` have the first `dearer[k]` places. */
  readonly order: Vector;
  readonly dearer: Int32Array;
  private readonly chances: Float64Array;
  private readonly prices: Float64Array;

  /** Only the first `items` entries of an allocation are read. */
  constructor(
    private readonly options: readonly MenuOption[],
    margins: Vector,
    private readonly items: number,
    among: Vector = range(options.length),
  ) {
    const order = (this.order = among.toSorted((k, l) => margins[l] - margins[k]));
    this.chances = Float64Array.from(order.flatMap((k) => options[k].allocation.slice(0, items)));
    this.prices = Float64Array.from(order, (k) => options[k].price);
    this.dearer = Int32Array.from(margins, (margin) => {
      let [low, high] = [0, order.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (margins[order[middle]] > margin) low = middle + 1;
        else high = middle;
      }
      return low;
    });
  }

  /** Of the options in the places `from` up to `to` that are not `known`, the one that gives a buyer most, if that is above `bar`. */
  bestFor(
    buyer: Vector,
    bar: number,
    known: { has(k: number): boolean },
    from: number,
    to: number,
  ): number | undefined {
    const { chances, prices, items, order } = this;
    const v = Float64Array.from(buyer);
    let best: number | undefined;
    for (let place = from, at = from * items, most = bar; place < to; place++) {
      let worth = 0;
      for (let j = 0; j < items; j++) worth += chances[at++] * v[j];
      if (worth - prices[place] <= most || known.has(order[place])) continue;
      most = worth - prices[place];
      best = order[place];
    }
    return best;
  }

  /** Of the options in the places up to `to`, the `count` whose lotteries are most like `k`'s. */
  nearest(k: number, count: number, to: number): number[] {
    const { chances, items, order } = this;
    const [near, own] = [new Leaders(1, count, -Infinity), Float64Array.from(this.options[k].allocation)];
    const { bar } = near;
    for (let place = to - 1; place >= 0; place--) {
      let distance = 0;
      for (let j = 0; j < items; j++) {
        const gap = chances[place * items + j] - own[j];
        distance += gap * gap;
      }
      if (-distance > bar[0]) near.offer(0, order[place], -distance);
    }
    return near.of(0);
  }
}
