import type { Problem } from "../model/problem/problem.js";

/** Rewrites a problem as a simpler one, and carries an answer to that back. `api/plan.ts` says where each is used. */
export interface Reduction<Answer> {
  /** What a result's `plan` calls it. */
  readonly name: string;
  /** The simpler problem, or null if this reduction does not accept the problem. */
  readonly rewrite: (problem: Problem) => Problem | null;
  /** What an answer to the simpler problem shows of the one that was posed. */
  readonly carryBack: (answer: Answer) => Answer;
}
