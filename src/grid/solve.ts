import type { Clock } from "../base/clock.js";
import { attempt } from "../base/errors.js";
import { dot, sum, type Sparse, type Vector } from "../base/vector.js";
import { middleOf, solveInTime, withSession } from "../lp/run.js";
import type { Market } from "../menus/guarantee.js";
import type { MenuOption } from "../menus/menu.js";
import { GridProgram } from "./program.js";

export interface GridSolution {
  /** Whether the last check of all pairs passed. If not, time ran out, and nature's side is merely less tight. */
  readonly complete: boolean;
  /** The solver's own value. It steers the search, and is never reported as a bound. */
  readonly estimate: number;
  readonly options: readonly MenuOption[];
  readonly probabilities: Vector;
  readonly flows: readonly Sparse[];
}

/** A gain from deviating that is below this share of the type's total is rounding. */
const NEGLIGIBLE = 1e-13;

/** For each type, adds the missing rows toward the `count` types with the highest positive `urgency`. */
async function addRows(
  grid: GridProgram,
  count: number,
  urgency: (i: number, k: number) => number,
  clock: Clock,
): Promise<number> {
  const { length } = grid.types;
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

/** Solves the grid LP with lazy IC rows: first toward neighbours, then the most violated, until no pair is. */
export async function solveGrid(
  { set, goal, clock }: Market,
  points: readonly Vector[],
  onRound?: (rows: number, estimate: number) => void,
): Promise<GridSolution> {
  const grid = new GridProgram(points, goal, middleOf(points.map(sum)), set.names);
  const { types, totals, program, unit } = grid;
  const nearness = (i: number, k: number) => {
    let square = 1e-300;
    for (let j = 0; j < set.dimension; j++) square += (types[i][j] - types[k][j]) ** 2;
    return 1 / square;
  };
  await addRows(grid, 2 * Math.min(set.dimension, 3), nearness, clock);
  return withSession(set.solver.open(program), async (session) => {
    const round = async (): Promise<GridSolution> => {
      const solution = await solveInTime(session, clock, "the grid LP");
      const options = grid.options(solution);
      const estimate =
        dot(program.variables.cost, [...solution.values]) * (goal.objective === "ratio" ? 1 : unit);
      const found = {
        estimate,
        options: options.map(({ allocation, price }) => ({ allocation, price: price * unit })),
        ...grid.adversary(solution),
      };
      onRound?.(program.rows.name.length, estimate);
      const own = options.map(
        ({ allocation, price }, i) => dot(allocation, types[i]) - price + NEGLIGIBLE * totals[i],
      );
      const gain = (i: number, k: number) => dot(options[k].allocation, types[i]) - options[k].price - own[i];
      return { ...found, complete: (await attempt(() => addRows(grid, 2, gain, clock))) === 0 };
    };
    let last = await round();
    while (!last.complete) {
      const next = await attempt(round);
      if (!next) break;
      last = next;
    }
    return last;
  });
}
