import { FLOAT, LP, MENU } from "../../base/tolerances.js";
import { bestBy, dot, filled, largest, minus, sum, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import { legalBelow } from "../prices/multiples.js";
import { roughMargin } from "../menu.js";
import type { Climb } from "./climb.js";
import type { Rules } from "./rules.js";

/** A lottery may follow any of this many before it in a given order. */
const LOOK_BACK = 4;

/** The chain with one more option, at the highest price at which all who outgrow the last one move up to it. */
function extended(
  climb: Climb,
  score: number,
  chain: readonly MenuOption[],
  allocation: Vector,
  step?: number,
): MenuOption[] {
  const { price = 0, allocation: last } = chain.at(-1) ?? {};
  const change = last ? minus(allocation, last) : allocation;
  const most = price + dot(change, climb.leastKeen(change, score, lastMargin(climb, chain)));
  return [...chain, { allocation, price: legalBelow(most, step) }];
}

/** The margin of a chain's last option, or of buying nothing. */
const lastMargin = ({ game }: Climb, chain: readonly MenuOption[]): number =>
  chain.length > 0 ? roughMargin(chain[chain.length - 1], game.lotteries) : 0;

/**
 * The best price list in which every buyer who outgrows one bundle's price moves up to the next bundle. For a given
 * score a higher price for a bundle is always better, so each round keeps the highest that can be reached:
 * `p' = p + min (B' − B)·v` over the buyers who have outgrown `p`.
 */
export async function chainedPriceList(
  climb: Climb,
  bundles: readonly Vector[],
  { count, step }: Rules,
  ceiling: number,
): Promise<MenuOption[] | null> {
  const { set, floors, clock } = climb.game;
  const reach = (chain: readonly MenuOption[]) => lastMargin(climb, chain);

  const { groups } = climb.game.lotteries;
  const build = async (score: number) => {
    const highest = bundles.map(() => 0);
    let chains: MenuOption[][] = [[]];
    for (let length = 0; length < count && chains.length > 0; length++) {
      const longer = new Map<number, MenuOption[]>();
      for (const chain of chains) {
        await clock.tick();
        if (reach(chain) >= climb.topPrice(score)) return chain;
        const last = chain.at(-1)?.allocation ?? filled(set.dimension, 0);
        for (const [b, allocation] of bundles.entries()) {
          const change = minus(allocation, last);
          const loses = groups.some((group) => sum(group.map((j) => change[j])) < 0);
          if (largest(change) <= 0 || (groups.length > 3 && loses)) continue;
          const next = extended(climb, score, chain, allocation, step);
          if (reach(next) <= Math.max(highest[b], reach(chain)) * (1 + FLOAT.gain)) continue;
          highest[b] = reach(next);
          longer.set(b, next);
        }
      }
      chains = [...longer.values()];
    }
    return chains.find((chain) => reach(chain) >= climb.topPrice(score)) ?? null;
  };
  return climb.highestBuildable(floors.least(set), ceiling, LP.tolerance, build);
}

/** The same for many lotteries in a given order, of which a few in a row may be skipped. */
export function chainAlong(
  climb: Climb,
  lotteries: readonly Vector[],
  { count, step }: Rules,
  ceiling: number,
): Promise<MenuOption[] | null> {
  const { set, floors, clock } = climb.game;
  const reach = (chain: readonly MenuOption[]) => lastMargin(climb, chain);
  return climb.highestBuildable(floors.least(set), ceiling, MENU.finestSearch, async (score) => {
    const chains: MenuOption[][] = [];
    for (const allocation of lotteries) {
      await clock.tick();
      const before = [[], ...chains.slice(-LOOK_BACK)].filter(({ length }) => length < count);
      const chain = bestBy(
        before.map((shorter) => extended(climb, score, shorter, allocation, step)),
        reach,
      );
      if (reach(chain) >= climb.topPrice(score)) return chain;
      if (reach(chain) > reach(chain.slice(0, -1))) chains.push(chain);
    }
    return null;
  });
}
