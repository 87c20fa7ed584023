import { InputError } from "../base/errors.js";
import { ANSWER } from "../base/tolerances.js";
import { listed, quote, refuse } from "../base/words.js";
import { bracketOf, unexplored } from "../bounds/bracket.js";
import { withGame } from "../game/open.js";
import type { RandomPrice } from "../mechanisms/paper/posted-prices.js";
import { tableOf } from "../mechanisms/paper/price-law.js";
import { mayBeLoose } from "../menus/tightness.js";
import type { Menu } from "../model/menu/option.js";
import { type EvaluateOptions, USES } from "../model/options.js";
import { isRecord } from "../model/problem/check-shape.js";
import { checkProblem } from "../model/problem/check.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { isInformed } from "../model/problem/terms.js";
import type { ProblemInput, Written } from "../model/problem/written.js";
import type { RandomPrices } from "../model/random-prices.js";
import type { Evaluation, Result } from "../model/result.js";
import { figureOf } from "../model/score.js";
import { checkBuyers } from "../survey/buyers.js";
import { Informed } from "./informed.js";
import { judgeOfLadder, judgeOfPrices } from "./judge-mechanism.js";
import { judgeOfMenu } from "./judge-menu.js";
import type { Judge } from "./judge.js";
import { checkOptions } from "./options.js";
import { stoppedOf, firstJobOf, close } from "./plan.js";
import { notesOn } from "./remarks.js";
import { notesOnEvaluateOptions } from "./unknown-options.js";

/** What `evaluate` rates: a finite menu, random prices, the paper's price for each item, or a part of a result. */
export type Evaluable = Written<Menu> | RandomPrices | readonly RandomPrice[] | Result;

const isResult = (given: unknown): given is Result =>
  isRecord(given) && "problem" in given && "seller" in given;

const isPerItem = (given: unknown): given is readonly RandomPrice[] =>
  Array.isArray(given) && given.length > 0 && given.every((price) => isRecord(price) && "atom" in price);

/** The part of a result that is to be rated, with the result's own names for the items. */
function partOf({ problem, menu, seller, classes }: Result, use: EvaluateOptions["use"] = "menu"): unknown {
  const { items } = problem;
  if (use === "menu") return { items, ...(menu ?? refuse("menu", "this result holds no menu")) };
  if (use !== "seller")
    return (
      classes?.[use] ?? refuse("classes", `this result has no class ${use}; solve with --compare ${use}`)
    );
  if (seller?.type === "prices") return { randomPrices: seller.randomPrices };
  return seller?.type === "menu"
    ? { items, options: seller.options }
    : refuse("seller", "this result holds no optimal mechanism");
}

function judgeOf(given: Evaluable, problem: Problem, options: EvaluateOptions): Judge {
  const { use, combine, against } = options;
  if (use !== undefined && !USES.includes(use))
    throw new InputError(`use: ${quote(use)} is none of ${listed(USES)}`);
  if (use !== undefined && use !== "menu" && !isResult(given))
    throw new InputError(
      `use: only a saved result has a ${use === "seller" ? "seller's mechanism" : "class"} to use`,
    );
  const ofMechanism = (judge: Judge): Judge => {
    if (combine) throw new InputError("combine: only a finite menu has rows that a buyer can combine");
    if (against) throw new InputError("against: only a finite menu can be compared with the list in use");
    return judge;
  };
  if (isResult(given) && use === "seller" && given.seller?.type === "ladder")
    return ofMechanism(judgeOfLadder(given.seller, given.problem, problem));
  if (isPerItem(given))
    return ofMechanism(
      judgeOfPrices({ randomPrices: given.map((price, j) => tableOf(price, [j])) }, problem),
    );
  const part = isResult(given) ? partOf(given, use) : given;
  return isRecord(part) && "randomPrices" in part
    ? ofMechanism(judgeOfPrices(part, problem))
    : judgeOfMenu(part, problem, options);
}

/**
 * What a menu or another mechanism guarantees on a problem's whole set, who attains that, and how far it is from the
 * optimum. Items are matched by name if it names them. The time limit and the signal cut short the search for the optimum,
 * and a long rating, which then leaves a wide `bracket` on the guarantee. A buyer takes one row of a menu, unless the
 * options or the menu have `combine`.
 *
 * @throws {InputError} if the problem or the mechanism is at fault.
 */
export async function evaluate(
  input: ProblemInput,
  given: Evaluable,
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  checkOptions(options);
  const problem = checkProblem(input);
  const judge = judgeOf(given, problem, options);
  const { buyers } = options;
  if (buyers !== undefined) checkBuyers(buyers, itemNames(problem).length);
  return withGame(problem, options, async (game) => {
    const first = firstJobOf(problem, game, options);
    const informed = isInformed(problem) ? new Informed(problem, game, first, options) : undefined;
    const job = informed?.job ?? first;
    const { proved, attained, width, figures, notes } = await judge(game, { first, job, informed });
    const closed = await close(first, unexplored(first.referee));
    const bracket = (await informed?.close(closed)) ?? closed;
    job.referee.buyers(bracket);
    const nature = bracket.nature.score;
    const seller = Math.max(bracket.seller.score, Math.min(proved, nature));
    // A buyer of a curved set is found less exactly.
    const slack = game.set.parts.some((part) => game.liftedSets.of(part.set).isCurved)
      ? ANSWER.ratingError.curved
      : ANSWER.ratingError.flat;
    const most = Math.max(proved, attained) + slack * game.floors.unit(game.set);
    const held = Math.min(attained, nature);
    const isLoose =
      width === undefined ? mayBeLoose(game, { attained: held }, proved) : held - proved > width;
    return {
      guarantee: figureOf(game, proved),
      bracket: bracketOf(game, proved, Math.max(proved, Math.min(most, nature))),
      ...(isLoose && { mayBeLoose: true }),
      ...figures,
      optimum: bracketOf(game, seller, nature),
      distance: { lower: Math.max(0, seller - most), upper: Math.max(0, nature - proved) },
      notes: [
        ...notes,
        ...(buyers?.warnings ?? []),
        ...(informed?.notesOn(bracket) ?? []),
        ...notesOn(job, stoppedOf(job, bracket, options.signal), options),
        ...notesOnEvaluateOptions(options),
      ],
    };
  });
}
