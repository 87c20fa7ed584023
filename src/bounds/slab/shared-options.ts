import { largest, type Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import { type RatedMenu, settle } from "../../menus/guarantee.js";
import { SlabProgram } from "./program.js";
import { solveSlab } from "./solve.js";

/** Regrouping settles within a few rounds. */
const MOST_ROUNDS = 10;

/**
 * Improves a short menu for a finite set. The buyers who pick the same option form a cohort, the slab LP finds the
 * best options for those cohorts, and the buyers pick again.
 */
export async function regroup(game: FloorGame, start: RatedMenu): Promise<RatedMenu> {
  let best = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const groups = new Map<number, Vector[]>();
    for (const { option, point } of best.payers) {
      if (option === null) continue;
      if (!groups.has(option)) groups.set(option, []);
      groups.get(option)?.push(point);
    }
    if (groups.size === 0) break;
    const cohorts = [...groups.values()].map((points) => {
      const top = largest(points.map((v) => game.lotteries.benchmark(v)));
      return { points, top, size: top };
    });
    const { options, estimate } = await solveSlab(
      game,
      new SlabProgram(cohorts, game.floors, game.lotteries),
      0,
    );
    const next = await settle(game, options, estimate);
    if (!(next.score > best.score)) break;
    best = next;
  }
  return best;
}
