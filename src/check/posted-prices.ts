// The most that posted prices earn from one of nature's distributions (Lemma 18).
import { checkDeadline } from "../base/deadline.js";
import { exactVector, type Rational } from "../base/rational.js";
import type { Vector } from "../base/vector.js";
import type { ClassDemand, NatureSegments } from "../model/certificate.js";
import { ruleOf } from "./beliefs.js";
import { netOf } from "./flows.js";
import {
  add,
  divide,
  type Interval,
  multiply,
  of,
  point,
  positivePart,
  subtract,
  total,
  ZERO,
} from "./interval.js";
import { membersOf } from "./membership.js";
import { alongPath, type Demand, inOnePiece, scoreUnder } from "./nature.js";
import { demand, demandIndex, demandVector } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** What a distribution shows of every way to sell. */
export interface PostedBounds {
  /** No posted price for these items together earns more. */
  readonly revenueOf: (items: Vector) => Interval;
  /** No mechanism that earns at most this revenue scores more. */
  readonly scoreOf: (revenue: Interval) => number;
}

/** A segment whose ends' worths differ by a smaller share is counted at its higher end, since its density would lose digits. */
const SHORT = 1e-6;

const worthOf = (net: readonly Interval[], items: Vector): Interval => total(items.map((j) => net[j]));

/**
 * The largest `p S(p)`, where `S(p)` is the weight of the buyers to whom a bundle is worth `p` or more. Between two
 * ends of segments `S(p) = A − density · p`, so the revenue is largest at one of them, or is `A² / 4 density`.
 */
function bestPosted(worths: Vector, segments: readonly Vector[]): Interval {
  checkDeadline(segments.length);
  const ends = segments.flatMap(([first, second, weight]) => {
    const [low, high] = [Math.min(worths[first], worths[second]), Math.max(worths[first], worths[second])];
    if (high - low <= SHORT * Math.abs(high)) return [{ worth: high, mass: of(weight), density: ZERO }];
    const density = divide(of(weight), subtract(point(high), point(low)));
    return [
      { worth: high, mass: ZERO, density },
      { worth: low, mass: ZERO, density: subtract(ZERO, density) },
    ];
  });
  const steps = [...ends.filter(({ worth }) => worth > 0), { worth: 0, mass: ZERO, density: ZERO }];
  steps.sort((a, b) => b.worth - a.worth);
  let [above, density, price, best] = [ZERO, ZERO, steps[0].worth, 0];
  for (const step of steps) {
    if (density[1] > 0) {
      const steepness = point(density[1]);
      const atZero = add(above, multiply(steepness, point(price)));
      const peak = divide(atZero, multiply(point(2), steepness));
      if (peak[0] <= price && peak[1] >= step.worth)
        best = Math.max(best, divide(multiply(peak, atZero), point(2))[1]);
      above = add(above, multiply(steepness, subtract(point(price), point(step.worth))));
    }
    [above, density, price] = [add(above, step.mass), add(density, step.density), step.worth];
    best = Math.max(best, multiply(point(price), above)[1]);
  }
  return point(best);
}

function postedAmong(nets: readonly Interval[][], segments: readonly Vector[]): PostedBounds["revenueOf"] {
  const mass = total(segments.map(([, , weight]) => of(weight)));
  return (items) =>
    divide(
      bestPosted(
        nets.map((net) => worthOf(net, items)[1]),
        segments,
      ),
      mass,
    );
}

/** A segment counts for the beliefs as half of each end does, like a rung of a path, and its benchmark is at least its middle's. */
function onSegments(
  set: CheckedSet,
  { segments, witnesses }: NatureSegments,
  exact: readonly Rational[][],
  nets: readonly Interval[][],
): Demand {
  const halves = exact.map(() => ZERO);
  const benchmarks = segments.map((segment) => {
    demandVector(segment, 3, "a segment");
    const [first, second, weight] = segment;
    for (const end of [first, second]) demandIndex(end, exact.length, "a segment's point");
    demand(weight >= 0, "one of nature's segments has a negative weight");
    if (first !== second) {
      demand(
        inOnePiece(set, [witnesses[first], witnesses[second]]),
        "a segment must stay in one convex piece",
      );
      for (const belief of set.beliefs) ruleOf(belief).demandPath(belief, [exact[first], exact[second]]);
    }
    for (const end of [first, second]) halves[end] = add(halves[end], of(weight));
    return multiply(of(weight), set.most(nets[first].map((x, j) => add(x, nets[second][j]))));
  });
  const mass = total(halves);
  return { chances: halves.map((half) => divide(half, mass)), benchmark: divide(total(benchmarks), mass) };
}

export function postedBounds(set: CheckedSet, strategy: ClassDemand["strategy"]): PostedBounds {
  const { objective, probabilities } = set.goal;
  demand(
    (strategy === undefined) === (objective === "expected-revenue"),
    "a class is bounded by the problem's own probabilities under the expected revenue, and else by nature's",
  );
  if (!strategy) {
    const nets = set.points.map((v) => (set.features ? netOf(set, exactVector(v)) : v.map(of)));
    const atoms = probabilities.map((chance, i) => [i, i, chance]);
    return { revenueOf: postedAmong(nets, atoms), scoreOf: (revenue) => revenue[1] };
  }
  const exact = membersOf(set, strategy);
  const nets = exact.map((v) => netOf(set, v));
  if (strategy.type === "segments") {
    const scoreOf = scoreUnder(set, onSegments(set, strategy, exact, nets), exact, strategy.correction);
    return { revenueOf: postedAmong(nets, strategy.segments), scoreOf };
  }
  for (const belief of set.beliefs) ruleOf(belief).demandPath(belief, exact);
  const path = alongPath(strategy, nets, set);
  return {
    revenueOf: (items) => total(path.falls.map((fall) => positivePart(worthOf(fall, items)))),
    scoreOf: scoreUnder(set, path, exact, strategy.correction),
  };
}
