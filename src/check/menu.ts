// The score that a finite menu guarantees.
import { filled, smallest, type Vector } from "../base/vector.js";
import { withNothing } from "../model/menu/choice.js";
import type { Ties, MenuEvidence } from "../model/menu/evidence.js";
import type { MenuOption } from "../model/menu/option.js";
import { ofInformed, scoreAgainstInformed } from "./informed.js";
import { add, divide, inner, type Interval, of, point, subtract, total, ZERO } from "./interval.js";
import { makesLoss, paidAtPoints, type Priced, withMargins } from "./payments.js";
import { demand, demandVector, finiteScore } from "./refuted.js";
import { lossAlongTies, type Payers, payersIn } from "./regions.js";
import type { CheckedSet } from "./support.js";

/** The score of selling nothing. */
export const scoreOfNothing = (set: CheckedSet): number => (set.goal.objective === "regret" ? -set.top : 0);

/** What a menu guarantees without evidence: as much as selling nothing, unless an option makes a loss. */
export function scoreUnaided(set: CheckedSet, menu: readonly MenuOption[]): number {
  menu.forEach(({ allocation, price }, k) => {
    set.demandLottery(allocation, `option ${k}`);
    demand(price >= 0 && price < Infinity, `the price of option ${k} must be finite and not negative`);
  });
  return withMargins(set, menu).some(makesLoss) ? -Infinity : scoreOfNothing(set);
}

/** Nature can all but always send a buyer who has no surplus, so a loss on him is any multiple of the expected surplus. */
function demandNoLossWithoutSurplus(
  set: CheckedSet,
  options: readonly Priced[],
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
  const unaided = scoreUnaided(set, menu);
  // Only a finite set with no mean or belief can be rated without evidence.
  const isRated =
    evidence.regions.length > 0 || evidence.slope || (set.pieces.length === 0 && !features?.hasMoments);
  if (features && !isRated && unaided > -Infinity) return unaided;
  const options = withMargins(set, withNothing(menu, set.dimension));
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
    return divide(inner(chances, paid), total(chances))[0];
  }
  if (goal.objective === "ratio" && !hasSlope) return leastShare(payers);
  const score = set.scoreOfFloor(
    slope,
    smallest(payers.map(({ price, value }) => subtract(price, value)[0])),
  );
  if (goal.objective !== "ratio" || listed.length === 0) return score;
  return Math.max(score, shareUnderBeliefs(set, listed, slope));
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
