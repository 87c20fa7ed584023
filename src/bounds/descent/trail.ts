import { bestBy, sum } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { distance } from "./aims.js";
import type { Tempted } from "./block.js";
import type { Descent } from "./descent.js";
import type { Link } from "./network.js";

/** A buyer on the trail, with the place of the level that serves him. */
export interface Follower extends Link {
  readonly place: number;
  readonly tempted: Follower[];
  /** The weight that reaches him, and the part of it that stays with him as his chance. */
  flow: number;
  chance: number;
  /** How much better an option for him would be than those of his level. */
  gain: number;
}

/** The most buyers that a level keeps, per item. */
const PER_ITEM = 3;

/** No two buyers' tastes are farther apart. */
const FARTHEST = 2;

/**
 * At most `most` of a level's buyers, taken by their flow times their distance from those before them, while that is
 * above `least`. Each of the others hands his flow to the nearest.
 */
function spread(buyers: readonly Follower[], most: number, least: number): Follower[] {
  const others = buyers.map((buyer) => ({ buyer, nearest: buyer, apart: FARTHEST }));
  const kept: Follower[] = [];
  while (others.length > 0 && kept.length < most) {
    const next = bestBy(others, ({ buyer, apart }) => buyer.flow * apart);
    if (kept.length > 0 && next.buyer.flow * next.apart <= least) break;
    others.splice(others.indexOf(next), 1);
    for (const other of others) {
      const apart = distance(other.buyer.point, next.buyer.point);
      if (kept.length === 0 || apart < other.apart) Object.assign(other, { nearest: next.buyer, apart });
    }
    kept.push(next.buyer);
  }
  for (const { buyer, nearest } of others) nearest.flow += buyer.flow;
  return kept;
}

/**
 * The buyers who hold a descent's menu down: those who are tempted to buy nothing, those whom their best options
 * tempt, and so on up.
 */
export async function trailOf(
  { set, clock }: Game,
  descent: Descent,
  first: readonly Tempted[],
): Promise<Follower[]> {
  const waiting = descent.levels.totals.map((): Follower[] => []);
  const send = (buyer: Tempted, flow: number, from: number): Follower => {
    const { point, part, weight } = buyer;
    const place = Math.min(from - 1, descent.levels.serving(sum(point)));
    const follower = { point, part, place, flow: flow * weight, chance: 0, gain: 0, tempted: [] };
    waiting[place].push(follower);
    return follower;
  };
  for (const buyer of first) send(buyer, 1, waiting.length);
  const trail: Follower[] = [];
  for (let place = waiting.length - 1; place >= 0; place--) {
    const kept = spread(waiting[place], PER_ITEM * set.dimension, descent.slight);
    for (const follower of kept) {
      await clock.tick();
      const { offer, tempted } = descent.bestFor(follower.point, place);
      follower.gain = Math.max(0, descent.gainBy(offer, place));
      follower.tempted.push(...tempted.map((buyer) => send(buyer, follower.flow, place)));
      follower.chance = follower.flow * Math.max(0, 1 - sum(tempted.map(({ weight }) => weight)));
      trail.push(follower);
    }
  }
  return trail;
}
