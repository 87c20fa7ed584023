import type { Clock } from "../../base/clock.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Rules } from "../design/rules.js";
import type { Scenarios } from "../prices/scenarios.js";
import { PriceSearch } from "../ruled/price-search.js";
import { annealed } from "./annealing.js";

/**
 * The best price list that is found for some buyers under all the `rules`, which come from `rulesFor`. It starts from `start`,
 * which is empty or meets those rules, and does a `share` of the usual work. It solves no LP, is seeded, and gives a list that
 * meets the rules even if the clock has run out. Buyers may combine its rows if `rules.combine` is set.
 */
export async function designList(
  scenarios: Scenarios,
  rules: Rules,
  start: readonly MenuOption[],
  { share, clock }: { readonly share: number; readonly clock: Clock },
): Promise<readonly MenuOption[]> {
  const { list, combine } = rules;
  if (!list) return annealed(scenarios, { ...rules, full: 1 }, start, { lotteries: [], share, clock });
  const search = new PriceSearch(scenarios, list, combine);
  return list.optionsAt(await search.tidied(await search.best([list.pointOf(start)], share, clock), clock));
}
