// The checker's rule for each kind of belief. A belief bounds the mean of a function `g(v)`.
import { exactDot, type ExactRow, exactVector, Rational } from "../base/rational.js";
import { reversed } from "../model/geometry/exact/piece.js";
import type { Moment } from "../model/problem/kinds/kind.js";
import type { KindName } from "../model/problem/problem.js";
import { type Interval, divide, interval, multiply, of, ONE, point, subtract, ZERO } from "./interval.js";
import { demand } from "./refuted.js";

type Exact = readonly Rational[];

interface Rule {
  /** `g(v)`. */
  readonly at: (belief: Moment, v: Exact) => Rational;
  /** The range of `g` over a range of `weights·v` within one zone. */
  readonly range: (belief: Moment, y: Interval, inEvent: boolean) => Interval;
  /** A line in `weights·v` that is at least `factor · g` on a zone (Lemma 11). `next` reads the certificate's next `tilts`. */
  readonly above: (
    belief: Moment,
    factor: Interval,
    inEvent: boolean,
    next: () => number,
  ) => [slope: Interval, constant: Interval];
  /** Refutes a path unless its points alone show that it meets the belief (Lemma 13). */
  readonly demandPath: (belief: Moment, points: readonly Exact[]) => void;
  readonly isContinuous: boolean;
}

const expressionAt = ({ weights }: Moment, v: Exact): Rational => exactDot(exactVector(weights), v);

const mean: Rule = {
  at: expressionAt,
  range: (_, y) => y,
  above: (_, factor) => [factor, ZERO],
  demandPath: () => undefined,
  isContinuous: true,
};

/** `|weights·v − centre|`, or its square. */
const spread = (isSquared: boolean): Rule => ({
  at(belief, v) {
    const off = expressionAt(belief, v).minus(Rational.of(belief.centre ?? 0));
    return isSquared ? off.times(off) : off.max(off.negated);
  },
  range({ centre = 0 }, y) {
    const [low, high] = subtract(y, of(centre));
    const distance = interval(Math.max(0, low, -high), Math.max(high, -low));
    return isSquared ? multiply(distance, distance) : distance;
  },
  above({ centre = 0, label }, factor, _, next) {
    const [weight, slope] = [-factor[1], point(next())];
    const isCurved = isSquared && weight > 0;
    demand(
      weight >= 0 && (isCurved || Math.abs(slope[0]) <= weight),
      `the subgradient in "tilts" for the ${label} is no line above it`,
    );
    const rise = isCurved ? divide(multiply(slope, slope), point(4 * weight)) : ZERO;
    return [slope, subtract(rise, multiply(slope, of(centre)))];
  },
  // Between the points a convex function is known only from above.
  demandPath({ lower, label }) {
    demand(lower === undefined, `a path cannot show the ${label}`);
  },
  isContinuous: true,
});

/** Where a buyer is: −1 below the event, 0 in it, 1 above. */
function placeOf(belief: Moment, v: Exact): number {
  const [{ least, most }, y] = [belief, expressionAt(belief, v)];
  if (least !== undefined && y.isBelow(Rational.of(least))) return -1;
  return Number(most !== undefined && Rational.of(most).isBelow(y));
}

const chance: Rule = {
  at: (belief, v) => (placeOf(belief, v) === 0 ? Rational.ONE : Rational.ZERO),
  range: (_, __, inEvent) => (inEvent ? ONE : ZERO),
  above: (_, factor, inEvent) => [ZERO, inEvent ? factor : ZERO],
  demandPath(belief, points) {
    const places = new Set(points.map((v) => placeOf(belief, v)));
    demand(places.size === 1, `the path crosses an end of the ${belief.label}`);
  },
  isContinuous: false,
};

const RULES: Record<KindName, Rule> = { mean, deviation: spread(false), variance: spread(true), chance };

export const ruleOf = ({ kind }: Moment): Rule => RULES[kind];

export const quantityOf = (belief: Moment, v: Exact): Rational => ruleOf(belief).at(belief, v);

/** A belief as inequalities, where `atMost` states that the mean of its `g` is at most a bound. */
export const rowsOf = ({ lower, upper }: Moment, atMost: (bound: number) => ExactRow): ExactRow[] => [
  ...(upper === undefined ? [] : [atMost(upper)]),
  ...(lower === undefined ? [] : [reversed(atMost(lower))]),
];
