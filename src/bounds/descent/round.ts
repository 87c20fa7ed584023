import { DESCENT } from "../../base/tolerances.js";
import { sum } from "../../base/vector.js";
import type { RatedMenu } from "../../menus/guarantee.js";
import type { SlabGame } from "../slab/program.js";
import type { Aim } from "./aims.js";
import { Descent } from "./descent.js";
import { menuOf, neededBy } from "./menu.js";
import { type Link, networkOn, type WeightedNetwork } from "./network.js";
import type { Offer } from "./offer.js";
import { type Follower, trailOf } from "./trail.js";

/** What a round starts from. */
export interface Start {
  /** The score whose floor the prices are to meet. */
  readonly score: number;
  /** About so many levels. */
  readonly count: number;
  readonly aims: readonly Aim[];
  /** Nature's buyers of the round before. */
  readonly links: readonly Link[];
}

/** A strategy for each side, and what the next round needs. No score in it is proved. */
export interface Round {
  /** Null if a price would be negative. */
  readonly menu: Pick<RatedMenu, "options" | "evidence"> | null;
  /** The score that the menu should prove, and the one that it should have been made for. */
  readonly promised: number;
  readonly estimate: number;
  /** What the steps between the levels cost the two sides together. */
  readonly stepping: number;
  readonly network: WeightedNetwork;
  readonly aims: readonly Aim[];
}

/** A round follows the trail at most so often, and not again once it gains less than this share of what the steps cost. */
const PASSES = { most: 4, gain: 0.03 };

/** An aim is given up when its option has not been needed for more rounds than this. */
const MOST_IDLE = 1;

/** What a trail says of its descent, in units of the score. */
function figuresOf(game: SlabGame, descent: Descent, trail: readonly Follower[]) {
  const meanOf = (figure: (follower: Follower) => number) =>
    sum(trail.map((follower) => follower.chance * figure(follower)));
  const total = meanOf(({ point }) => sum(point));
  const served = meanOf(({ place }) => descent.levels.totals[place]);
  const rate = game.floors.rateAt(total);
  return {
    rate,
    stepping: Math.max(0, descent.floorAt(served) - descent.floorAt(total)) / rate,
    gain: sum(trail.map(({ flow, gain }) => flow * gain)) / (rate * descent.levels.totals.length),
  };
}

/** The aims of a descent's offers, but for those that have long been idle. */
function aimsLeft({ made, levels }: Descent, needed: ReadonlySet<Offer>): Aim[] {
  return [...made]
    .map(([offer, { aim, place }]) => ({
      point: offer.aim,
      ...levels.spanAt(place),
      idle: needed.has(offer) ? 0 : aim.idle + 1,
    }))
    .filter(({ idle }) => idle <= MOST_IDLE);
}

/**
 * A descent, then in turn its trail and further options for the buyers on that trail. Those buyers also make nature's
 * network. `width` is what the bracket should come to. Null if rounding leaves no trail.
 */
export async function descend(game: SlabGame, start: Start, width: number): Promise<Round | null> {
  const [{ set, floors }, { score, count }] = [game, start];
  const precision = DESCENT.waste * Math.min(width / floors.unit(set), 1 / count);
  const descent = new Descent(game, { score, count, precision });
  for (let [pass, aims, links] = [1, start.aims, start.links]; ; pass++) {
    const { offer: nothing, tempted } = await descent.run(aims);
    const trail = await trailOf(game, descent, tempted);
    const { rate, stepping, gain } = figuresOf(game, descent, trail);
    if (trail.length === 0 || !(rate > 0)) return null;
    aims = trail.map(({ point, place }) => ({ point, ...descent.levels.spanAt(place), idle: 0 }));
    links = links.concat(trail);
    if (pass < PASSES.most && gain > PASSES.gain * stepping) continue;
    const [estimate, needed] = [score - nothing.price / rate, neededBy(nothing)];
    // A rise in all prices adds to a share. In money it adds nothing, since those who buy nothing have the old regret.
    const change = nothing.price > 0 ? 1 / game.floors.rateAt(set.low) : floors.share / set.top;
    return {
      menu: menuOf(set, needed, nothing),
      promised: score - change * nothing.price,
      estimate,
      stepping,
      network: await networkOn(game, links, estimate + stepping, DESCENT.waste * Math.max(stepping, width)),
      aims: [...aims, ...aimsLeft(descent, needed)],
    };
  }
}
