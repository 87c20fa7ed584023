import { TYPES } from "../base/tolerances.js";
import { range, sum } from "../base/vector.js";
import type { Game } from "../game/game.js";
import type { Sector } from "./sectors.js";

/** The buyers of one sector whose totals lie between `from` and `top`. */
export interface Slice {
  readonly part: Sector;
  readonly from: number;
  readonly top: number;
}

/** Each sector cut at `count` common levels of the total, geometric for a share, and where any sector ends. */
export function slicesOf({ set, floors }: Game, sectors: readonly Sector[], count: number): Slice[] {
  const [scale, unscale] = floors.isShare ? [Math.log, Math.exp] : [(x: number) => x, (x: number) => x];
  const ends = sectors.flatMap((part) => [part.set.low, part.set.top]).sort((a, b) => a - b);
  const near = (a: number, b: number) => Math.abs(a - b) <= TYPES.sameLevel * Math.max(a, b);
  const holders = (from: number, top: number) =>
    sectors.filter(
      ({ set: piece }) =>
        (piece.low <= from || near(piece.low, from)) && (piece.top >= top || near(piece.top, top)),
    );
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
  const flat = sectors.filter((part) => !thick.some((slice) => slice.part === part));
  return [
    ...thick,
    ...flat.map((part) => ({
      part,
      from: part.set.low,
      top: levels.find((level) => level >= part.set.top) ?? set.top,
    })),
  ];
}
