import { InputError, Undecided } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { exactDot, exactVector, Rational } from "../../base/rational.js";
import { filled, indicator, minus, scaled, sparse, type Vector } from "../../base/vector.js";
import { exactHeight, ExactPiece } from "../geometry/exact/piece.js";
import type { Description, Piece, Row, Zone } from "../geometry/piece.js";
import { describe } from "./describe.js";
import { kindOf } from "./kinds/list.js";
import { outward } from "./outward.js";
import { objectiveOf, type Problem, NEEDS } from "./problem.js";
import { type Terms, termsIn } from "./terms.js";

// Saved certificates refer to zones by their number, so neither their order nor the tests that drop one may change.

/** An exact LP decides only on pieces up to this size. Beyond, the items' own bounds do. */
const EXACT = { items: 12, rows: 200 };

type Zoned = Piece & { readonly zone: Zone };

/** Whether `weights·v ≤ bound` surely holds on the whole piece. Each test is exact, but none is complete. */
function holdsOn(piece: Piece, weights: Vector, bound: Rational): boolean {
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

/** The zone cut into its parts below, in and above an event. */
function aroundEvent(zoned: Zoned, belief: Terms["beliefs"][number]): Zoned[] {
  const { rows, zone } = zoned;
  const cut = (isIn: boolean, more: readonly Row[]): Zoned => ({
    ...zoned,
    rows: [...rows, ...more],
    zone: { ...zone, events: [...zone.events, isIn], open: [...zone.open, ...(isIn ? [] : more)] },
  });
  if (!kindOf(belief).isEvent) return [cut(false, [])];
  const { weights, least, most, label, path } = belief;
  const side = (sign: number, end?: number) =>
    end === undefined ? [] : [rowOf(scaled(weights, sign), sign * end, `an end of the ${label}`, path)];
  const outside = [...side(1, least), ...side(-1, most)].map((row) => cut(false, [row]));
  const onlyTouches = (part: Zoned) =>
    part.zone.open.some(({ terms, bound }) => {
      const against = filled(weights.length, 0);
      for (const [j, a] of terms) against[j] = -a;
      return holdsOn(part, against, Rational.of(-bound));
    });
  const isEmpty = (part: Zoned) => holdsOn(part, filled(weights.length, 0), Rational.ONE.negated);
  return [cut(true, [...side(-1, least), ...side(1, most)]), ...outside].filter(
    (part) => !isEmpty(part) && !onlyTouches(part),
  );
}

function refuseMany(zones: readonly Zoned[]): void {
  if (zones.length > LIMITS.pieces) {
    throw new InputError(
      `set: the costs, exclusive groups and chances cut it into more than ${LIMITS.pieces} convex zones, which is the limit; ` +
        "a finite set has none (for a table, --as points)",
    );
  }
}

function zonesOf(
  piece: Piece,
  whole: number,
  { costs, groups, beliefs }: Terms,
  hasBenchmark: boolean,
): Zoned[] {
  let zones: Zoned[] = [{ ...piece, zone: { whole, events: [], open: [] } }];
  for (const group of hasBenchmark ? groups : []) {
    const ways = bestItems(piece, group, costs);
    zones = zones.flatMap(({ rows, shapes, zone }) =>
      ways.map((way) => ({
        rows: [...rows, ...way.rows],
        shapes,
        zone: { ...zone, best: [...(zone.best ?? []), ...way.items] },
      })),
    );
    refuseMany(zones);
  }
  for (const belief of beliefs) {
    const cut = zones.flatMap((zoned) => aroundEvent(zoned, belief));
    // A piece that is empty stays, so that its own rows are named as the cause.
    zones =
      cut.length > 0
        ? cut
        : zones.map((zoned) => ({
            ...zoned,
            zone: { ...zoned.zone, events: [...zoned.zone.events, false] },
          }));
    refuseMany(zones);
  }
  return zones;
}

/** By the checked problem. Each call of the library checks its problem into a new object, so none meets an older entry. */
const described = new WeakMap<Problem, Description>();

/** As `describe`, with each piece cut into zones: parts on which the benchmark is affine and no event begins or ends. */
export function describeZones(problem: Problem): Description {
  const description = described.get(problem) ?? cutIntoZones(problem);
  described.set(problem, description);
  return description;
}

function cutIntoZones(problem: Problem): Description {
  const [description, terms] = [describe(problem), termsIn(problem)];
  if (description.finite || !terms) return description;
  const hasBenchmark = NEEDS[objectiveOf(problem)] === null;
  const pieces = description.pieces.flatMap((piece, whole) => zonesOf(piece, whole, terms, hasBenchmark));
  refuseMany(pieces);
  return { finite: false, pieces };
}
