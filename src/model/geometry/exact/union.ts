import { ExactSimplex } from "../../../base/exact-simplex.js";
import { exactDot, exactSum, exactVector, Rational, slackOf, type ExactRow } from "../../../base/rational.js";
import { filled, range } from "../../../base/vector.js";
import { bothWays, reversed, sidesOf, type ExactPiece, type Point } from "./piece.js";

const along = (c: Point): ExactRow["terms"] => [...c.entries()];

/**
 * Whether a polytope lies in the union of some others. What the first leaves of it is cut off row by row, and must
 * lie in the rest. All are closed, so each cut may keep its boundary.
 */
export function isCovered(
  unknowns: number,
  region: readonly ExactRow[],
  others: readonly (readonly ExactRow[])[],
): boolean {
  const kept = [...region];
  if (new ExactSimplex(unknowns, kept).maximize([]).status === "infeasible") return true;
  if (others.length === 0) return false;
  for (const row of others[0]) {
    const c = exactVector(filled(unknowns, 0));
    for (const [j, a] of row.terms) c[j] = a;
    const farthest = new ExactSimplex(unknowns, kept).maximize(c);
    if (farthest.status === "infeasible") break;
    if (slackOf(row, farthest.point).sign >= 0) continue;
    if (!isCovered(unknowns, [...kept, reversed(row)], others.slice(1))) return false;
    kept.push(row);
  }
  return true;
}

/** The least and the greatest `c·v` on a piece's rows and hulls, each null where they leave it open. */
export function exactRange(piece: ExactPiece, c: Point): [least: Rational | null, most: Rational | null] {
  const end = (direction: Point) => {
    const found = piece.maximize(direction);
    return found.status === "optimal" ? exactDot(c, found.point) : null;
  };
  return [end(c.map((x) => x.negated)), end(c)];
}

/** Rows that say which points of the line through `a` and `b` lie in the piece. Null if none does. */
function chordOf(piece: ExactPiece, a: Point, b: Point): ExactRow[] | null {
  const step = b.map((x, j) => x.minus(a[j]));
  const k = step.findIndex((x) => x.sign !== 0);
  const line = range(a.length)
    .filter((j) => j !== k)
    .map((j): ExactRow => ({
      terms: [
        [j, step[k]],
        [k, step[j].negated],
      ],
      bound: a[j].times(step[k]).minus(a[k].times(step[j])),
    }));
  const [least, most] = exactRange(piece.cut([...line, ...line.map(reversed)]), step);
  return (
    least && most && [reversed({ terms: along(step), bound: least }), { terms: along(step), bound: most }]
  );
}

/**
 * Whether the hull of a few points is shown to lie in the union of the pieces. A false answer is exact too, unless
 * some piece is curved, or has a hull and there are more than two points.
 */
export function unionHolds(pieces: readonly ExactPiece[], corners: readonly Point[]): boolean {
  const points = corners.filter((v, i) =>
    corners.slice(0, i).every((w) => w.some((x, j) => !x.equals(v[j]))),
  );
  if (pieces.some((piece) => points.every((v) => piece.contains(v)))) return true;
  if (pieces.length === 1 || points.length === 1) return false;
  const others = pieces.flatMap((piece) => {
    if (piece.piece.shapes.length === 0) return [piece.piece.rows.flatMap(sidesOf)];
    const chord = piece.isWhole && points.length === 2 && chordOf(piece, points[0], points[1]);
    return chord ? [chord] : [];
  });
  // The unknowns are the points' weights.
  const onWeights = ({ terms, bound }: ExactRow): ExactRow => ({
    terms: along(points.map((v) => exactSum(terms.map(([j, a]) => a.times(v[j]))))),
    bound,
  });
  const whole = { terms: along(points.map(() => Rational.ONE)), bound: Rational.ONE };
  return isCovered(
    points.length,
    bothWays(whole),
    others.map((rows) => rows.map(onWeights)),
  );
}
