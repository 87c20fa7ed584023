import { FLOAT, MENU } from "../../base/tolerances.js";
import { bestBy, dot, filled, range, smallest, sum, type Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import type { Lotteries } from "../../game/lotteries.js";
import { leastMean } from "../../game/moment-constraints.js";
import type { MenuOption } from "../../model/menu/option.js";
import { roughMargin } from "../menu.js";
import { legalBelow } from "./multiples.js";

/** For each buyer, the utility of what he takes and the margin that he pays. */
interface Outcome {
  readonly utility: Float64Array;
  readonly paid: Float64Array;
}

/** The same with the place of his option, or −1 for nothing. */
interface Picks extends Outcome {
  readonly option: Int32Array;
}

/** A choice of how much to add to some prices. Buyer `i` stays `inside` up to `leads[i]`, and `order` has the largest lead first. */
interface Shifts {
  readonly inside: Outcome;
  readonly outside: Outcome;
  readonly leads: Float64Array;
  readonly order: Vector;
}

/** What is remembered of a lottery. */
interface Entry {
  readonly allocation: Vector;
  readonly values: Float64Array;
  readonly unions: Map<Entry, Vector | null>;
}

/** Finitely many buyers, on whom a search scores its menus quickly and in floating point. */
export abstract class Scenarios {
  /** The entries that were read so far: a count of effort that is the same on every run. */
  effort = 0;
  /** For each buyer, half the difference in utility that counts as a tie. */
  readonly ties: Float64Array;
  private readonly totals: Vector;
  /** Each lottery under its text, and under its identity, which spares writing that. */
  private readonly byText = new Map<string, Entry>();
  private readonly byIdentity = new WeakMap<Vector, Entry>();

  constructor(
    readonly lotteries: Lotteries,
    readonly points: readonly Vector[],
  ) {
    this.totals = points.map(sum);
    this.ties = Float64Array.from(this.totals, (total) => (MENU.tie / 2) * total);
  }

  /** The score if the buyers pay these margins. */
  abstract scoreOf(paid: Float64Array): number;

  protected abstract bestOf(shifts: Shifts): number;

  /** What each buyer would give for this lottery. */
  valuesOf(allocation: Vector): Float64Array {
    return this.entryOf(allocation).values;
  }

  /** The bundle that two make up, or null if it has two items of a group. Equal bundles come back as one object. */
  unionOf(a: Vector, b: Vector): Vector | null {
    const [first, second] = [this.entryOf(a), this.entryOf(b)];
    let union = first.unions.get(second);
    if (union === undefined) {
      const both = a.map((q, j) => Math.max(q, b[j]));
      first.unions.set(second, (union = this.lotteries.allows(both) ? this.entryOf(both).allocation : null));
    }
    return union;
  }

  /** What each buyer takes of these options. With `mustBuy`, he may not go without. */
  picks(options: readonly MenuOption[], mustBuy = false): Picks {
    const { ties } = this;
    const { length } = ties;
    const option = new Int32Array(length).fill(-1);
    const utility = new Float64Array(length).fill(mustBuy ? -Infinity : 0);
    const paid = new Float64Array(length);
    const margins = options.map((each) => roughMargin(each, this.lotteries));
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

  /**
   * The best amount, above `least`, to add to the prices of the options `inside`. A buyer keeps to those while it is at
   * most his lead over the ones `outside`, so only those leads need be tried. Null if nobody can be kept.
   */
  bestShift(inside: Outcome, outside: Outcome, least: number, step?: number): number | null {
    const leads = inside.utility.map((utility, i) => {
      const lead = utility - outside.utility[i];
      return step === undefined ? lead : step * Math.floor((lead + FLOAT.term * this.totals[i]) / step);
    });
    const order = range(leads.length)
      .filter((i) => leads[i] > least)
      .sort((a, b) => leads[b] - leads[a]);
    this.effort += 30 * leads.length;
    return order.length > 0 ? this.bestOf({ inside, outside, leads, order }) : null;
  }

  /** The best price for one thing with these values and this cost, or null if none is above the cost; and its score. */
  onePrice(values: Float64Array, cost: number, step?: number): { price: number | null; score: number } {
    const nothing = new Float64Array(values.length);
    const inside = { utility: values, paid: nothing.map(() => -cost) };
    const price = this.bestShift(inside, { utility: nothing, paid: nothing }, cost, step);
    const paid =
      price === null ? nothing : values.map((x, i) => (x >= price - this.ties[i] ? price - cost : 0));
    return { price, score: this.scoreOf(paid) };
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

  private entryOf(allocation: Vector): Entry {
    const known = this.byIdentity.get(allocation);
    if (known) return known;
    const entry = this.byText.get(String(allocation)) ?? {
      allocation,
      values: Float64Array.from(this.points, (v) => dot(allocation, v)),
      unions: new Map<Entry, Vector | null>(),
    };
    this.byText.set(String(allocation), entry);
    this.byIdentity.set(allocation, entry);
    return entry;
  }
}

/** Buyers with known weights. The score is their mean margin. */
export class WeightedScenarios extends Scenarios {
  private readonly whole: number;

  constructor(
    lotteries: Lotteries,
    points: readonly Vector[],
    private readonly weights: Vector,
  ) {
    super(lotteries, points);
    this.whole = sum(weights);
  }

  scoreOf(paid: Float64Array): number {
    return paid.reduce((total, margin, i) => total + this.weights[i] * margin, 0) / this.whole;
  }

  protected bestOf({ inside, outside, leads, order }: Shifts): number {
    const { weights, ties } = this;
    let [best, most, mass, gain] = [0, -Infinity, 0, 0];
    for (let next = 0; next < order.length;) {
      const shift = leads[order[next]];
      let profit = gain + mass * shift;
      for (; next < order.length && shift - leads[order[next]] <= ties[order[next]]; next++) {
        const i = order[next];
        const more = inside.paid[i] - outside.paid[i];
        // Whoever is indifferent takes what leaves the seller more.
        const isTied = inside.utility[i] - outside.utility[i] - shift <= ties[i];
        profit += weights[i] * (isTied ? Math.max(0, more + shift) : more + shift);
        gain += weights[i] * more;
        mass += weights[i];
      }
      if (profit > most) [best, most] = [shift, profit];
    }
    return best;
  }
}

/** Buyers of whom the worst one decides the score. Under moment constraints, the floor keeps the given `slope`. */
export class WorstCaseScenarios extends Scenarios {
  private readonly benchmarks: Vector;
  /** The moment constraints' part of each buyer's floor. */
  private readonly offsets: Vector;

  constructor(
    readonly game: FloorGame,
    points: readonly Vector[],
    slope?: Vector,
  ) {
    const { floors, features, lotteries } = game;
    super(lotteries, points);
    this.benchmarks = points.map((v) => lotteries.benchmark(v));
    this.offsets = points.map((point, i) =>
      floors.hasMoments && slope
        ? dot(slope, features.of({ point })) -
          floors.factorIn(slope) * this.benchmarks[i] -
          leastMean(floors.moments, slope)
        : 0,
    );
  }

  /** The highest score whose floor buyer `i` meets by paying this. */
  standing(i: number, paid: number): number {
    return this.game.floors.scoreOf(paid - this.offsets[i], this.benchmarks[i]);
  }

  scoreOf(paid: Float64Array): number {
    return paid.reduce((least, margin, i) => Math.min(least, this.standing(i, margin)), Infinity);
  }

  protected bestOf({ inside, outside, leads, order }: Shifts): number {
    const shifts = [...new Set(order.map((i) => leads[i]))];
    const worst = (shift: number): [kept: number, lost: number] => {
      let [kept, lost] = [Infinity, Infinity];
      leads.forEach((lead, i) => {
        if (lead >= shift) kept = Math.min(kept, this.standing(i, inside.paid[i] + shift));
        else lost = Math.min(lost, this.standing(i, outside.paid[i]));
      });
      return [kept, lost];
    };
    // With more buyers kept, the worst of them does worse and the worst of the rest does better.
    let [low, high] = [0, shifts.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      const [kept, lost] = worst(shifts[middle]);
      if (kept > lost) low = middle;
      else high = middle;
    }
    return bestBy([shifts[low], shifts[high]], (shift) => Math.min(...worst(shift)));
  }
}
