import { InputError } from "../base/errors.js";
import type { Random } from "../base/random.js";
import { exactDot, exactSum, exactVector, Rational } from "../base/rational.js";
import { FLOAT, MENU } from "../base/tolerances.js";
import { dot, filled, range, sum, type Vector } from "../base/vector.js";
import { combinations } from "./combine.js";
import type { Menu, MenuOption } from "./option.js";

export type { Menu, MenuOption };

/** What a buyer takes from a menu. `index` is the option's place in it, or null for nothing. */
export interface Choice extends MenuOption {
  readonly index: number | null;
  readonly utility: number;
  /** From a menu that has `combine`: all the options that he buys. `index` is the first of them. */
  readonly rows?: Vector;
}

/** A computed utility is off by less than this: `(n + 3) ε (1'v + p)`, decimals and underflow included. */
function utilityError(valuation: Vector, price: number): number {
  return (valuation.length + 3) * (Number.EPSILON * (sum(valuation) + Math.abs(price)) + Number.MIN_VALUE);
}

/** For each option, whether it is within a tie of the best and of buying nothing, in exact arithmetic. */
function exactlyTied(options: readonly MenuOption[], valuation: Vector): boolean[] {
  const v = exactVector(valuation);
  const utilities = options.map(({ allocation, price }) =>
    exactDot(exactVector(allocation), v).minus(Rational.of(price)),
  );
  const enough = utilities
    .reduce((a, b) => a.max(b), Rational.ZERO)
    .minus(Rational.of(MENU.tie).times(exactSum(v)));
  return utilities.map((utility) => !utility.isBelow(enough));
}

/** The option that a buyer with these values takes: the dearest of those within a tie of his best. */
export function choose(menu: Menu, valuation: Vector): Choice {
  if (menu.combine) {
    const choice = choose({ options: combinations(menu.options) }, valuation);
    const { rows = [] } = choice;
    return { ...choice, rows, index: rows.at(0) ?? null };
  }
  const utilities = menu.options.map(({ allocation, price }) => {
    if (allocation.length !== valuation.length) {
      throw new InputError(
        `the menu has ${allocation.length} items, but the valuation has ${valuation.length}`,
      );
    }
    return dot(allocation, valuation) - price;
  });
  const whole = sum(valuation);
  const enough = utilities.reduce((a, b) => Math.max(a, b), 0) - MENU.tie * whole;
  // An option that is near the line costs no more than about the total.
  const doubt = 2 * utilityError(valuation, whole);
  const tied = utilities.map((utility) => utility >= enough);
  const isDoubtful =
    Number.isFinite(whole) &&
    utilities.some((utility) => Math.abs(utility - enough) <= doubt) &&
    utilities.every(Number.isFinite);
  if (isDoubtful) {
    const near = range(utilities.length).filter((k) => utilities[k] >= enough - doubt);
    exactlyTied(
      near.map((k) => menu.options[k]),
      valuation,
    ).forEach((isTied, i) => (tied[near[i]] = isTied));
  }
  let index = -1;
  tied.forEach((isTied, k) => {
    if (isTied && (index < 0 || menu.options[k].price > menu.options[index].price)) index = k;
  });
  if (index < 0) return { index: null, allocation: valuation.map(() => 0), price: 0, utility: 0 };
  return { index, ...menu.options[index], utility: utilities[index] };
}

/** Plays an option's lottery, each item independently: whether the buyer gets it. */
export function drawLottery(option: MenuOption, random: Random): boolean[] {
  return option.allocation.map((chance) => random() < chance);
}

/** A solver's allocation, with its noise taken off. */
export function cleanChance(q: number): number {
  return q < FLOAT.sum ? 0 : q > 1 - FLOAT.sum ? 1 : q;
}

export const allocationIn = (
  { values }: { values: ArrayLike<number> },
  q: readonly { index: number }[],
): number[] => q.map(({ index }) => cleanChance(values[index]));

/** The options, followed by buying nothing. */
export function withNothing(options: readonly MenuOption[], dimension: number): MenuOption[] {
  return [...options, { allocation: filled(dimension, 0), price: 0 }];
}

/** The options by price, without those that give nothing or repeat a cheaper one's lottery. */
export function tidy(options: readonly MenuOption[]): MenuOption[] {
  const seen = new Set<string>();
  return options
    .map(({ allocation, price }) => ({ allocation, price: Math.max(0, price) }))
    .sort((a, b) => a.price - b.price)
    .filter(({ allocation }) => {
      const key = allocation.map((q) => q.toPrecision(12)).join();
      return sum(allocation) > 0 && !seen.has(key) && seen.add(key);
    });
}
