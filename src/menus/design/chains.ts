import { MENU } from "../../base/tolerances.js";
import { bestBy, dot, minus, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import { legalBelow } from "../prices/multiples.js";
import { roughMargin } from "../menu.js";
import type { Climb } from "./climb.js";
import type { Rules } from "../rules.js";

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
 * The best menu of some of these lotteries, in their order, in which every buyer who outgrows one option's price moves up to
 * the next. For a given score a higher price is always better: `p' = p + min (q' − q)·v` over the buyers who have outgrown `p`.
 */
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
