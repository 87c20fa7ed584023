import { attempt } from "../base/attempt.js";
import { GRACE } from "../base/budget.js";
import { figureOf } from "../game/goal.js";
import { canCombine, undercutIn } from "../menus/combine.js";
import { rate } from "../menus/guarantee.js";
import { offered } from "../menus/menu.js";
import type { Menu } from "../menus/option.js";
import type { Job } from "./bracket.js";
import type { Undercut } from "./result.js";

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
