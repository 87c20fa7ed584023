import { SHARE, UNASKED } from "../base/budget.js";
import { ANSWER, LADDER } from "../base/tolerances.js";
import {
  bracketOf,
  isClosed,
  through,
  unexplored,
  whileOpen,
  type Job,
  type ProvedBracket,
} from "../bounds/bracket.js";
import type { GridPlan } from "../bounds/grid/discretize.js";
import { atOrigin, onGrid, onLadder } from "../bounds/steps.js";
import { timed } from "../game/game.js";
import { boundSeparable, compare, type Comparison } from "../mechanisms/compare.js";
import { onPapersPaths, upToMechanisms } from "../mechanisms/paper-steps.js";
import { MenuDesign } from "../menus/design/menu-design.js";
import type { KnownPrices } from "../menus/design/simple.js";
import { mayBeLoose } from "../menus/tightness.js";
import { type SolveOptions, DEFAULTS } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import type { Result } from "../model/result.js";
import { figureOf } from "../model/score.js";
import { close, CLOSINGS } from "./plan.js";
import { hullOf, shadowPricesOf } from "./remarks.js";

/** What was asked for. */
export interface Order {
  readonly problem: Problem;
  readonly options: SolveOptions;
  readonly plan: GridPlan | null;
  readonly prices?: KnownPrices;
}

/** What a method finds. */
export type Findings = Pick<Result, "menu" | "tradeOff" | "grid" | "gridSoFar" | "hull" | "shadowPrices"> & {
  readonly bracket: ProvedBracket;
  readonly comparison: Comparison;
};

type GridFigures = Pick<Result, "grid" | "gridSoFar">;

/** The figures of the last grid LP, or of one that was asked for and did not finish. */
function gridFigures(job: Job, { grid, seller }: ProvedBracket, isApart: boolean): GridFigures {
  if (grid?.complete && grid.menu) {
    // On a finite set its menu rests on no tie, so the seller's bound has already checked what it guarantees.
    const isChecked =
      !isApart && seller.strategy?.type === "menu" && seller.strategy.options === grid.menu.options;
    const proved = isChecked ? seller.score : job.referee.guaranteeOf(grid.menu);
    const [value, guarantee] = [grid.value, proved].map((score) => figureOf(job, score));
    const isLoose = mayBeLoose(job, grid.menu, proved);
    return { grid: { points: grid.points, value, guarantee, ...(isLoose && { mayBeLoose: true }) } };
  }
  if (!grid || !isApart) return { grid: null };
  const least = Math.min(grid.value, Math.max(grid.reached, seller.score));
  return { grid: null, gridSoFar: { points: grid.points, ...bracketOf(job, least, grid.value) } };
}

/** The bracket after the grid LP that was asked for, and that LP's figures. */
async function withGrid(
  job: Job,
  from: ProvedBracket,
  plan: GridPlan | null,
  isAsked = true,
): Promise<[ProvedBracket, GridFigures]> {
  const { isOwnGrid } = CLOSINGS[job.set.kind];
  // A grid that was asked for has a bracket before any of its work is done.
  const unsolved = isAsked &&
    plan && {
      points: plan.perAxis ** job.set.dimension,
      value: job.referee.trivial.nature.score,
      reached: -Infinity,
      complete: false,
    };
  const bracket = isOwnGrid
    ? from
    : await through(job, { ...from, grid: unsolved || undefined }, ...(plan ? [onGrid(plan)] : []));
  return [bracket, gridFigures(job, bracket, !isOwnGrid)];
}

/** The comparison with a bound on all separable mechanisms, if the paper's one is not optimal. */
async function withCeiling(
  job: Job,
  { seller, nature }: ProvedBracket,
  comparison: Comparison,
): Promise<Comparison> {
  const { mechanisms } = comparison;
  const { separable } = mechanisms;
  if (!job.isPapers || !separable || separable.guarantee >= seller.score - ANSWER.width) return comparison;
  const ceiling = await boundSeparable(
    timed(job, 1, UNASKED),
    nature.strategy?.type === "path" ? nature.strategy.points : [],
  );
  return ceiling === undefined
    ? comparison
    : { ...comparison, mechanisms: { ...mechanisms, separable: { ...separable, ceiling } } };
}

async function auto(job: Job, { problem, options, plan, prices }: Order): Promise<Findings> {
  const { isOwnGrid } = CLOSINGS[job.set.kind];
  const menus = await MenuDesign.start(job, options, prices);
  let bracket = unexplored(job.referee);
  if (menus.isRestricted) bracket = await menus.improve(timed(job, SHARE.menuWhileOpen), bracket, null);
  bracket = await close(timed(job, isOwnGrid ? SHARE.finiteBracket : SHARE.bracket), bracket);
  const comparison = await compare(problem, timed(job, SHARE.comparison), bracket);
  bracket = await through(job, bracket, upToMechanisms(comparison, options.options));
  const gridWasAsked = (options.grid ?? "auto") !== "auto";
  let grid: GridFigures = { grid: null };
  if (gridWasAsked) [bracket, grid] = await withGrid(timed(job, SHARE.grid), bracket, plan);
  // A finite set's exact menu may be too long. Its hull's ladder then guides a shorter one.
  const fewest = options.tradeOff ? 1 : (options.options ?? DEFAULTS.options);
  if (isOwnGrid && bracket.menus.every((menu) => menu.options.length > fewest))
    bracket = await through(job, bracket, onLadder(LADDER.widths.guide, SHARE.hull));
  bracket = await menus.improve(
    timed(job, isClosed(job, bracket) ? SHARE.menu : SHARE.menuWhileOpen),
    bracket,
    comparison.best,
  );
  if (!isOwnGrid) bracket = await whileOpen(close)(job, bracket);
  // Where no LP could be solved, a path by formula still bounds the ratio.
  if (job.isPapers && !bracket.nature.strategy && !job.clock.expired)
    bracket = await through(job, bracket, onPapersPaths(comparison));
  if (!gridWasAsked) [bracket, grid] = await withGrid(timed(job, 1, UNASKED), bracket, plan, false);
  return {
    ...(await menus.result(job, bracket)),
    bracket,
    ...grid,
    comparison: options.grid === "none" ? comparison : await withCeiling(job, bracket, comparison),
    ...hullOf(job, bracket),
    ...shadowPricesOf(job, bracket),
  };
}

async function grid(job: Job, { options, plan, prices }: Order): Promise<Findings> {
  const menus = await MenuDesign.start(job, options, prices);
  const start = unexplored(job.referee);
  const own = CLOSINGS[job.set.kind].isOwnGrid ? await close(timed(job, SHARE.finiteBracket), start) : start;
  const [solved, grid] = await withGrid(timed(job, SHARE.grid), own, plan);
  const bracket = await menus.improve(timed(job, SHARE.menu), solved, null);
  return {
    ...(await menus.result(job, bracket)),
    bracket,
    ...grid,
    comparison: { mechanisms: {}, best: null },
  };
}

async function analytic(job: Job, { problem, options, prices }: Order): Promise<Findings> {
  const menus = await MenuDesign.start(job, options, prices);
  const comparison = await compare(problem, timed(job, SHARE.comparisonAlone));
  const solved = await through(
    job,
    unexplored(job.referee),
    atOrigin,
    upToMechanisms(comparison),
    onPapersPaths(comparison),
  );
  const bracket = await menus.improve(timed(job, SHARE.menu), solved, comparison.best);
  return {
    ...(await menus.result(job, bracket)),
    bracket,
    grid: null,
    comparison,
  };
}

/** The steps of each `method`, in their order. */
export const METHODS = { auto, grid, analytic };
