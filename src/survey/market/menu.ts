import { attempt } from "../../base/attempt.js";
import { SHARE } from "../../base/budget.js";
import type { Job } from "../../bounds/bracket.js";
import { timed } from "../../game/game.js";
import { undercutOf } from "../../menus/design/undercut.js";
import { emptyMenu, rate, type RatedMenu } from "../../menus/guarantee.js";
import type { Buyers, SolveOptions } from "../../model/options.js";
import type { GuaranteedMenu } from "../../model/result.js";
import { figureOf } from "../../model/score.js";
import { listForMarket } from "./fit.js";

/** The list for the market as a result's menu. Like any other, it is rated on the problem's set. */
export async function menuForMarket(
  job: Job,
  buyers: Buyers,
  options: SolveOptions,
): Promise<{ menu: GuaranteedMenu; rated: RatedMenu }> {
  const list = await listForMarket(timed(job, SHARE.menu), buyers, options);
  const late = { ...job, combine: options.combine, clock: job.clock.endless };
  const rated = (await attempt(job.clock, () => rate(late, list))).value ?? emptyMenu(late);
  const undercut = await undercutOf(job, rated);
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
