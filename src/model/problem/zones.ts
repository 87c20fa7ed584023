import { Undecided } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { exactDot, exactVector, Rational } from "../../base/rational.js";
import { TRUSTED } from "../../base/trusted-tolerances.js";
import {
  between,
  filled,
  indicator,
  minus,
  range,
  scaled,
  sizeOfTerms,
  sparse,
  sparseDot,
  type Sparse,
  type Vector,
} from "../../base/vector.js";
import { exactHeight, ExactPiece } from "../geometry/exact/piece.js";
import type { Description, Piece, Row, Zone, Zoning } from "../geometry/piece.js";
import { describe } from "./describe.js";
import { argumentsOf, type Moment } from "./kinds/kind.js";
import { kindOf } from "./kinds/list.js";
import { outward } from "./outward.js";
import { objectiveOf, type Problem, NEEDS } from "./problem.js";
import { type Terms, termsIn } from "./terms.js";

// Saved certificates refer to zones by their number, so neither their order nor the tests that drop one may change.

/** An exact LP decides only on pieces up to this size. Beyond, the items' own bounds do. */
const EXACT = { items: 12, rows: 200 };

/** Where the best items vary, each floor is tested at every point of a hull up to this size (Lemma 22). */
const MOST_CORNERS = 5000;

type Zoned = Piece & { readonly zone: Zone };

/** So many mixtures of a hull's points are tried before an exact LP, once some rows have cut it. */
const [SAMPLES, FEW_ROWS] = [4000, 3];

const samples = new WeakMap<object, readonly Vector[]>();

const isClearlyUnder = (terms: Sparse, bound: number, v: Vector): boolean =>
  bound - sparseDot(terms, v) >
  TRUSTED.clearSlack * (sizeOfTerms(terms, v) + Math.abs(bound)) + TRUSTED.subnormal;

/** Some points that lie in a piece of one hull, whatever the rounding. One of them often settles a test at once. */
function samplesIn({ rows, shapes }: Piece): readonly Vector[] {
  const [hull] = shapes;
  if (
    shapes.length !== 1 ||
    hull.type !== "hull" ||
    rows.length < FEW_ROWS ||
    hull.points[0].length > EXACT.items
  )
    return [];
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const any = () => hull.points[Math.floor(random() * hull.points.length)];
  const all =
    samples.get(hull) ??
    range(SAMPLES).map(() => between(between(any(), any(), random()), any(), random() / 2));
  const own =
    samples.get(rows) ??
    all.filter((v) =>
      rows.every(({ terms, bound, equality }) => !equality && isClearlyUnder(terms, bound, v)),
    );
  samples.set(hull, all).set(rows, own);
  return own;
}

const isOnOneItem = ({ terms, equality }: Row): boolean =>
  terms.length === 1 && terms[0][1] !== 0 && !equality;

/** Whether rows on one item each leave some item no value. */
function boundsCross(rows: readonly Row[]): boolean {
  const ends = rows.map(({ terms: [[j, a]], bound }) => ({
    j,
    isUpper: a > 0,
    end: Rational.of(bound).over(Rational.of(a)),
  }));
  return ends.some(
    ({ j, isUpper, end }) =>
      isUpper &&
      (end.sign < 0 || ends.some((other) => other.j === j && !other.isUpper && end.isBelow(other.end))),
  );
}

