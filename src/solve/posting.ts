import { bestBy } from "../base/vector.js";
import type { Market, RatedMenu } from "../menus/guarantee.js";
import { simpleMenus } from "../menus/design/simple.js";
import { BEST_WITHIN, isBest } from "../proof/length-limit.js";
import { score } from "../game/goal.js";
import { lotteryMenu, type Leads } from "./design.js";
import type { Evidence } from "./referee.js";
import { DEFAULTS } from "./options.js";
import { priceList, roundedMenu } from "./restrict.js";
import type { GuaranteedMenu, Result, SolveOptions } from "./result.js";

const TRADE_OFF = [1, 2, 3, 5, 10, 20, 50];

/** The menu that the options ask for, and on request the guarantee at other lengths. */
export async function postMenu(
  market: Market,
  evidence: Evidence,
  leads: Leads,
  options: SolveOptions,
): Promise<Pick<Result, "menu" | "tradeOff">> {
  const { set, goal, clock } = market;
  const design = async (count: number, share: number, earlier: readonly RatedMenu[]) => {
    const timed = { ...market, clock: clock.share(share) };
    const restricted = options.deterministic === true || options.round !== undefined;
    const menus = restricted ? leads.menus : [...leads.menus, ...earlier];
    const found = await lotteryMenu(
      restricted ? { ...market, clock: timed.clock.share(0.4) } : timed,
      { ...leads, menus },
      count,
    );
    // The checker has the last word, and the menus by formula do not depend on any solver.
    const free = bestBy(
      [found, ...(await simpleMenus(market, count))],
      (menu) => evidence.guaranteeOf(menu) + (menu === found ? BEST_WITHIN * Math.abs(found.score) : 0),
    );
    const brief = { free, count, ceiling: leads.ceiling };
    if (options.deterministic) return { free, posted: await priceList(timed, brief, options.round) };
    return {
      free,
      posted: options.round === undefined ? free : await roundedMenu(timed, brief, options.round),
    };
  };
  const judge = (menu: RatedMenu, count: number) => {
    const [proved, limit] = [evidence.guaranteeOf(menu), evidence.lengthLimit(count)];
    return {
      guarantee: score(goal, proved),
      provedBest: isBest(proved, limit?.bound ?? evidence.nature.score),
      ...(limit && { limit }),
    };
  };

  const count = options.options ?? DEFAULTS.options;
  const { free, posted } = await design(count, options.tradeOff ? 0.4 : 1, []);
  evidence.offerMenu(free);
  const menu: GuaranteedMenu = {
    options: posted.options,
    items: set.names,
    ...judge(posted, count),
    worst: posted.worst?.point ?? null,
    ...(posted === free
      ? {}
      : { unrestricted: judge(free.score > posted.score ? free : posted, count).guarantee }),
    evidence: posted.evidence,
  };
  if (!options.tradeOff) return { menu };

  const shorter: RatedMenu[] = [];
  const tradeOff = [];
  for (const [i, length] of TRADE_OFF.entries()) {
    shorter.push(
      length === count ? posted : (await design(length, 1 / (TRADE_OFF.length - i), shorter)).posted,
    );
    const { limit, ...judged } = judge(
      bestBy(shorter, (found) => found.score),
      length,
    );
    tradeOff.push({ options: length, ...judged, ...(limit && { bound: limit.bound }) });
  }
  return { menu, tradeOff };
}
