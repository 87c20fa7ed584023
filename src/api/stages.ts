// The order of a solve's work: cheap before dear, and what was asked for before what was not.
import { SHARE, UNASKED } from "../base/budget.js";
import { LADDER } from "../base/tolerances.js";
import {
  bracketOf,
  isClosed,
  type Job,
  type ProvedBracket,
  through,
  unexplored,
  whileOpen,
  withSeller,
} from "../bounds/bracket.js";
import type { GridPlan } from "../bounds/grid/discretize.js";
import { onGrid } from "../bounds/grid/method.js";
import { onLadder } from "../bounds/ladder/method.js";
import { ORIGIN } from "../bounds/origin.js";
import { explain, type Explained } from "../explain/explain.js";
import { type Game, timed } from "../game/game.js";
import { upToBestMember } from "../mechanisms/classes/compare.js";
import { type Comparison, NO_COMPARISON } from "../mechanisms/compare.js";
import { onPapersPaths, upToMechanisms } from "../mechanisms/paper-steps.js";
import { MenuDesign } from "../menus/design/menu-design.js";
import type { Rules } from "../menus/design/rules.js";
import { rulesFor } from "../menus/ruled/rules-of.js";
import { mayBeLoose } from "../menus/tightness.js";
import { choicesOf } from "../model/menu/combine.js";
import { DEFAULTS, type SolveOptions } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import type { Result } from "../model/result.js";
import { figureOf } from "../model/score.js";
import { buyersAt, rowsOf } from "../survey/buyers.js";
import { menuForMarket } from "../survey/market/menu.js";
import { type Study, studyBuyers } from "../survey/sample.js";
import { close, comparisonOf, isOwnGrid, narrow } from "./plan.js";
import { hullOf, shadowPricesOf } from "./remarks.js";

/** The parts of a solve. A `list` is a menu whose design needs no bracket, and the `extras` are the figures that only a whole solve gives. */
export type Part = "bracket" | "list" | "menu" | "comparison" | "extras";

/** What was asked for. */
export interface Order {
  readonly problem: Problem;
  readonly options: SolveOptions;
  readonly grid: GridPlan | null;
  readonly parts: readonly Part[];
}

/** What has been found so far. */
export type Findings = Pick<Result, "menu" | "tradeOff" | "grid" | "gridSoFar" | "hull" | "shadowPrices"> & {
  readonly bracket: ProvedBracket;
  readonly comparison: Comparison;
  /** The menus so far, if one was asked for. */
  readonly design?: MenuDesign;
  readonly study?: Study;
  readonly explained?: Explained;
};

/** Some work that the listed parts need. It returns the findings that it improves. */
type Stage = readonly [
  parts: readonly Part[],
  work: (job: Job, found: Findings, order: Order) => Promise<Partial<Findings>> | Partial<Findings>,
];

/** The figures of the last grid LP, or of one that was asked for and did not finish. */
function gridFigures(job: Job, { grid, seller }: ProvedBracket): Pick<Result, "grid" | "gridSoFar"> {
  if (grid?.complete && grid.menu) {
    // On a finite set its menu rests on no tie, so the seller's bound has already checked what it guarantees.
    const isChecked =
      isOwnGrid(job) && seller.strategy?.type === "menu" && seller.strategy.options === grid.menu.options;
    const proved = isChecked ? seller.score : job.referee.guaranteeOf(grid.menu);
    const [value, guarantee] = [grid.value, proved].map((score) => figureOf(job, score));
    const isLoose = mayBeLoose(job, grid.menu, proved);
    return { grid: { points: grid.points, value, guarantee, ...(isLoose && { mayBeLoose: true }) } };
  }
  if (!grid || isOwnGrid(job)) return { grid: null };
  const least = Math.min(grid.value, Math.max(grid.reached, seller.score));
  return { grid: null, gridSoFar: { points: grid.points, ...bracketOf(job, least, grid.value) } };
}

