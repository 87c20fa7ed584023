import { GRACE } from "../../base/budget.js";
import { LIMITS } from "../../base/limits.js";
import { MENU } from "../../base/tolerances.js";
import { scaled, type Vector } from "../../base/vector.js";
import { cornersOf } from "../../game/beliefs.js";
import type { Game } from "../../game/game.js";
import { choose } from "../../model/menu/choice.js";
import type { Menu, MenuOption } from "../../model/menu/option.js";
import { canCombine } from "../../model/menu/price-list.js";
import type { Type } from "../../sets/valuation-set.js";
import { discounted, emptyMenu, pruned, rate, type RatedMenu } from "../guarantee.js";
import { offered, tidy } from "../menu.js";
import { onWorstBuyers, type Search } from "./growing.js";
import { listOfItemPrices, searchItemPrices } from "./item-prices.js";
import { legalBelow, nearestLegal } from "./multiples.js";
import { Panel } from "./panel.js";
import { searchPrices } from "./price-search.js";
import { ALL_BUNDLES, fullChance, hasFewBundles, type Rules } from "./rules.js";
import { improved } from "./steps.js";

/** The entries of a panel that the local search reads: on a whole finite set, briefly there, and in each round on a growing one. */
const EFFORT = { whole: 1.5e8, brief: 2e7, round: 1e6 };
/** The most buyers in a growing panel of the local search. */
const MOST_BUYERS = 120;

/** Rates a list on the whole set, without the rows that nobody there takes. Null if it is still too long. */
export function poster(game: Game, { count, step }: Rules): Search["post"] {
  let corners: Type[] | undefined;
  // A few buyers often show that too many rows are taken, which saves two LPs per row.
  const isTooLong = (menu: Menu) =>
    menu.options.length > count &&
    !menu.combine &&
    new Set((corners ??= cornersOf(game)).flatMap(({ point }) => choose(menu, point).index ?? [])).size >
      count;
  return async (options) => {
    if (game.combine && !canCombine(offered(game, options))) return null;
    // On a continuum a price that an LP found is off by its tolerance, and must not rest on a tie.
    const sure = tidy(
      game.set.kind === "finite" || step !== undefined
        ? options
        : discounted(options, MENU.discount, game.lotteries),
      game.lotteries,
    );
    if (isTooLong(offered(game, sure))) return null;
    const menu = await pruned(game, await rate(game, sure), "seller");
    return menu.options.length <= count ? menu : null;
  };
}

const locally = (
  game: Game,
  start: RatedMenu,
  rules: Rules,
  find: (panel: Panel, best: RatedMenu) => Promise<readonly MenuOption[]> | readonly MenuOption[],
) =>
  onWorstBuyers(game, start, {
    propose: async (panel, best) => ({ options: await find(panel, best) }),
    post: poster(game, rules),
    buyers: { whole: Infinity, most: MOST_BUYERS },
  });

/** The best item prices found, if they meet the rules and beat `best`. */
async function withItemPrices(game: Game, best: RatedMenu, rules: Rules): Promise<RatedMenu> {
  const { dimension, kind } = game.set;
  const canBePosted = game.combine
    ? dimension <= Math.log2(LIMITS.options)
    : kind === "finite" || hasFewBundles(game.lotteries);
  if (!canBePosted || dimension === 1) return best;
  const find = (panel: Panel) => {
    const options = listOfItemPrices(panel, searchItemPrices(panel, rules.step), rules);
    return options.length <= Math.max(rules.count, 2 ** ALL_BUNDLES) ? options : [];
  };
  return (await locally(game, best, rules, find)).menu;
}

/** The best prices that a local search finds for some of `lotteries`, from `best` and from `starts`. */
export async function withSearchedPrices(
  game: Game,
  best: RatedMenu,
  lotteries: readonly Vector[],
  rules: Rules,
  starts: readonly (readonly MenuOption[])[] = [],
  isBrief = false,
): Promise<RatedMenu> {
  const effort = game.set.kind !== "finite" ? EFFORT.round : isBrief ? EFFORT.brief : EFFORT.whole;
  const find = (panel: Panel, { options }: RatedMenu) =>
    searchPrices(panel, [options, ...starts], lotteries, rules, effort);
  return (await locally(game, best, rules, find)).menu;
}

/** The better of the best price for everything and the best item prices. They are sought even when time is up. */
export async function simpleList(timely: Game, rules: Rules): Promise<RatedMenu> {
  const game = { ...timely, clock: timely.clock.atLeast(GRACE.simpleList) };
  const [full, { step }, post] = [fullChance(rules), rules, poster(game, rules)];
  const allocation = scaled(game.everything, full);
  const near = game
    .bundlePrices(game.set)
    .flatMap((price) => [0, step ?? 0].map((up) => legalBelow(full * price + up, step)));
  const bestOn = (panel: Panel) => {
    const price = panel.bestShift(
      panel.picks([{ allocation, price: 0 }], true),
      panel.picks([]),
      game.lotteries.costOf(allocation),
      step,
    );
    return price === null ? [] : [{ allocation, price: nearestLegal(price, step) }];
  };
  return improved(game, emptyMenu(game), [
    ...[...new Set(near)].map((price) => () => post([{ allocation, price }])),
    async (best) =>
      game.set.kind === "convex" && game.features.isPlain
        ? null
        : (await locally(game, best, rules, bestOn)).menu,
    (best) => withItemPrices(game, best, rules),
  ]);
}
