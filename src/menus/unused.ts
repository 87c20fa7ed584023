import { MENU } from "../base/tolerances.js";
import { dot, minus, range, type Vector } from "../base/vector.js";
import type { Game } from "../game/game.js";
import { FREE } from "../lp/program.js";
import { takenBy, withNothing } from "../model/menu/choice.js";
import { choicesOf } from "../model/menu/combine.js";
import { marginOf, type MenuOption } from "../model/menu/option.js";
import { rowsOf } from "../model/menu/price-list.js";
import type { Part } from "../sets/valuation-set.js";
import type { RatedMenu } from "./guarantee.js";
import { Rivals } from "./rivals.js";

/** The cost of trailing the best option, against 1 for leading those that win ties. */
const TRAILING = 1e4;

/** An LP starts with rows for so many of the nearest options. */
const NEAR = 8;

/**
 * An option is picked where it is as good as all others and strictly better than those that win ties against it.
 * The LP looks for such a buyer, with rows for the rivals that he turns out to prefer:
 *
 *     max lead − TRAILING · trail   s.t.   u_k + trail ≥ u_l,   u_k − lead ≥ u_l for dearer l
 */
function buyerFor({ set }: Part, options: readonly MenuOption[], rivals: Rivals, k: number): Vector {
  const [probe, dearer, all] = [set.probe(), rivals.dearer[k], options.length];
  try {
    const { program, unit } = probe;
    const [lead, trail] = [program.unknown("lead", { ...FREE, upper: MENU.lead }), program.unknown("trail")];
    const advantage = (l: number) =>
      probe
        .along(minus(options[k].allocation, options[l].allocation))
        .minus((options[k].price - options[l].price) / unit);
    const known = new Set([k]);
    for (let added = rivals.nearest(k, NEAR, all); ;) {
      for (const l of added) {
        if (known.has(l)) continue;
        known.add(l);
        program.require("leads_all", advantage(l).plus(trail).atLeast(0));
        if (rivals.dearer[l] < dearer) program.require("leads_dearer", advantage(l).atLeast(lead));
      }
      const solution = probe.maximize(lead.minus(trail.times(TRAILING)), "for an option's buyers");
      const buyer = probe.copy.pointIn(solution);
      const [ahead, behind] = [lead, trail].map((amount) => amount.valueIn(solution) * unit);
      if (behind > MENU.lead * unit) return buyer;
      const own = dot(options[k].allocation, buyer) - options[k].price;
      added = [
        rivals.bestFor(buyer, own + Math.min(behind, -ahead), known, 0, dearer),
        rivals.bestFor(buyer, own + behind, known, dearer, all),
      ].filter((l) => l !== undefined);
      if (added.length === 0) return buyer;
    }
  } finally {
    probe.dispose();
  }
}

/** The options that no buyer in the set picks. The menu's payers show most of the others, and where an option may have buyers. */
export async function unusedOptions({ set, clock }: Game, rated: RatedMenu): Promise<number[]> {
  const menu = { options: choicesOf(rated), costs: rated.costs };
  const options = withNothing(menu.options, set.dimension);
  const rivals = new Rivals(
    options,
    options.map((option) => marginOf(option, menu)),
    set.dimension,
  );
  const regions = rated.payers.filter(({ part }) => part);
  const picked = new Set(rated.payers.flatMap(({ part, option }) => (part ? [] : option)));
  const ask = async (buyers: readonly Vector[]) => {
    for (const [i, k] of takenBy(buyers, menu)) {
      if (i % 64 === 63) await clock.tick();
      picked.add(k);
    }
  };
  await ask([...regions.map(({ point }) => point), ...set.withoutSurplus.points]);
  const ignored = set.withoutSurplus.parts.flatMap((part) =>
    menu.options.map((_, option) => ({ part, option })),
  );
  const buyers: Vector[] = [];
  for (const { part, option } of [...regions, ...ignored]) {
    if (!part || option === null || picked.has(option)) continue;
    await clock.tick();
    buyers.push(buyerFor(part, options, rivals, option));
  }
  await ask(buyers);
  const used = rowsOf(rated, [...picked]);
  return range(rated.options.length).filter((k) => !used.has(k));
}
