// The searches for a menu with prices or chances in steps. A price list has chances in steps of 1.
import { attempt } from "../../base/attempt.js";
import { GRACE, SHARE } from "../../base/budget.js";
import { scaled, type Vector } from "../../base/vector.js";
import { type FloorGame, type Game, timed } from "../../game/game.js";
import type { MenuOption } from "../../model/menu/option.js";
import { pruned, rate, type RatedMenu, settle } from "../guarantee.js";
import { annealed } from "../lists/annealing.js";
import { type ListRules, Market } from "../lists/market.js";
import { Repricing } from "../lists/repricing.js";
import { tidy } from "../menu.js";
import * as multiples from "../prices/multiples.js";
import { unusedOptions } from "../unused.js";
import type { Brief, Search } from "./brief.js";
import { chainAlong } from "./chains.js";
import { Climb } from "./climb.js";
import { withChances } from "./digits.js";
import { bestLotteries } from "./exact.js";
import { onWorstBuyers, poster, scenariosOf } from "./growing.js";
import { roundedMenus, withRoom } from "./rounding.js";
import { candidates, distinctLotteries, fullChance, roundedLotteries, type Rules } from "../rules.js";
import { thinned, tunePrices } from "./tuning.js";

/** A menu of up to so many options tries each chance rounded either way. */
const SHORT_MENU = 10;

/** The shares of the usual work of annealing: for a menu that may have lotteries, for one that is only compared with, and in each round on a continuum. */
const WORK = { lotteries: 0.25, comparison: 0.1, round: 0.05 };

async function climbing<T>(
  game: FloorGame,
  { guide }: Brief,
  work: (climb: Climb) => Promise<T>,
): Promise<T> {
  const climb = new Climb(timed(game, SHARE.climbingSearch), guide.slope);
  try {
    return await work(climb);
  } finally {
    climb.dispose();
  }
}

/** The unrestricted menu with each price rounded down. */
export const roundedDown: Search = (game, brief) =>
  poster(
    game,
    brief,
  )(
    withChances(brief.guide.options, game.lotteries).map(({ allocation, price }) => ({
      allocation,
      price: multiples.roundedDown(price, brief.step ?? 1),
    })),
  );

/** Prices in steps, with lotteries found for them. With costs a margin depends on its lottery, so the lotteries stay instead. */
export const withNewLotteries: Search<FloorGame> = (game, brief, best) =>
  climbing(game, brief, async (climb) => {
    const [{ guide, step = 1, count, ceiling }, post] = [brief, poster(game, brief)];
    if (game.lotteries.costs) {
      const lotteries = withChances(guide.options, game.lotteries).map(({ allocation }) => allocation);
      const chain = await chainAlong(climb, lotteries, brief, ceiling);
      return chain && post(chain);
    }
    for await (const options of roundedMenus(climb, guide.options, step, count, best.score, ceiling))
      await post(options);
    return null;
  });

export const bestRounded: Search = (game, brief, best) =>
  bestLotteries(game, brief, best, async (options) =>
    poster(game, brief)(await withRoom(game, await rate(game, options))),
  );

export const bestStepped: Search = (game, brief, best) =>
  bestLotteries(game, brief, best, poster(game, brief));

/** The lotteries of some options, with their chances rounded as the rules ask. For a short menu they are rounded either way. */
function roundedEitherWay({ lotteries }: Game, options: readonly MenuOption[], rules: Rules): Vector[] {
  const ways = rules.count > SHORT_MENU ? [] : [Math.floor, Math.ceil];
  return distinctLotteries(
    [Math.round, ...ways].flatMap((to) => roundedLotteries(lotteries, options, rules, to)),
  );
}

/** The best menu of the guide's lotteries, rounded, in which each buyer who would pay too little prefers the next option. */
export const chained: Search<FloorGame> = async (game, brief) => {
  const rounded = roundedLotteries(game.lotteries, brief.guide.options, brief);
  const lotteries = distinctLotteries([...rounded, scaled(game.everything, fullChance(brief))]);
  const options = await climbing(game, brief, (climb) => chainAlong(climb, lotteries, brief, brief.ceiling));
  return options && poster(game, brief)(options);
};

const listRules = ({ combine }: Game, rules: Rules): ListRules => ({
  ...rules,
  full: fullChance(rules),
  combine,
});

/** Annealing among bundles and the lotteries met so far, as far as the rules allow those, with so many `times` the usual work, of which a part is `cold`. */
export const byAnnealing =
  (times: number, cold?: number): Search =>
  async (game, brief, best) => {
    const { chanceStep, step, guide, leads, isForComparison } = brief;
    const isFree = step === undefined && chanceStep === undefined;
    const met = isFree
      ? [...best.options, ...(leads.long?.options ?? [])]
      : withChances([...best.options, ...guide.options], game.lotteries);
    const [lotteries, share] =
      chanceStep === 1
        ? [[], 1]
        : [roundedEitherWay(game, met, brief), isForComparison ? WORK.comparison : WORK.lotteries];
    const { menu } = await onWorstBuyers(game, best, {
      slope: guide.slope,
      propose: async (scenarios, { options }, isWholeSet) => ({
        options: await annealed(scenarios, listRules(game, brief), options, {
          lotteries,
          cold,
          share: isWholeSet ? times * share : WORK.round,
          clock: game.clock,
        }),
      }),
      post: (options) => {
        // What was found before the time ran out is still rated.
        const late = { ...game, clock: game.clock.atLeast(GRACE.rating) };
        return isFree ? settle(late, options, -Infinity) : poster(late, brief)(options);
      },
    });
    return menu;
  };

/** A better menu that is too long, without the options that are missed least, and then with the best prices nearby. */
export const byDropping: Search = async (game, brief, best) => {
  const long = brief.leads.menus.findLast(
    (menu) => menu.options.length > brief.count && menu.score > best.score,
  );
  return long ? byAnnealing(2, 1)(game, brief, await thinned(game, long, brief.count)) : null;
};

export const tuned: Search = async (game, brief, best) => {
  const extras = brief.chanceStep === 1 ? candidates(game.lotteries, brief.guide.options, brief) : [];
  return poster(game, brief)((await tunePrices(timed(game, SHARE.search), best, brief, extras)).options);
};

/** The same menu without the options that nobody takes, and with each listed buyer paying as much as he would for his own. */
export async function tidiedList(game: Game, menu: RatedMenu, rules: Rules): Promise<RatedMenu> {
  const { set, lotteries, clock } = game;
  let best = menu;
  await attempt(clock, async () => {
    if (rules.chanceStep !== undefined && set.points.length > 0) {
      const count = menu.options.length;
      const market = new Market(
        scenariosOf(game, set.points, menu.evidence.slope),
        listRules(game, { ...rules, count }),
      );
      const options = market.optionsOf(new Repricing(market).listOf(menu.options));
      const dearer = await rate(game, tidy(options, lotteries));
      if (dearer.score >= menu.score) best = dearer;
    }
    best = await pruned(game, best, "seller", await unusedOptions(game, best));
  });
  return best;
}
