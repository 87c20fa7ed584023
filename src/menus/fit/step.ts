import type { FloorGame } from "../../game/game.js";
import { solveInTime, withSession } from "../../lp/run.js";
import type { LpSolution } from "../../lp/solver.js";
import type { Draft, FitProgram } from "./program.js";

/** Where a new option may pay off: a `share` of the way from one option to a dearer one. The `gain` is a guess from the duals. */
export interface Gap {
  readonly from: number;
  readonly to: number;
  readonly share: number;
  readonly gain: number;
}

/** A solution of the fit's LP. */
export interface Fitted extends Draft {
  readonly score: number;
  readonly gaps: readonly Gap[];
}

/** From a draft to a menu of as many options that keeps a floor. No menu scores more than `ceiling`. */
export type Step = (from: Draft, ceiling: number) => Promise<Fitted>;

/** Solves the LP, until `addRows` finds nothing wrong with its solution and returns false. */
export function solveLazily(
  { set, clock }: FloorGame,
  fit: FitProgram,
  addRows: (draft: Draft, solution: LpSolution) => Promise<boolean>,
): Promise<LpSolution> {
  return withSession(set.solver.open(fit.program), async (session) => {
    for (;;) {
      const solution = await solveInTime(session, clock, "for a menu's lotteries");
      if (!(await addRows(fit.draftIn(solution), solution))) return solution;
    }
  });
}
