// The score that random prices guarantee (Lemma 19).
import { checkDeadline } from "../base/deadline.js";
import { TRUSTED } from "../base/trusted-tolerances.js";
import { filled, indicator, largest, smallest, type Vector } from "../base/vector.js";
import type { FloorEvidence, Leaf, OwnSpread, PieceCells } from "../model/class-evidence.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import type { Lot } from "../model/lots.js";
import { tangentOver } from "./beliefs.js";
import { type Curve, leastAbove, type Stretch, stretchesOf, within } from "./curves.js";
import { atCorners, ofInformed } from "./informed.js";
import {
  add,
  divide,
  inner,
  type Interval,
  interval,
  multiply,
  of,
  point,
  subtract,
  total,
  ZERO,
} from "./interval.js";
import { demand, demandIndex, demandVector, finiteScore } from "./refuted.js";
import type { BoundedPiece, CheckedSet } from "./support.js";

/** A lot, and what its random price earns by its worth: a bundle's value, or the best net value in a group. */
export interface PricedLot {
  readonly lot: Lot;
  readonly curve: Curve;
}

/** By the tie rule, a buyer pays at least what he would if all his values were this many times as large. */
export const TIED = 1 + TRUSTED.tie / 2;

export const costOf = ({ features }: CheckedSet, items: Vector): Interval =>
  total(items.map((j) => of(features?.terms.costs[j] ?? 0)));

/** What is taken from a member's value to give its worth. */
const offsetOf = (set: CheckedSet, lot: Lot, member: Vector): Interval =>
  lot.length > 1 ? costOf(set, member) : ZERO;

/** From a range for each member's value to a range `from ≤ y < to` for the lot's worth. */
function worthOf(
  set: CheckedSet,
  lot: Lot,
  valueOf: (member: Vector, m: number) => Interval,
): [number, number] {
  const worths = lot.map((member, m) =>
    subtract(multiply(point(TIED), valueOf(member, m)), offsetOf(set, lot, member)),
  );
  const most = point(largest(worths.map(([, high]) => high)));
  return [largest(worths.map(([low]) => low)), add(most, point(Number.MIN_VALUE * 4))[1]];
}

/** The range of a lot's worth in a piece. */
export function reachOf(
  set: CheckedSet,
  part: BoundedPiece,
  lot: Lot,
  evidence: readonly (readonly Multipliers[])[],
): [from: number, to: number] {
  demand(
    evidence.length === lot.length && evidence.every(({ length }) => length === 2),
    "each member of a lot needs multipliers for its least and its greatest value",
  );
  return worthOf(set, lot, (member, m) => {
    const [under, over] = [-1, 1].map((sign, end) =>
      set.support(part, indicator(set.dimension, member, sign).map(point), evidence[m][end]),
    );
    return interval(Math.min(Math.max(0, -under), over), over);
  });
}

/** Takes from each lot's stretches the tangents of its own spreads. Returns them with the rest of the slope. */
export function lessOwnSpreads(
  set: CheckedSet,
  priced: readonly PricedLot[],
  slope: Vector,
  spreads: readonly OwnSpread[] = [],
): { stretches: Stretch[][]; rest: Vector } {
  const [stretches, rest] = [priced.map(({ curve }) => stretchesOf(curve)), [...slope]];
  for (const { belief: i, lot: l, tangents } of spreads) {
    demandIndex(i, set.beliefs.length, "a spread's belief");
    demandIndex(l, priced.length, "a spread's lot");
    const [belief, [member, ...others], feature] = [set.beliefs[i], priced[l].lot, set.dimension + 1 + i];
    const factor = belief.weights[member[0]];
    demand(
      ["deviation", "variance"].includes(belief.kind) &&
        rest[feature] <= 0 &&
        others.length === 0 &&
        String(belief.weights) === String(indicator(set.dimension, member, factor)),
      `the ${belief.label} is no spread of one bundle's value that lowers the floor`,
    );
    demand(
      tangents.length > 0 &&
        tangents.every((pair, k) => pair.length === 2 && !(pair[0] <= tangents[k - 1]?.[0])),
      "a spread's tangents must be in ascending order",
    );
    stretches[l] = tangents.flatMap(([from, tilt], k) => {
      const [[rise], level] = tangentOver(belief, -rest[feature], tilt);
      const steepness = divide(multiply(rise, of(factor)), point(TIED));
      return within(stretches[l], k > 0 ? from : -Infinity, tangents.at(k + 1)?.[0] ?? Infinity).map(
        (own) => ({
          ...own,
          slope: subtract(own.slope, steepness),
          base: subtract(own.base, add(level, multiply(steepness, point(own.anchor)))),
        }),
      );
    });
    rest[feature] = 0;
  }
  return { stretches, rest };
}

