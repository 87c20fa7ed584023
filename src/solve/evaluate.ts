import { Clock } from "../base/clock.js";
import { checkMenu } from "../menus/check.js";
import { rate } from "../menus/guarantee.js";
import { choose, type Menu } from "../menus/menu.js";
import { unusedOptions } from "../menus/unused.js";
import { checkProblem } from "../problem/check.js";
import { score, scoreUnit } from "../game/goal.js";
import { itemNames } from "../problem/problem.js";
import type { ProblemInput, Written } from "../problem/written.js";
import { Bracketing, bracketOf } from "./bracket.js";
import { Evidence } from "./referee.js";
import { withMarket } from "./open.js";
import { checkOptions, toleranceFor } from "./options.js";
import type { Evaluation, SolveOptions } from "./result.js";

/**
 * What a menu guarantees on a problem's whole set, who attains that, and how far it is from the optimum. Items are
 * matched by name if the menu names them. The time limit and the signal cut short the search for the optimum.
 *
 * @throws {InputError} if the problem or the menu is at fault.
 */
export async function evaluate(
  input: ProblemInput,
  menu: Written<Menu>,
  options: Pick<SolveOptions, "tolerance" | "timeLimit" | "solver" | "onProgress" | "signal"> = {},
): Promise<Evaluation> {
  checkOptions(options);
  const problem = checkProblem(input);
  const posted = checkMenu(menu, itemNames(problem));
  return withMarket(problem, options, async (market) => {
    // Half a guarantee is none, so the rating may take a little longer than a short limit allows.
    const rating = { ...market, clock: new Clock(Math.max(market.clock.remaining, 1), options.signal) };
    const rated = await rate(rating, posted.options);
    const unused = await unusedOptions(rating, posted.options);
    const evidence = new Evidence(problem, market);
    const proved = evidence.guaranteeOf(rated);
    await new Bracketing(market, evidence, toleranceFor(market, options), options.onProgress).close(market);
    evidence.proveBuyers();
    const [seller, nature] = [
      Math.max(evidence.seller.score, Math.min(proved, evidence.nature.score)),
      evidence.nature.score,
    ];
    const worst = rated.worst?.point ?? null;
    // On a curved set the true guarantee may be a little above the proved one.
    const slack = market.set.parts.some((part) => part.set.isCurved) ? 1e-6 : 1e-9;
    return {
      guarantee: score(market.goal, proved),
      worst,
      worstOption: worst && choose(posted, worst).index,
      unused,
      optimum: bracketOf(market.goal, seller, nature),
      distance: {
        lower: Math.max(
          0,
          seller - Math.max(proved, rated.attained ?? proved) - slack * scoreUnit(market.goal, market.set),
        ),
        upper: Math.max(0, nature - proved),
      },
    };
  });
}
