import type { GridPlan } from "../grid/discretize.js";
import type { Guide } from "../ladder/finite.js";
import type { Market } from "../menus/guarantee.js";
import { score } from "../game/goal.js";
import type { Problem } from "../problem/problem.js";
import type { Bracketing } from "./bracket.js";
import { matchMechanisms, offerClosedForms } from "./closed-form.js";
import { boundSeparable, compare, type Comparison } from "./compare.js";
import { DEFAULTS } from "./options.js";
import { postMenu } from "./posting.js";
import { hullOf, shadowPricesOf } from "./remarks.js";
import type { Result, SolveOptions } from "./result.js";

/** One solve. Its bounds gather in `bracketing`. */
export interface Job {
  readonly problem: Problem;
  readonly options: SolveOptions;
  readonly plan: GridPlan | null;
  readonly market: Market;
  readonly bracketing: Bracketing;
}

/** What a method finds besides the bounds. */
type Findings = Pick<Result, "menu" | "tradeOff" | "grid" | "hull" | "shadowPrices"> & {
  readonly comparison: Comparison;
};

/**
 * Each step's share of the time that is left when its turn comes. An open bracket on a convex set or a union is taken
 * up again after the menu. A finite set's LP cannot be, so it gets more at once.
 */
const SHARE = {
  bracket: 0.6,
  finiteSet: 0.85,
  comparison: 0.3,
  grid: 0.85,
  guide: 0.3,
  menu: 0.9,
  menuWhileOpen: 0.5,
};
/** The LP work allowed for each step that nobody asked for: the automatic grid, and the separable ceiling. */
const UNASKED = 5e6;

function within({ market }: Job, share: number, work?: number): Market {
  return { ...market, clock: market.clock.share(share, work) };
}

async function gridOf({ plan, bracketing }: Job, market: Market): Promise<Result["grid"]> {
  const { goal, set } = market;
  const found = set.points
    ? bracketing.exact
    : plan && (await bracketing.guarded(() => bracketing.onGrid(market, plan)));
  if (!found?.complete || !found.menu) return null;
  return {
    points: found.points,
    value: score(goal, found.value),
    guarantee: score(goal, bracketing.evidence.guaranteeOf(found.menu)),
  };
}

function menuOf(job: Job, share: number, comparison: Comparison, guide: Guide | null = null) {
  const { evidence, menus } = job.bracketing;
  const leads = { guide, menus, mechanism: comparison.best, ceiling: evidence.nature.score };
  return postMenu(within(job, share), evidence, leads, job.options);
}

/** The comparison with a bound on all separable mechanisms, if the paper's one is not optimal. */
async function withCeiling(job: Job, comparison: Comparison): Promise<Comparison> {
  const { seller, nature } = job.bracketing.evidence;
  const { mechanisms } = comparison;
  const { separable } = mechanisms;
  if (job.options.grid === "none" || !separable || separable.guarantee >= seller.score - 1e-6)
    return comparison;
  const ceiling = await boundSeparable(
    within(job, 1, UNASKED),
    nature.strategy?.type === "path" ? nature.strategy.points : [],
  );
  return ceiling === undefined
    ? comparison
    : { ...comparison, mechanisms: { ...mechanisms, separable: { ...separable, ceiling } } };
}

async function auto(job: Job): Promise<Findings> {
  const { problem, options, market, bracketing } = job;
  const isFinite = market.set.points !== null;
  await bracketing.close(within(job, isFinite ? SHARE.finiteSet : SHARE.bracket));
  const comparison = await compare(problem, within(job, SHARE.comparison));
  await bracketing.guarded(() => matchMechanisms(market, bracketing, comparison));
  const gridWasAsked = (options.grid ?? "auto") !== "auto";
  const askedGrid = gridWasAsked ? await gridOf(job, within(job, SHARE.grid)) : null;

  // A finite set's exact menu may be too long. Its hull's ladder then guides a shorter one.
  const fewest = options.tradeOff ? 1 : (options.options ?? DEFAULTS.options);
  if (isFinite && bracketing.menus.every((menu) => menu.options.length > fewest))
    await bracketing.climb(within(job, SHARE.guide), 1e-3);
  const posted = await menuOf(
    job,
    bracketing.isClosed ? SHARE.menu : SHARE.menuWhileOpen,
    comparison,
    bracketing.refinement?.seller,
  );

  if (!bracketing.isClosed && !isFinite) await bracketing.close(market);
  return {
    ...posted,
    grid: gridWasAsked ? askedGrid : await gridOf(job, within(job, 1, UNASKED)),
    comparison: await withCeiling(job, comparison),
    ...hullOf(market, bracketing),
    ...shadowPricesOf(market, bracketing),
  };
}

async function grid(job: Job): Promise<Findings> {
  if (job.market.set.points) await job.bracketing.close(within(job, SHARE.finiteSet));
  const found = await gridOf(job, within(job, SHARE.grid));
  const comparison = { mechanisms: {}, best: null };
  return { ...(await menuOf(job, SHARE.menu, comparison)), grid: found, comparison };
}

async function analytic(job: Job): Promise<Findings> {
  const comparison = await compare(job.problem, within(job, 1 - SHARE.comparison));
  await job.bracketing.guarded(() => matchMechanisms(job.market, job.bracketing, comparison));
  await job.bracketing.guarded(() => {
    offerClosedForms(job.market, job.bracketing.evidence, comparison);
  });
  return { ...(await menuOf(job, SHARE.menu, comparison)), grid: null, comparison };
}

/** The steps of each `method`, in their order. */
export const METHODS = { auto, grid, analytic };
