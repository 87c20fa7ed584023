import { between, range, sum, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";

/** Buyers with the tastes of `point` and a total over `from` and up to `to`, for whom options are to be made. */
export interface Aim {
  readonly point: Vector;
  readonly from: number;
  readonly to: number;
  /** The rounds since its option was last needed. */
  readonly idle: number;
}

/** Each way through a part is cut into this many stretches. */
const STRETCHES = 2;

/** How far apart two buyers' tastes `v / 1'v` are. */
export function distance(a: Vector, b: Vector): number {
  const [first, second] = [sum(a), sum(b)];
  let apart = 0;
  for (let j = 0; j < a.length; j++) apart += Math.abs(a[j] / first - b[j] / second);
  return apart;
}

const along = (a: Vector, b: Vector): Aim[] =>
  range(STRETCHES).map((k) => {
    const [from, point, to] = [0, 0.5, 1].map((share) => between(a, b, (k + share) / STRETCHES));
    return { point, from: sum(from), to: sum(to), idle: 0 };
  });

/** The buyers on the ways from each part's lowest to its highest, through those who lean most to an item or away from it. */
export async function firstAims({ set: { parts, dimension }, clock }: Game): Promise<Aim[]> {
  const aims: Aim[] = [];
  for (const { set } of parts)
    for (const item of range(dimension))
      for (const sign of [1, -1]) {
        await clock.tick();
        const { point } = set.support(
          range(dimension).map((j) => sign * (Number(j === item) - 1 / dimension)),
        );
        aims.push(...along(set.lowest.point, point), ...along(point, set.highest.point));
      }
  return aims.filter(({ point }) => sum(point) > 0);
}
