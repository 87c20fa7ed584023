import { attempt } from "../../base/attempt.js";
import type { Clock } from "../../base/clock.js";
import { Leaders } from "../../base/leaders.js";
import { FLOAT } from "../../base/tolerances.js";
import { dot, squaredDistance } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { solveInTime, withSession } from "../../lp/run.js";
import type { LpSolution } from "../../lp/solver.js";
import type { GridProgram, GridRequest, GridSolution } from "./program.js";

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
    const best = new Leaders(1, count);
    for (let k = 0; k < length; k++) {
      const height = grid.matters(i, k) ? urgency(i, k) : 0;
      if (height > best.bar[0] && !grid.has(i, k)) best.offer(0, k, height);
    }
    for (const k of best.of(0)) grid.forbid(i, k);
    added += best.of(0).length;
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
 * Solves the grid LP on the back end, with lazy IC rows: first those of `pairs` or else toward neighbours, then the most violated,
 * until no pair is. Stopping after fewer rounds leaves nature's bound valid. Each type gets so many `rows` at first and in each round.
 */
export async function solveBySimplex(
  { set, clock }: Game,
  grid: GridProgram,
  { pairs, mostRounds = Infinity }: GridRequest,
  rows: { readonly first: number; readonly next: number },
): Promise<GridSolution> {
  const nearness = (i: number, k: number) => 1 / (FLOAT.subnormal + squaredDistance(grid.v[i], grid.v[k]));
  for (const [i, k] of pairs ?? []) grid.forbid(i, k);
  if (!pairs) await addRows(grid, rows.first, nearness, clock);
  return withSession(set.solver.open(grid.program), async (session) => {
    const round = async (isLast: boolean): Promise<GridSolution> => {
      const solution = await solveInTime(session, clock, "the grid LP");
      const found = { complete: false, ...grid.sellerIn(solution), ...grid.adversary(solution) };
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
