import { range } from "../base/vector.js";
import { FREE, type Bounds } from "../lp/program.js";
import type { ConvexSet } from "../sets/convex.js";
import type { Market } from "./guarantee.js";
import { choose, withNothing, type MenuOption } from "./menu.js";

/** The cost of trailing the best option, against 1 for leading those that win ties. */
const TRAILING = 1e4;

/**
 * An option is picked where it is as good as all others and strictly better than those that win ties against it.
 * The LP looks for such a buyer, and the buyer's own choice decides.
 */
async function pickedIn(set: ConvexSet, menu: readonly MenuOption[], { clock }: Market): Promise<number[]> {
  const probe = set.probe();
  try {
    const { program } = probe;
    const [best, preferred, lead] = ["best", "preferred", "lead"].map((name) => program.variable(name, FREE));
    const trail = program.variable("trail");
    program.variables.upper[lead] = 1e-6;
    const compare = (
      name: string,
      { allocation }: MenuOption,
      utility: number,
      rest: [number, number][],
      side: Bounds,
    ) => program.row(name, [...probe.terms(allocation), [utility, -1], ...rest], side);
    for (const option of withNothing(menu, set.dimension))
      compare("best", option, best, [], { upper: option.price / probe.unit });
    const picked: number[] = [];
    for (const k of range(menu.length).sort((a, b) => menu[b].price - menu[a].price)) {
      await clock.tick();
      const price = menu[k].price / probe.unit;
      const leads = [
        compare("leads_all", menu[k], best, [[trail, 1]], { lower: price }),
        compare("leads_preferred", menu[k], preferred, [[lead, -1]], { lower: price }),
      ];
      const buyer = probe.copy.valuation(
        probe.maximize(
          [
            [lead, 1],
            [trail, -TRAILING],
          ],
          "for an option's buyers",
        ),
      );
      if (choose({ options: menu }, buyer).index === k) picked.push(k);
      for (const row of leads) program.rows.lower[row] = -Infinity;
      compare("preferred", menu[k], preferred, [], { upper: price });
    }
    return picked;
  } finally {
    probe.dispose();
  }
}

/** The options that no buyer in the set picks. */
export async function unusedOptions(market: Market, options: readonly MenuOption[]): Promise<number[]> {
  const picked = new Set(market.set.points?.map((v) => choose({ options }, v).index));
  for (const part of market.set.parts)
    for (const k of await pickedIn(part.set, options, market)) picked.add(k);
  return range(options.length).filter((k) => !picked.has(k));
}
