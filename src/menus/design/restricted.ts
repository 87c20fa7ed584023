import { attempt } from "../../base/attempt.js";
import { SHARE } from "../../base/budget.js";
import { scaled } from "../../base/vector.js";
import { type Game, timed } from "../../game/game.js";
import { pruned, rate, type RatedMenu } from "../guarantee.js";
import { tidy } from "../menu.js";
import { roundedDown } from "../prices/multiples.js";
import { Panel } from "../prices/scenarios.js";
import { unusedOptions } from "../unused.js";
import { chainAlong, chainedPriceList } from "./chains.js";
import { Climb } from "./climb.js";
import { withChances } from "./digits.js";
import { exactLotteries, exactPriceList } from "./exact.js";
import type { Searched } from "./growing.js";
import { poster, simpleList, withSearchedPrices } from "./listed.js";
import { roundedMenus, withRoom } from "./rounding.js";
import {
  candidates,
  distinctLotteries,
  fullChance,
  hasFewBundles,
  nestedBundles,
  roundedLotteries,
  type Rules,
} from "./rules.js";
import { tunePrices } from "./search.js";
import { improved, type MenuStep, reaches } from "./steps.js";

/** What a restricted menu starts from and is held to. */
export interface Brief extends Rules {
  /** The best menu without the restriction. */
  readonly free: RatedMenu;

  /** No menu scores more. */
  readonly ceiling: number;
}

/** Runs `work` on climbing menus, if the objective has a floor to climb over and anything can be earned. */
async function climbing<T>(
  game: Game,
  free: RatedMenu,
  work: (climb: Climb) => Promise<T>,
): Promise<T | undefined> {
  if (game.floors.kind !== "affine" || free.options.length === 0) return undefined;
  const climb = new Climb(timed(game, SHARE.climbingSearch), game.floors, free);
  try {
    return (await attempt(game.clock, () => work(climb))).value;
  } finally {
    climb.dispose();
  }
}

async function withoutUnused(game: Game, menu: RatedMenu): Promise<RatedMenu> {
  const shorter = await attempt(game.clock, async () =>
    pruned(game, menu, "seller", await unusedOptions(game, menu.options)),
  );
  return shorter.value ?? menu;
}

/** The best lotteries found with prices in multiples of `step`. */
export async function roundedMenu(game: Game, brief: Brief, step: number): Promise<Searched> {
  const { free, count, ceiling } = brief;
  const [post, { lotteries }] = [poster(game, brief), game];
  const short = withChances(free.options, lotteries);
  const roundDown: MenuStep = () =>
    post(short.map((option) => ({ ...option, price: roundedDown(option.price, step) })));
  const findLotteries = async (start: RatedMenu, guide = free) => {
    let best = start;
    await climbing(game, guide, async (climb) => {
      // With costs, a price's margin depends on its lottery, so the lotteries stay and the prices are found for them.
      if (lotteries.costs) {
        const chain = await chainAlong(
          climb,
          short.map(({ allocation }) => allocation),
          brief,
          ceiling,
        );
        if (chain) best = await improved(game, best, [() => post(chain)]);
        return;
      }
      for await (const options of roundedMenus(climb, free.options, step, count, start.score, ceiling))
        best = await improved(game, best, [() => post(options)]);
    });
    return best;
  };
  const withOwnSlope: MenuStep = async (best) => (game.floors.hasMoments ? findLotteries(best, best) : null);
  // On other sets the best menus are not single chains.
  const tune: MenuStep = async (best) => {
    if (game.set.kind !== "finite")
      return game.set.kind === "convex" && !lotteries.costs ? null : tunePrices(game, best, count, step);
    const known = candidates(lotteries, withChances([...best.options, ...free.options], lotteries), brief);
    return withSearchedPrices(game, best, known, brief);
  };
  const best = await improved(
    game,
    await simpleList(game, brief),
    [roundDown, findLotteries, withOwnSlope, tune],
    ceiling,
  );
  if (reaches(best, ceiling)) return { menu: await withoutUnused(game, best) };
  const { menu, bound } = await exactLotteries(game, best, brief, async (options) =>
    post(await withRoom(game, await rate(game, options))),
  );
  return { menu: await withoutUnused(game, menu), bound };
}

/** Chains try every order of up to this many lotteries. */
const SHORT_CHAIN = 31;

/** The best menu found with chances in multiples of `chanceStep`: at a step of 1, a price list. */
export async function listedMenu(game: Game, brief: Brief): Promise<Searched> {
  const { set } = game;
  const { free, count, step, ceiling } = brief;
  const [post, isList] = [poster(game, brief), brief.chanceStep === 1];
  const everything = scaled(game.everything, fullChance(brief));
  const lotteries = distinctLotteries([
    ...candidates(game.lotteries, free.options, brief),
    ...(isList || count > SHORT_CHAIN / 3
      ? []
      : [Math.floor, Math.ceil].flatMap((to) => roundedLotteries(game.lotteries, free.options, brief, to))),
  ]);
  const chain: MenuStep = async () => {
    const options = await climbing(game, free, (climb) => {
      if (lotteries.length <= SHORT_CHAIN) return chainedPriceList(climb, lotteries, brief, ceiling);
      return isList
        ? chainedPriceList(climb, nestedBundles(game.lotteries, free.options), brief, ceiling)
        : chainAlong(
            climb,
            distinctLotteries([...roundedLotteries(game.lotteries, free.options, brief), everything]),
            brief,
            ceiling,
          );
    });
    return options ? post(options) : null;
  };
  const search: MenuStep = (best) =>
    withSearchedPrices(timed(game, SHARE.search), best, lotteries, brief, [[]]);
  // A panel's prices are right for its own buyers only, and a slope that it keeps may not be the best one.
  const tune: MenuStep = async (best) =>
    set.kind === "finite" && !game.floors.hasMoments
      ? null
      : post(
          (await tunePrices(timed(game, SHARE.search), best, count, step, isList ? lotteries : [])).options,
        );
  const best = await improved(game, await simpleList(game, brief), [chain, search, tune], ceiling);
  const exactly = () =>
    isList ? exactPriceList(game, best, lotteries, brief, post) : exactLotteries(game, best, brief, post);
  const { menu, bound }: Searched = reaches(best, ceiling) ? { menu: best } : await exactly();
  const polished = await improved(game, menu, menu === best ? [] : [tune]);
  const isComplete = !isList || hasFewBundles(game.lotteries);
  return {
    menu: await withoutUnused(game, await raised(game, polished, brief)),
    ...(isComplete && { bound }),
  };
}

/** On a finite set, the same picks at the highest prices, so that no buyer pays less than he would. */
async function raised(game: Game, menu: RatedMenu, { step }: Rules): Promise<RatedMenu> {
  if (game.set.kind !== "finite") return menu;
  const options = new Panel(game, game.set.points, menu).atHighestPrices(menu.options, step);
  const { value: dearer } = await attempt(game.clock, () => rate(game, tidy(options, game.lotteries)));
  return dearer && dearer.score >= menu.score ? dearer : menu;
}
