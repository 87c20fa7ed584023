// The score that random prices guarantee (Lemma 19).
import { checkDeadline } from "../base/deadline.js";
import { filled, indicator, largest, smallest, type Vector } from "../base/vector.js";
import type { FloorEvidence, Leaf, PieceCells } from "../model/floor-evidence.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import type { Lot } from "../model/lots.js";
import { leastAbove, type PricedLot, type Stretch, stretchesOf, TIED, within } from "./curves.js";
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
import { lessOwnParts, withEveryGroup } from "./own-parts.js";
import { demand, demandIndex, demandVector, finiteScore } from "./refuted.js";
import type { BoundedPiece, CheckedSet } from "./support.js";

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
  { stretches, rest }: ReturnType<typeof lessOwnParts>,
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
export function scoreOfCurves(set: CheckedSet, sold: readonly PricedLot[], evidence: FloorEvidence): number {
  const { slope, byGroup, pieces, corners } = evidence;
  const priced = byGroup ? withEveryGroup(set, sold) : sold;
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
  const [lots, own] = [priced.map(({ lot }) => lot), lessOwnParts(set, priced, evidence)];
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
