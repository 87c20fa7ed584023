import { InputError } from "../base/errors.js";
import { bracketOf, sizeOf } from "../bounds/bracket.js";
import { planGrid } from "../bounds/grid/discretize.js";
import { UNEXPLAINED } from "../explain/explain.js";
import { type Game, goalOf } from "../game/game.js";
import { withGame } from "../game/open.js";
import { classesIn } from "../mechanisms/classes/compare.js";
import { largeClosedForm } from "../mechanisms/closed-form.js";
import { structureOf } from "../mechanisms/structure.js";
import { withCeiling, withinBracket } from "../mechanisms/within-bracket.js";
import { type SolveOptions, DEFAULTS } from "../model/options.js";
import { notesOnBeliefs, notesOnConstraints } from "../model/problem/check-texts.js";
import { checkProblem } from "../model/problem/check.js";
import { formatOf } from "../model/problem/format.js";
import { itemNames, takesBenchmark } from "../model/problem/problem.js";
import { isInformed } from "../model/problem/terms.js";
import type { ProblemInput } from "../model/problem/written.js";
import type { Compared, DesignedMenu, Result } from "../model/result.js";
import { figureOf } from "../model/score.js";
import { checkBuyers } from "../survey/buyers.js";
import { sampleOf } from "../survey/sample.js";
import { askedIn, checkRestrictions } from "./asked.js";
import { againstInformed } from "./informed.js";
import { checkOptions } from "./options.js";
import { firstJobOf, stoppedOf } from "./plan.js";
import { notesOn, notesOnDigits } from "./remarks.js";
import { findingsOf, type Part, type Order } from "./stages.js";
import { notesOnSolveOptions } from "./unknown-options.js";
import { worstCaseOf } from "./worst-case.js";

async function play(game: Game, order: Order): Promise<Result> {
  const { problem, options, parts } = order;
  const [method, first] = [options.method ?? "auto", firstJobOf(problem, game, options)];
  const found = await findingsOf(first, order);
  const last = isInformed(problem)
    ? await againstInformed(game, first, order, found)
    : { ...found, job: first, notes: [] };
  const [{ job, bracket, comparison, menu, tradeOff, grid, gridSoFar, hull, shadowPrices }, asked] = [
    last,
    askedIn(options),
  ];
  const { seller, nature } = bracket;
  const anyNature = job.referee.buyers(bracket);
  const { mechanisms, notes: onMechanisms } = parts.includes("bracket")
    ? withinBracket(game, comparison.mechanisms, bracket)
    : { mechanisms: comparison.mechanisms, notes: [] };
  const classes = parts.includes("comparison") ? classesIn(job, comparison, bracket, options.compare) : {};
  const optimum = bracketOf(game, seller.score, nature.score);
  const tolerance = job.tolerance * sizeOf(game, bracket);
  const lacksGrid = parts.includes("extras") && order.grid && !grid && method !== "analytic" && job === first;
  const stopped = stoppedOf(job, bracket, options.signal);
  const { explanation, note } = found.explained ?? {};
  const notes = [
    ...last.notes,
    ...(lacksGrid
      ? [
          `The grid LP did not finish, so ${gridSoFar ? "only a bracket on its value is given" : "its value is left out"}.`,
        ]
      : []),
    ...notesOnConstraints(problem),
    ...notesOnBeliefs(problem),
    ...notesOnDigits(menu),
    ...onMechanisms,
    ...(note ? [note] : []),
    ...notesOn(job, parts.includes("bracket") ? stopped : "closed", options),
    ...notesOnSolveOptions(options),
  ];
  const posted = menu && { menu, score: figureOf(job, menu.guarantee), slope: menu.evidence.slope };
  const onBuyers = found.study && posted && (await sampleOf(job, found.study, posted, asked));
  return {
    format: formatOf(problem, { zoning: game.zoning, seller: seller.strategy }),
    problem,
    method,
    status: stopped === "closed" ? "optimal" : "open",
    stopped,
    plan: [...job.runs.keys()],
    tolerance,
    relativeTolerance: job.tolerance,
    optimum,
    seller: seller.strategy,
    nature: nature.strategy,
    ...(anyNature && { anyNature }),
    ...(game.zoning && { zoning: game.zoning }),
    totals: job.referee.totals,
    ...(job.referee.leastBenchmark && { leastBenchmark: job.referee.leastBenchmark }),
    menu: menu && Object.keys(asked).length > 0 ? { ...menu, asked } : menu,
    ...(tradeOff && { tradeOff }),
    grid,
    ...(gridSoFar && { gridSoFar }),
    ...(hull && { hull }),
    ...(shadowPrices && { shadowPrices }),
    mechanisms: withCeiling(game, mechanisms, classes, bracket),
    ...(Object.keys(classes).length > 0 && { classes }),
    structure: structureOf(problem, game, { ...comparison, mechanisms }, optimum),
    ...(explanation && { explanation }),
    ...worstCaseOf(problem, game, seller.strategy, nature.strategy),
    ...(onBuyers && { sample: onBuyers.sample }),
    history: bracket.history,
    notes: [...(options.buyers?.warnings ?? []), ...(onBuyers?.notes ?? []), ...notes],
  };
}

