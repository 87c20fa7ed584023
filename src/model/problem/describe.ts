import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { exactVector, Rational } from "../../base/rational.js";
import { indicator, sparse, type Vector } from "../../base/vector.js";
import { inEllipsoid } from "../geometry/ellipsoid.js";
import { meets, type Description, type Piece, type Row, type Shape } from "../geometry/piece.js";
import { ConstraintRows } from "./constraints.js";
import { indexBundles, itemNames, type AmbiguitySet, type Problem } from "./problem.js";

/** A piece, cut down to some points if `points` is present. */
type Term = Piece & { readonly points?: readonly Vector[] };

const decimalSum = (a: number, b: number): number => Rational.of(a).plus(Rational.of(b)).toNumber();

function rangeRows(
  items: Vector,
  lower: number,
  upper: number,
  name: string,
  path: (end: string) => string,
): Row[] {
  const row = (end: string, sign: number, bound: number): Row => ({
    terms: items.map((j) => [j, sign]),
    bound: sign * bound,
    equality: false,
    label: `${end} bound of ${name}`,
    path: path(end),
  });
  return [row("lower", -1, lower), row("upper", 1, upper)];
}

function matrixRows(A: readonly Vector[], b: Vector, equality: boolean, path: string): Row[] {
  const [noun, field] = equality ? ["equality", "equalities.b"] : ["row", "b"];
  const owner = path === "set" ? "" : ` of ${path}`;
  return A.map((a, i) => ({
    terms: sparse(a),
    bound: b[i],
    equality,
    label: `${noun} ${i + 1}${owner}`,
    path: `${path}.${field}.${i}`,
  }));
}

function ball(
  { center, radius, norm = 2 }: Extract<AmbiguitySet, { type: "ball" }>,
  names: readonly string[],
  path: string,
): Piece {
  if (norm === "inf" || radius === 0) {
    const rowsAt = (x: number, j: number) =>
      rangeRows([j], decimalSum(x, -radius), decimalSum(x, radius), names[j], () => `${path}.radius`);
    return { rows: center.flatMap(rowsAt), shapes: [] };
  }
  if (norm === 1) {
    const points = center.flatMap((x, j) =>
      [-radius, radius].map((step) => center.with(j, decimalSum(x, step))),
    );
    return { rows: [], shapes: [{ type: "hull", points }] };
  }
  const shape = center.map((_, j) => indicator(center.length, [j]));
  return { rows: [], shapes: [{ type: "ellipsoid", center, shape, radius }] };
}

function checkPieces(count: number): void {
  if (count > LIMITS.pieces) {
    throw new InputError(
      `set: the union has ${count} convex pieces or more, and the limit is ${LIMITS.pieces}`,
    );
  }
}

function intersect(a: Term, b: Term): Term {
  const others = new Set(b.points?.map(String));
  const points =
    a.points && b.points ? a.points.filter((v) => others.has(String(v))) : (a.points ?? b.points);
  return { rows: [...a.rows, ...b.rows], shapes: [...a.shapes, ...b.shapes], points };
}

function termsOf(set: AmbiguitySet, names: readonly string[], texts: ConstraintRows, path: string): Term[] {
  const ofRows = (rows: Row[]) => [{ rows, shapes: [] }];
  switch (set.type) {
    case "box":
      return ofRows(
        names.flatMap((name, j) =>
          rangeRows([j], set.lower[j], set.upper[j], name, (end) => `${path}.${end}.${j}`),
        ),
      );
    case "partition":
    case "bundles":
      return ofRows(
        indexBundles(set.bundles, names).flatMap(({ items, lower, upper }, i) =>
          rangeRows(
            items,
            lower,
            upper,
            items.map((j) => names[j]).join(" + "),
            (end) => `${path}.bundles.${i}.${end}`,
          ),
        ),
      );
    case "polytope": {
      const { A, b } = set.equalities ?? { A: [], b: [] };
      return ofRows([...matrixRows(set.A, set.b, false, path), ...matrixRows(A, b, true, path)]);
    }
    case "constraints":
      return ofRows(texts.of(set.constraints, path));
    case "ball":
      return [ball(set, names, path)];
    case "ellipsoid":
      return [{ rows: [], shapes: [{ ...set, radius: 1 }] }];
    case "points":
      return [{ rows: [], shapes: [], points: set.points }];
    case "union":
      return set.sets.flatMap((part, i) => termsOf(part, names, texts, `${path}.sets.${i}`));
    case "intersection":
      return set.sets
        .map((part, i) => termsOf(part, names, texts, `${path}.sets.${i}`))
        .reduce((left, right) => {
          checkPieces(left.length * right.length);
          return left.flatMap((a) => right.map((b) => intersect(a, b)));
        });
    default:
      return [{ rows: [], shapes: [set] }];
  }
}

/** The term's points that meet its rows and ellipsoids, and the shapes that only an LP can test. */
function sift({ rows, shapes, points = [] }: Term): { points: Vector[]; untested: Shape[] } {
  const inside = (v: Vector) =>
    rows.every((row) => meets(row, v)) &&
    shapes.every((shape) => shape.type !== "ellipsoid" || inEllipsoid(shape, exactVector(v)));
  return { points: points.filter(inside), untested: shapes.filter((shape) => shape.type !== "ellipsoid") };
}

/** Spells out a checked problem's set. The solver and the checker both number pieces and rows as here. */
export function describe(problem: Problem): Description {
  const names = itemNames(problem);
  const terms = termsOf(problem.set, names, new ConstraintRows(problem), "set");
  const sifted = terms.map(sift);
  if (terms.every((term, i) => term.points && sifted[i].untested.length === 0)) {
    return { finite: true, points: sifted.flatMap((term) => term.points) };
  }
  checkPieces(terms.reduce((count, term, i) => count + (term.points ? sifted[i].points.length : 1), 0));
  const pointRows = (v: Vector) => v.flatMap((x, j) => rangeRows([j], x, x, names[j], () => "set"));
  const pieces = terms.flatMap((term, i): Piece[] =>
    term.points ? sifted[i].points.map((v) => ({ rows: pointRows(v), shapes: sifted[i].untested })) : [term],
  );
  return { finite: false, pieces };
}