/** The grid LP and its figures. One that `isAsked` for has a bracket before any of its work is done. */
async function withGrid(
  job: Job,
  from: ProvedBracket,
  plan: GridPlan | null,
  isAsked: boolean,
): Promise<Partial<Findings>> {
  if (isOwnGrid(job)) return gridFigures(job, from);
  if (!plan) return {};
  const points = plan.perAxis ** job.set.dimension;
  const unsolved = { points, value: job.referee.trivial.nature.score, reached: -Infinity, complete: false };
  if (!job.clock.expired) job.runs.set("grid", null);
  const bracket = await through(job, { ...from, grid: isAsked ? unsolved : undefined }, onGrid(plan));
  return { bracket, ...gridFigures(job, bracket) };
}

const asksForGrid = ({ options }: Order): boolean =>
  options.method === "grid" || (options.grid ?? "auto") !== "auto";

const closeFirst = async (job: Job, { bracket }: Findings): Promise<Partial<Findings>> => ({
  bracket: await close(timed(job, isOwnGrid(job) ? SHARE.finiteBracket : SHARE.bracket), bracket),
});

const CLOSE: Stage = [["bracket", "menu"], closeFirst];

const CLOSE_FURTHER: Stage = [
  ["bracket"],
  async (job, { bracket }) => (isClosed(job, bracket) ? {} : { bracket: await close(job, bracket) }),
];

/** The simple mechanisms lead the design of the menu, and may raise the seller's end of a bracket that is open. */
const compareIn = (share: number): Stage => [
  ["comparison", "menu", "bracket"],
  async (job, { bracket }, { problem, options, parts }) => {
    if (parts.every((part) => part === "bracket") && isClosed(job, bracket)) return {};
    const asked =
      parts.includes("comparison") && options.method !== "analytic"
        ? options.compare
        : (options.compare ?? []);
    const turn = timed(job, asked?.length ? SHARE.comparisonAlone : share);
    return { comparison: await comparisonOf(problem, turn, bracket, asked) };
  },
];

const UP_TO_MECHANISMS: Stage = [
  ["bracket", "menu"],
  async (job, { bracket, comparison }, { options }) => ({
    bracket: await through(job, bracket, upToMechanisms(comparison, options.options)),
  }),
];

/** A bracket that is still open takes the best member of any class as the seller's strategy, if that earns more. */
const UP_TO_CLASSES: Stage = [
  ["bracket"],
  async (job, { bracket, comparison }) => ({
    bracket: await through(job, bracket, whileOpen(upToBestMember(comparison))),
  }),
];

/** Where no LP could be solved, a path by formula still bounds the ratio. */
const PAPERS_PATHS: Stage = [
  ["bracket"],
  async (job, { bracket, comparison }, { options }) => {
    if (!job.isPapers || bracket.nature.strategy || (job.clock.expired && options.method !== "analytic"))
      return {};
    job.runs.set("closed-form", null);
    return { bracket: await through(job, bracket, onPapersPaths(comparison)) };
  },
];

const ASKED_GRID: Stage = [
  ["bracket", "menu"],
  (job, { bracket }, order) =>
    asksForGrid(order) ? withGrid(timed(job, SHARE.grid), bracket, order.grid, true) : {},
];

const UNASKED_GRID: Stage = [
  ["extras"],
  (job, { bracket }, order) =>
    asksForGrid(order) ? {} : withGrid(timed(job, 1, UNASKED), bracket, order.grid, false),
];

/** A finite set's exact menu may be too long. Its hull's ladder then guides a shorter one. */
const GUIDE: Stage = [
  ["menu"],
  async (job, { bracket, design }, { options }) => {
    const fewest = options.tradeOff ? 1 : (options.options ?? DEFAULTS.options);
    return design && isOwnGrid(job) && bracket.menus.every((menu) => menu.options.length > fewest)
      ? { bracket: await through(job, bracket, onLadder(LADDER.widths.guide, SHARE.hull)) }
      : {};
  },
];

