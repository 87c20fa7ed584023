import { dot, mixed, sparse, type Vector } from "../../base/vector.js";
import { Linear } from "../../lp/model.js";
import type { Ground } from "../../sets/ground.js";

/** A ground in other coordinates: each is one of these `rows` times the ground's own. */
export function imageOf(ground: Ground, rows: readonly Vector[]): Ground {
  const forward = (point: Vector) => rows.map((row) => dot(row, point));
  const back = (c: Vector) => mixed(rows, c);
  const { solver, top, low, reach, isCurved } = ground;
  return {
    dimension: rows.length,
    ...{ solver, top, low, reach, isCurved },
    isWideFor: (size) => ground.isWideFor(size),
    unitFor: (total) => ground.unitFor(total),
    bound: (c, multipliers) => ground.bound(back(c), multipliers),
    tighter: (c, multipliers) => ground.tighter(back(c), multipliers),
    support(c) {
      const support = ground.support(back(c));
      return { ...support, point: forward(support.point) };
    },
    embed(program, scale, name, start) {
      const copy = ground.embed(program, scale, name, start);
      const point = rows.map((row) => Linear.combined(sparse(row), copy.point));
      return {
        point,
        along: (a, factor) => Linear.combined(a, point, factor),
        pointIn: (solution) => forward(copy.pointIn(solution)),
        multipliers: (solution, c, weight) => copy.multipliers(solution, back(c), weight),
        offers: copy.offers.bind(copy),
        accept: copy.accept.bind(copy),
        snapshot: copy.snapshot.bind(copy),
        restore: copy.restore.bind(copy),
      };
    },
  };
}
