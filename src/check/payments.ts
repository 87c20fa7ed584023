// What a single buyer leaves the seller, under the tie rule or however ties break.
import { Rational } from "../base/rational.js";
import { dot, largest, sum, type Vector } from "../base/vector.js";
import { takenBy } from "../model/menu/choice.js";
import type { Ties } from "../model/menu/evidence.js";
import { type MenuOption, exactMargin } from "../model/menu/option.js";
import { shortlisted } from "../model/menu/shortlists.js";
import { enclose, type Interval, of } from "./interval.js";
import type { CheckedSet } from "./support.js";

/** An option with what it leaves the seller: its price, less any costs. */
export interface Priced extends MenuOption {
  readonly margin: Interval;
  /** Whether the seller gains more from another. */
  readonly isBelow: (other: Priced) => boolean;
  readonly exact?: Rational;
}

export function withMargins({ features }: CheckedSet, options: readonly MenuOption[]): Priced[] {
  return options.map(({ allocation, price }) => {
    const exact = features ? exactMargin({ allocation, price }, features.terms.costs) : undefined;
    const isBelow = (other: Priced) =>
      exact && other.exact ? exact.isBelow(other.exact) : price < other.price;
    return { allocation, price, exact, margin: exact ? enclose(exact) : of(price), isBelow };
  });
}

/** The lowest margin of an option that may be the best for `v`. A utility is off by less than `(n + 3) ε (1'v + p)`. */
export function leastPaid(options: readonly Priced[], v: Vector): Interval {
  const whole = sum(v);
  const errors = options.map(
    ({ price }) =>
      (v.length + 3) * Number.EPSILON * (whole + price) + (whole > 0 ? (v.length + 3) * Number.MIN_VALUE : 0),
  );
  const utilities = options.map(({ allocation, price }) => dot(allocation, v) - price);
  const assured = largest(utilities.map((utility, k) => utility - errors[k]));
  return options
    .filter((_, k) => utilities[k] + errors[k] >= assured)
    .reduce((a, b) => (b.isBelow(a) ? b : a)).margin;
}

/** What each of some buyers leaves the seller. The last of the options is buying nothing. */
export function paidAtPoints(
  { features }: CheckedSet,
  points: readonly Vector[],
  options: readonly Priced[],
  ties: Ties,
): Interval[] {
  const paid = new Array<Interval>(points.length);
  const nothing = options.length - 1;
  if (ties === "seller") {
    for (const [i, k] of takenBy(points, {
      options: options.slice(0, nothing),
      costs: features?.terms.costs,
    }))
      paid[i] = options[k ?? nothing].margin;
  } else
    for (const near of shortlisted(points, options))
      paid[near.buyer] = leastPaid(near.options, points[near.buyer]);
  return paid;
}

export const makesLoss = ({ exact }: Priced): boolean => exact !== undefined && exact.sign < 0;
