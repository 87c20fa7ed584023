// A finite menu's part of an evaluation.
import { attempt } from "../base/attempt.js";
import { GRACE } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { bestBy, range, sum, type Vector } from "../base/vector.js";
import { listed, ordinal } from "../base/words.js";
import type { Game } from "../game/game.js";
import { undercutOf } from "../menus/design/undercut.js";
import { offered } from "../menus/menu.js";
import { rateInTime } from "../menus/unfinished.js";
import { unusedOptions } from "../menus/unused.js";
import { checkMenu } from "../model/menu/check.js";
import { choose } from "../model/menu/choice.js";
import { marginOf, type Menu } from "../model/menu/option.js";
import type { EvaluateOptions } from "../model/options.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { listInUse } from "../survey/in-use.js";
import { sampleOf, studyBuyers } from "../survey/sample.js";
import type { Judge } from "./judge.js";

function refuseOverfilled({ lotteries, set }: Game, { options }: Menu): void {
  const k = options.findIndex(({ allocation }) => !lotteries.allows(allocation));
  if (k < 0) return;
  const group = bestBy(lotteries.exclusive ?? [], (items) => sum(items.map((j) => options[k].allocation[j])));
  throw new InputError(
    `options.${k}.allocation: ${listed(group.map((j) => set.names[j]))} exclude one another, but their chances in the ${ordinal(k)} option add up to more than 1`,
  );
}

const describeLosses = ([first, ...more]: Vector): string =>
  `the ${ordinal(first)} option${more.length > 0 ? ` and ${more.length} more are` : " is"} priced under cost`;

const UNFINISHED =
  "The rating did not finish. Its guarantee is only what holds without one, and the worst buyer is the worst so far.";

export function judgeOfMenu(menu: unknown, problem: Problem, { buyers, ...options }: EvaluateOptions): Judge {
  const checked = checkMenu(menu, itemNames(problem));
  const combine = options.combine ? true : checked.combine;
  return async (game, { job, informed }) => {
    const rating = { ...game, combine, clock: game.clock.atLeast(GRACE.rating) };
    const posted = { ...checked, ...offered(rating, checked.options) };
    refuseOverfilled(game, posted);
    const inUse = options.against && listInUse(game, options.against, combine);
    const found = await rateInTime(rating, posted);
    const rated = "score" in found ? found : undefined;
    const unused = rated && (await attempt(game.clock, () => unusedOptions(rating, rated))).value;
    const proved =
      "score" in found
        ? job.referee.guaranteeOf((await informed?.rate(found)) ?? found)
        : job.referee.trivial.seller.score - (informed && found.loss > 0 ? Infinity : found.loss);
    const losses = range(posted.options.length).filter((k) => marginOf(posted.options[k], posted) < 0);
    if (!Number.isFinite(proved))
      throw new InputError(
        `options: ${describeLosses(losses)}, and a loss may be any multiple of what a buyer is worth, so no ratio is guaranteed; try --objective regret`,
      );
    const undercut = await undercutOf(job, posted);
    const study = buyers && (await studyBuyers(job, problem, buyers));
    const onBuyers =
      study &&
      (await sampleOf(job, study, { menu: posted, score: proved, slope: rated?.evidence.slope }, { inUse }));
    const worst = found.worst?.point ?? null;
    const taken = worst && choose(posted, worst);
    return {
      proved,
      attained:
        (informed ? (rated && informed.ratesExactly ? proved : undefined) : found.attained) ?? Infinity,
      figures: {
        worst,
        worstOption: taken?.index ?? null,
        ...(taken?.rows && { worstRows: taken.rows }),
        unused: unused ?? [],
        ...(combine && { combine }),
        ...(undercut && { undercut }),
        ...(onBuyers && { sample: onBuyers.sample }),
      },
      notes: [
        ...(rated ? [] : [UNFINISHED]),
        ...(unused ? [] : ["The search for options that nobody takes did not finish, so none is listed."]),
        ...(losses.length > 0 ? [`In this menu ${describeLosses(losses)}.`] : []),
        ...(onBuyers?.notes ?? []),
      ],
    };
  };
}
