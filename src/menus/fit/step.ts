import type { FloorGame } from "../../game/game.js";
import type { Constraint } from "../../lp/model.js";
import { solveInTime, withSession } from "../../lp/run.js";
import type { LpSolution } from "../../lp/solver.js";
import { type Claim, type Draft, FitProgram, FLOOR } from "./program.js";

/** A solution of the fit's LP. A `flow` is the dual weight on buyers' preferring one option to another. */
export interface Fitted extends Draft {
  readonly score: number;
  readonly flows: readonly { readonly from: number; readonly to: number; readonly flow: number }[];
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

export function fittedIn(
  fit: FitProgram,
  solution: LpSolution,
  rows: readonly { readonly claim: Claim; readonly row: Constraint }[],
): Fitted {
  const flows = rows.flatMap(({ claim: { option, rivals, weights }, row }) =>
    rivals.flatMap((to, r) => {
      const flow = -solution.duals[row] * weights[r];
      return to !== FLOOR && flow > 0 ? { from: option, to, flow } : [];
    }),
  );
  return { ...fit.draftIn(solution), score: fit.scoreIn(solution), flows };
}
