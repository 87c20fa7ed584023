import { InputError } from "../base/errors.js";
import { planGrid, type GridPlan } from "../grid/discretize.js";
import type { Market } from "../menus/guarantee.js";
import { checkProblem } from "../problem/check.js";
import { itemNames, type Problem } from "../problem/problem.js";
import type { ProblemInput } from "../problem/written.js";
import { Bracketing, bracketOf } from "./bracket.js";
import { largeClosedForm } from "./closed-form.js";
import { cappedAt } from "./compare.js";
import { Evidence } from "./referee.js";
import { withMarket } from "./open.js";
import { METHODS } from "./methods.js";
import { checkOptions, DEFAULTS, toleranceFor } from "./options.js";
import { notesOn, notesOnCaps } from "./remarks.js";
import { RESULT_FORMAT, type Result, type SolveOptions } from "./result.js";
import { structureOf } from "./structure.js";

async function solveMarket(
  problem: Problem,
  market: Market,
  plan: GridPlan | null,
  options: SolveOptions,
): Promise<Result> {
  const { set, goal } = market;
  const method = options.method ?? "auto";
  const evidence = new Evidence(problem, market);
  const bracketing = new Bracketing(market, evidence, toleranceFor(market, options), options.onProgress);
  const { comparison, ...findings } = await METHODS[method]({ problem, options, plan, market, bracketing });
  const anyNature = evidence.proveBuyers();
  const mechanisms = cappedAt(comparison.mechanisms, evidence.seller.score);
  const optimum = bracketOf(goal, evidence.seller.score, evidence.nature.score);
  // A tolerance that is asked for is met at its share of the largest total, though the search aims at the answer's.
  const tolerance =
    bracketing.tolerance *
    (options.tolerance === undefined || goal.objective === "ratio" ? evidence.size : set.top);
  const lacksGrid = plan && !findings.grid && method !== "analytic";
  return {
    format: RESULT_FORMAT,
    problem,
    method,
    status: optimum.upper - optimum.lower <= tolerance ? "optimal" : "open",
    tolerance,
    optimum,
    seller: evidence.seller.strategy,
    nature: evidence.nature.strategy,
    ...(anyNature && { anyNature }),
    totals: evidence.totals,
    ...findings,
    mechanisms,
    structure: structureOf(goal.objective, { ...comparison, mechanisms }, optimum),
    history: bracketing.history,
    notes: [
      ...(lacksGrid ? ["The grid LP did not finish, so its value is left out."] : []),
      ...notesOnCaps(comparison.mechanisms, mechanisms),
      ...notesOn(market, bracketing, options),
    ],
  };
}

/**
 * Brackets a problem's optimum with two proved bounds, compares it with the paper's mechanisms, and designs a finite
 * menu. At the time limit or on an abort it returns the best that is proved so far.
 *
 * @throws {InputError} if the problem or an option is at fault, or the set is empty or unbounded.
 * @throws {SolverError} if the LP back end fails before anything is proved.
 */
export async function solve(input: ProblemInput, options: SolveOptions = {}): Promise<Result> {
  checkOptions(options);
  const problem = checkProblem(input);
  if (options.method === "analytic") {
    if ((problem.objective ?? "ratio") !== "ratio") {
      throw new InputError(
        `method: the paper's closed forms are for the ratio, but the objective is ${problem.objective}`,
      );
    }
    const result = largeClosedForm(problem, options.tolerance ?? DEFAULTS.tolerance);
    if (result) return result;
  }
  const { length } = itemNames(problem);
  const plan =
    planGrid(options.grid ?? "auto", length) ??
    (options.method === "grid" && problem.set.type !== "points" ? planGrid("uniform:2", length) : null);
  return withMarket(problem, options, (market) => solveMarket(problem, market, plan, options));
}
