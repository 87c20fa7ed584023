import { type ExactRow, Rational, repair } from "../base/rational.js";
import { largest, smallest } from "../base/vector.js";
import type { NatureBlend } from "../model/certificate.js";
import { exactMargin } from "../model/menu/option.js";
import { quantityOf, rowsOf } from "./beliefs.js";
import { netOf, revenueAmong } from "./flows.js";
import {
  add,
  divide,
  enclose,
  inner,
  type Interval,
  multiply,
  of,
  point,
  subtract,
  total,
  ZERO,
} from "./interval.js";
import { demand, demandIndex, demandVector } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** The least margin of an option that may be the buyer's best. */
function leastMargin(
  options: readonly { allocation: Interval[]; margin: Interval }[],
  x: readonly Interval[],
): Interval {
  const all = [...options, { allocation: [], margin: ZERO }];
  const utilities = all.map(({ allocation, margin }) => subtract(inner(allocation, x), margin));
  const assured = largest(utilities.map(([least]) => least));
  return point(smallest(all.flatMap(({ margin }, k) => (utilities[k][1] < assured ? [] : margin[0]))));
}

/**
 * Lemma 15: a mechanism that earns a share of the informed seller's profit under each of some allowed distributions
 * earns that share of their weighted profits from their sum. Each distribution is made exact, and its menu shows what
 * the informed seller earns at least.
 */
export function blendScore(
  set: CheckedSet,
  { parts, flows }: NatureBlend,
  exact: readonly Rational[][],
): number {
  demand(set.goal.isInformed, "a blend of distributions is for the optimal benchmark");
  const net = exact.map((v) => netOf(set, v));
  const quantities = set.beliefs.map((belief) => exact.map((v) => quantityOf(belief, v)));
  const sums = exact.map(() => ZERO);
  const profits = parts.map(({ weight, masses: stated, options }, p) => {
    demand(weight >= 0, "one of nature's distributions has a negative weight");
    for (const [i] of stated) demandIndex(i, exact.length, "a distribution's point");
    const start = stated.map(([, mass]) => mass);
    demandVector(start, stated.length, "a distribution's masses");
    const row = (entry: (i: number) => Rational, bound: number): ExactRow => ({
      terms: stated.map(([i], k) => [k, entry(i)]),
      bound: Rational.of(bound),
    });
    const bounds = set.beliefs.flatMap((belief, b) =>
      rowsOf(belief, (end) => row((i) => quantities[b][i], end)),
    );
    const masses = repair(start, start.map(Math.abs), [row(() => Rational.ONE, 1)], bounds);
    demand(masses !== null, `nature's distribution ${p} does not meet the problem's beliefs`);
    const priced = options.map((option, k) => {
      set.demandLottery(option.allocation, `option ${k} for distribution ${p}`);
      demandVector([option.price], 1, `a price for distribution ${p}`);
      return {
        allocation: option.allocation.map(of),
        margin: enclose(exactMargin(option, set.features?.terms.costs ?? [])),
      };
    });
    return total(
      stated.map(([i], k) => {
        const mass = multiply(point(weight), enclose(masses[k]));
        sums[i] = add(sums[i], mass);
        return multiply(mass, leastMargin(priced, net[i]));
      }),
    );
  });
  return divide(revenueAmong(set, sums, flows, net), total(profits))[1];
}
