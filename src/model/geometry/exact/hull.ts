import { Undecided } from "../../../base/errors.js";
import { ExactSimplex } from "../../../base/exact-simplex.js";
import { exactDot, Rational, type ExactRow } from "../../../base/rational.js";
import type { Description } from "../piece.js";
import { bothWays, ExactPiece } from "./piece.js";

/** A piece's farthest point in a direction, by the exact LP. Null if the piece is empty. */
function farthestIn(piece: ExactPiece, c: readonly Rational[]): readonly Rational[] | null {
  if (!piece.isWhole) throw new Undecided("the hull of curved pieces has no exact test");
  const found = piece.maximize(c);
  return found.status === "optimal" ? found.point : null;
}

/**
 * Whether `target` lies in the convex hull of the set, in exact arithmetic. Each Farkas vector of the mixtures so far is
 * a direction in which either some piece reaches further, or none reaches it.
 *
 * @throws {Undecided} for a union with curved pieces, or a set that is too large.
 */
export function hullContains(description: Description, target: readonly Rational[]): boolean {
  const pieces = description.finite
    ? [{ rows: [], shapes: [{ type: "hull" as const, points: description.points }] }]
    : description.pieces;
  const exact = pieces.map((piece) => new ExactPiece(piece, target.length));
  if (exact.some((piece) => piece.contains(target))) return true;
  if (exact.length === 1) return false;
  for (const points: (readonly Rational[])[] = []; ;) {
    const equations = [...target, Rational.ONE].map((bound, j): ExactRow => ({
      terms: points.map((point, i) => [i, point.at(j) ?? Rational.ONE]),
      bound,
    }));
    const outcome = new ExactSimplex(points.length, equations.flatMap(bothWays)).maximize([]);
    if (outcome.status !== "infeasible") return true;
    const c = target.map((_, j) => outcome.multipliers[2 * j + 1].minus(outcome.multipliers[2 * j]));
    const beyond = exact
      .map((piece) => farthestIn(piece, c))
      .filter((point) => point !== null)
      .filter((point) => !exactDot(c, point).isBelow(exactDot(c, target)));
    if (beyond.length === 0) return false;
    points.push(...beyond);
  }
}
