import { MENU } from "../base/tolerances.js";
import { range } from "../base/vector.js";
import type { Game } from "../game/game.js";
import { FREE } from "../lp/program.js";
import { choose, withNothing } from "../model/menu/choice.js";
import { choicesOf } from "../model/menu/combine.js";
import { type MenuOption, marginOf } from "../model/menu/option.js";
import { rowsOf } from "../model/menu/price-list.js";
import type { ConvexSet } from "../sets/convex.js";
import { offered } from "./menu.js";

/** The cost of trailing the best option, against 1 for leading those that win ties. */
const TRAILING = 1e4;

/**
 * An option is picked where it is as good as all others and strictly better than those that win ties against it.
 * The LP looks for such a buyer, and the buyer's own choice decides.
 */
async function pickedIn(
  set: ConvexSet,
  menu: readonly MenuOption[],
  { clock, lotteries }: Game,
): Promise<number[]> {
  const probe = set.probe();
  try {
    const { program } = probe;
    // max lead − TRAILING · trail   s.t.   u_k + trail ≥ best ≥ u_l,   u_k − lead ≥ preferred ≥ u_l for dearer l
    const [best, preferred] = ["best", "preferred"].map((name) => program.unknown(name, FREE));
    const [lead, trail] = [program.unknown("lead", { ...FREE, upper: MENU.lead }), program.unknown("trail")];
    const utility = ({ allocation, price }: MenuOption) => probe.along(allocation).minus(price / probe.unit);
    for (const option of withNothing(menu, set.dimension))
      program.require("best", utility(option).atMost(best));
    const picked: number[] = [];
    for (const k of range(menu.length).sort(
      (a, b) => marginOf(menu[b], lotteries) - marginOf(menu[a], lotteries),
    )) {
      await clock.tick();
      const leads = [
        program.require("leads_all", utility(menu[k]).atLeast(best.minus(trail))),
        program.require("leads_preferred", utility(menu[k]).atLeast(preferred.plus(lead))),
      ];
      const buyer = probe.copy.pointIn(
        probe.maximize(lead.minus(trail.times(TRAILING)), "for an option's buyers"),
      );
      if (choose({ options: menu, costs: lotteries.costs }, buyer).index === k) picked.push(k);
      for (const row of leads) program.rebound(row);
      program.require("preferred", utility(menu[k]).atMost(preferred));
    }
    return picked;
  } finally {
    probe.dispose();
  }
}

/** The options that no buyer in the set picks. */
export async function unusedOptions(game: Game, options: readonly MenuOption[]): Promise<number[]> {
  const menu = offered(game, options);
  const choices = choicesOf(menu);
  const { points, parts, withoutSurplus } = game.set;
  const picked = [...points, ...withoutSurplus.points].map(
    (v) => choose({ options: choices, costs: menu.costs }, v).index,
  );
  for (const part of [...parts, ...withoutSurplus.parts])
    picked.push(...(await pickedIn(part.set, choices, game)));
  const used = rowsOf(menu, picked);
  return range(options.length).filter((k) => !used.has(k));
}
