import { PHASES } from "../base/tolerances.js";
import { dot, largest, magnitude, type Vector } from "../base/vector.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import type { Constraints } from "../sets/constraints.js";

/** The corners on the face of a hull in a direction. No face holds a buyer whose direction is 0. */
function cornersIn(points: readonly Vector[], c: Vector): string[] {
  if (magnitude(c) <= PHASES.holds) return [];
  const heights = points.map((v) => dot(c, v));
  const top = largest(heights);
  const face = points.filter((v, i) => top - heights[i] <= PHASES.holds * magnitude(v));
  return face.map((v) => `corner (${v.join(", ")})`);
}

/**
 * What holds nature's buyer between two `ends`, in the problem's own words: the rows that have a multiplier, and the
 * corners of the hulls' faces. Rows need not say that values are at least 0, so that is added where he is held there.
 */
export function bindingOf(
  { rows, bodies, lower }: Constraints,
  names: readonly string[],
  multipliers: Multipliers,
  ends: readonly Vector[],
): string[] {
  const held = multipliers.rows
    .filter(([i, y]) => Math.abs(y) * magnitude(rows[i].terms.map(([, a]) => a)) > PHASES.holds)
    .sort(([i], [k]) => i - k)
    .map(([i]) => rows[i]);
  const corners = bodies.flatMap(({ shape }, e) =>
    shape.type === "hull" && multipliers.shapes ? cornersIn(shape.points, multipliers.shapes[e]) : [],
  );
  const zeros = names.filter(
    (_, j) => bodies.length === 0 && lower.row[j] < 0 && ends.every((v) => v[j] === 0),
  );
  return [
    ...new Set([...held.map(({ label }) => label), ...corners, ...zeros.map((name) => `${name} >= 0`)]),
  ];
}
