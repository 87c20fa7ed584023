import { InputError } from "../../base/errors.js";
import { exactDot, exactSum, exactVector, Rational } from "../../base/rational.js";
import { TRUSTED } from "../../base/trusted-tolerances.js";
import { filled, sum, type Vector } from "../../base/vector.js";
import { combinations } from "./combine.js";
import { exactMargin, type Menu, type MenuOption } from "./option.js";
import { shortlisted } from "./shortlists.js";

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
    .minus(Rational.of(TRUSTED.tie).times(exactSum(v)));
  return utilities.map((utility) => !utility.isBelow(enough));
}

/** The option that a buyer with these values takes: of those within a tie of his best, the one with the largest margin. */
export function choose(menu: Menu, valuation: Vector): Choice {
  if (menu.combine) {
    const choice = choose({ options: combinations(menu), costs: menu.costs }, valuation);
    const { rows = [] } = choice;
    return { ...choice, rows, index: rows.at(0) ?? null };
  }
  // Searches call this millions of times, hence the plain loops.
  const { options } = menu;
  const utilities: number[] = [];
  let best = 0;
  for (const { allocation, price } of options) {
    if (allocation.length !== valuation.length) {
      throw new InputError(
        `the menu has ${allocation.length} items, but the valuation has ${valuation.length}`,
      );
    }
    let utility = 0;
    for (let j = 0; j < valuation.length; j++) utility += allocation[j] * valuation[j];
    utility -= price;
    utilities.push(utility);
    best = Math.max(best, utility);
  }
  const whole = sum(valuation);
  const enough = best - TRUSTED.tie * whole;
  // An option that is near the line costs no more than about the total.
  const doubt = 2 * utilityError(valuation, whole);
  const near: number[] = [];
  for (let k = 0; k < utilities.length; k++)
    if (utilities[k] >= enough - doubt || utilities[k] >= enough) near.push(k);
  const isDoubtful =
    Number.isFinite(whole) &&
    near.some((k) => Math.abs(utilities[k] - enough) <= doubt) &&
    utilities.every(Number.isFinite);
  const tied = isDoubtful
    ? exactlyTied(
        near.map((k) => options[k]),
        valuation,
      )
    : near.map((k) => utilities[k] >= enough);
  const { costs } = menu;
  const isDearer = (k: number, l: number) =>
    costs
      ? exactMargin(options[l], costs).isBelow(exactMargin(options[k], costs))
      : options[k].price > options[l].price;
  let index = -1;
  near.forEach((k, i) => {
    if (tied[i] && (index < 0 || isDearer(k, index))) index = k;
  });
  // Buying nothing has the margin 0, and wins a tie against a loss.
  const isLoss = () =>
    costs &&
    enough <= doubt &&
    exactMargin(options[index], costs).sign < 0 &&
    exactlyTied(withNothing(options, valuation.length), valuation)[options.length];
  if (index < 0 || isLoss()) return { index: null, allocation: valuation.map(() => 0), price: 0, utility: 0 };
  return { index, ...options[index], utility: utilities[index] };
}

/** The place in the menu of the option that each buyer takes, or null for nothing. The buyers come in any order. */
export function* takenBy(
  buyers: readonly Vector[],
  { options: menu, costs }: Pick<Menu, "options" | "costs">,
): Generator<[buyer: number, option: number | null]> {
  for (const { buyer, options, places } of shortlisted(buyers, menu)) {
    const { index } = choose({ options, costs }, buyers[buyer]);
    yield [buyer, index === null ? null : places[index]];
  }
}

/** The options, followed by buying nothing. */
export function withNothing(options: readonly MenuOption[], dimension: number): MenuOption[] {
  return [...options, { allocation: filled(dimension, 0), price: 0 }];
}
