import { FLOAT, MENU } from "../../base/tolerances.js";
import { bestBy, dot, range, sum, type Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import type { Lotteries } from "../../game/lotteries.js";
import { leastMean } from "../../game/moment-constraints.js";

/** For each buyer, the utility of what he takes and the margin that he pays. */
export interface Outcome {
  readonly utility: Float64Array;
  readonly paid: Float64Array;
}

/** A choice of how much to add to some prices. Buyer `i` stays `inside` up to `leads[i]`, and `order` has the largest lead first. */
interface Shifts {
  readonly inside: Outcome;
  readonly outside: Outcome;
  readonly leads: Float64Array;
  readonly order: Vector;
}

/** Finitely many buyers, on whom a search scores its menus quickly and in floating point. */
export abstract class Scenarios {
  /** The entries that were read so far: a count of effort that is the same on every run. */
  effort = 0;
  /** For each buyer, half the difference in utility that counts as a tie. */
  readonly ties: Float64Array;
  private readonly totals: Vector;

  constructor(
    readonly lotteries: Lotteries,
    readonly points: readonly Vector[],
  ) {
    this.totals = points.map(sum);
    this.ties = Float64Array.from(this.totals, (total) => (MENU.tie / 2) * total);
  }

  /** The score if the buyers pay these margins. */
  abstract scoreOf(paid: Float64Array): number;

  /** The buyer who decides the score at these margins, if one does. */
  abstract worstAt(paid: Float64Array): number | undefined;

  protected abstract bestOf(shifts: Shifts): number;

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
    const { weights } = this;
    let total = 0;
    for (let i = 0; i < paid.length; i++) total += weights[i] * paid[i];
    return total / this.whole;
  }

  worstAt(): undefined {
    return undefined;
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
    const i = this.worstAt(paid);
    return i === undefined ? Infinity : this.standing(i, paid[i]);
  }

  worstAt(paid: Float64Array): number | undefined {
    let worst: number | undefined;
    for (let i = 0, least = Infinity; i < paid.length; i++) {
      const standing = this.standing(i, paid[i]);
      if (standing >= least) continue;
      least = standing;
      worst = i;
    }
    return worst;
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
