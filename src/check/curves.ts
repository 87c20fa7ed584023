// What a random price earns from a buyer, as a function of what its lot is worth to him.
import { TRUSTED } from "../base/trusted-tolerances.js";
import type { Lot } from "../model/lots.js";
import type { TabledPrice } from "../model/random-prices.js";
import {
  add,
  divide,
  type Interval,
  logarithm,
  multiply,
  of,
  ONE,
  point,
  positivePart,
  subtract,
  ZERO,
} from "./interval.js";
import { demand, demandVector } from "./refuted.js";

/**
 * The corners of a line that lies under the mean margin, from left to right. It is 0 before the first and level after
 * the last. At a jump, the later corner counts.
 */
export type Curve = readonly (readonly [worth: number, paid: number])[];

/** A lot, and what its random price earns by its worth: a bundle's value, or the best net value in a group. */
export interface PricedLot {
  readonly lot: Lot;
  readonly curve: Curve;
}

/** By the tie rule, a buyer pays at least what he would if all his values were this many times as large. */
export const TIED = 1 + TRUSTED.tie / 2;

/** The function `base + slope (y − anchor)` for `from ≤ y < to`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly anchor: number;
  readonly base: Interval;
  readonly slope: Interval;
}

export function stretchesOf(curve: Curve): Stretch[] {
  const first = { from: -Infinity, to: curve.at(0)?.[0] ?? Infinity, anchor: 0, base: ZERO, slope: ZERO };
  const rest = curve.flatMap(([from, paid], k): Stretch[] => {
    const [to, next] = curve.at(k + 1) ?? [Infinity, paid];
    if (to === from) return [];
    const slope =
      next === paid ? ZERO : divide(subtract(point(next), point(paid)), subtract(point(to), point(from)));
    return [{ from, to, anchor: from, base: point(paid), slope }];
  });
  return [first, ...rest];
}

/** What is left of these stretches, which are in order, between `from` and `to`. */
export function within(stretches: readonly Stretch[], from: number, to: number): Stretch[] {
  let [first, end] = [0, stretches.length];
  while (first < end) {
    const middle = (first + end) >> 1;
    if (stretches[middle].to > from) end = middle;
    else first = middle + 1;
  }
  const kept: Stretch[] = [];
  for (let k = first; from < to && k < stretches.length && stretches[k].from < to; k++)
    kept.push({
      ...stretches[k],
      from: Math.max(from, stretches[k].from),
      to: Math.min(to, stretches[k].to),
    });
  return kept;
}

export const heightOn = ({ anchor, base, slope }: Stretch, y: number): Interval =>
  slope === ZERO ? base : add(base, multiply(slope, subtract(point(y), point(anchor))));

/** A lower bound on the least `t(y) − slope · y` over some bounded stretches. */
export function leastAbove(stretches: readonly Stretch[], slope: Interval): number {
  let least = Infinity;
  for (const stretch of stretches)
    for (const y of [stretch.from, stretch.to])
      least = Math.min(least, subtract(heightOn(stretch, y), multiply(slope, point(y)))[0]);
  return least;
}

/**
 * The curve of a table whose chance is linear in `ln(p − logFrom)` between its knots. The payment above `logFrom` is
 * then linear, and rises by the chance times the logarithmic mean of the two margins. A cost above `logFrom` takes
 * its largest share of the lowest margin.
 */
export function curveOf({ knots, logFrom }: TabledPrice, cost: Interval): Curve {
  demand(logFrom !== undefined && knots.length > 0, 'a random price needs "knots" and "logFrom"');
  for (const knot of knots) demandVector(knot, 2, "a random price's knot");
  const margins = knots.map(([price]) => subtract(of(price), of(logFrom)));
  const kept = subtract(ONE, divide(positivePart(subtract(cost, of(logFrom))), margins[0]));
  demand(kept[0] >= 0, "a random price is under its cost");
  let paid = ZERO;
  return knots.map(([price, chance], k) => {
    const [[before, reached], low] = k > 0 ? [knots[k - 1], margins[k - 1]] : [[price, 0], margins[0]];
    demand(before <= price && reached <= chance, "a random price's knots must not fall");
    if (chance > reached) {
      const span = before < price ? logarithm(point(divide(margins[k], low)[1]))[1] : 0;
      const mean = span > 0 ? divide(subtract(margins[k], low), point(span))[0] : 0;
      paid = add(paid, multiply(subtract(of(chance), of(reached)), point(Math.max(low[0], mean))));
    }
    return [price, Math.max(0, multiply(kept, paid)[0])];
  });
}
