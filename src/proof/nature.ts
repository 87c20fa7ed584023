import { Rational, repair, type ExactRow } from "../base/rational.js";
import type { MeanCorrection, Nature, NatureOrigin, NaturePath, NaturePoints } from "./certificate.js";
import {
  add,
  decay,
  divide,
  growth,
  inner,
  multiply,
  of,
  ONE,
  point,
  positivePart,
  subtract,
  total,
  ZERO,
  type Interval,
} from "./interval.js";
import { enclose, membersOf } from "./membership.js";
import { demand, demandIndex, demandKnots, demandVector } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** A distribution whose mean is `Σ chances_k v_k`, and the most that any mechanism earns from it. */
interface Demand {
  readonly chances: readonly Interval[];
  readonly revenue: Interval;
}

/**
 * With `z_k = S_k v_k`, revenue is at most `Σ 1'(z_k − z_{k+1})⁺`. With `a = d / expm1(d)`, a rung gives the chance
 * `S_k (1 − a)` to its first point and `S_{k+1} (a + d − 1)` to its second, and the last point gets `S_K` more.
 */
function alongPath({ knots, witnesses }: NaturePath, points: readonly Interval[][], set: CheckedSet): Demand {
  demandKnots(knots, "nature's");
  demand(knots.length === points.length, "nature's path needs one point per knot");
  demand(
    set.pieces.length > 0 && witnesses.every(({ piece }) => piece === witnesses[0].piece),
    "a path must stay in one convex piece",
  );
  const survival = knots.map((knot) => decay(point(knot)));
  const chances = knots.map((_, k) => (k + 1 < knots.length ? ZERO : survival[k]));
  for (let k = 0; k + 1 < knots.length; k++) {
    const d = positivePart(subtract(point(knots[k + 1]), point(knots[k])));
    const a = divide(ONE, growth(d));
    chances[k] = add(chances[k], multiply(survival[k], subtract(ONE, a)));
    chances[k + 1] = add(chances[k + 1], multiply(survival[k + 1], subtract(add(a, d), ONE)));
  }
  const z = points.map((v, k) => v.map((x) => multiply(survival[k], x)));
  const drops = z.map((here, k) =>
    total(here.map((x, j) => positivePart(subtract(x, z.at(k + 1)?.[j] ?? ZERO)))),
  );
  return { chances, revenue: total(drops) };
}

/**
 * Adding `λ_ik` times each IC row to `Σ β_i t_i` leaves `Σ q_k·Φ_k + Σ u_i (out_i − in_i − β_i)`, where
 * `Φ_k = β_k v_k − Σ_i λ_ik (v_i − v_k)`. Then `0 ≤ q ≤ 1` and `0 ≤ u_i ≤ 1'v_i` bound it.
 */
function amongPoints({ probabilities, flows }: NaturePoints, points: readonly Interval[][]): Demand {
  demandVector(probabilities, points.length, "nature's probabilities");
  demand(
    probabilities.every((chance) => chance >= 0),
    "one of nature's probabilities is negative",
  );
  demand(flows.length === points.length, "nature needs flows for each of its points");
  demand(
    probabilities.some((chance) => chance > 0),
    "nature's probabilities are all zero",
  );
  const weights = probabilities.map(of);
  const virtual = points.map((v, k) => v.map((x) => multiply(weights[k], x)));
  const surplus = weights.map((weight) => subtract(ZERO, weight));
  flows.forEach((row, i) => {
    for (const [k, flow] of row) {
      demandIndex(k, points.length, "a flow's point");
      demand(flow >= 0, "one of nature's flows is negative");
      virtual[k] = virtual[k].map((x, j) =>
        subtract(x, multiply(point(flow), subtract(points[i][j], points[k][j]))),
      );
      surplus[i] = add(surplus[i], point(flow));
      surplus[k] = subtract(surplus[k], point(flow));
    }
  });
  const revenue = add(
    total(virtual.map((v) => total(v.map(positivePart)))),
    inner(surplus.map(positivePart), points.map(total)),
  );
  const mass = total(weights);
  return { chances: weights.map((weight) => divide(weight, mass)), revenue: divide(revenue, mass) };
}

/**
 * Revenue under a distribution with exactly the problem's mean. Point masses, which pay at most their value, top
 * each chance up to a known fraction; the correction's masses then solve for the mean in exact arithmetic.
 */
function withExactMean(
  set: CheckedSet,
  { chances, revenue }: Demand,
  exact: readonly Rational[][],
  correction?: MeanCorrection,
): Interval {
  demand(correction !== undefined, "nature's strategy needs a correction to meet the mean");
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
  const equation = (wanted: number, entry: (v: readonly Rational[]) => Rational): ExactRow => ({
    terms: extra.map((v, i) => [i, entry(v)]),
    bound: exact.reduce((rest, v, k) => rest.minus(topped[k].times(entry(v))), Rational.of(wanted)),
  });
  const equations = [
    equation(1, () => Rational.ONE),
    ...set.goal.mean.map((x, j) => equation(x, (v) => v[j])),
  ];
  const solved = repair(masses, masses.map(Math.abs), equations, []);
  demand(solved !== null, "nature's distribution does not have the problem's mean");
  const added = [...topped.map((mass, k) => subtract(enclose(mass), scaled[k])), ...solved.map(enclose)];
  return add(
    multiply(point(share), revenue),
    inner(
      added,
      [...exact, ...extra].map((v) => total(v.map(enclose))),
    ),
  );
}

function atOrigin({ witnesses }: NatureOrigin, exact: readonly Rational[][], set: CheckedSet): number {
  demand(set.goal.objective === "ratio", "the origin settles the ratio objective only");
  demand(
    exact.length === 2 && set.pieces.length > 0 && witnesses[0].piece === witnesses[1].piece,
    "the two points must share a convex piece",
  );
  demand(
    exact[0].every((x) => x.sign === 0) && exact[1].some((x) => x.sign > 0),
    "the first point must be the origin, and the second not",
  );
  return 0;
}

/** The best score that no mechanism can beat, by nature's certificate. Without one: the buyer's whole value. */
export function natureScore(set: CheckedSet, nature: Nature | null): number {
  const { objective, mean, probabilities } = set.goal;
  if (!nature)
    return { ratio: 1, regret: 0, "worst-revenue": total(mean.map(of))[1], "expected-revenue": set.top }[
      objective
    ];
  const exact = membersOf(set, nature);
  if (nature.type === "origin") return atOrigin(nature, exact, set);
  const points = exact.map((v) => v.map(enclose));
  const found = nature.type === "path" ? alongPath(nature, points, set) : amongPoints(nature, points);
  const value = inner(found.chances, points.map(total));
  switch (objective) {
    case "ratio":
      return divide(found.revenue, value)[1];
    case "regret":
      return subtract(found.revenue, value)[1];
    case "worst-revenue":
      return withExactMean(set, found, exact, nature.correction)[1];
    case "expected-revenue":
      demand(
        nature.type === "points" &&
          String([nature.points, nature.probabilities]) === String([set.points, probabilities]),
        "nature's points and probabilities must be the problem's",
      );
      return found.revenue[1];
  }
}
