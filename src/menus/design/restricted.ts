import { attempt } from "../../base/attempt.js";
import { SHARE } from "../../base/budget.js";
import { timed, type Game } from "../../game/game.js";
import { pruned, rate, settle, type RatedMenu } from "../guarantee.js";
import { tidy, type MenuOption } from "../menu.js";
import { unusedOptions } from "../unused.js";
import { Climb } from "./climb.js";
import { roundedDown } from "./multiples.js";
import { candidateBundles, chainedPriceList } from "./price-list.js";
import { roundedMenus } from "./rounding.js";
import { tunePrices } from "./search.js";
import { bundleAtLow } from "./simple.js";
import { improved, type MenuStep } from "./steps.js";

/** What a restricted menu starts from and is held to. */
export interface Brief {
  /** The best menu without the restriction. */
  readonly free: RatedMenu;
  readonly count: number;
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

/** The best menu found with prices in multiples of `step`. */
export async function roundedMenu(
  game: Game,
  { free, count, ceiling }: Brief,
  step: number,
): Promise<RatedMenu> {
  const roundDown: MenuStep = () =>
    rate(game, tidy(free.options.map((option) => ({ ...option, price: roundedDown(option.price, step) }))));
  const findLotteries: MenuStep = async (start) => {
    let best = start;
    await climbing(game, free, async (climb) => {
      for await (const options of roundedMenus(climb, free.options, step, count, start.score, ceiling))
        best = await improved(game, best, [() => rate(game, tidy(options))]);
    });
    return best;
  };
  // On other sets the best menus are not single chains.
  const tune: MenuStep = async (best) =>
    game.set.kind === "convex" ? null : tunePrices(game, best, count, step);
  return withoutUnused(
    game,
    await improved(game, await bundleAtLow(game, step), [roundDown, findLotteries, tune]),
  );
}

/** The best price list of whole bundles found. */
export async function priceList(
  game: Game,
  { free, count, ceiling }: Brief,
  step?: number,
): Promise<RatedMenu> {
  const bundles = candidateBundles(game.set.dimension, free.options);
  // Prices in multiples of a step cannot be discounted, so they rely on ties going to the dearer option.
  const post = (options: readonly MenuOption[]) =>
    step === undefined ? settle(game, options, Infinity) : rate(game, tidy(options));
  const tuned =
    (options: readonly MenuOption[]): MenuStep =>
    async () => {
      const tune: MenuStep = async (start) =>
        post((await tunePrices(timed(game, SHARE.search), start, count, step, bundles)).options);
      return improved(game, await post(options), [tune]);
    };
  const lowest = await bundleAtLow(game, step);
  const chain = await climbing(game, free, (climb) => chainedPriceList(climb, bundles, count, step, ceiling));
  const whole = free.options.map(({ allocation, price }) => ({
    allocation: allocation.map(Math.round),
    price: step === undefined ? price : roundedDown(price, step),
  }));
  return withoutUnused(
    game,
    await improved(game, lowest, (chain ? [chain, lowest.options] : [lowest.options, whole]).map(tuned)),
  );
}
