import { attempt } from "../../base/attempt.js";
import { SAMPLE_WORK } from "../../base/budget.js";
import type { Game } from "../../game/game.js";
import { annealed } from "../../menus/lists/annealing.js";
import { tidy } from "../../menus/menu.js";
import { bundlePrice } from "../../menus/prices/bundles.js";
import type { MenuOption } from "../../model/menu/option.js";
import { type Buyers, DEFAULTS, type SolveOptions } from "../../model/options.js";
import { alikeAmong } from "../buyers.js";
import { scenariosOf } from "../simple-prices.js";
import { lookalikesOf } from "./lookalikes.js";

/** A few made-up buyers settle the rows, and more of them the prices. Each round has a share of a search's usual work. */
const ROUNDS = [
  { count: 300, share: 0.15 },
  { count: 1_200, share: 0.15 },
  { count: 5_000, share: 0.3 },
];

/** The price list that earns most from made-up buyers who are like these. If time runs out, it is the best so far. */
export async function listForMarket(
  { lotteries, clock }: Pick<Game, "lotteries" | "clock">,
  buyers: Buyers,
  { options: count = DEFAULTS.options, round: step, combine }: SolveOptions,
): Promise<MenuOption[]> {
  const rules = { count, step, combine, full: 1 };
  const own = scenariosOf(lotteries, alikeAmong(buyers));
  let list: readonly MenuOption[] = [bundlePrice(own, { step, work: SAMPLE_WORK.anyTime }).option];
  await attempt(clock, async () => {
    const draw = await lookalikesOf(buyers, clock);
    for (const { count, share } of ROUNDS) {
      await clock.tick();
      const scenarios = scenariosOf(lotteries, alikeAmong({ values: draw(count) }));
      list = await annealed(scenarios, rules, list, { lotteries: [], share, clock });
    }
  });
  return tidy(list, lotteries).map((row) => ({ ...row, price: Number(row.price.toPrecision(12)) }));
}
