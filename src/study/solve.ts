import { InputError } from "../base/errors.js";
import { planGrid, type GridPlan } from "../grid/discretize.js";
import { rowRates } from "../ladder/shadow-prices.js";
import type { Market } from "../menus/guarantee.js";
import { checkProblem } from "../sets/check.js";
import { score, scoreUnit } from "../sets/goal.js";
import { itemNames, type Problem } from "../sets/problem.js";
import { Bracketing, bracketOf } from "./bracket.js";
import { largeClosedForm, offerClosedForms } from "./closed-form.js";
import { boundSeparable, compare, type Comparison } from "./compare.js";
import { Evidence } from "./evidence.js";
import { withMarket } from "./market.js";
import { checkOptions, DEFAULTS, toleranceFor } from "./options.js";
import { postMenu } from "./posting.js";
import { RESULT_FORMAT, type Result, type ShadowPrice, type SolveOptions } from "./result.js";
import { structureOf } from "./structure.js";

/** The share of the time limit that the bracket may take before the comparison and the menu have their turn. */
const BRACKET_SHARE = 0.6;
/** A finite set's LP cannot be resumed afterwards, so it gets more at once. */
const FINITE_SHARE = 0.85;

function shadowPricesOf({ set, goal }: Market, { refinement }: Bracketing): Pick<Result, "shadowPrices"> {
  if (!set.isConvex || !refinement?.seller || set.hull.set.constraints.rows.length === 0) return {};
  const rates = rowRates(set.hull.set, goal, refinement.seller.ladder);
  // The sides of a ball share its radius.
  const byPath = new Map<string, ShadowPrice>();
  set.hull.set.constraints.rows.forEach(({ label, path }, i) => {
    const earlier = byPath.get(path);
    byPath.set(path, { label: earlier ? "radius" : label, path, rate: rates[i] + (earlier?.rate ?? 0) });
  });
  return { shadowPrices: [...byPath.values()] };
}

function hullOf({ set, goal }: Market, { refinement, evidence }: Bracketing): Pick<Result, "hull"> {
  if (set.parts.length < 2 || !refinement?.seller || !refinement.nature) return {};
  // The hull's own bounds are recomputed in floating point. This margin is far above their error.
  const margin = 1e-8 * scoreUnit(goal, set);
  const [seller, nature] = [refinement.seller.ladder.score - margin, refinement.nature.score + margin];
  const worthOfGaps = {
    lower: Math.max(0, evidence.seller.score - nature),
    upper: Math.max(0, evidence.nature.score - seller),
  };
  return { hull: { optimum: bracketOf(goal, seller, nature), worthOfGaps } };
}

function notesOn({ set, clock }: Market, bracketing: Bracketing, options: SolveOptions): string[] {
  const notes = set.pieces.flatMap((piece) =>
    "reason" in piece ? [`A piece of the set is empty and was left out: ${piece.reason}.`] : [],
  );
  if (clock.expired || (bracketing.wasCutShort && !bracketing.isClosed)) {
    notes.push(
      `${options.signal?.aborted ? "The solve was interrupted" : "The time limit was reached"}: these are the best results so far.`,
    );
  } else if (!bracketing.isClosed && (options.method ?? "auto") === "auto") {
    notes.push("The bracket stopped closing before it reached the tolerance. Both bounds still hold.");
  }
  return [...notes, ...[...bracketing.failures].map((failure) => `A step was left out: ${failure}.`)];
}

async function gridOf(
  market: Market,
  bracketing: Bracketing,
  plan: GridPlan | null,
  notes: string[],
): Promise<Result["grid"]> {
  const { goal, set } = market;
  const found = set.points
    ? bracketing.exact
    : plan && (await bracketing.guarded(() => bracketing.onGrid(market, plan)));
  if (found?.complete && found.menu) {
    return {
      points: found.points,
      value: score(goal, found.value),
      guarantee: score(goal, bracketing.evidence.guaranteeOf(found.menu)),
    };
  }
  if (plan) notes.push("The grid LP did not finish, so its value is left out.");
  return null;
}

