import { FLOAT } from "../../base/tolerances.js";
import { bestBy, sum, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import type { Lot } from "../../model/lots.js";

export const totalOver = (member: Vector, amounts: Vector = []): number =>
  sum(member.map((j) => amounts.at(j) ?? 0));

/** The member that a buyer with the net values `x` picks. */
export const pickOf = (lot: Lot, x: Vector): Vector =>
  lot.length === 1 ? lot[0] : bestBy(lot, (member) => totalOver(member, x));

/** The highest margin at which he buys. Gains and losses that cancel leave nothing, however they round. */
export function marginOf({ lotteries }: Game, lot: Lot, x: Vector): number {
  const member = pickOf(lot, x);
  const margin = totalOver(member, x);
  return Math.abs(margin) > FLOAT.gain * totalOver(member, lotteries.costs) ? margin : 0;
}

/** What a lot's price adds to its margin: a bundle's cost. A group's price is the markup itself. */
export const baseOf = ({ lotteries }: Game, lot: Lot): number =>
  lot.length > 1 ? 0 : Number(totalOver(lot[0], lotteries.costs).toPrecision(15));
