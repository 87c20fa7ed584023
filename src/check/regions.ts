// Bounds on the buyers of a convex piece who take each option of a menu (Lemmas 6 and 7).
import { TRUSTED } from "../base/trusted-tolerances.js";
import { filled, largest, range, type Vector } from "../base/vector.js";
import type { Ties, RegionEvidence } from "../model/menu/evidence.js";
import { add, divide, type Interval, multiply, of, point, subtract, total, ZERO } from "./interval.js";
import type { Priced } from "./payments.js";
import { demand, demandIndex } from "./refuted.js";
import type { BoundedPiece, CheckedSet } from "./support.js";

/** Some buyers who pay a margin of at least `price`, and among whom `slope·φ(v)` is at most `value`. */
export interface Payers {
  readonly price: Interval;
  readonly value: Interval;
}

/** Equal doubles stand for the same decimal. */
const difference = (a: number, b: number): Interval => (a === b ? ZERO : subtract(of(a), of(b)));

/** For the weights `μ` on option `k`'s rivals, the `direction·v + rest` that is `Σ μ_l (u_k − u_l)`, and `Σ μ_l`. */
function leadOver(
  options: readonly Priced[],
  k: number,
  { rivals, empty }: RegionEvidence,
): { direction: Interval[]; rest: Interval; mass: Interval } {
  const own = options[k];
  let direction = own.allocation.map(() => ZERO);
  let rest = ZERO;
  for (const [l, weight] of rivals) {
    demandIndex(l, options.length, "a rival option");
    demand(weight >= 0, `a rival of option ${k} has a negative weight`);
    demand(!empty || own.isBelow(options[l]), `a rival that should empty option ${k} is not dearer`);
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
  { piece, low, top }: BoundedPiece,
  options: readonly Priced[],
  k: number,
  evidence: RegionEvidence,
): { money: number; share: number } | null {
  const { direction, rest, mass } = leadOver(options, k, evidence);
  const none = filled(set.features?.size ?? set.dimension, 0).map(point);
  const leadAt = (whole: number) =>
    add(point(set.height({ piece, low, top: whole }, none, evidence.multipliers, false, direction)), rest)[1];
  const lead = leadAt(top);
  if (lead < 0) return null;
  // Within a tie of buying nothing, he pays little more than his total. The lead is linear in it, so its two ends decide.
  const ends = [Math.max(low, options[k].price * (1 - 2 * TRUSTED.tie)), top];
  const over = (amount: number, by: Interval) => (by[0] > 0 ? divide(point(amount), by)[1] : Infinity);
  const shares = ends.map((whole) =>
    leadAt(whole) < 0 ? 0 : over(leadAt(whole), multiply(mass, point(whole))),
  );
  return { money: over(lead, mass), share: largest(shares) };
}

/**
 * Checks that a buyer who leaves each empty option for a dearer rival stays within one tie of his best, however
 * many he passes. Returns the most money that he gives up on the way.
 */
export function lossAlongTies(
  set: CheckedSet,
  part: BoundedPiece,
  options: readonly Priced[],
  regions: readonly RegionEvidence[],
  ties: Ties,
): Interval {
  demand(regions.length === options.length, "the menu needs evidence for each option and for buying nothing");
  const shares = filled(options.length, 0);
  let money = ZERO;
  const order = (a: Priced, b: Priced) => Number(a.isBelow(b)) - Number(b.isBelow(a));
  for (const k of range(options.length).sort((a, b) => order(options[a], options[b]))) {
    if (!regions[k].empty) continue;
    const name = k + 1 < options.length ? `option ${k}` : "buying nothing";
    const loss = lossOnLeaving(set, part, options, k, regions[k]);
    demand(
      loss === null || (ties === "seller" && loss.share < TRUSTED.tie),
      `${name} is said to have no takers, but the evidence does not show it`,
    );
    // An option that a rival beats strictly is nobody's best, but a buyer can come to it by a tie and go on.
    shares[k] = add(
      point(loss?.share ?? 0),
      point(largest([0, ...regions[k].rivals.map(([l]) => shares[l])])),
    )[1];
    demand(
      shares[k] < TRUSTED.tie,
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
export function payersIn(
  set: CheckedSet,
  part: BoundedPiece,
  options: readonly Priced[],
  regions: readonly RegionEvidence[],
  slope: Vector,
  ties: Ties,
): Payers[] {
  const loss = lossAlongTies(set, part, options, regions, ties);
  return regions.flatMap((region, k) => {
    if (region.empty) return [];
    const { direction, rest, mass } = leadOver(options, k, region);
    const height = set.height(part, slope.map(point), region.multipliers, false, direction);
    return [
      { price: options[k].margin, value: point(total([point(height), rest, multiply(mass, loss)])[1]) },
    ];
  });
}