/** Whether `weights·v ≤ bound` surely holds on the whole piece. Each test is exact, but none is complete. */
function holdsOn(piece: Piece, weights: Vector, bound: Rational): boolean {
  const [against, most] = [sparse(scaled(weights, -1)), bound.toNumber()];
  if (samplesIn(piece).some((v) => isClearlyUnder(against, -most, v))) return false;
  const c = exactVector(weights);
  if (piece.shapes.some((shape) => !bound.isBelow(exactHeight(shape, weights)))) return true;
  const ends = weights.map((weight): Rational | null => (weight > 0 ? null : Rational.ZERO));
  for (const { terms, bound: side, equality } of piece.rows) {
    if (terms.length !== 1) continue;
    const [[j, a]] = terms;
    if (!equality && a * weights[j] <= 0) continue;
    const end = Rational.of(side).over(Rational.of(a));
    ends[j] = weights[j] > 0 ? end.min(ends[j] ?? end) : end.max(ends[j] ?? end);
  }
  if (ends.every((end) => end !== null) && !bound.isBelow(exactDot(c, ends))) return true;
  if (weights.length > EXACT.items || piece.rows.length > EXACT.rows || piece.rows.length === 0) return false;
  if (piece.shapes.every(({ type }) => type !== "hull") && piece.rows.every(isOnOneItem))
    return boundsCross(piece.rows);
  try {
    const found = new ExactPiece(piece, weights.length).maximize(c);
    return (
      found.status === "infeasible" ||
      (found.status === "optimal" && !bound.isBelow(exactDot(c, found.point)))
    );
  } catch (error) {
    if (error instanceof Undecided) return false;
    throw error;
  }
}

const rowOf = (weights: Vector, bound: number, label: string, path: string): Row => ({
  terms: sparse(weights),
  bound,
  equality: false,
  label,
  path,
});

/** For each item of a group that is the best somewhere in the piece, or for none, the rows on which it is. */
function bestItems(piece: Piece, group: Vector, costs: Vector): { items: Vector; rows: Row[] }[] {
  const unit = (items: Vector) => indicator(costs.length, items);
  /** `x_other ≤ x_own`. */
  const beats = (own: Vector, other: Vector) => {
    const weights = minus(unit(other), unit(own));
    return { weights, bound: exactDot(exactVector(weights), exactVector(costs)) };
  };
  let rivals = [[], ...group.map((j) => [j])];
  for (const other of rivals) {
    const isBeaten = rivals.some((own) => {
      const { weights, bound } = beats(own, other);
      return own !== other && holdsOn(piece, weights, bound);
    });
    if (isBeaten) rivals = rivals.filter((items) => items !== other);
  }
  return rivals.map((items) => ({
    items,
    rows: rivals
      .filter((other) => other !== items)
      .map((other) => beats(items, other))
      .map(({ weights, bound }) => rowOf(weights, outward(bound, 1), "a change of the best item", "set")),
  }));
}

/** The zone cut into its part in an event, and for each of the event's ranges, its parts below and above that but in the earlier ones. */
function aroundEvent(zoned: Zoned, belief: Moment): Zoned[] {
  const { rows, zone } = zoned;
  const cut = (isIn: boolean, more: readonly Row[], open: readonly Row[] = []): Zoned => ({
    ...zoned,
    rows: [...rows, ...more, ...open],
    zone: { ...zone, events: [...zone.events, isIn], open: [...zone.open, ...open] },
  });
  const [{ weights, label, path }, inside, outside] = [belief, [] as Row[], [] as Zoned[]];
  for (const { weights: own, least, most } of argumentsOf(belief)) {
    const side = (sign: number, end?: number) =>
      end === undefined ? [] : [rowOf(scaled(own, sign), sign * end, `an end of the ${label}`, path)];
    outside.push(...[...side(1, least), ...side(-1, most)].map((row) => cut(false, inside, [row])));
    inside.push(...side(-1, least), ...side(1, most));
  }
  const onlyTouches = (part: Zoned) =>
    part.zone.open.some(({ terms, bound }) => {
      const against = filled(weights.length, 0);
      for (const [j, a] of terms) against[j] = -a;
      return holdsOn(part, against, Rational.of(-bound));
    });
  const isEmpty = (part: Zoned) => holdsOn(part, filled(weights.length, 0), Rational.ONE.negated);
  return [cut(true, inside), ...outside].filter((part) => !isEmpty(part) && !onlyTouches(part));
}

