import { attempt } from "../../base/attempt.js";
import { MENU } from "../../base/tolerances.js";
import type { Game } from "../../game/game.js";
import { discounted, emptyMenu, rate, type RatedMenu } from "../guarantee.js";
import { bundleMenu } from "./bundle-menu.js";

/** Menus that take no search, and are rated even when time is up: no menu that we post is worse than these. */
export async function simpleMenus(game: Game, count: number): Promise<RatedMenu[]> {
  const { set, clock } = game;
  if (game.isPapers && set.low > 0 && set.top > 1.001 * set.low) return [bundleMenu(set, count)];
  const { everything: allocation, lotteries } = game;
  const bundles = [...new Set(game.bundlePrices(set))]
    .filter((price) => price > lotteries.costOf(allocation))
    .map((price) => [{ allocation, price }]);
  const menus: RatedMenu[] = [];
  for (const options of bundles) {
    const { value } = await attempt(clock, () =>
      rate({ ...game, clock: clock.endless }, discounted(options, MENU.discount, lotteries), "none"),
    );
    if (value) menus.push(value);
  }
  return menus;
}

/** Everything at the lowest total. It is rated even when time is up, so that there is always a menu. */
export async function bundleAtLow(game: Game): Promise<RatedMenu> {
  const { set, everything: allocation, lotteries, features, clock } = game;
  const price = features.isPlain ? set.low : set.rangeOf(allocation).lower;
  const options =
    price > lotteries.costOf(allocation) ? discounted([{ allocation, price }], MENU.discount, lotteries) : [];
  const rated = await attempt(clock, () => rate({ ...game, clock: clock.endless }, options, "none"));
  return rated.value ?? emptyMenu(game);
}
