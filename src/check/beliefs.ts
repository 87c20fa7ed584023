// The checker's rule for each kind of belief. A belief bounds the mean of a function `g(v)` of some arguments `y = weights·v`.
import { exactSum, type ExactRow, Rational } from "../base/rational.js";
import { clamp, largest, sparse, type Vector } from "../base/vector.js";
import { reversed } from "../model/geometry/exact/piece.js";
import { type Argument, argumentsOf, type Moment } from "../model/problem/kinds/kind.js";
import type { KindName } from "../model/problem/problem.js";
import {
  type Interval,
  add,
  divide,
  inner,
  interval,
  multiply,
  of,
  ONE,
  point,
  subtract,
  ZERO,
} from "./interval.js";
import { demand } from "./refuted.js";

type Exact = readonly Rational[];

/** An affine function of a belief's arguments. */
type Plane = [slopes: Interval[], constant: Interval];

/** What is known of a belief on one zone. `next` reads the certificate's next `tilts`. */
interface OnZone {
  readonly inEvent?: boolean;
  readonly rangeOf: (argument: Argument) => Interval;
  readonly next: () => number;
}

interface Rule {
  /** `g(v)`. */
  readonly at: (belief: Moment, v: Exact) => Rational;
  /** The range of `g` over a range of each argument within one zone. */
  readonly range: (belief: Moment, y: readonly Interval[], inEvent?: boolean) => Interval;
  /** A plane in the arguments that is at least `factor · g` on a zone (Lemmas 11 and 21). */
  readonly above: (belief: Moment, factor: Interval, zone: OnZone) => Plane;
  /** Refutes a path unless its points alone show that it meets the belief (Lemma 13). */
  readonly demandPath: (belief: Moment, points: readonly Exact[]) => void;
  readonly isContinuous: boolean;
}

const expressionAt = ({ weights }: Argument, v: Exact): Rational =>
  exactSum(sparse(weights).map(([j, a]) => Rational.of(a).times(v[j])));

const offCentre = (argument: Argument, v: Exact): Rational =>
  expressionAt(argument, v).minus(Rational.of(argument.centre ?? 0));

/** The plane with these slopes over a `factor · g` that is convex in each argument. It comes nearest at a corner of their ranges. */
function overCorners(belief: Moment, factor: Interval, slopes: Interval[], { rangeOf }: OnZone): Plane {
  const corners = argumentsOf(belief).reduce<Interval[][]>(
    (starts, argument) => starts.flatMap((start) => rangeOf(argument).map((end) => [...start, point(end)])),
    [[]],
  );
  const rises = corners.map(
    (y) => subtract(multiply(factor, ruleOf(belief).range(belief, y)), inner(slopes, y))[1],
  );
  return [slopes, point(largest(rises))];
}

const mean: Rule = {
  at: expressionAt,
  range: (_, [y]) => y,
  above: (_, factor) => [[factor], ZERO],
  demandPath: () => undefined,
  isContinuous: true,
};

/** The line with this slope over `−weight` times a deviation's or a variance's `g`, for every `y` (Lemma 11). */
export function tangentOver({ kind, centre = 0, label }: Moment, weight: number, tilt: number): Plane {
  const [slope, isCurved] = [point(tilt), kind === "variance" && weight > 0];
  demand(
    weight >= 0 && (isCurved || Math.abs(tilt) <= weight),
    `the subgradient in "tilts" for the ${label} is no line above it`,
  );
  const rise = isCurved ? divide(multiply(slope, slope), point(4 * weight)) : ZERO;
  return [[slope], subtract(rise, multiply(slope, of(centre)))];
}

/** `|y − centre|`, or its square. */
const spread = (isSquared: boolean): Rule => ({
  at(belief, v) {
    const off = offCentre(belief, v);
    return isSquared ? off.times(off) : off.max(off.negated);
  },
  range({ centre = 0 }, [y]) {
    const [low, high] = subtract(y, of(centre));
    const distance = interval(Math.max(0, low, -high), Math.max(high, -low));
    return isSquared ? multiply(distance, distance) : distance;
  },
  above(belief, factor, zone) {
    const [{ centre = 0, lower }, weight, tilt] = [belief, -factor[1], zone.next()];
    if (lower === undefined) return tangentOver(belief, weight, tilt);
    if (weight <= 0) return overCorners(belief, factor, [point(tilt)], zone);
    // Where the range is known, a slope that no tangent has there is paid for over that range.
    const y = zone.rangeOf(belief);
    const [low, top] = isSquared ? subtract(y, of(centre)).map((off) => 2 * off) : [-1, 1];
    const [[slope], constant] = tangentOver(belief, weight, clamp(tilt, -weight * top, -weight * low));
    return [[point(tilt)], add(constant, multiply(subtract(slope, point(tilt)), y))];
  },
  // Between the points a convex function is known only from above.
  demandPath({ lower, label }) {
    demand(lower === undefined, `a path cannot show the ${label}`);
  },
  isContinuous: true,
});

