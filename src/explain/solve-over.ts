import { SET } from "../base/tolerances.js";
import type { ConvexGame } from "../bounds/ladder/game.js";
import type { Model } from "../lp/model.js";
import { solveInTime, withSession } from "../lp/run.js";
import { openSmall } from "../lp/small.js";
import type { Basis, LpSolution } from "../lp/solver.js";
import { type Copy, grow } from "../sets/lifted-set.js";

/** Solves a program over copies of the set, and adds a hull's corners to them for as long as that gains. */
export function solveOver(
  { set, clock }: ConvexGame,
  program: Model,
  copies: readonly Copy[],
): Promise<LpSolution & { readonly basis?: Basis }> {
  return withSession(openSmall(set.solver, program), async (session) => {
    for (;;) {
      const solution = await solveInTime(session, clock, "for the phases");
      if (!copies.map((copy) => grow(copy, solution, SET.atomGain)).includes(true))
        return { ...solution, basis: session.warm?.get() };
    }
  });
}