/** The `path` of the rows that end a strip. */
export const STRIP_PATH = "zoning";

/** The zone cut into strips. In whatever order the cuts come, every buyer is in one. */
function inStrips(zoned: Zoned, { weights, cuts }: Zoning["strips"][number]): Zoned[] {
  const side = (sign: number, k: number) =>
    k in cuts ? [rowOf(scaled(weights, sign), sign * cuts[k], "an end of a strip", STRIP_PATH)] : [];
  return range(cuts.length + 1).map((k) => ({
    ...zoned,
    rows: [...zoned.rows, ...side(-1, k - 1), ...side(1, k)],
  }));
}

/** Null if there are too many. */
function zonesOf(
  piece: Piece,
  whole: number,
  problem: Problem,
  terms: Terms,
  zoning: Zoning,
): Zoned[] | null {
  const hasBenchmark = NEEDS[objectiveOf(problem)] === null;
  const corners = piece.shapes
    .filter((shape) => shape.type === "hull")
    .find(({ points }) => points.length <= MOST_CORNERS)?.points;
  const varies = hasBenchmark && !zoning.bestItems && { varies: { corners } };
  const withEvent = (isIn?: boolean) => (zoned: Zoned) => ({
    ...zoned,
    zone: { ...zoned.zone, events: [...zoned.zone.events, isIn] },
  });
  const byGroup = (group: Vector) => (zones: Zoned[]) => {
    const ways = bestItems(piece, group, terms.costs);
    return zones.flatMap(({ rows, shapes, zone }) =>
      ways.map((way) => ({
        rows: [...rows, ...way.rows],
        shapes,
        zone: { ...zone, best: [...(zone.best ?? []), ...way.items] },
      })),
    );
  };
  const byBelief = (belief: Moment) => (zones: Zoned[]) => {
    if (!kindOf(belief).isEvent) return zones.map(withEvent(false));
    if (!zoning.events) return zones.map(withEvent());
    const cut = zones.flatMap((zoned) => aroundEvent(zoned, belief));
    // A piece that is empty stays, so that its own rows are named as the cause.
    return cut.length > 0 ? cut : zones.map(withEvent(false));
  };
  let zones: Zoned[] = [{ ...piece, zone: { whole, ...varies, events: [], open: [] } }];
  for (const step of [
    ...zoning.strips.map((strips) => (all: Zoned[]) => all.flatMap((zoned) => inStrips(zoned, strips))),
    ...(hasBenchmark && zoning.bestItems ? terms.groups.map(byGroup) : []),
    ...terms.beliefs.map(byBelief),
  ]) {
    zones = step(zones);
    if (zones.length > LIMITS.pieces) return null;
  }
  return zones;
}

export const DEFAULT_ZONING: Zoning = { bestItems: true, events: true, strips: [] };

/** By the checked problem and its zoning. Each call of the library checks its problem into a new object, so none meets an older entry. */
const described = new WeakMap<Problem, Map<string, Description | null>>();

/** As `describe`, with each piece cut into zones. Null if they are more than the limit on pieces. */
export function describeZones(problem: Problem, zoning = DEFAULT_ZONING): Description | null {
  const [known, key] = [
    described.get(problem) ?? new Map<string, Description | null>(),
    JSON.stringify(zoning),
  ];
  if (!known.has(key)) described.set(problem, known.set(key, cutIntoZones(problem, zoning)));
  return known.get(key) ?? null;
}

function cutIntoZones(problem: Problem, zoning: Zoning): Description | null {
  const [description, terms] = [describe(problem), termsIn(problem)];
  if (description.finite || !terms) return description;
  const pieces: Zoned[] = [];
  for (const [whole, piece] of description.pieces.entries()) {
    const zones = zonesOf(piece, whole, problem, terms, zoning);
    if (!zones || pieces.push(...zones) > LIMITS.pieces) return null;
  }
  return { finite: false, pieces };
}
