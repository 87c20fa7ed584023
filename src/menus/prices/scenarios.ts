import { FLOAT, MENU } from "../../base/tolerances.js";
import { bestBy, dot, filled, range, smallest, sum, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { leastMean } from "../../game/moment-constraints.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { RatedMenu } from "../guarantee.js";
import { legalBelow } from "./multiples.js";

/** Each buyer's pick among some options, or −1 for nothing, with its utility and the margin that he pays. */
export interface Picks {
  readonly option: Int32Array;
  readonly utility: Float64Array;
  readonly paid: Float64Array;
}

/**
 * Finitely many buyers of the set, on whom a search scores its menus quickly and in floating point. Where the floor has
 * a slope to choose, it keeps that of `guide`. Where each buyer has a floor of his own, the panel is the whole set.
 */
export class Panel {
  /** The entries that were read so far: a count of effort that is the same on every run. */
  effort = 0;
  private readonly totals: Vector;
  /** Half a tie, for each buyer. */
  private readonly ties: Float64Array;
  private readonly benchmarks: Vector;
  private readonly offsets: Vector;
  private readonly values = new Map<string, Float64Array>();
  /** The same by the lottery's identity, which spares writing its key. */
  private readonly valuesByLottery = new WeakMap<Vector, Float64Array>();

  constructor(
    readonly game: Game,
    readonly points: readonly Vector[],
    guide: RatedMenu,
  ) {
    const [{ floors, features }, { slope }] = [game, guide.evidence];
    this.totals = points.map(sum);
    this.ties = Float64Array.from(this.totals, (total) => (MENU.tie / 2) * total);
    this.benchmarks = points.map((v) => game.lotteries.benchmark(v));
    this.offsets = points.map((point, i) =>
      floors.kind === "affine" && floors.hasMoments && slope
        ? dot(slope, features.of({ point })) -
          floors.factorIn(slope) * this.benchmarks[i] -
          leastMean(floors.moments, slope)
        : 0,
    );
  }

  marginOf({ allocation, price }: MenuOption): number {
    return price - this.game.lotteries.costOf(allocation);
  }

  /** What each buyer would give for this lottery. */
  valuesOf(allocation: Vector): Float64Array {
    const known = this.valuesByLottery.get(allocation);
    if (known) return known;
    const key = String(allocation);
    const values = this.values.get(key) ?? Float64Array.from(this.points, (v) => dot(allocation, v));
    this.values.set(key, values);
    this.valuesByLottery.set(allocation, values);
    return values;
  }

  picks(options: readonly MenuOption[], mustBuy = false): Picks {
    const { ties } = this;
    const { length } = ties;
    const option = new Int32Array(length).fill(-1);
    const utility = new Float64Array(length).fill(mustBuy ? -Infinity : 0);
    const paid = new Float64Array(length);
    const margins = options.map((each) => this.marginOf(each));
    for (const k of range(options.length).sort((a, b) => margins[a] - margins[b])) {
      const values = this.valuesOf(options[k].allocation);
      const [{ price }, margin] = [options[k], margins[k]];
      for (let i = 0; i < length; i++) {
        if (values[i] - price < utility[i] - ties[i]) continue;
        option[i] = k;
        utility[i] = values[i] - price;
        paid[i] = margin;
      }
    }
    this.effort += (length + 100) * (options.length + 1);
    return { option, utility, paid };
  }

  /** The highest score whose floor buyer `i` meets by paying this. */
  standing(i: number, paid: number): number {
    const { floors } = this.game;
    return floors.kind === "prior" ? paid : floors.scoreOf(paid - this.offsets[i], this.benchmarks[i]);
  }

  scoreOf(paid: Float64Array): number {
    const { floors } = this.game;
    if (floors.kind !== "prior")
      return paid.reduce((least, price, i) => Math.min(least, this.standing(i, price)), Infinity);
    const payments: number[] = [];
    for (const price of paid) payments.push(price);
    return floors.worthOf(payments);
  }

  /**
   * The best amount, above `least`, to add to the prices of the options `inside`. A buyer keeps to those while it is at
   * most his lead over the ones `outside`, so only those leads need be tried. Null if nobody can be kept.
   */
  bestShift(
    inside: Omit<Picks, "option">,
    outside: Omit<Picks, "option">,
    least: number,
    step?: number,
  ): number | null {
    const { floors } = this.game;
    const leads = inside.utility.map((utility, i) => {
      const lead = utility - outside.utility[i];
      return step === undefined ? lead : step * Math.floor((lead + FLOAT.term * this.totals[i]) / step);
    });
    const order = range(leads.length)
      .filter((i) => leads[i] > least)
      .sort((a, b) => leads[b] - leads[a]);
    // The numbers of buyers whom one amount can keep.
    const counts = range(order.length + 1).filter((n) => n > 0 && leads[order[n - 1]] !== leads[order[n]]);
    this.effort += 30 * leads.length;
    if (counts.length === 0) return null;
    const shiftFor = (n: number) => leads[order[n - 1]];
    if (floors.kind === "prior") {
      let [mass, gain] = [0, 0];
      const gains = order.map((i) => {
        mass += floors.chances[i];
        gain += floors.chances[i] * (inside.paid[i] - outside.paid[i]);
        return gain + mass * leads[i];
      });
      return shiftFor(bestBy(counts, (n) => gains[n - 1]));
    }
    const worst = (n: number): [kept: number, lost: number] => {
      const [shift, found] = [shiftFor(n), [Infinity, Infinity] as [number, number]];
      leads.forEach((lead, i) => {
        if (lead >= shift) found[0] = Math.min(found[0], this.standing(i, inside.paid[i] + shift));
        else found[1] = Math.min(found[1], this.standing(i, outside.paid[i]));
      });
      return found;
    };
    // With more buyers kept, the worst of them does worse and the worst of the rest does better.
    let [low, high] = [0, counts.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      const [kept, lost] = worst(counts[middle]);
      if (kept > lost) low = middle;
      else high = middle;
    }
    return shiftFor(bestBy([counts[low], counts[high]], (n) => Math.min(...worst(n))));
  }

  /** The options that are picked, at the highest prices at which every buyer keeps his pick: shortest paths from nothing. */
  atHighestPrices(options: readonly MenuOption[], step?: number): MenuOption[] {
    const { option } = this.picks(options);
    const used = [...new Set(option)].filter((k) => k >= 0);
    const values = used.map((k) => this.valuesOf(options[k].allocation));
    const prices = filled(used.length, Infinity);
    const leads = used.map(() => filled(used.length, Infinity));
    option.forEach((pick, i) => {
      const k = used.indexOf(pick);
      if (k < 0) return;
      prices[k] = Math.min(prices[k], values[k][i]);
      for (let l = 0; l < used.length; l++) leads[k][l] = Math.min(leads[k][l], values[k][i] - values[l][i]);
    });
    this.effort += option.length * used.length;
    for (let round = 0, isLowered = true; isLowered && round <= used.length; round++) {
      isLowered = false;
      for (const k of prices.keys()) {
        const most = legalBelow(smallest(prices.map((price, l) => price + leads[k][l])), step);
        isLowered ||= most < prices[k] * (1 - FLOAT.term);
        prices[k] = most;
      }
    }
    return used.map((k, i) => ({ ...options[k], price: Math.max(prices[i], options[k].price) }));
  }
}
