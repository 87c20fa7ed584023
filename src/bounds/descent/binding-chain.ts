import { bestBy, sum } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import type { Tempted } from "./certificate-search.js";
import type { Descent, Ending } from "./descent.js";
import type { Link } from "./network.js";

/** A type on a chain of binding IC constraints. `place` numbers the level whose options serve him. */
export interface ChainType extends Link {
  readonly place: number;
  readonly key: number;
  readonly tempted: ChainType[];
  /** The dual weight of the IC constraints that lead to him, and the part that he does not pass on, which is his chance. */
  flow: number;
  chance: number;
  /** How much more utility an option made for him would give than the best that his level has. */
  gain: number;
}

/** The most buyers that a level keeps, per item. */
const PER_ITEM = 3;

/** The greatest distance that two buyers can have. */
const FARTHEST = 2;

/**
 * Keeps at most `most` of a level's buyers. The next is the one with the greatest flow times distance from those kept,
 * while that is above `least`. Each of the others hands his flow to the nearest that is kept.
 */
function spread(buyers: readonly ChainType[], most: number, { slight: least, floor }: Descent): ChainType[] {
  const others = buyers.map((buyer) => ({ buyer, nearest: buyer, apart: FARTHEST }));
  const kept: ChainType[] = [];
  while (others.length > 0 && kept.length < most) {
    const next = bestBy(others, ({ buyer, apart }) => buyer.flow * apart);
    if (kept.length > 0 && next.buyer.flow * next.apart <= least) break;
    others.splice(others.indexOf(next), 1);
    for (const other of others) {
      const apart = floor.distance(other.buyer.point, next.buyer.point);
      if (kept.length === 0 || apart < other.apart) Object.assign(other, { nearest: next.buyer, apart });
    }
    kept.push(next.buyer);
  }
  for (const { buyer, nearest } of others) nearest.flow += buyer.flow;
  return kept;
}

/**
 * The types whose IC constraints bind in a descent's menu: those who are tempted to buy nothing, the higher types whom
 * the best options for those would tempt, and so on up.
 */
export async function bindingChainOf(
  { set, clock }: Game,
  descent: Descent,
  ending: Ending,
): Promise<ChainType[]> {
  const waiting = descent.levels.totals.map((): ChainType[] => []);
  const send = (buyer: Tempted, flow: number, from: number): ChainType => {
    const { point, part, weight } = buyer;
    const key = descent.floor.keyOf(buyer);
    const place = Math.min(from - 1, descent.levels.serving(key));
    const type = { point, part, place, key, flow: flow * weight, chance: 0, gain: 0, tempted: [] };
    if (key > 0 || !descent.floor.isHomogeneous) waiting[place].push(type);
    return type;
  };
  for (const buyer of ending.tempted) send(buyer, 1, ending.place);
  const chain: ChainType[] = [];
  for (let place = waiting.length - 1; place >= 0; place--) {
    const kept = spread(waiting[place], PER_ITEM * set.dimension, descent);
    for (const type of kept) {
      await clock.tick();
      const { option, tempted } = descent.bestFor(type.point, place);
      type.gain = Math.max(0, descent.gainBy(option, place));
      type.tempted.push(...tempted.map((buyer) => send(buyer, type.flow, place)));
      type.chance = type.flow * Math.max(0, 1 - sum(tempted.map(({ weight }) => weight)));
      chain.push(type);
    }
  }
  return chain;
}
