import type { Partitioned } from "../analytic/partitioned.js";
import { SHARE } from "../base/budget.js";
import { bestBy } from "../base/vector.js";
import { timed } from "../game/game.js";
import { figureOf } from "../game/goal.js";
import { lotteryMenu, type Leads } from "../menus/design/lottery-menu.js";
import { priceList, roundedMenu } from "../menus/design/restricted.js";
import { simpleMenus } from "../menus/design/simple.js";
import type { RatedMenu } from "../menus/guarantee.js";
import { BEST_WITHIN, isBest } from "../proof/length-limit.js";
import { withSeller, type Job, type ProvedBracket } from "./bracket.js";
import { DEFAULTS } from "./options.js";
import type { Result, SolveOptions } from "./result.js";

const TRADE_OFF = [1, 2, 3, 5, 10, 20, 50];

/** The best menu found of at most `count` options: without restrictions, and as the options ask for it. */
async function design(
  job: Job,
  leads: Leads,
  count: number,
  { deterministic, round }: SolveOptions,
): Promise<{ free: RatedMenu; posted: RatedMenu }> {
  const restricted = deterministic === true || round !== undefined;
  const found = await lotteryMenu(restricted ? timed(job, SHARE.firstMenu) : job, leads, count);
  // The checker has the last word, and the menus by formula do not depend on any solver.
  const lead = (menu: RatedMenu) => (menu === found ? BEST_WITHIN * Math.abs(found.score) : 0);
  const free = bestBy(
    [found, ...(await simpleMenus(job, count))],
    (menu) => job.referee.guaranteeOf(menu) + lead(menu),
  );
  const brief = { free, count, ceiling: leads.ceiling };
  if (deterministic) return { free, posted: await priceList(job, brief, round) };
  return { free, posted: round === undefined ? free : await roundedMenu(job, brief, round) };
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
    menus: bracket.menus,
    mechanism,
    ceiling: bracket.nature.score,
  };
  const judge = (menu: RatedMenu, count: number) => {
    const [proved, limit] = [referee.guaranteeOf(menu), referee.lengthLimit(count, leads.ceiling)];
    return {
      guarantee: figureOf(job, proved),
      provedBest: isBest(proved, limit?.bound ?? leads.ceiling),
      ...(limit && { limit }),
    };
  };

  const count = options.options ?? DEFAULTS.options;
  const { free, posted } = await design(
    timed(job, options.tradeOff ? SHARE.firstMenu : 1),
    leads,
    count,
    options,
  );
  const unrestricted = posted !== free && {
    unrestricted: figureOf(job, referee.guaranteeOf(free.score > posted.score ? free : posted)),
  };
  const { options: listed, worst, evidence } = posted;
  const menu = {
    options: listed,
    items: set.names,
    ...judge(posted, count),
    worst: worst?.point ?? null,
    ...unrestricted,
    evidence,
  };
  const found = { menu, bracket: withSeller(bracket, referee.menu(free)) };
  if (!options.tradeOff) return found;

  const shorter: RatedMenu[] = [];
  const tradeOff = [];
  for (const [i, length] of TRADE_OFF.entries()) {
    const menus = unrestricted ? leads.menus : [...leads.menus, ...shorter];
    const turn = timed(job, 1 / (TRADE_OFF.length - i));
    shorter.push(
      length === count ? posted : (await design(turn, { ...leads, menus }, length, options)).posted,
    );
    const { limit, ...judged } = judge(
      bestBy(shorter, ({ score }) => score),
      length,
    );
    tradeOff.push({ options: length, ...judged, ...(limit && { bound: limit.bound }) });
  }
  return { ...found, tradeOff };
}
