import { GRACE } from "../base/budget.js";
import { ANSWER } from "../base/tolerances.js";
import { figureOf } from "../game/goal.js";
import { withGame } from "../game/open.js";
import { checkMenu } from "../menus/check.js";
import { rate } from "../menus/guarantee.js";
import { choose } from "../menus/menu.js";
import type { Menu } from "../menus/option.js";
import { unusedOptions } from "../menus/unused.js";
import { checkProblem } from "../problem/check.js";
import { itemNames } from "../problem/problem.js";
import type { ProblemInput, Written } from "../problem/written.js";
import { bracketOf, unexplored } from "./bracket.js";
import { close, jobOf } from "./close.js";
import { checkOptions } from "./options.js";
import { notesOn } from "./remarks.js";
import type { Evaluation, SolveOptions } from "./result.js";
import { checkBuyers } from "./sample/buyers.js";
import { sampleOf, studyBuyers } from "./sample/sample.js";
import { undercutOf } from "./undercut.js";

/**
 * What a menu guarantees on a problem's whole set, who attains that, and how far it is from the optimum. Items are
 * matched by name if the menu names them. The time limit and the signal cut short the search for the optimum. A buyer
 * takes one row, unless the options or the menu have `combine`.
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
  const posted = options.combine ? { ...checked, combine: true } : checked;
  const { combine } = posted;
  const { buyers } = options;
  if (buyers !== undefined) checkBuyers(buyers, itemNames(problem).length);
  return withGame(problem, options, async (game) => {
    const rating = { ...game, combine, clock: game.clock.atLeast(GRACE.rating) };
    const rated = await rate(rating, posted.options);
    const unused = await unusedOptions(rating, posted.options);
    const job = jobOf(problem, game, options);
    const proved = job.referee.guaranteeOf(rated);
    const undercut = await undercutOf(job, posted);
    const study = buyers && (await studyBuyers(job, problem, buyers));
    const onBuyers =
      study && (await sampleOf(job, study, { menu: posted, score: proved, slope: rated.evidence.slope }));
    const bracket = await close(job, unexplored(job.referee));
    job.referee.buyers(bracket);
    const nature = bracket.nature.score;
    const seller = Math.max(bracket.seller.score, Math.min(proved, nature));
    const worst = rated.worst?.point ?? null;
    const taken = worst && choose(posted, worst);
    // On a curved set the true guarantee may be a little above the proved one.
    const slack = game.set.parts.some((part) => part.set.isCurved)
      ? ANSWER.ratingError.curved
      : ANSWER.ratingError.flat;
    const most = Math.max(proved, rated.attained ?? proved) + slack * game.floors.unit(game.set);
    return {
      guarantee: figureOf(game, proved),
      worst,
      worstOption: taken?.index ?? null,
      ...(taken?.rows && { worstRows: taken.rows }),
      unused,
      ...(combine && { combine }),
      ...(undercut && { undercut }),
      optimum: bracketOf(game, seller, nature),
      distance: { lower: Math.max(0, seller - most), upper: Math.max(0, nature - proved) },
      ...(onBuyers && { sample: onBuyers.sample }),
      notes: [...(onBuyers?.notes ?? []), ...notesOn(job, bracket, options)],
    };
  });
}
