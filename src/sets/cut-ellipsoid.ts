import { FLOAT } from "../base/tolerances.js";
import { bestBy, dot, filled, indicator, minus, mixed, range, scaled, type Vector } from "../base/vector.js";
import type { Constraints } from "./constraints.js";
import type { Support } from "./lifted-set.js";

/** Each step is dense in the items. */
const MOST_ITEMS = 30;

/** `normal·v ≤ bound`. A cut has its place among the rows, and the factor that turns a multiplier into that row's. */
interface Face {
  readonly normal: Vector;
  readonly bound: number;
  readonly row?: readonly [index: number, factor: number];
}

function facesOf({ dimension, lower, upper, cuts }: Constraints): Face[] {
  const onItems = range(dimension).flatMap((j) => [
    { normal: indicator(dimension, [j], -1), bound: -lower.value[j] },
    ...(upper.value[j] < Infinity ? [{ normal: indicator(dimension, [j]), bound: upper.value[j] }] : []),
  ]);
  const others = cuts.flatMap(({ index, terms, bound, equality, norm }) =>
    (equality ? [1, -1] : [1]).map((sign): Face => {
      const normal = filled(dimension, 0);
      for (const [j, a] of terms) normal[j] = sign * a;
      return { normal, bound: sign * bound, row: [index, sign / norm] };
    }),
  );
  return [...onItems, ...others];
}

/** Solves a positive definite system for each of some right sides. Null if it is all but singular. */
function solved(matrix: readonly Vector[], sides: readonly Vector[]): Vector[] | null {
  const rows = matrix.map((row, i) => [...row, ...sides.map((side) => side[i])]);
  for (const k of rows.keys()) {
    if (!(rows[k][k] > Math.sqrt(FLOAT.sum) * matrix[k][k])) return null;
    const pivot = (rows[k] = scaled(rows[k], 1 / rows[k][k]));
    for (const i of rows.keys()) if (i !== k) rows[i] = minus(rows[i], scaled(pivot, rows[i][k]));
  }
  return sides.map((_, s) => rows.map((row) => row[matrix.length + s]));
}

/**
 * The support of one ellipsoid that some rows cut, by an active-set method. On the faces `A v = b` the best point is
 * `center + Σ (c − A'y) / λ`, where `y = (A Σ A')⁻¹ (A Σ c − λ (b − A center))` and `λ` puts it on the rim. Null where that
 * fails, as it does at a corner inside the ellipsoid. An LP would take a round for each digit.
 */
export function cutEllipsoidSupport(constraints: Constraints, c: Vector): Omit<Support, "value"> | null {
  const { bodies, dimension, rows } = constraints;
  const shape =
    bodies.length === 1 && dimension <= MOST_ITEMS && rows.length <= MOST_ITEMS ** 2 ? bodies[0].shape : null;
  if (shape?.type !== "ellipsoid") return null;
  const stretched = (a: Vector) => shape.shape.map((row) => shape.radius ** 2 * dot(row, a));
  const faces = facesOf(constraints);
  let active: Face[] = [];
  for (let step = 0; step < 4 * dimension + 4; step++) {
    const [normals, held] = [active.map(({ normal }) => normal), active];
    const images = normals.map(stretched);
    const room = active.map(({ normal, bound }) => bound - dot(normal, shape.center));
    const found = solved(
      images.map((image) => normals.map((normal) => dot(normal, image))),
      [room, images.map((image) => dot(image, c))],
    );
    if (!found) return null;
    const less = (y: Vector) => (held.length > 0 ? minus(c, mixed(normals, y)) : c);
    const free = less(found[1]);
    const lambda = Math.sqrt(dot(free, stretched(free)) / (1 - dot(room, found[0])));
    if (!(lambda > Math.sqrt(FLOAT.sum * dot(c, stretched(c))) && lambda < Infinity)) return null;
    const y = minus(found[1], scaled(found[0], lambda));
    if (y.some((weight) => weight < 0)) {
      active = active.toSpliced(
        bestBy(range(y.length), (i) => -y[i]),
        1,
      );
      continue;
    }
    const point = stretched(less(y)).map((x, j) => shape.center[j] + x / lambda);
    const beyond = (face: Face) => (held.includes(face) ? 0 : dot(face.normal, point) - face.bound);
    const worst = bestBy(faces, beyond);
    if (beyond(worst) > FLOAT.term * bodies[0].size) {
      active = [...active, worst];
      continue;
    }
    const onCuts = active.flatMap(({ row }, i) => (row ? [[row[0], row[1] * y[i]] as const] : []));
    const { lower, upper } = constraints;
    return {
      point: point.map((x, j) => Math.min(Math.max(x, lower.value[j]), upper.value[j])),
      multipliers: constraints.complete(c, { rows: onCuts, shapes: [less(y)] }),
    };
  }
  return null;
}
