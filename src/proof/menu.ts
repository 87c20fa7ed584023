import { MENU } from "../base/tolerances.js";
import { dot, filled, largest, range, smallest, sum, type Vector } from "../base/vector.js";
import type { MenuEvidence, RegionEvidence } from "../menus/evidence.js";
import { choose, withNothing, type MenuOption } from "../menus/menu.js";
import type { Ties } from "../menus/regions.js";
import { add, divide, inner, multiply, of, point, subtract, total, ZERO, type Interval } from "./interval.js";
import { demand, demandChances, demandIndex, demandVector } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** Some buyers who pay at least `price`, and among whom `slope·v` is at most `value`. */
interface Payers {
  readonly price: Interval;
  readonly value: Interval;
}

/** The lowest price of an option that may be the best for `v`. A utility is off by less than `(n + 3) ε (1'v + p)`. */
function leastPaid(options: readonly MenuOption[], v: Vector): number {
  const whole = sum(v);
  const errors = options.map(
    ({ price }) =>
      (v.length + 3) * Number.EPSILON * (whole + price) + (whole > 0 ? (v.length + 3) * Number.MIN_VALUE : 0),
  );
  const utilities = options.map(({ allocation, price }) => dot(allocation, v) - price);
  const assured = largest(utilities.map((utility, k) => utility - errors[k]));
  return smallest(options.filter((_, k) => utilities[k] + errors[k] >= assured).map(({ price }) => price));
}

/** Equal doubles stand for the same decimal. */
const difference = (a: number, b: number): Interval => (a === b ? ZERO : subtract(of(a), of(b)));

/** For the weights `μ` on option `k`'s rivals, the `direction·v + rest` that is `Σ μ_l (u_k − u_l)`, and `Σ μ_l`. */
function leadOver(
  options: readonly MenuOption[],
  k: number,
  { rivals, empty }: RegionEvidence,
): { direction: Interval[]; rest: Interval; mass: Interval } {
  const own = options[k];
  let direction = own.allocation.map(() => ZERO);
  let rest = ZERO;
  for (const [l, weight] of rivals) {
    demandIndex(l, options.length, "a rival option");
    demand(weight >= 0, `a rival of option ${k} has a negative weight`);
    demand(!empty || options[l].price > own.price, `a rival that should empty option ${k} is not dearer`);
    direction = direction.map((x, j) =>
      add(x, multiply(point(weight), difference(own.allocation[j], options[l].allocation[j]))),
    );
    rest = add(rest, multiply(point(weight), subtract(of(options[l].price), of(own.price))));
  }
  return { direction, rest, mass: total(rivals.map(([, weight]) => point(weight))) };
}

/**
 * For an option that is said to have no takers: how much less a buyer of it can like the best of its dearer rivals,
 * in money and as a share of his total. Null if he likes that rival strictly better.
 */
function lossOnLeaving(
  set: CheckedSet,
  piece: number,
  options: readonly MenuOption[],
  k: number,
  evidence: RegionEvidence,
): { money: number; share: number } | null {
  const { direction, rest, mass } = leadOver(options, k, evidence);
  const leadAt = (whole?: number) =>
    add(point(set.support(piece, direction, evidence.multipliers, whole)), rest)[1];
  const lead = leadAt();
  if (lead < 0) return null;
  // Within a tie of buying nothing, he pays little more than his total. The lead is linear in it, so its two ends decide.
  const ends = [
    Math.max(set.lows.get(piece) ?? NaN, options[k].price * (1 - 2 * MENU.tie)),
    set.tops.get(piece) ?? NaN,
  ];
  const shares = ends.map((whole) =>
    leadAt(whole) < 0 ? 0 : divide(point(leadAt(whole)), multiply(mass, point(whole)))[1],
  );
  return { money: divide(point(lead), mass)[1], share: largest(shares) };
}

/**
 * Checks that a buyer who leaves each empty option for a dearer rival stays within one tie of his best, however
 * many he passes. Returns the most money that he gives up on the way.
 */
