import { between, range, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import type { Part, Type } from "../../sets/valuation-set.js";

/** A target type, for whom each level between `from` and `to` makes an option. Where it can be, `point` is scaled to that level. */
export interface Target extends Required<Type> {
  readonly from: number;
  readonly to: number;
  /** The rounds since its option was last needed. */
  readonly idle: number;
}

/** Each segment through a part gives this many targets. */
const STRETCHES = 2;

const along = ({ lotteries }: Game, part: Part, a: Vector, b: Vector): Target[] =>
  range(STRETCHES).map((k) => {
    const [from, point, to] = [0, 0.5, 1].map((share) => between(a, b, (k + share) / STRETCHES));
    const ends = [from, to].map((v) => lotteries.benchmark(v));
    return { point, part, from: Math.min(...ends), to: Math.max(...ends), idle: 0 };
  });

/** Targets on the segments from each part's lowest buyer to its highest, by way of those who favour an item most or least. */
export async function firstTargets(game: Game): Promise<Target[]> {
  const [{ parts, dimension }, { clock }] = [game.set, game];
  const targets: Target[] = [];
  for (const part of parts)
    for (const item of range(dimension))
      for (const sign of [1, -1]) {
        await clock.tick();
        const { set } = part;
        const { point } = set.support(
          range(dimension).map((j) => sign * (Number(j === item) - 1 / dimension)),
        );
        targets.push(
          ...along(game, part, set.lowest.point, point),
          ...along(game, part, point, set.highest.point),
        );
      }
  return targets.filter(({ to }) => to > 0);
}
