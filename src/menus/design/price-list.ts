import { FLOAT, LP } from "../../base/tolerances.js";
import { dot, filled, indicator, minus, range, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../menu.js";
import type { Climb } from "./climb.js";
import { roundedDown } from "./multiples.js";

/** Up to this many items, every bundle is a candidate. */
const ALL_BUNDLES = 5;
/** Beyond, this many nested ones are. */
const NESTED_BUNDLES = 12;

/** Candidate bundles, small to large. With many items they are nested, in the order in which `menu` sells them. */
export function candidateBundles(dimension: number, menu: readonly MenuOption[]): Vector[] {
  if (dimension <= ALL_BUNDLES)
    return range(2 ** dimension - 1).map((mask) => range(dimension).map((j) => ((mask + 1) >> j) & 1));
  const sold = menu.reduce(
    (totals, { allocation }) => totals.map((x, j) => x + allocation[j]),
    filled(dimension, 0),
  );
  const order = range(dimension).sort((i, j) => sold[j] - sold[i]);
  const sizes = new Set(range(NESTED_BUNDLES).map((i) => Math.ceil(((i + 1) * dimension) / NESTED_BUNDLES)));
  return [...sizes].map((size) => indicator(dimension, order.slice(0, size)));
}

/**
 * The best price list in which every buyer who outgrows one bundle's price moves up to the next bundle. For a given
 * score a higher price for a bundle is always better, so each round keeps the highest that can be reached:
 * `p' = p + min (B' − B)·v` over the buyers who have outgrown `p`.
 */
export async function chainedPriceList(
  climb: Climb,
  bundles: readonly Vector[],
  count: number,
  step: number | undefined,
  ceiling: number,
): Promise<MenuOption[] | null> {
  const { set, floors, clock } = climb.game;
  const nothing = { allocation: filled(set.dimension, 0), price: 0 };
  const build = async (score: number) => {
    const highest = bundles.map(() => 0);
    let chains: MenuOption[][] = [[]];
    for (let length = 0; length < count && chains.length > 0; length++) {
      const longer = new Map<number, MenuOption[]>();
      for (const chain of chains) {
        const last = chain.at(-1) ?? nothing;
        await clock.tick();
        if (last.price >= climb.topPrice(score)) return chain;
        for (const [b, allocation] of bundles.entries()) {
          const change = minus(allocation, last.allocation);
          if (!change.includes(1) || (set.dimension > 3 && change.includes(-1))) continue;
          const most = last.price + dot(change, climb.leastKeen(change, score, last.price));
          const price = step === undefined ? most : roundedDown(most, step, FLOAT.term);
          if (price <= Math.max(highest[b], last.price) * (1 + FLOAT.gain)) continue;
          highest[b] = price;
          longer.set(b, [...chain, { allocation, price }]);
        }
      }
      chains = [...longer.values()];
    }
    return chains.find((chain) => chain[chain.length - 1].price >= climb.topPrice(score)) ?? null;
  };
  return climb.highestBuildable(floors.least(set), ceiling, LP.tolerance, build);
}
