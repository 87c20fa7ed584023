import { attempt } from "../../base/attempt.js";
import { OutOfTime } from "../../base/clock.js";
import { FLOAT, INTERIOR, TYPES } from "../../base/tolerances.js";
import { filled, range, scaled, type Sparse, type Vector } from "../../base/vector.js";
import { answerSize } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { cleanChance, withCosts } from "../../menus/menu.js";
import { PointTree } from "../../model/geometry/point-tree.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Type } from "../../sets/valuation-set.js";
import { BackwardRecursion, type RecursionGame } from "./backward-recursion.js";
import type { Adversary, GridRequest, GridSolution } from "./program.js";
import { TreeOracle } from "./tree-oracle.js";

/** Passes of the backward recursion. Newton's method on the score takes about five. */
const MOST_PASSES = 30;
/** Its first score comes from one buyer in so many, if there are at least so many. */
const ROUGH = { stride: 8, least: 400 };

/** What one pass over some of the types gives. All its lists go by the `places` of those types. */
interface Pass extends Adversary {
  readonly places: Vector;
  readonly estimate: number;
  /** Their options, with margins that are cut so that each of them buys, and the score of those. */
  readonly options: readonly MenuOption[];
  readonly seller: number;
}

/** Each pass over the types at `places`, by falling benchmark, until the score stops falling. Those over fewer come first. */
async function* passesOver(
  game: RecursionGame,
  values: readonly Vector[],
  places: Vector,
): AsyncGenerator<Pass> {
  const v = places.map((i) => values[i]);
  const [recursion, tree, last] = [
    new BackwardRecursion(game, v, TYPES.lead),
    new PointTree(v),
    v.length - 1,
  ];
  const { benchmarks, utilities } = recursion;
  let score = game.floors.scoreOf(benchmarks[0], benchmarks[0]);
  if (v.length >= ROUGH.least) {
    for await (const pass of passesOver(
      game,
      values,
      places.filter((_, k) => k % ROUGH.stride === 0 || k === last),
    )) {
      score = pass.estimate;
      yield { ...pass, options: [], seller: -Infinity };
    }
  }
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const worst = await recursion.pass(score, new TreeOracle(tree, benchmarks));
    const [found, cut] = [recursion.flowFrom(worst, score), Math.max(0, -utilities[worst])];
    const options = recursion.options.map(({ allocation, price }) => ({ allocation, price: price - cut }));
    yield { ...found, places, options, seller: score - cut / game.floors.rateAt(benchmarks[last]) };
    if (!(found.estimate < score - FLOAT.digit * Math.abs(score))) return;
    score = found.estimate;
  }
}

/** Solves the grid LP from the highest type down, with no row left out, by Newton's method on the score. */
export async function solveDownward(
  game: Game & RecursionGame,
  types: readonly Type[],
  { accuracy = INTERIOR.accuracy, onRound }: GridRequest,
): Promise<GridSolution> {
  const { floors, features, lotteries, set, clock } = game;
  const values = types.map(({ point }) => lotteries.net(point));
  const benchmarks = values.map((v) => lotteries.most(v));
  const order = range(types.length).sort((a, b) => benchmarks[b] - benchmarks[a]);
  let last: Pass | undefined;
  const { failure } = await attempt(clock, async () => {
    let nature = Infinity;
    for await (last of passesOver(game, values, order)) {
      nature = Math.min(nature, last.estimate);
      onRound?.({ seller: last.seller, nature });
    }
  });
  if (!last) throw failure ?? new OutOfTime();
  const { seller, estimate, places } = last;
  const [probabilities, flows] = [filled(types.length, 0), types.map((): Sparse => [])];
  const options = types.map((): MenuOption => ({ allocation: filled(set.dimension, 0), price: 0 }));
  for (const [k, i] of places.entries()) {
    probabilities[i] = last.probabilities[k];
    flows[i] = last.flows[k].map(([to, flow]) => [places[to], flow]);
  }
  last.options.forEach(({ allocation, price }, k) => {
    options[places[k]] = withCosts({ allocation: allocation.map(cleanChance), price }, lotteries);
  });
  return {
    complete: estimate - seller <= accuracy * answerSize(floors, set, estimate, estimate),
    estimate,
    slope: scaled(features.benchmark, floors.slopeAt(estimate)),
    options,
    probabilities,
    flows,
  };
}
