// The mixed-integer program that prices the rows of a list under rules for finitely many buyers.
import { filled, largest, sum, type Vector } from "../../base/vector.js";
import { pursue } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { Linear, Model } from "../../lp/model.js";
import { marketOf, type MenuProgram, purchases } from "../design/programs.js";
import type { Scenarios } from "../prices/scenarios.js";
import type { RuledList } from "./ruled-list.js";
import { shelfOf, unionOf } from "./sales.js";

/** The rows of some tiers, bought together, and the bundles that they can make up. */
export interface Basket {
  readonly tiers: Vector;
  readonly bundles: readonly Vector[];
}

/** No more sets of rows than this are listed. */
const MOST_SETS = 2_000;

/** The rounds in which the caps on the prices must settle. */
const MOST_ROUNDS = 200;

/** What a buyer chooses among, or null if that is too much to list. */
export function basketsOf(game: Game, list: RuledList): Basket[] | null {
  if (!game.combine) return list.tiers.map(({ bundles }, t) => ({ tiers: [t], bundles }));
  const sets = [{ tiers: [] as Vector, bundle: filled(game.set.dimension, 0) as Vector }];
  for (const [t, { bundles }] of list.tiers.entries()) {
    for (const row of bundles) {
      for (const { tiers, bundle } of [...sets]) {
        const union = unionOf(game, bundle, row);
        if (union && (tiers.length === 0 || sum(union) > Math.max(sum(bundle), sum(row))))
          sets.push({ tiers: [...tiers, t], bundle: union });
      }
      if (sets.length > MOST_SETS) return null;
    }
  }
  const baskets = new Map<string, Basket>();
  for (const { tiers, bundle } of sets.slice(1))
    baskets.set(String(tiers), { tiers, bundles: [...(baskets.get(String(tiers))?.bundles ?? []), bundle] });
  return [...baskets.values()];
}

/**
 * Caps on the numbers of steps that lose no list. Each starts where nobody buys, and rises until it alone meets every rule that
 * holds its price up. Then a point that meets the rules still does when it is cut down to the caps, and sells the same. If the
 * caps never settle, the first ones are given, and are not `sure`.
 */
function capsOn(list: RuledList, reach: number): { caps: Vector; isSure: boolean } {
  const { step, offset } = list.steps;
  const out = Math.max(0, Math.floor((reach - offset) / step) + 2);
  const first = list.tiers.map(({ price }, t) => (price === undefined ? Math.max(out, list.first[t]) : 0));
  const caps = [...first];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = sum(caps);
    for (const { terms, bound } of list.limits) {
      const most = sum(terms.map(([t, a]) => Math.max(0, a) * caps[t])) - bound;
      for (const [t, a] of terms) if (a < 0) caps[t] = Math.max(caps[t], Math.ceil(most / -a));
    }
    if (sum(caps) === before && largest(caps) <= MOST_ROUNDS * largest(first)) return { caps, isSure: true };
  }
  return { caps: first.map((cap) => 2 * cap), isSure: false };
}

/**
 * The prices are those of the list's first point, moved by `z_u` along each direction `u`. They meet the rules, and each buyer
 * takes his best basket. Where the seller asked for no steps, `z` need not be whole, and the point in a solution is rounded.
 */
export function ruledProgram(
  game: Game,
  scenarios: Scenarios,
  list: RuledList,
  baskets: readonly Basket[],
): Omit<MenuProgram, "menuIn"> & {
  isSure: boolean;
  movesIn: (solution: { values: Float64Array }) => Vector;
} {
  const [program, market] = [new Model("maximize"), marketOf(game, scenarios.points)];
  const [{ unit }, { step, isFine }] = [market, list.steps];
  const shelves = baskets.map(({ bundles }) => shelfOf(scenarios, bundles));
  const { caps, isSure } = capsOn(list, largest(shelves.map(({ values }) => largest([...values]))));
  // Fine steps are far too small a unit for the solver, so there `z` is money.
  const stepsPerUnit = isFine ? unit / step : 1;
  const sizes = list.directions.map((direction) =>
    isFine ? largest(direction.map(([, rate]) => Math.abs(rate))) : 1,
  );
  const z = program.unknowns("z", list.directions.length, { lower: -Infinity, integer: !isFine });
  const k = list.first.map((steps) => Linear.sum([]).plus(steps / stepsPerUnit));
  list.directions.forEach((direction, u) => {
    for (const [t, rate] of direction) k[t] = k[t].plus(z[u].times(rate / sizes[u]));
  });
  for (const t of new Set(list.directions.flatMap((direction) => direction.map(([tier]) => tier)))) {
    program.require(`least_${t}`, k[t].atLeast(0));
    program.require(`most_${t}`, k[t].atMost(caps[t] / stepsPerUnit));
  }
  for (const { terms, bound } of list.limits.filter((limit) => limit.terms.length > 0)) {
    const size = largest(terms.map(([, a]) => Math.abs(a)));
    program.require("rule", Linear.combined(terms, k, 1 / size).atMost(bound / stepsPerUnit / size));
  }
  const zero = filled(k.length, 0);
  const prices = k.map((steps, t) =>
    steps.times((step * stepsPerUnit) / unit).plus(list.priceAt(zero, t) / unit),
  );
  const t = purchases(program, market, {
    prices: baskets.map(({ tiers }) => Linear.sum(tiers.map((tier) => prices[tier]))),
    dearest: baskets.map(({ tiers }) => sum(tiers.map((tier) => list.priceAt(caps, tier))) / unit),
    worth: (i) => shelves.map(({ values }) => values[i] / unit),
    cost: (i) => shelves.map(({ costs }) => costs[i] / unit),
    loss: sum(market.costs),
  });
  return {
    program,
    ...pursue(program, game.floors, market, (i) => t[i]),
    isSure,
    movesIn: (solution) => z.map((times, u) => (times.valueIn(solution) * stepsPerUnit) / sizes[u]),
  };
}
