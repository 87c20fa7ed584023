import { attempt } from "../../base/attempt.js";
import { SAMPLE_WORK } from "../../base/budget.js";
import { bestBy } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { annealed } from "../../menus/lists/annealing.js";
import { type ListRules, Market } from "../../menus/lists/market.js";
import { Repricing } from "../../menus/lists/repricing.js";
import { tidy } from "../../menus/menu.js";
import { bundlePrice } from "../../menus/prices/bundles.js";
import { atItemPrices, bundlesTaken, itemPrices } from "../../menus/prices/item-prices.js";
import type { Scenarios } from "../../menus/prices/scenarios.js";
import type { MenuOption } from "../../model/menu/option.js";
import { type Buyers, DEFAULTS, type SolveOptions } from "../../model/options.js";
import { alikeAmong } from "../buyers.js";
import { scenariosOf } from "../simple-prices.js";
import { lookalikesOf } from "./lookalikes.js";

/** A few made-up buyers settle the rows, and more of them the prices. Each search has a share of the usual work. */
const ROUNDS = [
  { count: 300, share: 0.1 },
  { count: 1_200, share: 0.1 },
  { count: 5_000, share: 0.25 },
];

/** The best item prices as a list, if the rules have room for it. A search from one row seldom finds its way there. */
function itemLists(scenarios: Scenarios, { count, step, combine }: ListRules): MenuOption[][] {
  const { lotteries } = scenarios;
  const { prices } = itemPrices(scenarios, { step, work: 0 });
  const bundles = combine ? prices.map((_, j) => [j]) : bundlesTaken(scenarios, lotteries.groups, prices);
  return bundles.length <= count ? [atItemPrices(lotteries, bundles, prices)] : [];
}

/** The price list that earns most from made-up buyers who are like these. If time runs out, it is the best so far. */
export async function listForMarket(
  { lotteries, clock }: Pick<Game, "lotteries" | "clock">,
  buyers: Buyers,
  { options: count = DEFAULTS.options, round: step, combine }: SolveOptions,
): Promise<MenuOption[]> {
  const rules = { count, step, combine, full: 1 };
  const own = scenariosOf(lotteries, alikeAmong(buyers));
  let lists: (readonly MenuOption[])[] = [[bundlePrice(own, { step, work: SAMPLE_WORK.anyTime }).option]];
  await attempt(clock, async () => {
    const draw = await lookalikesOf(buyers, clock);
    for (const [round, { count, share }] of ROUNDS.entries()) {
      await clock.tick();
      const scenarios = scenariosOf(lotteries, alikeAmong({ values: draw(count) }));
      const scoreOf = (list: readonly MenuOption[]) => new Repricing(new Market(scenarios, rules)).listOf(list).score;
      // The lists so far are judged on buyers whom they have not seen.
      lists = [bestBy(lists, scoreOf), ...(round === ROUNDS.length - 2 ? itemLists(scenarios, rules) : [])];
      for (const [k, list] of lists.entries())
        lists[k] = await annealed(scenarios, rules, list, { lotteries: [], share, clock });
    }
  });
  return tidy(lists[0], lotteries).map((row) => ({ ...row, price: Number(row.price.toPrecision(12)) }));
}