/** A lower bound on `Σ t(y) − rest·φ(v)` among the buyers of a piece whose worths lie on these stretches. */
export function interceptOn(
  set: CheckedSet,
  part: BoundedPiece,
  lots: readonly Lot[],
  box: readonly (readonly Stretch[])[],
  rest: Vector,
  { slopes, multipliers }: Leaf,
): number {
  demand(slopes.length === lots.length, "a cell needs slopes for each lot");
  if (box.some(({ length }) => length === 0)) return Infinity;
  const direction = filled(set.dimension, 0).map(point);
  const terms = lots.flatMap((lot, l) => {
    demandVector(slopes[l], lot.length, "a lot's slopes");
    demand(lot.length === 1 || slopes[l].every((s) => s >= 0), "a group's slopes must not be negative");
    checkDeadline(box[l].length);
    const offsets = lot.map((member, m) => {
      for (const j of member)
        direction[j] = subtract(direction[j], multiply(point(slopes[l][m]), point(TIED)));
      return multiply(point(-slopes[l][m]), offsetOf(set, lot, member));
    });
    return [point(leastAbove(box[l], total(slopes[l].map(point)))), ...offsets];
  });
  return subtract(total(terms), point(set.height(part, rest.map(point), multipliers, false, direction)))[0];
}

/** The same for a whole piece, as the least over the leaves of its tree. */
function interceptIn(
  set: CheckedSet,
  part: BoundedPiece,
  lots: readonly Lot[],
  { stretches, rest }: ReturnType<typeof lessOwnSpreads>,
  { reaches, cells }: PieceCells,
): number {
  demand(reaches.length === lots.length, "a piece needs the reach of each lot");
  const boxes = [lots.map((lot, l) => within(stretches[l], ...reachOf(set, part, lot, reaches[l])))];
  let least = Infinity;
  for (const cell of cells) {
    const box = boxes.pop();
    demand(box !== undefined, "there are more cells than the cuts make");
    if ("lot" in cell) {
      const { lot, at } = cell;
      demandIndex(lot, lots.length, "a cut's lot");
      demandVector([at], 1, "a cut's place");
      boxes.push(
        box.with(lot, within(box[lot], at, Infinity)),
        box.with(lot, within(box[lot], -Infinity, at)),
      );
    } else least = Math.min(least, interceptOn(set, part, lots, box, rest, cell));
  }
  demand(boxes.length === 0, "the cells do not cover the set");
  return least;
}

/** The least that a buyer of a finite set pays. */
function paymentsOf(set: CheckedSet, priced: readonly PricedLot[]): (v: Vector) => Interval {
  const stretches = priced.map(({ curve }) => stretchesOf(curve));
  return (v) => {
    checkDeadline(priced.length);
    const valueOf = (member: Vector) => total(member.map((j) => of(v[j])));
    const own = priced.map(({ lot }, l) => within(stretches[l], ...worthOf(set, lot, valueOf)));
    return total(own.map((some) => point(leastAbove(some, ZERO))));
  };
}

/** The score of these random prices on the whole set. The caller sees to their chances, and to any loss on a buyer with no surplus. */
export function scoreOfCurves(
  set: CheckedSet,
  priced: readonly PricedLot[],
  { slope, spreads, pieces, corners }: FloorEvidence,
): number {
  const paidBy = paymentsOf(set, priced);
  if (corners) {
    demand(set.goal.isInformed, "the evidence is for the optimal benchmark, but the problem's is not that");
    return finiteScore(ofInformed(set, Math.min(1, atCorners(set, corners, paidBy))));
  }
  const paid = set.points.map(paidBy);
  if (set.goal.objective === "expected-revenue") {
    const chances = set.goal.probabilities.map(of);
    return divide(inner(chances, paid), total(chances))[0];
  }
  demandVector(slope, set.features?.size ?? set.dimension, "the floor's slope");
  const [lots, own] = [priced.map(({ lot }) => lot), lessOwnSpreads(set, priced, slope, spreads)];
  const intercepts = [
    ...set.featuresOfPoints().map((at, i) => subtract(paid[i], inner(slope.map(point), at))[0]),
    ...set.parts.map((part) => {
      const cells = pieces.at(part.piece);
      demand(cells !== undefined && cells !== null, `the random prices need cells for piece ${part.piece}`);
      return interceptIn(set, part, lots, own, cells);
    }),
  ];
  return finiteScore(ofInformed(set, set.scoreOfFloor(slope, smallest(intercepts))));
}
