import { SHARE } from "../base/budget.js";
import { Clock } from "../base/clock.js";
import { InputError } from "../base/errors.js";
import { bracketOf, sizeOf } from "../bounds/bracket.js";
import { planGrid } from "../bounds/grid/discretize.js";
import { UNEXPLAINED } from "../explain/explain.js";
import { type Game, goalOf, timed } from "../game/game.js";
import { withGame } from "../game/open.js";
import { classesIn } from "../mechanisms/classes/compare.js";
import { largeClosedForm } from "../mechanisms/closed-form.js";
import { structureOf } from "../mechanisms/structure.js";
import { withCeiling, withinBracket } from "../mechanisms/within-bracket.js";
import { type Buyers, type SolveOptions, DEFAULTS } from "../model/options.js";
import { notesOnBeliefs, notesOnConstraints } from "../model/problem/check-texts.js";
import { checkProblem } from "../model/problem/check.js";
import { formatOf } from "../model/problem/format.js";
import { itemNames, type Problem, takesBenchmark } from "../model/problem/problem.js";
import { isInformed } from "../model/problem/terms.js";
import type { ProblemInput } from "../model/problem/written.js";
import type { Compared, DesignedMenu, Result } from "../model/result.js";
import { figureOf } from "../model/score.js";
import { isOnAverage, ON_AVERAGE } from "../survey/advice.js";
import { checkBuyers } from "../survey/buyers.js";
import { listInUse } from "../survey/in-use.js";
import { reposed } from "../survey/repose.js";
import { sampleOf } from "../survey/sample.js";
import { type Procedure, validated } from "../survey/validation.js";
import { askedIn, checkRestrictions } from "./asked.js";
import { againstInformed } from "./informed.js";
import { checkOptions } from "./options.js";
import { firstJobOf, stoppedOf } from "./plan.js";
import { notesOn, notesOnDigits } from "./remarks.js";
import { findingsOf, type Part, type Order, rulesIn } from "./stages.js";
import { notesOnSolveOptions } from "./unknown-options.js";
import { worstCaseOf } from "./worst-case.js";

/** A fold repeats all that makes the menu, and nothing else. */
const FOR_A_FOLD = {
  validate: false,
  against: undefined,
  tradeOff: false,
  explain: false,
  onProgress: undefined,
};

const SAME_BELIEFS =
  "The validation kept the beliefs as they are. If they come from these buyers, the option pose can take them anew for each fold.";

/** The order's own way of designing, for some of its buyers. */
function procedureOf({ problem, options }: Order, all: Buyers, game: Game): Procedure {
  // Only under moment constraints does a price list gain from the bracket.
  const isList =
    rulesIn(game, options).chanceStep === 1 &&
    !game.floors.hasMoments &&
    (options.method ?? "auto") === "auto";
  return async (buyers, seconds) => {
    const clock = new Clock(seconds);
    const posed = options.pose ? await options.pose(buyers, seconds) : reposed(problem, all, buyers);
    const own = { ...options, buyers, timeLimit: clock.remaining, ...FOR_A_FOLD };
    const order = orderOf(checkProblem(posed), own, [isList ? "list" : "menu"]);
    return withGame(order.problem, own, async (fold) => {
      const { menu } = await play(fold, order);
      return { menu: menu ?? { options: [] }, wasCutShort: fold.clock.setbacks.wasCutShort };
    });
  };
}

async function play(whole: Game, order: Order): Promise<Result> {
  const { problem, options, parts } = order;
  const inUse = options.against && listInUse(whole, options.against, rulesIn(whole, options).combine);
  const toValidate = options.validate && parts.includes("menu") ? options.buyers : undefined;
  const game = toValidate ? timed(whole, SHARE.beforeValidation) : whole;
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
    ...notesOn(
      toValidate ? { ...job, clock: whole.clock } : job,
      parts.includes("bracket") ? stopped : "closed",
      options,
    ),
    ...notesOnSolveOptions(options),
  ];
  const posted = menu && { menu, score: figureOf(job, menu.guarantee), slope: menu.evidence.slope };
  const onBuyers = found.study && posted && (await sampleOf(job, found.study, posted, { asked, inUse }));
  const { newBuyers, notes: onValidation = [] } = toValidate
    ? await validated(whole.clock, toValidate, procedureOf(order, toValidate, whole), inUse)
    : {};
  if (newBuyers && problem.beliefs?.length && !options.pose) onValidation.push(SAME_BELIEFS);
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
    ...(onBuyers && {
      sample: { ...onBuyers.sample, fit: options.fit ?? "sample", ...(newBuyers && { newBuyers }) },
    }),
    history: bracket.history,
    notes: [...(options.buyers?.warnings ?? []), ...(onBuyers?.notes ?? []), ...onValidation, ...notes],
  };
}

function orderOf(problem: Problem, options: SolveOptions, parts: readonly Part[]): Order {
  const { length } = itemNames(problem);
  const grid =
    planGrid(options.grid ?? "auto", length) ??
    (options.method === "grid" && problem.set.type !== "points" ? planGrid("uniform:2", length) : null);
  return { problem, options, grid, parts };
}

async function resultFor(input: ProblemInput, given: SolveOptions, parts: readonly Part[]): Promise<Result> {
  const options = given.fit === "market" ? { ...given, deterministic: true, validate: true } : given;
  checkOptions(options);
  checkRestrictions(options);
  const problem = checkProblem(input);
  if (options.fit === "market" && !isOnAverage(problem))
    throw new InputError(
      `fit: a list for the market aims at its average, so it needs --objective ${ON_AVERAGE}`,
    );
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
  const order = orderOf(problem, options, parts);
  return withGame(problem, options, (game) => play(game, order));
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
