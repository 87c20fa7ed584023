import { FLOAT } from "../../base/tolerances.js";
import { dot, minus, sum, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { solveInTime, withSession } from "../../lp/run.js";
import type { LpSolution } from "../../lp/solver.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { SlabProgram } from "./program.js";

export interface SlabSolution {
  readonly options: readonly MenuOption[];
  /** The solver's own value. The menu's real guarantee is found separately. */
  readonly estimate: number;
  readonly solution: LpSolution;
}

/** The buyer of a cohort who gains most in a direction. */
export type CohortSupport = (cohort: number, direction: Vector) => Vector;

/** Rivals per cohort for which the whole cohort is searched, once its known buyers are content. */
const RIVALS_SEARCHED = 3;

/**
 * Adds violated rows until none is left. `slack` is the share of a price difference by which a row may fail: the
 * caller's discount makes up for it. Without `support`, the cohorts hold no buyers but the known ones.
 */
export async function solveSlab(
  { set, lotteries, clock }: Game,
  slab: SlabProgram,
  slack: number,
  support?: CohortSupport,
): Promise<SlabSolution> {
  const { cohorts } = slab;
  return withSession(set.solver.open(slab.program), async (session) => {
    for (;;) {
      const solution = await solveInTime(session, clock, "the slab LP");
      const options = slab.options(solution);
      const cut = (i: number, k: number, v: Vector) => {
        const change = minus(options[k].allocation, options[i].allocation);
        const gain = dot(change, v) + (options[i].price - options[k].price);
        const dearer = options[i].price - options[k].price + lotteries.costOf(change);
        return gain > slack * Math.abs(dearer) + FLOAT.sum * sum(v) && slab.forbid(i, k, v);
      };
      let added = 0;
      const rivals: number[][] = [];
      for (const i of cohorts.keys()) {
        await clock.tick();
        const tempted = slab.temptations(options, i);
        added += tempted.slice(0, 2).filter(({ rival, point }) => cut(i, rival, point)).length;
        rivals.push([...new Set(tempted.map(({ rival }) => rival))].slice(0, RIVALS_SEARCHED));
      }
      for (const i of support && added === 0 ? cohorts.keys() : []) {
        await clock.tick();
        for (const k of new Set([...rivals[i], cohorts.length])) {
          const v = support?.(i, minus(options[k].allocation, options[i].allocation));
          if (v && cut(i, k, v)) added += cohorts[i].points.push(v);
        }
      }
      if (added === 0) return { options: options.slice(0, -1), estimate: slab.scoreIn(solution), solution };
    }
  });
}