function lossAlongTies(
  set: CheckedSet,
  piece: number,
  options: readonly MenuOption[],
  regions: readonly RegionEvidence[],
  ties: Ties,
): Interval {
  const shares = filled(options.length, 0);
  let money = ZERO;
  for (const k of range(options.length).sort((a, b) => options[b].price - options[a].price)) {
    if (!regions[k].empty) continue;
    const name = k + 1 < options.length ? `option ${k}` : "buying nothing";
    const loss = lossOnLeaving(set, piece, options, k, regions[k]);
    demand(
      loss === null || (ties === "seller" && loss.share < MENU.tie),
      `${name} is said to have no takers, but the evidence does not show it`,
    );
    // An option that a rival beats strictly is nobody's best, but a buyer can come to it by a tie and go on.
    shares[k] = add(
      point(loss?.share ?? 0),
      point(largest([0, ...regions[k].rivals.map(([l]) => shares[l])])),
    )[1];
    demand(
      shares[k] < MENU.tie,
      `${name} is said to have no takers, but its ties chain to more than one tie, so its buyers stop short`,
    );
    money = add(money, point(loss?.money ?? 0));
  }
  return money;
}

/**
 * Buyers of option `k` have `u_k ≥ u_l − loss`, where `loss` is all that ties can have cost them. So for any `μ ≥ 0`
 * they have `slope·v ≤ σ(slope + Σ μ_l (q_k − q_l)) − Σ μ_l (p_k − p_l − loss)`.
 */
function payersIn(
  set: CheckedSet,
  piece: number,
  options: readonly MenuOption[],
  regions: readonly RegionEvidence[],
  slope: Vector,
  ties: Ties,
): Payers[] {
  demand(regions.length === options.length, "the menu needs evidence for each option and for buying nothing");
  const loss = lossAlongTies(set, piece, options, regions, ties);
  return regions.flatMap((region, k) => {
    if (region.empty) return [];
    const { direction, rest, mass } = leadOver(options, k, region);
    const height = set.support(
      piece,
      direction.map((x, j) => add(x, point(slope[j]))),
      region.multipliers,
    );
    return [
      { price: of(options[k].price), value: point(total([point(height), rest, multiply(mass, loss)])[1]) },
    ];
  });
}

/** The score that a finite menu guarantees on the whole set. */
export function menuScore(
  set: CheckedSet,
  menu: readonly MenuOption[],
  evidence: MenuEvidence,
  ties: Ties,
): number {
  const { objective, mean, probabilities } = set.goal;
  menu.forEach(({ allocation, price }, k) => {
    demandChances(allocation, set.dimension, `option ${k}`);
    demand(price >= 0 && price < Infinity, `the price of option ${k} must be finite and not negative`);
  });
  const options = withNothing(menu, set.dimension);
  const slope = objective === "worst-revenue" ? (evidence.slope ?? []) : filled(set.dimension, 1);
  demandVector(slope, set.dimension, "the menu's slope");
  const listed = set.points.map((v) => ({
    price: of(ties === "seller" ? choose({ options: menu }, v).price : leastPaid(options, v)),
    value: inner(slope.map(point), v.map(of)),
  }));
  const inPieces = [...set.tops.keys()].flatMap((piece) =>
    payersIn(set, piece, options, evidence.regions.at(piece) ?? [], slope, ties),
  );
  const payers = [...listed, ...inPieces];
  const intercept = smallest(payers.map(({ price, value }) => subtract(price, value)[0]));
  switch (objective) {
    case "ratio":
      return smallest(
        payers.map(({ price, value }) => (value[1] <= 0 ? Infinity : divide(price, point(value[1]))[0])),
      );
    case "regret":
      return intercept;
    case "worst-revenue":
      return add(inner(slope.map(point), mean.map(of)), point(intercept))[0];
    case "expected-revenue":
      return divide(
        inner(
          probabilities.map(of),
          payers.map(({ price }) => price),
        ),
        total(probabilities.map(of)),
      )[0];
  }
}
