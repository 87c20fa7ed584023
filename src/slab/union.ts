import { bestBy, indicator, minus, range, sum, type Vector } from "../base/vector.js";
import { distinct, type Type } from "../grid/discretize.js";
import { discounted, rate, type Market, type RatedMenu } from "../menus/guarantee.js";
import { scoreUnit } from "../sets/goal.js";
import { Slicer } from "../sets/slicer.js";
import type { Part } from "../sets/valuation-set.js";
import { SlabProgram, type Cell } from "./program.js";
import { solveSlab } from "./solve.js";

interface Slice {
  readonly part: Part;
  readonly from: number;
  readonly top: number;
}

/** Times that the whole-set check may send missed rivals back to the LP. */
const MOST_REPAIRS = 8;

/** Each part cut at `count` common levels of the total, geometric for the ratio, and where any part ends. */
export function slicesOf({ set, goal }: Market, count: number): Slice[] {
  const isRatio = goal.objective === "ratio";
  const [scale, unscale] = isRatio ? [Math.log, Math.exp] : [(x: number) => x, (x: number) => x];
  const ends = set.parts.flatMap((part) => [part.set.low, part.set.top]).sort((a, b) => a - b);
  const near = (a: number, b: number) => Math.abs(a - b) <= 1e-11 * Math.max(a, b);
  const holders = (from: number, top: number) =>
    set.parts.filter(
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
  const flat = set.parts.filter((part) => !thick.some((slice) => slice.part === part));
  return [
    ...thick,
    ...flat.map((part) => ({
      part,
      from: part.set.low,
      top: levels.find((level) => level >= part.set.top) ?? set.top,
    })),
  ];
}

/**
 * The slab LP on a union: its menu, rated on the whole set, and the types from which nature's bound is built.
 * `discount` is the share taken off the prices, which buys both strict preferences and an early end.
 */
export async function slabMenu(
  market: Market,
  slices: readonly Slice[],
  discount: number,
): Promise<{ menu: RatedMenu; types: Type[] }> {
  const { set, goal, clock } = market;
  const slicer = new Slicer(set);
  try {
    const faces = new Map<string, Vector[]>();
    const face = (part: Part, total: number) => {
      const directions = range(set.dimension).flatMap((j) =>
        [1, -1].map((sign) => indicator(set.dimension, [j], sign)),
      );
      const key = `${part.index} ${total}`;
      const points =
        faces.get(key) ??
        distinct(directions.map((c) => ({ point: slicer.farthestIn(part, c, total, total) }))).map(
          ({ point }) => point,
        );
      faces.set(key, points);
      return points;
    };
    const cells: Cell[] = [];
    for (const { part, from, top } of slices) {
      await clock.tick();
      cells.push({ top, points: [...face(part, from), ...face(part, top)] });
    }
    const slab = new SlabProgram(cells, goal, set.dimension);
    // A cell's likeliest rivals are the cells just under it.
    cells.forEach((cell, i) => {
      slices.forEach(({ top }, k) => {
        if (top === slices[i].from && top < cell.top)
          for (const v of face(slices[i].part, top)) slab.forbid(i, k, v);
      });
    });
    const support = (i: number, c: Vector) =>
      slicer.farthestIn(slices[i].part, c, slices[i].from, slices[i].top);
    const menus: RatedMenu[] = [];
    for (;;) {
      const { options, estimate, solution } = await solveSlab(market, slab, discount / 2, support);
      const menu = await rate(market, discounted(options, discount), "none");
      menus.push(menu);
      const floor = estimate - 2 * discount * scoreUnit(goal, set);
      const missed = menu.payers.filter(({ price, value }) =>
        goal.objective === "ratio" ? price < floor * value : price - value < floor,
      );
      let repairs = 0;
      for (const { option, point } of missed) {
        const rival = option ?? cells.length;
        slices.forEach(({ part, from, top }, i) => {
          if (
            sum(point) < from ||
            sum(point) > top * (1 + 1e-9) ||
            !((cells.at(rival)?.top ?? 0) < top) ||
            !part.interior.contains(point, 1e-7)
          )
            return;
          const v = support(
            i,
            minus(options.at(rival)?.allocation ?? point.map(() => 0), options[i].allocation),
          );
          if (slab.forbid(i, rival, v)) repairs += cells[i].points.push(v);
        });
      }
      if (repairs > 0 && menus.length <= MOST_REPAIRS) continue;
      const weighted = [...slab.weightedPoints(solution)].map(([i, point]) => ({
        point,
        part: slices[i].part,
      }));
      const binding = slab.incentives
        .filter(({ row }) => solution.duals[row] < -1e-12)
        .map(({ cell, point }) => ({ point, part: slices[cell].part }));
      const ends = set.parts.flatMap((part) =>
        [part.set.low, part.set.top].flatMap((total) => face(part, total).map((point) => ({ point, part }))),
      );
      return {
        menu: bestBy(menus, ({ score }) => score),
        types: distinct([...weighted, ...(process.env.BIND ? binding : []), ...ends]),
      };
    }
  } finally {
    slicer.dispose();
  }
}
