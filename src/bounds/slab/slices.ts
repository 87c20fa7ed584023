import { TYPES } from "../../base/tolerances.js";
import { magnitude, range, sum } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { byBenchmark, keysIn } from "./ordering.js";
import type { Sector } from "./sectors.js";

/** The buyers of one sector whose sort keys lie between `from` and `top`. */
export interface Slice {
  readonly part: Sector;
  readonly from: number;
  readonly top: number;
}

/** Each sector cut at `count` common values of the sort key, geometric for a share, and where any sector ends. */
export function slicesOf(
  game: Game,
  all: readonly Sector[],
  count: number,
  ordering = byBenchmark(game),
): Slice[] {
  const [scale, unscale] = ordering.floors.spacing;
  const sectors = all
    .map((part) => ({ part, span: keysIn(game, ordering, part) }))
    .filter(({ span }) => span.top > ordering.least);
  const ends = sectors.flatMap(({ span }) => [span.low, span.top]).sort((a, b) => a - b);
  const near = (a: number, b: number) => Math.abs(a - b) <= TYPES.sameLevel * magnitude([a, b]);
  const holders = (from: number, top: number) =>
    sectors
      .filter(
        ({ span }) => (span.low <= from || near(span.low, from)) && (span.top >= top || near(span.top, top)),
      )
      .map(({ part }) => part);
  const levels = ends.filter((end, i) => i + 1 === ends.length || !near(end, ends[i + 1]));
  const stretches = levels
    .slice(1)
    .map((top, i) => ({ from: levels[i], top, parts: holders(levels[i], top) }))
    .filter(({ parts }) => parts.length > 0);
  const length = sum(stretches.map(({ from, top }) => scale(top) - scale(from)));
  const thick = stretches.flatMap(({ from, top, parts }) => {
    const steps = Math.max(1, Math.round((count * (scale(top) - scale(from))) / length));
    const at = (i: number) =>
      i === 0 ? from : i === steps ? top : unscale(scale(from) + (i * (scale(top) - scale(from))) / steps);
    return range(steps).flatMap((i) => parts.map((part) => ({ part, from: at(i), top: at(i + 1) })));
  });
  const flat = sectors.filter(({ part }) => !thick.some((slice) => slice.part === part));
  return [
    ...thick,
    ...flat.map(({ part, span }) => ({
      part,
      from: span.low,
      top: levels.find((level) => level >= span.top) ?? span.top,
    })),
  ];
}
