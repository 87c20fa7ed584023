import { bestBy, dot, indicator, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";

/**
 * What is sold at one random margin: an item, a bundle, or an exclusive group. Its *members* are the bundles
 * among which the buyer then picks.
 */
export type Lot = readonly Vector[];

export const separateLots = ({ lotteries, set }: Game): Lot[] =>
  lotteries.groups.map((group) => group.map((j) => indicator(set.dimension, [j])));

/** The member that a buyer with the net values `x` picks. */
export const pickOf = (lot: Lot, x: Vector): Vector => bestBy(lot, (member) => dot(member, x));

/** The highest margin at which he buys. */
export const worthOf = (lot: Lot, x: Vector): number => dot(pickOf(lot, x), x);
