import { attempt } from "../base/attempt.js";
import type { Clock } from "../base/clock.js";
import { FLOAT, TYPES } from "../base/tolerances.js";
import { dot, type Sparse, type Vector } from "../base/vector.js";
import type { Game } from "../game/game.js";
import { middleOf, solveInTime, withSession } from "../lp/run.js";
import type { LpSolution } from "../lp/solver.js";
import { discounted, pruned, type RatedMenu, settle } from "../menus/guarantee.js";
import { choose, type MenuOption, withCosts } from "../menus/menu.js";
import type { Type } from "../sets/valuation-set.js";
import { GridProgram } from "./program.js";

export interface GridSolution {
  /** Whether the last check of all pairs passed. If not, nature's side is merely less tight. */
  readonly complete: boolean;
  /** The solver's own value. It steers the search, and is never reported as a bound. */
  readonly estimate: number;
  readonly slope: Vector;
  readonly options: readonly MenuOption[];
  readonly probabilities: Vector;
  readonly flows: readonly Sparse[];
}

/**
 * Each type's rows at the start and in each round. A mean payment is made of every type's own price, so far more rows
 * bind than under a common floor, and starting with more of them halves the rounds.
 */
const rowsPerType = ({ set, floors }: Game) =>
  floors.kind === "own" ? { first: 16, next: 6 } : { first: Math.min(set.dimension + 1, 6), next: 3 };

/** For each type, adds the missing rows toward the `count` types with the highest positive `urgency`. */
async function addRows(
  grid: GridProgram,
  count: number,
  urgency: (i: number, k: number) => number,
  clock: Clock,
): Promise<number> {
  const { length } = grid.v;
  let added = 0;
  for (let i = 0; i < length; i++) {
    if (i % 64 === 63) await clock.tick();
    const best: { k: number; height: number }[] = [];
    let least = 0;
    for (let k = 0; k < length; k++) {
      if (!grid.matters(i, k)) continue;
      const height = urgency(i, k);
      if (height <= least || grid.has(i, k)) continue;
      best.push({ k, height });
      best.sort((a, b) => b.height - a.height).splice(count);
      if (best.length === count) least = best[count - 1].height;
    }
    for (const { k } of best) grid.forbid(i, k);
    added += best.length;
  }
  return added;
}

/** Adds each type's rows toward the options that tempt him most, and counts them. */
export function forbidTempting(
  grid: GridProgram,
  solution: LpSolution,
  count: number,
  clock: Clock,
): Promise<number> {
  const [{ v, W }, options] = [grid, grid.options(solution)];
  const own = options.map(({ allocation, price }, i) => dot(allocation, v[i]) - price + FLOAT.sum * W[i]);
  return addRows(grid, count, (i, k) => dot(options[k].allocation, v[i]) - options[k].price - own[i], clock);
}

/**
 * Solves the grid LP with lazy IC rows: first those of `pairs` or else toward neighbours, then the most violated,
 * until no pair is. Stopping after fewer rounds leaves nature's bound valid.
 */
export async function solveGrid(
  game: Game,
  buyers: readonly Type[],
  {
    pairs,
    mostRounds = Infinity,
  }: { pairs?: readonly (readonly [number, number])[]; mostRounds?: number } = {},
): Promise<GridSolution> {
  const [{ set, clock, lotteries }, rows] = [game, rowsPerType(game)];
  const grid = new GridProgram(
    buyers,
    game,
    middleOf(buyers.map(({ point }) => lotteries.benchmark(point))),
    set.names,
  );
  const types = grid.v;
  const nearness = (i: number, k: number) => {
    let square = FLOAT.subnormal;
    for (let j = 0; j < set.dimension; j++) square += (types[i][j] - types[k][j]) ** 2;
    return 1 / square;
  };
  for (const [i, k] of pairs ?? []) grid.forbid(i, k);
  if (!pairs) await addRows(grid, rows.first, nearness, clock);
  return withSession(set.solver.open(grid.program), async (session) => {
    const round = async (isLast: boolean): Promise<GridSolution> => {
      const solution = await solveInTime(session, clock, "the grid LP");
      const options = grid.options(solution);
      const found = {
        complete: false,
        estimate: grid.scoreIn(solution),
        slope: grid.slopeIn(solution),
        options: options.map(({ allocation, price }) =>
          withCosts({ allocation, price: price * grid.unit }, lotteries),
        ),
        ...grid.adversary(solution),
      };
      if (isLast) return found;
      return {
        ...found,
        complete: (await attempt(clock, () => forbidTempting(grid, solution, rows.next, clock))).value === 0,
      };
    };
    let last = await round(mostRounds === 1);
    for (let rounds = 1; !last.complete && rounds < mostRounds; rounds++) {
      const { value: next } = await attempt(clock, () => round(rounds + 1 === mostRounds));
      if (!next) break;
      last = next;
    }
    return last;
  });
}

/** The options that the types pick, as a menu rated on the whole set. Only a finite set must keep the LP's value. */
export async function gridMenu(
  game: Game,
  types: readonly Type[],
  solution: GridSolution,
): Promise<RatedMenu> {
  // A type whose row is off by the solver's tolerance picks another's option until the discount brings him back.
  const picked = new Set<number | null>();
  const { costs } = game.lotteries;
  const menus = [discounted(solution.options, TYPES.pickingDiscount, { costs }), solution.options];
  for (const { point } of types) {
    await game.clock.tick();
    for (const options of menus) picked.add(choose({ options, costs }, point).index);
  }
  const options = solution.options.filter((_, k) => picked.has(k));
  const promised = game.set.kind === "finite" && solution.complete ? solution.estimate : -Infinity;
  return pruned(game, await settle(game, options, promised), "none");
}
