import { between, range, sum, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";

/** A target type, for whom each level between `from` and `to` makes an option. It is `point`, scaled to that level. */
export interface Target {
  readonly point: Vector;
  readonly from: number;
  readonly to: number;
  /** The rounds since its option was last needed. */
  readonly idle: number;
}

/** Each segment through a part gives this many targets. */
const STRETCHES = 2;

/** How far apart two buyers' tastes `v / 1'v` are. */
export function distance(a: Vector, b: Vector): number {
  const [first, second] = [sum(a), sum(b)];
  let apart = 0;
  for (let j = 0; j < a.length; j++) apart += Math.abs(a[j] / first - b[j] / second);
  return apart;
}

const along = (a: Vector, b: Vector): Target[] =>
  range(STRETCHES).map((k) => {
    const [from, point, to] = [0, 0.5, 1].map((share) => between(a, b, (k + share) / STRETCHES));
    return { point, from: sum(from), to: sum(to), idle: 0 };
  });

/** Targets on the segments from each part's lowest buyer to its highest, by way of those who favour an item most or least. */
export async function firstTargets({ set: { parts, dimension }, clock }: Game): Promise<Target[]> {
  const targets: Target[] = [];
  for (const { set } of parts)
    for (const item of range(dimension))
      for (const sign of [1, -1]) {
        await clock.tick();
        const { point } = set.support(
          range(dimension).map((j) => sign * (Number(j === item) - 1 / dimension)),
        );
        targets.push(...along(set.lowest.point, point), ...along(point, set.highest.point));
      }
  return targets.filter(({ point }) => sum(point) > 0);
}
