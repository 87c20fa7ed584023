import { TRUSTED } from "../base/trusted-tolerances.js";
import type { Vector } from "../base/vector.js";
import type { Seller, SellerLadder, SellerPrices } from "../model/certificate.js";
import { pricedLotsOf } from "./classes.js";
import { ofInformed } from "./informed.js";
import {
  add,
  decay,
  divide,
  growth,
  type Interval,
  multiply,
  negate,
  of,
  point,
  positivePart,
  subtract,
  ZERO,
} from "./interval.js";
import { menuScore, scoreOfNothing } from "./menu.js";
import { scoreOfCurves } from "./random-prices.js";
import { demand, demandKnots, demandVector, finiteScore } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** The stated prices are rounded. They may be this far from the ones that the proof is for, as a share of their own size and the least total. */
const PRICE_ROUNDING = 1e-9;

/** Prices are found rung by rung, so no `exp(−τ)` underflows. A ladder this long spans any two totals. */
const LAST_SELLERS_KNOT = 1_000;

/**
 * Let `h_k ≥ σ(a − (q_{k+1} − q_k)/d_k)`, `P_K ≥ σ(a)` and `P_k = e^{−d_k} P_{k+1} + (1 − e^{−d_k}) h_k`. At the prices
 * `P + c` a buyer gains by climbing while he pays less than `a·v + c`, and he enters if `P_0 + c ≤ −σ(−q_0)`.
 */
export function ladderFloor(
  set: CheckedSet,
  { knots, allocations, slope, multipliers, picks }: Omit<SellerLadder, "prices">,
): { intercept: Interval; prices: Vector } {
  demandKnots(knots, "the seller's", LAST_SELLERS_KNOT);
  demand(
    allocations.length === knots.length && multipliers.length === knots.length + 1,
    "the ladder's lists must match its knots",
  );
  const { features } = set;
  demandVector(slope, features?.size ?? set.dimension, "the ladder's slope");
  demand(
    !picks || slope.slice(0, set.dimension).every((a) => a >= 0),
    "where the buyer picks the items, a floor must not fall with an item's value (Lemma 12)",
  );
  allocations.forEach((q, k) => {
    set.demandLottery(q, `the seller's allocation ${k}`);
  });
  // A group's chances add up to at most 1 as decimals.
  const q = allocations.map((row) => features?.padded(row.map(of)) ?? row.map(point));
  const [a, last] = [slope.map(point), knots.length - 1];
  const rise = (k: number, j: number) =>
    features && allocations[k + 1][j] === allocations[k][j] ? ZERO : subtract(q[k + 1][j], q[k][j]);
  const support = (c: readonly Interval[], leg: number) => point(set.supportAll(c, multipliers[leg], picks));
  const prices = [support(a, last + 1)];
  for (let k = last - 1; k >= 0; k--) {
    const d = positivePart(subtract(point(knots[k + 1]), point(knots[k])));
    const direction = a.map((x, j) => subtract(x, divide(rise(k, j), d)));
    const height = support(direction, k + 1);
    // 1 − e^{−d} = e^{−d} d growth(d).
    prices.unshift(multiply(decay(d), add(prices[0], multiply(multiply(d, growth(d)), height))));
  }
  const intercept = negate(add(prices[0], support(q[0].map(negate), 0)));
  return { intercept, prices: prices.map((p) => add(p, intercept)[0]) };
}

function ladderScore(set: CheckedSet, ladder: SellerLadder, reached: number): number {
  const { intercept, prices } = ladderFloor(set, ladder);
  demandVector(ladder.prices, prices.length, "the ladder's prices");
  // The intercept is the certificate's to choose, so it counts only up to a total that some buyer has.
  const room = (p: number) =>
    PRICE_ROUNDING * (Math.abs(p) + Math.max(0, set.low)) +
    PRICE_ROUNDING * Math.min(Math.abs(intercept[0]), reached);
  const wrong = prices.findIndex((p, k) => !(Math.abs(p - ladder.prices[k]) <= room(p)));
  demand(
    wrong < 0,
    `the seller's price ${wrong} is ${ladder.prices[wrong]}, but the allocations and multipliers give ${prices[wrong]}`,
  );
  return finiteScore(ofInformed(set, set.scoreOfFloor(ladder.slope, intercept[0])));
}

/** Random prices may rest on ties. A cut of two ties in each price breaks those, and costs at most that share of the largest total. */
function pricesScore(set: CheckedSet, { randomPrices, evidence }: SellerPrices): number {
  demand(
    evidence.corners === undefined,
    "the seller's random prices are rated by their share of the surplus",
  );
  const cut = multiply(point(2 * TRUSTED.tie), point(set.top));
  const loss = set.goal.objective === "ratio" ? divide(cut, point(set.leastBenchmark)) : cut;
  const score = scoreOfCurves(set, pricedLotsOf(set, randomPrices), evidence);
  return finiteScore(ofInformed(set, subtract(point(score), loss)[0]));
}

/** The score that the seller's certificate guarantees, however ties break. Without one: selling nothing. */
export function sellerScore(set: CheckedSet, seller: Seller | null, reached = 0): number {
  if (!seller) return scoreOfNothing(set);
  if (seller.type === "prices") return pricesScore(set, seller);
  return seller.type === "ladder"
    ? ladderScore(set, seller, reached)
    : menuScore(set, seller.options, seller.evidence, "none");
}
