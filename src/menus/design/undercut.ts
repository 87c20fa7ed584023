import { attempt } from "../../base/attempt.js";
import { GRACE } from "../../base/budget.js";
import type { Job } from "../../bounds/bracket.js";
import type { Menu } from "../../model/menu/option.js";
import { canCombine, undercutIn } from "../../model/menu/price-list.js";
import type { Undercut } from "../../model/result.js";
import { figureOf } from "../../model/score.js";
import { rate } from "../guarantee.js";
import { offered } from "../menu.js";

/** The combinations of more rows than this take seconds to list, so they are not tried unasked. */
export const FEW_ROWS = 127;

/** A row of a price list that other rows undercut together, with the guarantee if buyers may combine them after all. */
export async function undercutOf(job: Job, { options, combine }: Menu): Promise<Undercut | undefined> {
  const menu = offered(job, options);
  const found = combine ? undefined : undercutIn(menu);
  if (!found || !canCombine(menu)) return found;
  const game = { ...job, combine: true, clock: job.clock.atLeast(GRACE.rating) };
  const { value: rated } = await attempt(job.clock, () => rate(game, options));
  const score = rated ? job.referee.guaranteeOf(rated) : NaN;
  return Number.isFinite(score) ? { ...found, guarantee: figureOf(job, score) } : found;
}