/** What the options hold a menu of this game to. */
export const rulesIn = ({ set, lotteries }: Game, options: SolveOptions): Rules =>
  rulesFor(options, { names: set.names, lotteries, low: set.low, top: set.top });

/**
 * Holds the simple prices. A restricted menu is what the user will post, so its searches come before the bracket. A list for
 * the market is then final, since the bracket is about the answers themselves.
 */
const FIRST_MENU: Stage = [
  ["menu", "list"],
  async (job, { bracket }, { problem, options }) => {
    if (options.fit === "market" && options.buyers) {
      const rules = rulesIn(job, options);
      const study = await studyBuyers(job, problem, options.buyers);
      const { menu, rated } = await menuForMarket(job, buyersAt(options.buyers, rowsOf(study.inside)), rules);
      return {
        menu,
        study,
        bracket: withSeller(bracket, job.referee.menu({ ...rated, options: choicesOf(rated) })),
      };
    }
    const design = await MenuDesign.start(job, options);
    const study =
      options.buyers &&
      (await studyBuyers(job, problem, options.buyers, (prices) => design.hold(job, prices)));
    const isFirst = design.isRestricted && (options.method ?? "auto") === "auto";
    return {
      design,
      study,
      ...(isFirst && { bracket: await design.improve(timed(job, SHARE.menuWhileOpen), bracket, null) }),
    };
  },
];

const MENU: Stage = [
  ["menu"],
  async (job, { design, bracket, comparison }, { options }) => {
    const isLast = (options.method ?? "auto") !== "auto" || isClosed(job, bracket);
    const turn = timed(job, isLast ? SHARE.menu : SHARE.menuWhileOpen);
    return design ? { bracket: await design.improve(turn, bracket, comparison.best) } : {};
  },
];

/** The menu's labels are judged against the final bracket. */
const POST_MENU: Stage = [["menu", "list"], (job, { design, bracket }) => design?.result(job, bracket) ?? {}];

const EXPLAIN: Stage = [
  ["bracket"],
  async (job, { bracket }, { options }) =>
    options.explain ? { explained: await explain(timed(job, SHARE.bracket), bracket.seller.strategy) } : {},
];

const REMARKS: Stage = [
  ["extras"],
  (job, { bracket }) => ({ ...hullOf(job, bracket), ...shadowPricesOf(job, bracket) }),
];

const OWN_GRID: Stage = [["bracket", "menu"], (job, found) => (isOwnGrid(job) ? closeFirst(job, found) : {})];

const AT_ORIGIN: Stage = [
  ["bracket", "menu"],
  async (job, { bracket }) => ({ bracket: await narrow(job, bracket, [ORIGIN]) }),
];

/** The stages of each `method`, in their order. */
const STAGES: Record<Result["method"], readonly Stage[]> = {
  auto: [
    FIRST_MENU,
    CLOSE,
    EXPLAIN,
    compareIn(SHARE.comparison),
    UP_TO_MECHANISMS,
    UP_TO_CLASSES,
    ASKED_GRID,
    GUIDE,
    MENU,
    CLOSE_FURTHER,
    PAPERS_PATHS,
    UNASKED_GRID,
    POST_MENU,
    REMARKS,
  ],
  grid: [FIRST_MENU, OWN_GRID, ASKED_GRID, EXPLAIN, MENU, POST_MENU],
  analytic: [
    FIRST_MENU,
    compareIn(SHARE.comparisonAlone),
    AT_ORIGIN,
    UP_TO_MECHANISMS,
    PAPERS_PATHS,
    EXPLAIN,
    MENU,
    POST_MENU,
  ],
};

/** Runs the stages that the order's parts need. */
export async function findingsOf(job: Job, order: Order): Promise<Findings> {
  let found: Findings = {
    bracket: unexplored(job.referee),
    comparison: NO_COMPARISON,
    menu: null,
    grid: null,
  };
  for (const [parts, work] of STAGES[order.options.method ?? "auto"])
    if (parts.some((part) => order.parts.includes(part)))
      found = { ...found, ...(await work(job, found, order)) };
  return found;
}
