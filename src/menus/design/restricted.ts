// The searches for a menu with prices or chances in steps. A price list has chances in steps of 1.
import { attempt } from "../../base/attempt.js";
import { SHARE } from "../../base/budget.js";
import { scaled, type Vector } from "../../base/vector.js";
import { type FloorGame, type Game, timed } from "../../game/game.js";
import { pruned, rate, type RatedMenu } from "../guarantee.js";
import { tidy } from "../menu.js";
import * as multiples from "../prices/multiples.js";
import { unusedOptions } from "../unused.js";
import type { Brief, Search } from "./brief.js";
import { chainAlong, chainedPriceList } from "./chains.js";
import { Climb } from "./climb.js";
import { withChances } from "./digits.js";
import { bestLotteries } from "./exact.js";
import { poster, scenariosOf } from "./growing.js";
import { reaches } from "./incumbents.js";
import { STAMINA, withSearchedPrices } from "./price-search.js";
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

/** Up to this length each gets the same search. Beyond, its effort falls with the square of the length. */
const SHORT_LIST = 10;

/** No longer list is searched once so many rows go unused. The bundles one item away from so many of the dearest rows are tried. */
const [SPARE_ROWS, NEIGHBOURED] = [4, 3];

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

/** A local search for prices in steps, among bundles and the lotteries met so far. */
export const amongKnownLotteries: Search = (game, brief, best) => {
  const known = withChances([...best.options, ...brief.guide.options], game.lotteries);
  return withSearchedPrices(game, best, candidates(game.lotteries, known, brief), brief);
};

export const bestRounded: Search = (game, brief, best) =>
  bestLotteries(game, brief, best, async (options) =>
    poster(game, brief)(await withRoom(game, await rate(game, options))),
  );

export const bestStepped: Search = (game, brief, best) =>
  bestLotteries(game, brief, best, poster(game, brief));

/** The lotteries with chances in steps that are tried. A short menu tries those of the guide rounded either way. */
function lotteriesFor({ lotteries }: Game, brief: Brief): Vector[] {
  const ways = brief.chanceStep === 1 || brief.count > SHORT_CHAIN / 3 ? [] : [Math.floor, Math.ceil];
  return distinctLotteries([
    ...candidates(lotteries, brief.guide.options, brief),
    ...ways.flatMap((to) => roundedLotteries(lotteries, brief.guide.options, brief, to)),
  ]);
}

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

export const amongCandidates: Search = (game, brief, best) => {
  const lotteries = distinctLotteries([
    ...lotteriesFor(game, brief),
    ...best.options.map(({ allocation }) => allocation),
  ]);
  return withSearchedPrices(timed(game, SHARE.search), best, lotteries, brief, [[]]);
};

/**
 * A price list for a finite set, by a local search at each length in turn, from the best list of the length before.
 * Nothing in it depends on the length that was asked for, so a longer list never earns less, and a trade-off meets the
 * same lists as a solve for one length.
 */
export const rowByRow: Search = async (game, brief) => {
  const [{ set, lotteries }, { held, ceiling }] = [game, brief];
  const wanted = set.points.map((v) => ({
    allocation: lotteries.net(v).map((x) => Math.max(0, x)),
    price: 0,
  }));
  const bundles = candidates(lotteries, [], brief, wanted);
  for (let count = 1; count <= brief.count; count++) {
    const [best, key] = [held.best(count), `${count} rows`];
    if (reaches(best, ceiling) || count > best.options.length + SPARE_ROWS) break;
    if (held.searched.has(key)) continue;
    const { effort, patience } = STAMINA.eachLength;
    const share = Math.min(1, SHORT_LIST / count) ** 2;
    const rows = best.options.map(({ allocation }) => allocation);
    const neighbours = rows.slice(-NEIGHBOURED).flatMap((row) => row.map((q, j) => row.with(j, 1 - q)));
    const tried = distinctLotteries([
      ...bundles,
      ...rows,
      ...neighbours.filter((row) => lotteries.allows(row)),
    ]);
    await withSearchedPrices(game, best, tried, { ...brief, count }, [], {
      effort: share * effort,
      patience: share * patience,
    });
    game.clock.check();
    held.searched.add(key);
  }
  return null;
};

export const tuned: Search = async (game, brief, best) => {
  const extras = brief.chanceStep === 1 ? lotteriesFor(game, brief) : [];
  return poster(game, brief)((await tunePrices(timed(game, SHARE.search), best, brief, extras)).options);
};

/** The same menu without the options that nobody takes, and with each listed buyer paying as much as he would for his own. */
export async function tidiedList(
  game: Game,
  menu: RatedMenu,
  { step, chanceStep }: Rules,
): Promise<RatedMenu> {
  const { set, lotteries, clock } = game;
  let best = menu;
  await attempt(clock, async () => {
    if (chanceStep !== undefined && set.points.length > 0) {
      const options = scenariosOf(game, set.points, menu).atHighestPrices(menu.options, step);
      const dearer = await rate(game, tidy(options, lotteries));
      if (dearer.score >= menu.score) best = dearer;
    }
    best = await pruned(game, best, "seller", await unusedOptions(game, best.options));
  });
  return best;
}
