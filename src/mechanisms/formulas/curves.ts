// Two lines around what a random price earns, `t(y) = (y − cost) F(y) − ∫ F`, for a distribution function `F`.
import type { Clock } from "../../base/clock.js";
import { LIMITS } from "../../base/limits.js";
import { CELLS, FLOAT } from "../../base/tolerances.js";
import { refuse } from "../../base/words.js";
import type { Curve } from "../../check/curves.js";
import { add, type Interval, interval, multiply, point, subtract, ZERO } from "../../check/interval.js";
import { unlessRefuted } from "../../check/refuted.js";
import { widthOf } from "./enclosure.js";
import type { Branch } from "./read.js";

/** A random price's mean margin lies between `lower` and `upper`, and it sells with at most this `chance`. */
export interface Enclosed {
  readonly lower: Curve;
  readonly upper: Curve;
  readonly chance: number;
  /** The lowest price that may have any chance. */
  readonly start: number;
}

/** The most pieces into which one branch is cut. Beyond them, and once time is up, the two lines are further apart. */
const MOST_PIECES = 50_000;

const short = (x: number): number => Number(x.toPrecision(7));
const middleOf = ([low, high]: Interval): number => (low + high) / 2;
const around = (x: Interval, room: number): Interval => add(x, interval(-room, room));

/** How far the chance and the payment may stray from their chords between two prices. Undefined if the formula may have no value. */
function strayOn(
  { at }: Branch,
  from: number,
  to: number,
  cost: Interval,
): { chance: number; paid: number; mayFall: number } | undefined {
  return unlessRefuted(() => {
    const [prices, length] = [interval(from, to), (to - from) * (1 + FLOAT.term)];
    const [{ value, slope }, margins] = [at(prices), subtract(prices, cost)];
    const whole = widthOf(value);
    const byValue = {
      chance: whole,
      paid: 2 * (Math.max(-margins[0], margins[1]) + length) * whole,
      mayFall: whole,
    };
    if (!slope) return byValue;
    // A function whose slopes differ by `w` is within `w · length / 4` of its chord.
    const [chance, paid] = [slope, multiply(margins, slope)].map((slopes) => (widthOf(slopes) * length) / 4);
    return {
      chance: Math.min(chance, whole),
      paid: Math.min(paid, byValue.paid),
      mayFall: Math.max(0, -slope[0] * length),
    };
  });
}

/** Fewer corners, none of them higher, and none lower by more than `room` of its worth. */
function simplified(curve: Curve, room: (worth: number) => number): Curve {
  const [kept, lowered] = [[0], [0]];
  for (const spans = [[0, curve.length - 1]]; spans.length > 0;) {
    const [first, last] = spans.pop() ?? [];
    const [[from, low], [to, high]] = [curve[first], curve[last]];
    let [above, off] = [0, 0];
    for (let k = first + 1; k < last; k++) {
      const gap =
        from < to ? low + ((high - low) * (curve[k][0] - from)) / (to - from) - curve[k][1] : Infinity;
      [above, off] = [Math.max(above, gap), Math.max(off, Math.abs(gap))];
    }
    if (off > room(from)) spans.push([(first + last) >> 1, last], [first, (first + last) >> 1]);
    else {
      lowered.push(Math.max(lowered.pop() ?? 0, above), above);
      kept.push(last);
    }
  }
  return kept.map((k, i) => [curve[k][0], curve[k][1] - lowered[i]]);
}

/**
 * Encloses a random price to within `precision` of a buyer's worth. It refuses a formula that has no value somewhere, or
 * that falls, or leaves the range of a chance, by more than rounding.
 */
export function enclosePrice(
  branches: readonly Branch[],
  cost: Interval,
  precision: number,
  clock: Clock,
): Enclosed {
  const corners: { worth: number; paid: Interval; room: number }[] = [];
  let [area, last, highest, start] = [ZERO, ZERO, { price: 0, chance: 0 }, Infinity];
  for (const branch of branches) {
    const { from, to, path } = branch;
    const chanceAt = (price: number) =>
      unlessRefuted(() => branch.at(point(price)).value) ??
      refuse(path, `it has no finite value at the price ${short(price)}`);
    const visit = (price: number, chance: Interval, room: number) => {
      const here = `${short(middleOf(chance))} at the price ${short(price)}`;
      if (chance[0] > 1 + CELLS.chance || chance[1] < -CELLS.chance)
        refuse(path, `it is ${here}, which is not between 0 and 1`);
      if (chance[1] < highest.chance - CELLS.chance)
        refuse(
          path,
          `it falls from ${short(highest.chance)} at the price ${short(highest.price)} to ${here}`,
        );
      if (chance[0] > highest.chance) highest = { price, chance: chance[0] };
      const before = corners.at(-1);
      if (chance[0] > CELLS.chance) start = Math.min(start, before?.worth ?? price);
      if (before) before.room = Math.max(before.room, room);
      corners.push({
        worth: price,
        paid: subtract(multiply(subtract(point(price), cost), chance), area),
        room,
      });
      last = chance;
    };
    visit(from, chanceAt(from), 0);
    for (let [here, ends, count] = [from, from < to ? [to] : [], 0]; ends.length > 0; count++) {
      const next = ends[ends.length - 1];
      const stray = strayOn(branch, here, next, cost);
      const isLast = next - here <= FLOAT.sum * next || next <= to / LIMITS.magnitude;
      const isHurried = count > MOST_PIECES || (count % 64 === 63 && clock.expired);
      if (isHurried) count = MOST_PIECES;
      const isFine =
        stray && Math.max(stray.chance, stray.mayFall, stray.paid / (next + cost[1])) <= precision;
      if (!isFine && !isLast && !(stray && isHurried)) {
        chanceAt((here + next) / 2);
        ends.push((here + next) / 2);
        continue;
      }
      if (!stray) refuse(path, `it has no finite value near the price ${short(here)}`);
      const chance = chanceAt(next);
      const mean = around(multiply(point(0.5), add(last, chance)), stray.chance);
      area = add(area, multiply(mean, subtract(point(next), point(here))));
      visit(next, chance, stray.paid);
      here = ends.pop() ?? to;
    }
  }
  // Chances that add up to more than 1 by rounding are scaled down.
  const sideOf = (end: 0 | 1): Curve =>
    corners.map(({ worth, paid, room }) => [
      worth,
      around(paid, room + 2 * CELLS.chance * Math.abs(paid[end]))[end],
    ]);
  const lower =
    corners.length > 1 ? simplified(sideOf(0), (worth) => precision * (worth + cost[1])) : sideOf(0);
  return { lower, upper: sideOf(1), chance: last[0], start };
}
