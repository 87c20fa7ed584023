import { Rational } from "../base/rational.js";
import { TRUSTED } from "../base/trusted-tolerances.js";
import { dot, filled, largest, range, smallest, sum, type Vector } from "../base/vector.js";
import { choose, takenBy, withNothing } from "../model/menu/choice.js";
import type { Ties, InformedEvidence, MenuEvidence, RegionEvidence } from "../model/menu/evidence.js";
import { type MenuOption, exactMargin } from "../model/menu/option.js";
import { shortlisted } from "../model/menu/shortlists.js";
import { informedShare, type Paid } from "./informed.js";
import {
  add,
  divide,
  enclose,
  inner,
  type Interval,
  multiply,
  of,
  point,
  positivePart,
  subtract,
  total,
  ZERO,
} from "./interval.js";
import { demand, demandIndex, demandVector, finiteScore } from "./refuted.js";
import type { BoundedPiece, CheckedSet } from "./support.js";

/** An option with what it leaves the seller: its price, less any costs. */
interface Offer extends MenuOption {
  readonly margin: Interval;
  /** Whether the seller gains more from another. */
  readonly isBelow: (other: Offer) => boolean;
  readonly exact?: Rational;
}

function offersOf({ features }: CheckedSet, options: readonly MenuOption[]): Offer[] {
  return options.map(({ allocation, price }) => {
    const exact = features ? exactMargin({ allocation, price }, features.terms.costs) : undefined;
    const isBelow = (other: Offer) =>
      exact && other.exact ? exact.isBelow(other.exact) : price < other.price;
    return { allocation, price, exact, margin: exact ? enclose(exact) : of(price), isBelow };
  });
}

/** Some buyers who pay a margin of at least `price`, and among whom `slope·φ(v)` is at most `value`. */
interface Payers {
  readonly price: Interval;
  readonly value: Interval;
}