async function resultFor(
  input: ProblemInput,
  options: SolveOptions,
  parts: readonly Part[],
): Promise<Result> {
  checkOptions(options);
  checkRestrictions(options);
  const problem = checkProblem(input);
  if (options.buyers !== undefined) checkBuyers(options.buyers, itemNames(problem).length);
  if (options.method === "analytic") {
    if (!goalOf(problem).isPapers) {
      throw new InputError(
        takesBenchmark(problem)
          ? "method: the paper's closed forms know no costs, exclusive groups or beliefs"
          : `method: the paper's closed forms are for the ratio, but the objective is ${problem.objective}`,
      );
    }
    const result = largeClosedForm(problem, options.tolerance ?? DEFAULTS.tolerance);
    const unrated = options.buyers ? ["Without a menu there are no figures on the table's buyers."] : [];
    if (options.explain) unrated.push(UNEXPLAINED.tooLarge);
    if (result) return { ...result, notes: [...result.notes, ...unrated, ...notesOnSolveOptions(options)] };
  }
  const { length } = itemNames(problem);
  const grid =
    planGrid(options.grid ?? "auto", length) ??
    (options.method === "grid" && problem.set.type !== "points" ? planGrid("uniform:2", length) : null);
  return withGame(problem, options, (game) => play(game, { problem, options, grid, parts }));
}

/**
 * Brackets a problem's optimum with two proved bounds, compares it with the paper's mechanisms, and designs a finite
 * menu: `bound`, `compare` and `designMenu` in one, which share their work. At the time limit or on an abort it returns
 * the best that is proved so far.
 *
 * @throws {InputError} if the problem or an option is at fault, or the set is empty or unbounded.
 * @throws {SolverError} if the LP back end fails before anything is proved.
 */
export const solve = (input: ProblemInput, options: SolveOptions = {}): Promise<Result> =>
  resultFor(input, options, ["bracket", "menu", "comparison", "extras"]);

/** Only the bracket on the optimum, with its certificates, as a result that has no menu. `verify` takes it. */
export async function bound(input: ProblemInput, options: SolveOptions = {}): Promise<Result> {
  return { ...(await resultFor(input, options, ["bracket"])), mechanisms: {} };
}

/** Only the finite menu, with its guarantee, and for a table's `buyers` what it earns from them. */
export async function designMenu(input: ProblemInput, options: SolveOptions = {}): Promise<DesignedMenu> {
  const { menu, tradeOff, sample, notes } = await resultFor(input, options, ["menu"]);
  return { menu, ...(tradeOff && { tradeOff }), ...(sample && { sample }), notes };
}

/** Only the simple mechanisms: the paper's, whose guarantees are bounds in floating point, and the best of each class. */
export async function compare(input: ProblemInput, options: SolveOptions = {}): Promise<Compared> {
  const { mechanisms, classes = {}, notes } = await resultFor(input, options, ["comparison"]);
  return { mechanisms, classes, notes };
}
