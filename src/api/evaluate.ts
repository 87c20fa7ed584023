import { attempt } from "../base/attempt.js";
import { GRACE } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { ANSWER } from "../base/tolerances.js";
import { bestBy, range, sum, type Vector } from "../base/vector.js";
import { listed, ordinal } from "../base/words.js";
import { bracketOf, unexplored } from "../bounds/bracket.js";
import type { Game } from "../game/game.js";
import { withGame } from "../game/open.js";
import { undercutOf } from "../menus/design/undercut.js";
import { offered } from "../menus/menu.js";
import { mayBeLoose } from "../menus/tightness.js";
import { rateInTime } from "../menus/unfinished.js";
import { unusedOptions } from "../menus/unused.js";
import { checkMenu } from "../model/menu/check.js";
import { choose } from "../model/menu/choice.js";
import { marginOf, type Menu } from "../model/menu/option.js";
import type { SolveOptions } from "../model/options.js";
import { checkProblem } from "../model/problem/check.js";
import { itemNames } from "../model/problem/problem.js";
import { isInformed } from "../model/problem/terms.js";
import type { ProblemInput, Written } from "../model/problem/written.js";
import type { Evaluation } from "../model/result.js";
import { figureOf } from "../model/score.js";
import { checkBuyers } from "../survey/buyers.js";
import { sampleOf, studyBuyers } from "../survey/sample.js";
import { Informed } from "./informed.js";
import { checkOptions } from "./options.js";
import { stoppedOf, firstJobOf, close } from "./plan.js";
import { notesOn } from "./remarks.js";
import { notesOnEvaluateOptions } from "./unknown-options.js";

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

/**
 * What a menu guarantees on a problem's whole set, who attains that, and how far it is from the optimum. Items are
 * matched by name if the menu names them. The time limit and the signal cut short the search for the optimum, and a long
 * rating, which then leaves a wide `bracket` on the guarantee. A buyer takes one row, unless the options or the menu have `combine`.
 *
 * @throws {InputError} if the problem or the menu is at fault.
 */
export async function evaluate(
  input: ProblemInput,
  menu: Written<Menu>,
  options: Pick<
    SolveOptions,
    "tolerance" | "timeLimit" | "solver" | "combine" | "buyers" | "onProgress" | "signal"
  > = {},
): Promise<Evaluation> {
  checkOptions(options);
  const problem = checkProblem(input);
  const checked = checkMenu(menu, itemNames(problem));
  const combine = options.combine ? true : checked.combine;
  const { buyers } = options;
  if (buyers !== undefined) checkBuyers(buyers, itemNames(problem).length);
  return withGame(problem, options, async (game) => {
    const rating = { ...game, combine, clock: game.clock.atLeast(GRACE.rating) };
    const posted = { ...checked, ...offered(rating, checked.options) };
    refuseOverfilled(game, posted);
    const found = await rateInTime(rating, posted);
    const rated = "score" in found ? found : undefined;
    const unused = rated && (await attempt(game.clock, () => unusedOptions(rating, rated))).value;
    const first = firstJobOf(problem, game, options);
    const informed = isInformed(problem) ? new Informed(problem, game, first, options) : undefined;
    const job = informed?.job ?? first;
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
      study && (await sampleOf(job, study, { menu: posted, score: proved, slope: rated?.evidence.slope }));
    const closed = await close(first, unexplored(first.referee));
    const bracket = (await informed?.close(closed)) ?? closed;
    job.referee.buyers(bracket);
    const nature = bracket.nature.score;
    const seller = Math.max(bracket.seller.score, Math.min(proved, nature));
    const worst = found.worst?.point ?? null;
    const taken = worst && choose(posted, worst);
    // A buyer of a curved set is found less exactly.
    const slack = game.set.parts.some((part) => game.liftedSets.of(part.set).isCurved)
      ? ANSWER.ratingError.curved
      : ANSWER.ratingError.flat;
    const attained =
      (informed ? (rated && informed.ratesExactly ? proved : undefined) : found.attained) ?? Infinity;
    const most = Math.max(proved, attained) + slack * game.floors.unit(game.set);
    return {
      guarantee: figureOf(game, proved),
      bracket: bracketOf(game, proved, Math.max(proved, Math.min(most, nature))),
      ...(mayBeLoose(game, { attained: Math.min(attained, nature) }, proved) && { mayBeLoose: true }),
      worst,
      worstOption: taken?.index ?? null,
      ...(taken?.rows && { worstRows: taken.rows }),
      unused: unused ?? [],
      ...(combine && { combine }),
      ...(undercut && { undercut }),
      optimum: bracketOf(game, seller, nature),
      distance: { lower: Math.max(0, seller - most), upper: Math.max(0, nature - proved) },
      ...(onBuyers && { sample: onBuyers.sample }),
      notes: [
        ...(rated ? [] : [UNFINISHED]),
        ...(unused ? [] : ["The search for options that nobody takes did not finish, so none is listed."]),
        ...(losses.length > 0 ? [`In this menu ${describeLosses(losses)}.`] : []),
        ...(buyers?.warnings ?? []),
        ...(onBuyers?.notes ?? []),
        ...(informed?.notesOn(bracket) ?? []),
        ...notesOn(job, stoppedOf(job, bracket, options.signal), options),
        ...notesOnEvaluateOptions(options),
      ],
    };
  });
}