/** `(y − centre) (y' − centre')`. */
const product: Rule = {
  at: (belief, v) =>
    argumentsOf(belief).reduce((g, argument) => g.times(offCentre(argument, v)), Rational.ONE),
  range: (belief, y) =>
    argumentsOf(belief).reduce((g, { centre = 0 }, k) => multiply(g, subtract(y[k], of(centre))), ONE),
  above: (belief, factor, zone) =>
    overCorners(belief, factor, [point(zone.next()), point(zone.next())], zone),
  demandPath({ label }) {
    demand(false, `a path cannot show the ${label}`);
  },
  isContinuous: true,
};

/**
 * Lemma 23: for the arguments `y` and `z` of a product, less their centres, adds `μ (y² + 2k yz + k² z²)` to the `factors` of
 * the product and of the two variances, and returns a plane over `−μ (y + k z)²`. Its three tilts are `k`, `μ` and a slope.
 */
export function addSquare(
  beliefs: readonly Moment[],
  [yz, yy, zz]: Vector,
  factors: Interval[],
  next: () => number,
): [Moment, Plane] {
  const [k, mu, slope] = [point(next()), point(next()), point(next())];
  demand(
    mu[0] > 0 || (mu[0] === 0 && slope[0] === 0),
    `the weight in "tilts" of a square for the ${beliefs[yz].label} is not positive`,
  );
  factors[yy] = add(factors[yy], mu);
  factors[yz] = add(factors[yz], multiply(mu, add(k, k)));
  factors[zz] = add(factors[zz], multiply(mu, multiply(k, k)));
  const [slopes, centres] = [[slope, multiply(slope, k)], [yy, zz].map((i) => of(beliefs[i].centre ?? 0))];
  const rise = mu[0] > 0 ? divide(multiply(slope, slope), point(4 * mu[0])) : ZERO;
  return [beliefs[yz], [slopes, subtract(rise, inner(slopes, centres))]];
}

/** Where a buyer is: −1 below an event's range, 0 in it, 1 above. */
function placeOf(argument: Argument, v: Exact): number {
  const [{ least, most }, y] = [argument, expressionAt(argument, v)];
  if (least !== undefined && y.isBelow(Rational.of(least))) return -1;
  return Number(most !== undefined && Rational.of(most).isBelow(y));
}

/** The plane over `factor · g` on a zone that an event crosses. Its buyers are in every range of the event, or beyond an end of one. */
function overEvent(belief: Moment, factor: Interval, { rangeOf, next }: OnZone): Plane {
  const all = argumentsOf(belief);
  const [slopes, ranges] = [
    all.map(() => point(next())),
    all.map((argument): readonly number[] => rangeOf(argument)),
  ];
  const riseOn = (g: Interval, box: readonly (readonly number[])[]) =>
    box.some(([low, top]) => low > top)
      ? -Infinity
      : subtract(
          g,
          inner(
            slopes,
            box.map(([low, top]) => interval(low, top)),
          ),
        )[1];
  const inside = all.map(({ least, most }, k) => [
    Math.max(ranges[k][0], least === undefined ? -Infinity : of(least)[0]),
    Math.min(ranges[k][1], most === undefined ? Infinity : of(most)[1]),
  ]);
  const outside = all.flatMap(({ least, most }, k) => [
    ...(least === undefined ? [] : [ranges.with(k, [ranges[k][0], Math.min(ranges[k][1], of(least)[1])])]),
    ...(most === undefined ? [] : [ranges.with(k, [Math.max(ranges[k][0], of(most)[0]), ranges[k][1]])]),
  ]);
  return [slopes, point(largest([riseOn(factor, inside), ...outside.map((box) => riseOn(ZERO, box))]))];
}

const chance: Rule = {
  at: (belief, v) =>
    argumentsOf(belief).every((argument) => placeOf(argument, v) === 0) ? Rational.ONE : Rational.ZERO,
  range: (_, __, inEvent) => (inEvent === undefined ? interval(0, 1) : inEvent ? ONE : ZERO),
  above: (belief, factor, zone) =>
    zone.inEvent === undefined ? overEvent(belief, factor, zone) : [[], zone.inEvent ? factor : ZERO],
  demandPath(belief, points) {
    const places = argumentsOf(belief).map((argument) => new Set(points.map((v) => placeOf(argument, v))));
    demand(
      places.every(({ size }) => size === 1) || places.some((own) => own.size === 1 && !own.has(0)),
      `the path crosses an end of the ${belief.label}`,
    );
  },
  isContinuous: false,
};

const RULES: Record<KindName, Rule> = {
  mean,
  deviation: spread(false),
  variance: spread(true),
  chance,
  covariance: product,
  correlation: product,
};

export const ruleOf = ({ kind }: Moment): Rule => RULES[kind];

export const quantityOf = (belief: Moment, v: Exact): Rational => ruleOf(belief).at(belief, v);

/** A belief as inequalities, where `atMost` states that the mean of its `g` is at most a bound. */
export const rowsOf = ({ lower, upper }: Moment, atMost: (bound: number) => ExactRow): ExactRow[] => [
  ...(upper === undefined ? [] : [atMost(upper)]),
  ...(lower === undefined ? [] : [reversed(atMost(lower))]),
];