async function solveMarket(
  problem: Problem,
  market: Market,
  plan: GridPlan | null,
  options: SolveOptions,
): Promise<Result> {
  const { set, goal, clock } = market;
  const method = options.method ?? "auto";
  const within = (share: number, most?: number) => ({ ...market, clock: clock.share(share, most) });
  const evidence = new Evidence(problem, market);
  const bracketing = new Bracketing(market, evidence, toleranceFor(market, options), options.onProgress);
  const notes: string[] = [];

  if (method === "auto" || (method === "grid" && set.points))
    await bracketing.close(within(set.points ? FINITE_SHARE : BRACKET_SHARE));
  const comparison: Comparison =
    method === "grid"
      ? { mechanisms: {}, best: null }
      : await compare(problem, within(method === "auto" ? 0.3 : 0.7));
  if (method === "analytic") {
    await bracketing.guarded(() => {
      offerClosedForms(market, evidence, comparison);
    });
  }
  // A grid that was asked for comes before the menu. The automatic one gets what is left.
  const gridFirst = method === "grid" || (options.grid ?? "auto") !== "auto";
  let grid = gridFirst && method !== "analytic" ? await gridOf(within(0.85), bracketing, plan, notes) : null;

  if (
    method === "auto" &&
    set.points &&
    !bracketing.menus.some(
      (menu) => menu.options.length <= (options.tradeOff ? 1 : (options.options ?? DEFAULTS.options)),
    )
  ) {
    await bracketing.climb(within(0.3), 1e-3);
  }
  const guide = method === "auto" ? (bracketing.refinement?.seller ?? null) : null;
  const leads = {
    guide,
    menus: bracketing.menus,
    mechanism: comparison.best,
    ceiling: evidence.nature.score,
  };
  const posted = await postMenu(
    within(bracketing.isClosed || method !== "auto" ? 0.9 : 0.5),
    evidence,
    leads,
    options,
  );
  if (method === "auto" && !bracketing.isClosed && !set.points) await bracketing.close(market);
  if (method === "auto" && !gridFirst) grid = await gridOf(market, bracketing, plan, notes);

  let { mechanisms } = comparison;
  if (
    method === "auto" &&
    options.grid !== "none" &&
    mechanisms.separable &&
    mechanisms.separable.guarantee < evidence.seller.score - 1e-6
  ) {
    const { strategy } = evidence.nature;
    const ceiling = await boundSeparable(market, strategy?.type === "path" ? strategy.points : []);
    if (ceiling !== undefined)
      mechanisms = { ...mechanisms, separable: { ...mechanisms.separable, ceiling } };
  }
  const optimum = bracketOf(goal, evidence.seller.score, evidence.nature.score);
  const tolerance = toleranceFor(market, options) * scoreUnit(goal, set);
  return {
    format: RESULT_FORMAT,
    problem,
    method,
    status: optimum.upper - optimum.lower <= tolerance ? "optimal" : "open",
    tolerance,
    optimum,
    seller: evidence.seller.strategy,
    nature: evidence.nature.strategy,
    totals: evidence.totals,
    ...posted,
    grid,
    mechanisms,
    structure: structureOf(goal.objective, comparison.settled, mechanisms, optimum),
    ...(method === "auto" ? { ...hullOf(market, bracketing), ...shadowPricesOf(market, bracketing) } : {}),
    history: bracketing.history,
    notes: [...notes, ...notesOn(market, bracketing, options)],
  };
}

/**
 * Brackets a problem's optimum with two proved bounds, compares it with the paper's mechanisms, and designs a finite
 * menu. At the time limit or on an abort it returns the best that is proved so far.
 *
 * @throws {InputError} if the problem or an option is at fault, or the set is empty or unbounded.
 * @throws {SolverError} if the LP back end fails before anything is proved.
 */
export async function solve(input: Problem, options: SolveOptions = {}): Promise<Result> {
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
