// A saved ladder as a continuum of options.
import { CELLS, FLOAT } from "../../base/tolerances.js";
import { clamp, dot, smallest, sum, type Vector } from "../../base/vector.js";
import {
  add,
  divide,
  growth,
  type Interval,
  multiply,
  ONE,
  point,
  subtract,
  ZERO,
} from "../../check/interval.js";
import type { SellerLadder } from "../../model/certificate.js";

/** An option's chances and margin. */
export interface Offer {
  readonly chances: readonly Interval[];
  readonly margin: Interval;
}

/**
 * The options from one knot to the next. At the distance `s` from the first, the chances have risen by `s · rates`,
 * and the margin by `rise (e^s − 1)`. The last knot is a rung of no length.
 */
export interface Rung {
  readonly first: Offer;
  readonly length: number;
  readonly rates: readonly Interval[];
  readonly rise: Interval;
}

/** Where an option stands on a ladder. */
export interface Place {
  readonly rung: number;
  readonly at: number;
}

export const middle = ([low, high]: Interval): number => (low + high) / 2;

const expm1 = (s: Interval): Interval => multiply(s, growth(s));

export function offerAt({ first, rates, rise }: Rung, s: number): Offer {
  if (s === 0) return first;
  return {
    chances: first.chances.map((q, j) => add(q, multiply(rates[j], point(s)))),
    margin: add(first.margin, multiply(rise, expm1(point(s)))),
  };
}

/** How fast the margin rises there. */
export const riseAt = ({ rise }: Rung, s: number): Interval => multiply(rise, add(ONE, expm1(point(s))));

/** A ladder's proof holds after any cut in its prices, which removes the tie with buying nothing. It gets a very small one. */
export function rungsOf({
  knots,
  allocations,
  prices,
}: Pick<SellerLadder, "knots" | "allocations" | "prices">): Rung[] {
  const cut = CELLS.underJump * Math.max(0, prices[0]);
  const offers = allocations.map((q, k) => ({
    chances: q.map(point),
    margin: subtract(point(prices[k]), point(cut)),
  }));
  return offers.map((first, k) => {
    const next = offers.at(k + 1);
    if (!next) return { first, length: 0, rates: first.chances.map(() => ZERO), rise: ZERO };
    const length = point(knots[k + 1] - knots[k]);
    const change = (from: number, to: number) => (from === to ? ZERO : subtract(point(to), point(from)));
    return {
      first,
      length: length[0],
      rates: allocations[k].map((q, j) => divide(change(q, allocations[k + 1][j]), length)),
      rise: divide(change(prices[k], prices[k + 1]), expm1(length)),
    };
  });
}

/** The same ladder in floating point, for a buyer's choice. */
export class Climb {
  private readonly rungs;

  constructor(rungs: readonly Rung[]) {
    this.rungs = rungs.map(({ first, length, rates, rise }) => ({
      chances: first.chances.map(middle),
      margin: middle(first.margin),
      length,
      rates: rates.map(middle),
      rise: middle(rise),
    }));
  }

  /** His best option and its utility, and the least and the most that he may pay, given rounding. Nobody pays less than nothing. */
  choose(x: Vector): Place & { utility: number; least: number; most: number } {
    const choices = this.rungs.map(({ chances, margin, length, rates, rise }, rung) => {
      const gain = dot(rates, x);
      const at = rise > 0 && gain > rise ? clamp(Math.log(gain / rise), 0, length) : 0;
      const paid = margin + rise * Math.expm1(at);
      return { rung, at, paid, utility: dot(chances, x) + at * gain - paid };
    });
    const best = choices.reduce((first, other) => (other.utility > first.utility ? other : first));
    const near = Math.max(0, best.utility) - FLOAT.sum * sum(x.map(Math.abs));
    const paid = [{ paid: 0, utility: 0 }, ...choices].flatMap((choice) =>
      choice.utility >= near ? Math.max(0, choice.paid) : [],
    );
    return { ...best, least: smallest(paid) * (1 - CELLS.chance), most: -smallest(paid.map((t) => -t)) };
  }
}
