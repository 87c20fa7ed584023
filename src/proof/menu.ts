import { dot, filled, largest, smallest, sum, type Vector } from "../base/vector.js";
import type { MenuEvidence, RegionEvidence } from "../menus/evidence.js";
import { choose, TIE, withNothing, type MenuOption } from "../menus/menu.js";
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
    ({ price }) => (v.length + 3) * Number.EPSILON * (whole + price) + (whole > 0 ? 1e-300 : 0),
  );
  const utilities = options.map(({ allocation, price }) => dot(allocation, v) - price);
  const assured = largest(utilities.map((utility, k) => utility - errors[k]));
  return smallest(options.filter((_, k) => utilities[k] + errors[k] >= assured).map(({ price }) => price));
}

/**
 * Buyers of option `k` have `(q_k − q_l)·v ≥ p_k − p_l`, so for any `μ ≥ 0` they have
 * `c·v ≤ σ(c + Σ μ_l (q_k − q_l)) − Σ μ_l (p_k − p_l)`. If that is negative for `c = 0`, there are none.
 */
function inRegion(
  set: CheckedSet,
  piece: number,
  options: readonly MenuOption[],
  k: number,
  evidence: RegionEvidence,
  slope: Vector,
  ties: Ties,
): Payers[] {
  const { rivals, multipliers, empty } = evidence;
  const own = options[k];
  let direction = slope.map((a) => (empty ? ZERO : point(a)));
  let rest = ZERO;
  for (const [l, weight] of rivals) {
    demandIndex(l, options.length, "a rival option");
    demand(weight >= 0, `a rival of option ${k} has a negative weight`);
    demand(!empty || options[l].price > own.price, `a rival that should empty option ${k} is not dearer`);
    direction = direction.map((x, j) =>
      add(x, multiply(point(weight), subtract(of(own.allocation[j]), of(options[l].allocation[j])))),
    );
    rest = add(rest, multiply(point(weight), subtract(of(options[l].price), of(own.price))));
  }
  const value = point(add(point(set.support(piece, direction, multipliers)), rest)[1]);
  if (!empty) return [{ price: of(own.price), value }];
  const tie = ties === "seller" ? TIE * set.top * sum(rivals.map(([, weight]) => weight)) : 0;
  demand(
    value[1] < tie,
    `${k + 1 < options.length ? `option ${k}` : "buying nothing"} is said to have no takers, but the evidence does not show it`,
  );
  return [];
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
  const inPieces = [...set.tops.keys()].flatMap((piece) => {
    const regions = evidence.regions.at(piece) ?? [];
    demand(
      regions.length === options.length,
      "the menu needs evidence for each option and for buying nothing",
    );
    return regions.flatMap((region, k) => inRegion(set, piece, options, k, region, slope, ties));
  });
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