/** The lowest margin of an option that may be the best for `v`. A utility is off by less than `(n + 3) ε (1'v + p)`. */
function leastPaid(options: readonly Offer[], v: Vector): Interval {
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
function paidAtPoints(
  { features }: CheckedSet,
  points: readonly Vector[],
  options: readonly Offer[],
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

/** Equal doubles stand for the same decimal. */
const difference = (a: number, b: number): Interval => (a === b ? ZERO : subtract(of(a), of(b)));

/** For the weights `μ` on option `k`'s rivals, the `direction·v + rest` that is `Σ μ_l (u_k − u_l)`, and `Σ μ_l`. */
function leadOver(
  options: readonly Offer[],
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
  options: readonly Offer[],
  k: number,
  evidence: RegionEvidence,
): { money: number; share: number } | null {
  const { direction, rest, mass } = leadOver(options, k, evidence);
  const leadAt = (whole: number) =>
    add(point(set.support({ piece, top: whole }, direction, evidence.multipliers)), rest)[1];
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
function lossAlongTies(
  set: CheckedSet,
  part: BoundedPiece,
  options: readonly Offer[],
  regions: readonly RegionEvidence[],
  ties: Ties,
): Interval {
  demand(regions.length === options.length, "the menu needs evidence for each option and for buying nothing");
  const shares = filled(options.length, 0);
  let money = ZERO;
  const order = (a: Offer, b: Offer) => Number(a.isBelow(b)) - Number(b.isBelow(a));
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
function payersIn(
  set: CheckedSet,
  part: BoundedPiece,
  options: readonly Offer[],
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

/** The score of selling nothing. */
export const scoreOfNothing = (set: CheckedSet): number => (set.goal.objective === "regret" ? -set.top : 0);

function demandOptions(set: CheckedSet, menu: readonly MenuOption[]): void {
  menu.forEach(({ allocation, price }, k) => {
    set.demandLottery(allocation, `option ${k}`);
    demand(price >= 0 && price < Infinity, `the price of option ${k} must be finite and not negative`);
  });
}

/** What a menu guarantees whatever its evidence: as much as selling nothing, unless an option makes a loss. */
export function scoreUnaided(set: CheckedSet, menu: readonly MenuOption[]): number {
  demandOptions(set, menu);
  return offersOf(set, menu).some(({ exact }) => exact && exact.sign < 0) ? -Infinity : scoreOfNothing(set);
}

/** Nature can all but always send a buyer who has no surplus, so a loss on him is any multiple of the expected surplus. */
function demandNoLossWithoutSurplus(
  set: CheckedSet,
  options: readonly Offer[],
  { regions }: MenuEvidence,
): void {
  const isLoss = (margin: Interval) => margin[0] < 0;
  if (!options.some(({ margin }) => isLoss(margin))) return;
  const { points, parts } = set.withoutSurplus;
  const ruinous = "so the menu guarantees no ratio";
  paidAtPoints(set, points, options, "seller").forEach((margin, i) => {
    demand(
      !isLoss(margin),
      `the buyer (${points[i].join(", ")}) has no surplus and takes an option that makes a loss, ${ruinous}`,
    );
  });
  for (const part of parts) {
    const own = regions.at(part.piece) ?? [];
    demand(
      options.every(({ margin }, k) => !isLoss(margin) || own.at(k)?.empty),
      `a buyer who has no surplus may take an option that makes a loss, ${ruinous}`,
    );
    lossAlongTies(set, part, options, own, "seller");
  }
}

/** The least share of his benchmark that any of the payers pays. A loss counts most against the smallest benchmark. */
function leastShare(payers: readonly (Payers & { least: number })[]): number {
  return smallest(
    payers.flatMap(({ price, value, least }) => {
      if (price[0] < 0 && least <= 0) return -Infinity;
      return value[1] <= 0 ? [] : divide(price, point(price[0] < 0 ? least : value[1]))[0];
    }),
  );
}

/** On a finite set, the largest `α` with which a floor of these other multipliers holds. It needs no least benchmark. */
function shareUnderBeliefs(set: CheckedSet, listed: readonly Payers[], slope: Vector): number {
  const [worth, others] = [set.features?.worth(slope) ?? ZERO, slope.with(set.dimension, 0).map(point)];
  return smallest(
    set.featuresOfPoints().flatMap((at, i) => {
      const [rest, surplus] = [subtract(add(listed[i].price, worth), inner(others, at)), at[set.dimension]];
      if (surplus[0] > 0) return divide(rest, surplus)[0];
      return surplus[1] <= 0 && rest[0] >= 0 ? [] : -Infinity;
    }),
  );
}

/** The score by the menu's regions and its floor. */
function scoreByFloor(
  set: CheckedSet,
  menu: readonly MenuOption[],
  evidence: MenuEvidence,
  ties: Ties,
): number {
  const { features, goal } = set;
  demandOptions(set, menu);
  const options = offersOf(set, withNothing(menu, set.dimension));
  // Without evidence, a menu that makes no loss still earns what selling nothing does.
  const lacksEvidence =
    evidence.regions.length === 0 && !evidence.slope && (set.pieces.length > 0 || features?.hasMoments);
  if (features && lacksEvidence && options.every(({ margin }) => margin[0] >= 0)) return scoreOfNothing(set);
  const hasSlope = features?.hasMoments ?? goal.objective === "worst-revenue";
  const slope = hasSlope
    ? (evidence.slope ?? [])
    : (features?.benchmark.map(([x]) => x) ?? filled(set.dimension, 1));
  demandVector(slope, features?.size ?? set.dimension, "the menu's slope");
  // A bound on the optimum is not affected, since deleting the options that make a loss lowers no score (Lemma 9).
  if (ties === "seller") demandNoLossWithoutSurplus(set, options, evidence);
  const paid = paidAtPoints(set, set.points, options, ties);
  const listed = set.featuresOfPoints().map((at, i) => {
    const value = inner(slope.map(point), at);
    return { price: paid[i], value, least: value[0] };
  });
  const inPieces = set.parts
    .flatMap((part) => payersIn(set, part, options, evidence.regions.at(part.piece) ?? [], slope, ties))
    .map((payers) => ({ ...payers, least: set.leastBenchmark }));
  const payers = [...listed, ...inPieces];
  if (goal.objective === "expected-revenue") {
    const chances = goal.probabilities.map(of);
    return divide(
      inner(
        chances,
        payers.map(({ price }) => price),
      ),
      total(chances),
    )[0];
  }
  if (goal.objective === "ratio" && !hasSlope) return leastShare(payers);
  const score = set.scoreOfFloor(
    slope,
    smallest(payers.map(({ price, value }) => subtract(price, value)[0])),
  );
  if (goal.objective !== "ratio" || listed.length === 0) return score;
  return Math.max(score, shareUnderBeliefs(set, listed, slope));
}

/** A share of the surplus is also one of the informed seller's profit, unless it is a loss. */
export const ofInformed = ({ goal }: CheckedSet, score: number): number =>
  goal.isInformed && score < 0 ? -Infinity : score;

/** The share of the informed seller's profit that a menu earns, or −∞ if the evidence shows none. */
function scoreAgainstInformed(
  set: CheckedSet,
  menu: readonly MenuOption[],
  evidence: InformedEvidence,
  ties: Ties,
): number {
  demand(
    set.goal.isInformed,
    "the menu's evidence is for the optimal benchmark, but the problem's is not that",
  );
  const options = offersOf(set, withNothing(menu, set.dimension));
  const isContinuum = set.pieces.length > 0;
  // On a continuum one buyer speaks for those above him. They pay no less, but for a tie, if no option makes a loss.
  if (isContinuum && options.some(({ exact }) => exact && exact.sign < 0)) return -Infinity;
  const paid: Paid = (v) => {
    if (ties === "none") return leastPaid(options, v);
    const { margin } =
      options[choose({ options: menu, costs: set.features?.terms.costs }, v).index ?? menu.length];
    return isContinuum ? positivePart(subtract(margin, point(2 * TRUSTED.tie * v[0]))) : margin;
  };
  return ofInformed(set, Math.min(1, informedShare(set, evidence, paid)));
}

/** The score that a finite menu guarantees on the whole set. */
export function menuScore(
  set: CheckedSet,
  menu: readonly MenuOption[],
  evidence: MenuEvidence,
  ties: Ties,
): number {
  const byFloor = ofInformed(set, scoreByFloor(set, menu, evidence, ties));
  const { informed } = evidence;
  return finiteScore(
    Math.max(byFloor, informed ? scoreAgainstInformed(set, menu, informed, ties) : -Infinity),
  );
}
