import { SAMPLE } from "../base/tolerances.js";
import { largest, smallest, sum, type Vector } from "../base/vector.js";
import { needsWorth } from "../game/floors.js";
import type { Game } from "../game/game.js";
import { meets } from "../model/geometry/piece.js";
import type { Body } from "../sets/bodies.js";
import { isInHull } from "./in-hull.js";

type Test = (v: Vector) => boolean;

export function among(points: readonly Vector[]): Test {
  const keys = new Set(points.map(String));
  return (v) => keys.has(String(v));
}

/** The ranges of the total and of each item. Most who are left out of a hull are beyond one, which is quick to see. */
function inRangesOf(points: readonly Vector[]): Test {
  const amounts = [sum, ...points[0].map((_, j) => (v: Vector) => v[j])];
  const tests = amounts.map((amount): Test => {
    const all = points.map(amount);
    const [least, most] = [smallest(all), largest(all)];
    return (v) => Math.max(least - amount(v), amount(v) - most) <= SAMPLE.onEdge * most;
  });
  return (v) => tests.every((holds) => holds(v));
}

export function inBody(body: Body): Test {
  const { shape, gauge, reach } = body;
  if (gauge) return (v) => gauge(v) <= 1 + SAMPLE.onEdge;
  const searched: Test = (v) => isInHull(v, (c) => body.support(c).point, reach);
  if (shape.type !== "hull") return searched;
  const isInRanges = inRangesOf(shape.points);
  let isListed: Test | undefined;
  return (v) => isInRanges(v) && ((isListed ??= among(shape.points))(v) || searched(v));
}

/** Whether a guarantee on the set speaks for a buyer. One who values nothing above its cost has no share to pay. */
export function inSet({ set, floors, lotteries }: Game): Test {
  const parts = set.parts.map(({ set: { constraints } }): Test => {
    const bodies = constraints.bodies.map(inBody);
    return (v) => constraints.rows.every((row) => meets(row, v)) && bodies.every((holds) => holds(v));
  });
  const tests = [among(set.points), ...parts];
  return (v) => (!needsWorth(floors) || lotteries.benchmark(v) > 0) && tests.some((holds) => holds(v));
}
