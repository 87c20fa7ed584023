import { SHARE } from "../../base/budget.js";
import type { Job } from "../../bounds/bracket.js";
import { timed } from "../../game/game.js";
import type { Rules } from "../../menus/design/rules.js";
import { undercutOf } from "../../menus/design/undercut.js";
import { rate, type RatedMenu } from "../../menus/guarantee.js";
import type { Buyers } from "../../model/options.js";
import type { GuaranteedMenu } from "../../model/result.js";
import { figureOf } from "../../model/score.js";
import { FEW_ROWS } from "../sales.js";
import { listForMarket } from "./fit.js";

/** The list for the market as a result's menu. Like any other, it is rated on the problem's set. */
export async function menuForMarket(
  job: Job,
  buyers: Buyers,
  rules: Rules,
): Promise<{ menu: GuaranteedMenu; rated: RatedMenu }> {
  const list = await listForMarket(timed(job, SHARE.menu), buyers, rules);
  // A finite set is rated without LPs, so this ends even when the time is up.
  const late = { ...job, combine: rules.combine, clock: job.clock.endless };
  const rated = await rate(late, list);
  const undercut = list.length <= FEW_ROWS && (await undercutOf(job, rated));
  const menu = {
    options: rated.options,
    items: job.set.names,
    ...(rated.combine && { combine: true }),
    ...job.lotteries.terms,
    guarantee: figureOf(job, job.referee.guaranteeOf(rated)),
    provedBest: false,
    worst: null,
    ...(undercut && { undercut }),
    evidence: rated.evidence,
  };
  return { menu, rated };
}
