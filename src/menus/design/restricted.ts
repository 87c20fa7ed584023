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
import { chainAlong, chainedPriceList } from "./chains.js";
import { Climb } from "./climb.js";
import { withChances } from "./digits.js";
import { bestLotteries } from "./exact.js";
import { onWorstBuyers, poster, scenariosOf } from "./growing.js";
import { roundedMenus, withRoom } from "./rounding.js";
import {
  candidates,
  distinctLotteries,
  fullChance,
  nestedBundles,
  roundedLotteries,
  type Rules,
} from "./rules.js";
import { tunePrices } from "./tuning.js";

/** Chains try every order of up to this many lotteries. */
const SHORT_CHAIN = 31;

/** The shares of the usual work of annealing: for a menu that may have lotteries, for one that is only compared with, and in each round on a continuum. */
const SHARE_OF_MOVES = { lotteries: 0.25, comparison: 0.1, round: 0.05 };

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
  const ways = rules.chanceStep === 1 || rules.count > SHORT_CHAIN / 3 ? [] : [Math.floor, Math.ceil];
  return distinctLotteries(
    [Math.round, ...ways].flatMap((to) => roundedLotteries(lotteries, options, rules, to)),
  );
}

/** The lotteries with chances in steps that are tried. */
const lotteriesFor = (game: Game, brief: Brief): Vector[] =>
  distinctLotteries([
    ...candidates(game.lotteries, brief.guide.options, brief),
    ...roundedEitherWay(game, brief.guide.options, brief),
  ]);

/** The best menu in which each buyer who would pay too little prefers the next option. */
export const chained: Search<FloorGame> = async (game, brief) => {
  const [{ guide, ceiling }, lotteries] = [brief, lotteriesFor(game, brief)];
  const options = await climbing(game, brief, (climb) => {
    if (lotteries.length <= SHORT_CHAIN) return chainedPriceList(climb, lotteries, brief, ceiling);
    if (brief.chanceStep === 1)
      return chainedPriceList(climb, nestedBundles(game.lotteries, guide.options), brief, ceiling);
    const everything = scaled(game.everything, fullChance(brief));
    return chainAlong(
      climb,
      distinctLotteries([...roundedLotteries(game.lotteries, guide.options, brief), everything]),
      brief,
      ceiling,
    );
  });
  return options && poster(game, brief)(options);
};

const listRules = ({ combine }: Game, rules: Rules): ListRules => ({
  ...rules,
  full: fullChance(rules),
  combine,
});

/** Annealing among bundles and the lotteries met so far, as far as the rules allow those. */
export const byAnnealing: Search = async (game, brief, best) => {
  const [{ lotteries }, { chanceStep, step, guide, leads, isForComparison }] = [game, brief];
  const known = withChances([...best.options, ...guide.options], lotteries);
  const met =
    step === undefined && chanceStep === undefined
      ? [...best.options, ...(leads.long?.options ?? [])]
      : known;
  const given = chanceStep === 1 ? [] : roundedEitherWay(game, met, brief);
  const share = chanceStep === 1 ? 1 : isForComparison ? SHARE_OF_MOVES.comparison : SHARE_OF_MOVES.lotteries;
  // What was found before the time ran out is still rated.
  const late = () => ({ ...game, clock: game.clock.atLeast(GRACE.rating) });
  const { menu } = await onWorstBuyers(game, best, {
    propose: async (scenarios, { options }, isWholeSet) => ({
      options: await annealed(scenarios, listRules(game, brief), options, {
        lotteries: given,
        share: isWholeSet ? share : SHARE_OF_MOVES.round,
        clock: game.clock,
      }),
    }),
    post: (options) =>
      step === undefined && chanceStep === undefined
        ? settle(late(), options, -Infinity)
        : poster(late(), brief)(options),
  });
  return menu;
};

export const tuned: Search = async (game, brief, best) => {
  const extras = brief.chanceStep === 1 ? lotteriesFor(game, brief) : [];
  return poster(game, brief)((await tunePrices(timed(game, SHARE.search), best, brief, extras)).options);
};

/** The same menu without the options that nobody takes, and with each listed buyer paying as much as he would for his own. */
export async function tidiedList(game: Game, menu: RatedMenu, rules: Rules): Promise<RatedMenu> {
  const { set, lotteries, clock } = game;
  let best = menu;
  await attempt(clock, async () => {
    if (rules.chanceStep !== undefined && set.points.length > 0) {
      const count = menu.options.length;
      const market = new Market(scenariosOf(game, set.points, menu), listRules(game, { ...rules, count }));
      const options = market.optionsOf(new Repricing(market).listOf(menu.options));
      const dearer = await rate(game, tidy(options, lotteries));
      if (dearer.score >= menu.score) best = dearer;
    }
    best = await pruned(game, best, "seller", await unusedOptions(game, best));
  });
  return best;
}
