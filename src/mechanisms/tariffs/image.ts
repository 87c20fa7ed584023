import { dot, mixed, sparse, type Vector } from "../../base/vector.js";
import { Linear } from "../../lp/model.js";
import type { LiftedSet } from "../../sets/lifted-set.js";

/** A lifted set in other coordinates: each is one of these `rows` times the lifted set's own. */
export function imageOf(liftedSet: LiftedSet, rows: readonly Vector[]): LiftedSet {
  const forward = (point: Vector) => rows.map((row) => dot(row, point));
  const back = (c: Vector) => mixed(rows, c);
  const { solver, top, low, reach, isCurved } = liftedSet;
  return {
    dimension: rows.length,
    ...{ solver, top, low, reach, isCurved },
    isWideFor: (size) => liftedSet.isWideFor(size),
    unitFor: (total) => liftedSet.unitFor(total),
    bound: (c, multipliers) => liftedSet.bound(back(c), multipliers),
    tighter: (c, multipliers) => liftedSet.tighter(back(c), multipliers),
    support(c) {
      const support = liftedSet.support(back(c));
      return { ...support, point: forward(support.point) };
    },
    embed(program, scale, name, start) {
      const copy = liftedSet.embed(program, scale, name, start);
      const point = rows.map((row) => Linear.combined(sparse(row), copy.point));
      return {
        point,
        along: (a, factor) => Linear.combined(a, point, factor),
        pointIn: (solution) => forward(copy.pointIn(solution)),
        multipliers: (solution, c, weight) => copy.multipliers(solution, back(c), weight),
        improvingColumns: copy.improvingColumns.bind(copy),
        accept: copy.accept.bind(copy),
        snapshot: copy.snapshot.bind(copy),
        restore: copy.restore.bind(copy),
      };
    },
  };
}
