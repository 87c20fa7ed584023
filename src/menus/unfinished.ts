import { attempt } from "../base/attempt.js";
import { ANSWER } from "../base/tolerances.js";
import { smallest, type Vector } from "../base/vector.js";
import { goesByBenchmark } from "../game/floors.js";
import { type Game, isAffine } from "../game/game.js";
import { type Menu, marginOf } from "../model/menu/option.js";
import type { Type } from "../sets/valuation-set.js";
import { paymentsTo, rate, type RatedMenu, worstAmong } from "./guarantee.js";
import { attainedUnderMoments } from "./tightness.js";

/** What is known of a menu whose rating did not finish. */
export interface Unfinished {
  /** What the menu may score less than selling nothing, since some of its options make a loss. */
  readonly loss: number;
  /** The worst buyer so far, and the score at him or at some allowed distribution. */
  readonly worst?: Type;
  readonly attained?: number;
}

/** No buyer costs the seller more than the largest loss. That counts most against the smallest benchmark. */
function lossBy(game: Game, margins: Vector): number {
  const loss = -smallest([0, ...margins]) * (1 + ANSWER.uncertified);
  if (loss === 0 || game.floors.counts(0) || !isAffine(game)) return loss;
  const { set, floors } = game;
  const { points, parts } = set.withoutSurplus;
  return points.length + parts.length > 0 ? Infinity : loss / floors.spanOf(set).low;
}

/** Rates a menu. If time runs out or the back end fails, it gives what was found until then. */
export async function rateInTime(game: Game, menu: Menu): Promise<RatedMenu | Unfinished> {
  const met: (Type & { margin: number })[] = [];
  const { value } = await attempt(game.clock, () =>
    rate({ ...game, onBuyer: (buyer) => met.push(buyer) }, menu.options),
  );
  if (value) return value;
  const [paidBy, loss] = [
    paymentsTo(menu),
    lossBy(
      game,
      menu.options.map((option) => marginOf(option, menu)),
    ),
  ];
  if (!goesByBenchmark(game.floors))
    return {
      loss,
      attained: isAffine(game) ? await attainedUnderMoments(game, paidBy, undefined) : undefined,
    };
  const { buyer, attained } = worstAmong(game, paidBy, met);
  return { loss, worst: buyer, attained };
}
