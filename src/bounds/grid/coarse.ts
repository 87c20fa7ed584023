// Nature's first move on a union: the grid LP on a few buyers, which takes a moment.
import { GRACE } from "../../base/budget.js";
import { FLOAT } from "../../base/tolerances.js";
import { clamp, range } from "../../base/vector.js";
import { cornersOf } from "../../game/beliefs.js";
import { firstBuyersOf } from "../../game/first-buyers.js";
import { needsWorth } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import type { Type } from "../../sets/valuation-set.js";
import { logged, withFloor, withNature } from "../bracket.js";
import { type Method, once } from "../method.js";
import { distinct, latticeOf } from "./discretize.js";
import { solveGrid, typesMeetingMoments } from "./solve.js";

/** The points of the lattice, and the most buyers from each other source: fewer in many items, where they would have too many values. */
const MOST = { lattice: 50, others: 120, values: 600, fewest: 40 };

/** So many of a list, evenly spread. */
export const sampleOf = <T>(list: readonly T[], count: number): T[] =>
  range(Math.min(count, list.length)).map((i) => list[Math.floor(i * Math.max(1, list.length / count))]);

const known = new WeakMap<Game["set"], Type[]>();

/** A lattice, and the ends of the parts, which lie on both sides of each event's edge. Some distribution on them is allowed. */
export async function coarseTypes(game: Game): Promise<Type[]> {
  const { set, floors, lotteries, clock } = game;
  const { parts, dimension } = set;
  const found = known.get(set);
  if (found) return found;
  const perAxis = Math.floor(MOST.lattice ** (1 / dimension));
  const inside: Type[] = [];
  for (const point of perAxis > 1
    ? latticeOf(await set.extent(clock), { spacing: "uniform", perAxis })
    : []) {
    await clock.tick();
    const part = parts.find(({ interior }) => interior.contains(point, FLOAT.sum));
    if (part) inside.push({ point, part });
  }
  // A part's corners take two LPs for each item.
  const ends =
    2 * dimension * parts.length <= 2 * MOST.others
      ? cornersOf(game)
      : parts.flatMap((part) => [part.set.lowest, part.set.highest].map(({ point }) => ({ point, part })));
  const others = [ends, set.isRelaxed ? firstBuyersOf(game) : []].flatMap((some) =>
    sampleOf(distinct(some), clamp(Math.floor(MOST.values / dimension), MOST.fewest, MOST.others)),
  );
  const types = distinct([...typesMeetingMoments(game), ...inside, ...others]).filter(
    ({ point }) => !needsWorth(floors) || lotteries.benchmark(point) > 0,
  );
  known.set(set, types);
  return types;
}

/** It keeps the bracket from ending at the trivial bound, and under moment constraints finds a first floor by which to order the buyers. */
export const FIRST_GRID: Method = {
  name: "first-grid",
  sets: ["union"],
  isInstant: true,
  start: once(async (job, from) => {
    const game = { ...job, clock: job.clock.atLeast(GRACE.firstGrid) };
    const types = await coarseTypes(game);
    if (types.length === 0) return from;
    const solution = await solveGrid(game, types);
    return logged(
      job,
      withNature(withFloor(from, solution), job.referee.types(types, solution)),
      "grid",
      types.length,
    );
  }),
};
