import { ANSWER, LOTS } from "../../base/tolerances.js";
import { indicator, type Vector } from "../../base/vector.js";
import { refine } from "../../bounds/ladder/refine.js";
import { Features } from "../../game/features.js";
import { AffineFloors } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import type { Moment } from "../../model/problem/beliefs.js";
import { imageOf } from "./image.js";

/**
 * The score of the best ladder found whose options are all chances of this bundle. That is the game for one item,
 * in which the benchmark, the beliefs and each known mean stay features of the buyer.
 */
export async function bundleLadderScore(game: Game, floors: AffineFloors, bundle: Vector): Promise<number> {
  const { set, liftedSets, features: all, clock } = game;
  const span = floors.spanOf(set);
  if (floors.isShare && span.low === 0) return -Infinity;
  const means = floors.moments.filter(({ item }) => item !== undefined);
  const asBeliefs = means.map(({ bound }): Moment => ({
    ...{ kind: "mean", weights: [1], label: "mean", path: "mean", scale: 1 },
    ...{ lower: bound, upper: bound },
  }));
  const features = new Features(1, { costs: [0], groups: [[0]], beliefs: [...all.beliefs, ...asBeliefs] });
  const kept = [...all.beliefs.map((_, i) => all.items + 1 + i), ...means.map(({ feature }) => feature)];
  const rows = [all.padded(bundle), all.benchmark, ...kept.map((feature) => indicator(all.size, [feature]))];
  const { fixed, isShare } = floors;
  const one = new AffineFloors("score", isShare ? { fixed, share: 1 } : { fixed, money: 1 });
  const { seller } = await refine(
    {
      set: imageOf(liftedSets.hull(), rows),
      floors: one.within({ features, span }),
      lotteries: features.lotteries,
      features,
      clock,
    },
    LOTS.ladderWidth,
  );
  return seller ? seller.ladder.score - ANSWER.uncertified * floors.unit(set) : -Infinity;
}
