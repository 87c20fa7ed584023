import { checkDeadline } from "../base/deadline.js";
import { type ExactRow, exactDot, exactSum, Rational, repair } from "../base/rational.js";
import type { MeanCorrection, Nature, NatureOrigin, NaturePath, NaturePoints } from "../model/certificate.js";
import { quantityOf, rowsOf, ruleOf } from "./beliefs.js";
import { blendScore } from "./blend.js";
import { netOf, revenueAmong } from "./flows.js";
import {
  add,
  decay,
  divide,
  enclose,
  growth,
  inner,
  type Interval,
  LAST_KNOT,
  multiply,
  of,
  ONE,
  point,
  positivePart,
  subtract,
  total,
  ZERO,
} from "./interval.js";
import { membersOf } from "./membership.js";
import { demand, demandKnots, demandVector } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** A distribution whose mean is `Σ chances_k v_k`. */
export interface Demand {
  readonly chances: readonly Interval[];
  /** The expected benchmark is at least this. */
  readonly benchmark: Interval;
}

/** The same, with the most that any mechanism earns from it. */
type Bounded = Demand & { readonly revenue: Interval };

/** Whether the witnesses are all of one of the problem's own convex pieces. */
export function inOnePiece({ pieces }: CheckedSet, witnesses: Nature["witnesses"]): boolean {
  const wholeOf = ({ piece }: { piece: number }) => pieces[piece].zone?.whole ?? piece;
  return pieces.length > 0 && witnesses.every((witness) => wholeOf(witness) === wholeOf(witnesses[0]));
}

/**
 * With `z_k = S_k x_k` for the net values, revenue is at most `Σ M(z_k − z_{k+1})`. With `a = d / expm1(d)`, a rung gives the chance
 * `S_k (1 − a)` to its first point and `S_{k+1} (a + d − 1)` to its second, and the last point gets `S_K` more.
 */
export function alongPath(
  { knots, witnesses }: NaturePath,
  points: readonly Interval[][],
  set: CheckedSet,
): Bounded & { falls: Interval[][] } {
  demandKnots(knots, "nature's", LAST_KNOT);
  demand(knots.length === points.length, "nature's path needs one point per knot");
  demand(inOnePiece(set, witnesses), "a path must stay in one convex piece");
  const survival = knots.map((knot) => decay(point(knot)));
  const chances = knots.map((_, k) => (k + 1 < knots.length ? ZERO : survival[k]));
  const z = points.map((v, k) => v.map((x) => multiply(survival[k], x)));
  const benchmarks = [set.most(z[z.length - 1])];
  for (let k = 0; k + 1 < knots.length; k++) {
    const d = positivePart(subtract(point(knots[k + 1]), point(knots[k])));
    const a = divide(ONE, growth(d));
    const [first, second] = [subtract(ONE, a), subtract(add(a, d), ONE)];
    chances[k] = add(chances[k], multiply(survival[k], first));
    chances[k + 1] = add(chances[k + 1], multiply(survival[k + 1], second));
    if (set.features)
      benchmarks.push(set.most(z[k].map((x, j) => add(multiply(first, x), multiply(second, z[k + 1][j])))));
  }
  const falls = z.map((here, k) => here.map((x, j) => subtract(x, z.at(k + 1)?.[j] ?? ZERO)));
  // The total value is linear, and results of format 1 rest on this way of rounding its mean.
  const benchmark = set.features ? total(benchmarks) : inner(chances, points.map(total));
  return { chances, falls, revenue: total(falls.map((fall) => set.most(fall))), benchmark };
}

function amongPoints(
  { probabilities, flows }: Pick<NaturePoints, "probabilities" | "flows">,
  points: readonly Interval[][],
  set: CheckedSet,
): Bounded {
  demandVector(probabilities, points.length, "nature's probabilities");
  demand(
    probabilities.every((chance) => chance >= 0),
    "one of nature's probabilities is negative",
  );
  demand(
    probabilities.some((chance) => chance > 0),
    "nature's probabilities are all zero",
  );
  const weights = probabilities.map(of);
  const revenue = revenueAmong(set, weights, flows, points);
  const benchmarks = points.map((x) => set.most(x));
  const mass = total(weights);
  const chances = weights.map((weight) => divide(weight, mass));
  return { chances, revenue: divide(revenue, mass), benchmark: inner(chances, benchmarks) };
}

/**
 * Turns a revenue or a mean benchmark into that under a distribution that has exactly the problem's mean and meets its beliefs. Point masses, which pay at
 * most their benchmark, top each chance up to a known fraction; the correction's masses then meet every bound in exact
 * arithmetic. On a path, a convex feature's mean is at most the one that is counted here (Lemma 13).
 */
