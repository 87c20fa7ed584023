import { attempt } from "../../base/attempt.js";
import { MENU } from "../../base/tolerances.js";
import { filled } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { discounted, emptyMenu, rate, type RatedMenu } from "../guarantee.js";
import { bundleMenu } from "./bundle-menu.js";

/** Menus that take no search, and are rated even when time is up: no menu that we post is worse than these. */
export async function simpleMenus(game: Game, count: number): Promise<RatedMenu[]> {
  const { set, clock } = game;
  if (game.isPapers && set.low > 0 && set.top > 1.001 * set.low) return [bundleMenu(set, count)];
  const allocation = filled(set.dimension, 1);
  const bundles = [...new Set(game.bundlePrices(set))]
    .filter((price) => price > 0)
    .map((price) => [{ allocation, price }]);
  const menus: RatedMenu[] = [];
  for (const options of bundles) {
    const { value } = await attempt(clock, () =>
      rate({ ...game, clock: clock.endless }, discounted(options, MENU.discount), "none"),
    );
    if (value) menus.push(value);
  }
  return menus;
}

/** Everything at the lowest total. It is rated even when time is up, so that there is always a menu. */
export async function bundleAtLow(game: Game): Promise<RatedMenu> {
  const { set, clock } = game;
  const options =
    set.low > 0 ? [{ allocation: filled(set.dimension, 1), price: set.low * (1 - MENU.discount) }] : [];
  const rated = await attempt(clock, () => rate({ ...game, clock: clock.endless }, options, "none"));
  return rated.value ?? emptyMenu(game);
}
