import { attempt } from "../../base/attempt.js";
import { SAMPLE_WORK } from "../../base/budget.js";
import { bestBy } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import type { Rules } from "../../menus/design/rules.js";
import { designList } from "../../menus/lists/design-list.js";
import { offered, tidy } from "../../menus/menu.js";
import { bundlePrice } from "../../menus/prices/bundles.js";
import { atItemPrices, bundlesTaken, itemPrices } from "../../menus/prices/item-prices.js";
import { legalBelow } from "../../menus/prices/multiples.js";
import type { Scenarios } from "../../menus/prices/scenarios.js";
import type { MenuOption } from "../../model/menu/option.js";
import { canCombine } from "../../model/menu/price-list.js";
import type { Buyers } from "../../model/options.js";
import { alikeAmong } from "../buyers.js";
import { earningsOf } from "../sales.js";
import { scenariosOf } from "../simple-prices.js";
import { lookalikesOf } from "./lookalikes.js";

type List = readonly MenuOption[];

/**
 * A few made-up buyers settle the rows, and more of them the prices. Each search has a share of the usual work. One round also
 * starts `fromItems`, since a search from one row seldom finds its way to a list of add-ons.
 */
const ROUNDS = [
  { count: 300, share: 0.1 },
  { count: 1_200, share: 0.1, fromItems: true },
  { count: 5_000, share: 0.25 },
];

/** The share of the usual work for the first list, which is made from the answers whatever the clock says. */
const FIRST = 0.001;

/** Where the rows are fixed, a move finds its best price at once, so this part of each share will do. */
const FIXED_ROWS = 0.35;

/** Simple prices as a start for the search, if the rules allow their rows. */
function startsFrom(rows: List, { lotteries }: Scenarios, rules: Rules): List[] {
  const { list, count, step, offset, combine } = rules;
  if (list || rows.length > count || (combine && !canCombine(offered({ lotteries }, rows)))) return [];
  return [rows.map((row) => ({ ...row, price: legalBelow(row.price, step, offset) }))];
}

function itemRows(scenarios: Scenarios, { combine }: Rules): List {
  const { lotteries } = scenarios;
  const { prices } = itemPrices(scenarios, { work: 0 });
  const bundles = combine ? prices.map((_, j) => [j]) : bundlesTaken(scenarios, lotteries.groups, prices);
  return atItemPrices(lotteries, bundles, prices);
}

/** The price list under the rules that earns most from made-up buyers who are like these. If time runs out, it is the best so far. */
export async function listForMarket(
  { lotteries, clock }: Pick<Game, "lotteries" | "clock">,
  buyers: Buyers,
  rules: Rules,
): Promise<List> {
  const own = scenariosOf(lotteries, alikeAmong(buyers));
  const [start = []] = startsFrom([bundlePrice(own, { work: SAMPLE_WORK.anyTime }).option], own, rules);
  let lists = [await designList(own, rules, start, { share: FIRST, clock: clock.endless })];
  await attempt(clock, async () => {
    const draw = await lookalikesOf(buyers, clock);
    for (const { count, share, fromItems } of ROUNDS) {
      await clock.tick();
      const crowd = alikeAmong({ values: draw(count) });
      const scenarios = scenariosOf(lotteries, crowd);
      // The lists so far are judged on buyers whom they have not seen.
      const earned = (list: List) => earningsOf(offered({ ...rules, lotteries }, list), crowd).revenue;
      const best = lists.length > 1 ? bestBy(lists, earned) : lists[0];
      lists = [
        best,
        ...(fromItems && !rules.list ? startsFrom(itemRows(scenarios, rules), scenarios, rules) : []),
      ];
      for (const [k, list] of lists.entries())
        lists[k] = await designList(scenarios, rules, list, {
          share: rules.list ? FIXED_ROWS * share : share,
          clock,
        });
    }
  });
  // A price that is a sum of answers has binary noise in its last digits. The seller's own rows stay as they are.
  return rules.list
    ? lists[0]
    : tidy(lists[0], lotteries).map((row) => ({ ...row, price: Number(row.price.toPrecision(12)) }));
}