function corrected(
  set: CheckedSet,
  chances: Demand["chances"],
  exact: readonly Rational[][],
  correction?: MeanCorrection,
): (figure: Interval) => Interval {
  const [{ mean }, { beliefs }] = [set.goal, set];
  if (mean.length + beliefs.length === 0) return (figure) => figure;
  const what = beliefs.length > 0 ? "beliefs" : "mean";
  demand(correction !== undefined, `nature's strategy needs a correction to meet the ${what}`);
  const { share, masses } = correction;
  demand(share >= 0 && share <= 1, "the correction's share must be between 0 and 1");
  const extra = membersOf(set, correction);
  demandVector(masses, extra.length, "the correction's masses");
  const scaled = chances.map((chance) => multiply(point(share), chance));
  demandVector(
    scaled.map((chance) => of(chance[1])[1]),
    exact.length,
    "the chances of nature's points",
  );
  const topped = scaled.map((chance) => Rational.of(of(chance[1])[1]));
  const rowFor = (entry: (v: readonly Rational[]) => Rational) => {
    checkDeadline(exact.length);
    const [terms, given] = [extra.map((v, i) => [i, entry(v)] as const), exactDot(topped, exact.map(entry))];
    return (bound: number): ExactRow => ({ terms, bound: Rational.of(bound).minus(given) });
  };
  const equations = [rowFor(() => Rational.ONE)(1), ...mean.map((x, j) => rowFor((v) => v[j])(x))];
  const inequalities = beliefs.flatMap((belief) =>
    rowsOf(
      belief,
      rowFor((v) => quantityOf(belief, v)),
    ),
  );
  const solved = repair(masses, masses.map(Math.abs), equations, inequalities);
  demand(
    solved !== null,
    `nature's distribution does not ${beliefs.length > 0 ? "meet" : "have"} the problem's ${what}`,
  );
  const added = inner(
    [...topped.map((mass, k) => subtract(enclose(mass), scaled[k])), ...solved.map(enclose)],
    [...exact, ...extra].map((v) => set.most(netOf(set, v))),
  );
  return (figure) => add(multiply(point(share), figure), added);
}

/** The score that no mechanism beats if it earns at most some revenue from this distribution on the points `exact`. */
export function scoreUnder(
  set: CheckedSet,
  { chances, benchmark: own }: Demand,
  exact: readonly Rational[][],
  correction?: MeanCorrection,
): (revenue: Interval) => number {
  const mixed = corrected(set, chances, exact, correction);
  const [{ objective, isInformed }, benchmark] = [set.goal, mixed(own)];
  switch (objective) {
    case "ratio":
      demand(
        benchmark[0] > 0,
        "nature's strategy proves no bound: it leaves no surplus, so its ratio is 0/0",
      );
      // From one distribution, the informed seller's own mechanism earns all that she does.
      return (revenue) => (isInformed ? 1 : divide(mixed(revenue), benchmark)[1]);
    case "regret":
      return (revenue) => subtract(mixed(revenue), benchmark)[1];
    case "worst-revenue":
    case "expected-revenue":
      return (revenue) => mixed(revenue)[1];
  }
}

function atOrigin({ witnesses }: NatureOrigin, exact: readonly Rational[][], set: CheckedSet): number {
  demand(set.goal.objective === "ratio", "the origin settles the ratio objective only");
  demand(exact.length === 2 && inOnePiece(set, witnesses), "the two points must share a convex piece");
  const { features } = set;
  const [first, second] = exact.map((v) => (features ? features.at(v)[set.dimension] : exactSum(v)).sign);
  demand(
    first === 0 && second > 0,
    `the first point must be ${features ? "worth nothing" : "the origin"}, and the second not`,
  );
  for (const belief of set.beliefs) {
    const [{ lower, upper }, own] = [belief, quantityOf(belief, exact[0])];
    const hasRoom =
      (lower === undefined || Rational.of(lower).isBelow(own)) &&
      (upper === undefined || own.isBelow(Rational.of(upper)));
    demand(
      ruleOf(belief).isContinuous && hasRoom,
      `the first point alone does not meet the ${belief.label} with room to spare`,
    );
  }
  return 0;
}

/** The best score that no mechanism can beat, by nature's certificate. Without one: the buyer's whole value. */
export function natureScore(set: CheckedSet, nature: Nature | null): number {
  const { objective, mean, probabilities } = set.goal;
  if (!nature) {
    const value = mean.length > 0 ? total(mean.map(of))[1] : set.top;
    return { ratio: 1, regret: 0, "worst-revenue": value, "expected-revenue": value }[objective];
  }
  const exact = membersOf(set, nature);
  if (nature.type === "origin") return atOrigin(nature, exact, set);
  if (nature.type === "blend") return blendScore(set, nature, exact);
  const points = exact.map((v) => netOf(set, v));
  if (nature.type === "path") for (const belief of set.beliefs) ruleOf(belief).demandPath(belief, exact);
  const found = nature.type === "path" ? alongPath(nature, points, set) : amongPoints(nature, points, set);
  demand(
    objective !== "expected-revenue" ||
      (nature.type === "points" &&
        String([nature.points, nature.probabilities]) === String([set.points, probabilities])),
    "nature's points and probabilities must be the problem's",
  );
  return scoreUnder(set, found, exact, nature.correction)(found.revenue);
}
