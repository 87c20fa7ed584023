import { exactSum, exactVector, type Rational } from "../base/rational.js";
import { between, filled, largest, sum, type Vector } from "../base/vector.js";
import type { Nature } from "../model/certificate.js";
import { hullContains } from "../model/geometry/exact/hull.js";
import { ExactPiece } from "../model/geometry/exact/piece.js";
import { membersOf } from "./membership.js";
import { natureScore } from "./nature.js";
import { demand, Refuted, unlessRefuted } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** Points that a piece is likely to hold: those given, its ellipsoids' centres, and the highest of its rows and hulls. */
function* likelyMembers(
  set: CheckedSet,
  piece: number,
  hints: readonly Vector[],
): Generator<readonly Rational[]> {
  const exact = new ExactPiece(set.pieces[piece], set.dimension);
  const centers = exact.piece.shapes.flatMap((shape) => (shape.type === "ellipsoid" ? [shape.center] : []));
  const near = [
    ...hints,
    ...centers,
    ...hints.flatMap((v) => centers.map((center) => between(v, center, 1e-8))),
  ];
  for (const v of near)
    yield* unlessRefuted(() => membersOf(set, { points: [v], witnesses: [{ piece }] })) ?? [];
  const highest = exact.maximize(exactVector(filled(set.dimension, 1)));
  if (highest.status === "optimal" && (exact.isWhole || exact.contains(highest.point))) yield highest.point;
}

/**
 * Every lemma takes for granted that nature has a strategy: that the set has a buyer, who for the ratio values
 * something, and that some distribution on it has the problem's mean, meets the beliefs and, for the ratio, leaves a
 * surplus. Any strategy that passes shows it. Without one,
 * this is decided exactly, starting from the `hints`. Returns a total that some buyer reaches.
 */
export function proveBuyers(
  set: CheckedSet,
  strategies: readonly Nature[],
  hints: readonly Vector[],
): number {
  const highest = (points: readonly Vector[]) => largest(points.map(sum));
  const shown = strategies.find((strategy) => unlessRefuted(() => natureScore(set, strategy)) !== undefined);
  if (shown) return Math.min(set.top, largest(membersOf(set, shown).map((v) => exactSum(v).toNumber())));

  const { objective, mean } = set.goal;
  demand(
    set.beliefs.length === 0,
    `nothing shows that some distribution meets the beliefs${objective === "ratio" ? " and leaves a surplus, without which the ratio is 0/0" : ""}`,
  );
  if (objective === "worst-revenue") {
    demand(
      hullContains(set.description, exactVector(mean)),
      "no distribution on the set has the problem's mean",
    );
    return sum(mean);
  }
  if (set.points.length > 0) return highest(set.points);
  for (const { piece } of set.parts)
    for (const v of likelyMembers(set, piece, hints))
      if (objective !== "ratio" || (set.features?.at(v)[set.dimension] ?? exactSum(v)).sign > 0)
        return exactSum(v).toNumber();
  const isWhole = set.pieces.every((piece) => new ExactPiece(piece, set.dimension).isWhole);
  throw new Refuted(
    isWhole
      ? "the set is empty, or holds only the origin: it has no buyer"
      : "nothing shows that the set has a buyer",
  );
}
