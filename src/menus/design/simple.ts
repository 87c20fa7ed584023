import { attempt } from "../../base/attempt.js";
import { FLOAT, MENU } from "../../base/tolerances.js";
import { dot, filled, range } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { monopoly } from "../../game/monopoly.js";
import { discounted, emptyMenu, rate, type RatedMenu } from "../guarantee.js";
import type { MenuOption } from "../menu.js";
import { bundleMenu } from "./bundle-menu.js";
import { roundedDown } from "./multiples.js";
import { candidateBundles } from "./price-list.js";

/** Item prices are tried as a menu of all bundles, up to this many items. */
const MOST_ITEMS = 5;

/** Every bundle at the sum of its items' own best prices. */
function itemPrices({ set: { points, dimension }, floors }: Game, count: number): MenuOption[][] {
  if (floors.kind !== "own" || dimension > MOST_ITEMS || 2 ** dimension - 1 > count) return [];
  const prices = range(dimension).map(
    (j) =>
      monopoly(
        points.map((v) => v[j]),
        floors.chances,
      ).price,
  );
  return [
    candidateBundles(dimension, []).map((allocation) => ({ allocation, price: dot(allocation, prices) })),
  ];
}

/** Menus that take no search, and are rated even when time is up: no menu that we post is worse than these. */
export async function simpleMenus(game: Game, count: number): Promise<RatedMenu[]> {
  const { set, clock } = game;
  if (game.isPapers && set.low > 0 && set.top > 1.001 * set.low) return [bundleMenu(set, count)];
  const allocation = filled(set.dimension, 1);
  const bundles = [...new Set(game.bundlePrices(set))]
    .filter((price) => price > 0)
    .map((price) => [{ allocation, price }]);
  const menus: RatedMenu[] = [];
  for (const options of [...bundles, ...itemPrices(game, count)]) {
    const { value } = await attempt(clock, () =>
      rate({ ...game, clock: clock.endless }, discounted(options, MENU.discount), "none"),
    );
    if (value) menus.push(value);
  }
  return menus;
}

/** Everything at the lowest total. It is rated even when time is up, so that there is always a menu. */
export async function bundleAtLow(game: Game, step?: number): Promise<RatedMenu> {
  const { set, clock } = game;
  const price = step === undefined ? set.low * (1 - MENU.discount) : roundedDown(set.low, step, FLOAT.term);
  const options = price > 0 ? [{ allocation: filled(set.dimension, 1), price }] : [];
  const rated = await attempt(clock, () =>
    rate({ ...game, clock: clock.endless }, options, step === undefined ? "none" : "seller"),
  );
  return rated.value ?? emptyMenu(game);
}
