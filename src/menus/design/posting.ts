import { attempt } from "../../base/attempt.js";
import { GRACE, SHARE } from "../../base/budget.js";
import { bestBy } from "../../base/vector.js";
import { orderingOf, withSeller, type Job, type ProvedBracket } from "../../bounds/bracket.js";
import { BEST_WITHIN, isBest } from "../../check/labels.js";
import { timed } from "../../game/game.js";
import type { Partitioned } from "../../mechanisms/paper/partitioned.js";
import { choicesOf } from "../../model/menu/combine.js";
import { DEFAULTS, type SolveOptions } from "../../model/options.js";
import type { Result } from "../../model/result.js";
import { figureOf } from "../../model/score.js";
import { emptyMenu, settle, type RatedMenu } from "../guarantee.js";
import { mayBeLoose } from "../tightness.js";
import { typeable } from "./digits.js";
import type { Searched } from "./growing.js";
import { lotteryMenu, type Leads } from "./lottery-menu.js";
import { listedMenu, roundedMenu } from "./restricted.js";
import { simpleMenus } from "./simple.js";
import { undercutOf } from "./undercut.js";

const TRADE_OFF = [1, 2, 3, 5, 10, 20, 50];

/** The best menu found of at most `count` options: without restrictions, and as the options ask for it. */
async function design(
  job: Job,
  leads: Leads,
  count: number,
  { deterministic, round: step, roundChances, combine }: SolveOptions,
): Promise<{ free: RatedMenu; posted: Searched; isRestricted: boolean }> {
  const chanceStep = deterministic || combine ? 1 : roundChances;
  const isRestricted = chanceStep !== undefined || step !== undefined;
  const proved = (menu: RatedMenu) => job.referee.guaranteeOf(menu);
  // Where no mechanism beats selling nothing, a search would only find prices that gain by the tie rule.
  if (job.floors.isShare && leads.ceiling <= 0)
    return { free: emptyMenu(job), posted: { menu: emptyMenu(job) }, isRestricted };
  const first = isRestricted ? timed(job, SHARE.firstMenu) : job;
  const ceiling = job.referee.lengthLimit(count, leads.ceiling)?.bound ?? leads.ceiling;
  const found = await lotteryMenu(first, { ...leads, ceiling, isForComparison: chanceStep === 1 }, count);
  // The checker has the last word, and the menus by formula do not depend on any solver.
  const lead = (menu: RatedMenu) => (menu === found.menu ? BEST_WITHIN * Math.abs(menu.score) : 0);
  const free = bestBy([found.menu, ...(await simpleMenus(job, count))], (menu) => proved(menu) + lead(menu));
  const brief = { free, count, step, chanceStep, ceiling: leads.ceiling };
  const { menu, bound: own } =
    chanceStep !== undefined
      ? await listedMenu({ ...job, combine }, brief)
      : step === undefined
        ? { menu: free, bound: undefined }
        : await roundedMenu(job, brief, step);
  // A bound on all short menus holds for the restricted ones, but rows that combine are more options than they count.
  const bound = own ?? (combine ? undefined : found.bound);
  const isContradicted = bound !== undefined && !isBest(bound, proved(menu));
  return { free, posted: { menu, bound: isContradicted ? undefined : bound }, isRestricted };
}

/** The menu that the options ask for, and on request the guarantee at other lengths. The bracket gains from it. */
export async function postMenu(
  job: Job,
  bracket: ProvedBracket,
  mechanism: Partitioned | null,
  options: SolveOptions,
): Promise<Pick<Result, "menu" | "tradeOff"> & { bracket: ProvedBracket }> {
  const { set, referee } = job;
  const leads = {
    guide: bracket.refinement?.seller ?? null,
    picked: bracket.picked?.seller,
    ordering: orderingOf(job, bracket),
    menus: bracket.menus,
    mechanism,
    ceiling: bracket.nature.score,
  };
  const judge = ({ menu, bound }: Searched, count: number) => {
    const proved = referee.guaranteeOf(menu);
    const limit = options.combine ? undefined : referee.lengthLimit(count, leads.ceiling);
    const ceiling = limit?.bound ?? leads.ceiling;
    // The solver's word is needed only where the proved bounds leave room.
    const search =
      bound !== undefined && bound < ceiling && !isBest(proved, ceiling)
        ? Math.max(bound, proved)
        : undefined;
    return {
      guarantee: figureOf(job, proved),
      ...(!isBest(proved, ceiling) && mayBeLoose(job, menu, proved) && { mayBeLoose: true as const }),
      provedBest: isBest(proved, search ?? ceiling),
      ...(limit && { limit }),
      ...(search !== undefined && { search: { bound: figureOf(job, search) } }),
    };
  };

  const count = options.options ?? DEFAULTS.options;
  const { free, posted, isRestricted } = await design(
    timed(job, options.tradeOff ? SHARE.firstMenu : 1),
    leads,
    count,
    options,
  );
  const late = { ...job, clock: job.clock.atLeast(GRACE.rating) };
  // Prices in steps came with short chances, and must stay as they are.
  const typed =
    options.round === undefined
      ? await typeable({ ...late, combine: options.combine }, posted.menu, (each) =>
          referee.guaranteeOf(each),
        )
      : posted.menu;
  const { options: listed, worst, evidence, combine } = typed;
  // The optimum's bound holds however ties break, so a menu that rests on one counts with a discount.
  const { value: sure } = await attempt(job.clock, () =>
    posted.menu.score > free.score ? settle(late, choicesOf(posted.menu), posted.menu.score) : null,
  );
  const unrestricted = Math.max(...[free, typed].map((menu) => referee.guaranteeOf(menu)));
  const undercut = await undercutOf(job, typed);
  const menu = {
    options: listed,
    items: set.names,
    ...(combine && { combine }),
    ...job.lotteries.terms,
    ...judge({ ...posted, menu: typed }, count),
    worst: worst?.point ?? null,
    ...(isRestricted && { unrestricted: figureOf(job, unrestricted) }),
    ...(undercut && { undercut }),
    evidence,
  };
  const found = {
    menu,
    bracket: [free, sure].reduce((b, each) => withSeller(b, each ? referee.menu(each) : null), bracket),
  };
  if (!options.tradeOff) return found;

  const [shorter, frees]: RatedMenu[][] = [[], []];
  const tradeOff = [];
  for (const [i, length] of TRADE_OFF.entries()) {
    const turn = timed(job, 1 / (TRADE_OFF.length - i));
    const designed =
      length === count
        ? { free, posted }
        : await design(turn, { ...leads, menus: [...leads.menus, ...frees] }, length, options);
    frees.push(designed.free);
    shorter.push(designed.posted.menu);
    const { limit, ...judged } = judge(
      { ...designed.posted, menu: bestBy(shorter, ({ score }) => score) },
      length,
    );
    tradeOff.push({ options: length, ...judged, ...(limit && { bound: limit.bound }) });
  }
  return { ...found, tradeOff };
}
