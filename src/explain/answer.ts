import { between, dot, filled, minus, scaled, sparse, sum, type Vector } from "../base/vector.js";
import { ChainProgram } from "../bounds/ladder/chain.js";
import type { ConvexGame } from "../bounds/ladder/game.js";
import { Linear } from "../lp/model.js";
import type { Snapshot } from "../sets/lifted-set.js";
import { directionOf, heightOf } from "./moves.js";
import type { Schedule } from "./schedule.js";
import { solveOver } from "./solve-over.js";

/** Nature's answer to a schedule. */
export interface Answer {
  /** The features of her buyer at each knot, and what a later LP needs to start from there. */
  readonly points: readonly Vector[];
  readonly snapshots: readonly Snapshot[];
  /** How far the two strategies are from a saddle point, in money. */
  readonly slack: number;
}

/**
 * The path that comes nearest to the conditions of a saddle point. Its buyer must be extreme, at both ends of each phase,
 * in that phase's direction. An entry of `z` may fall only where its chance is full, and rise only where that is 0. The
 * slack is of first order in a knot's error, where a bracket's width is of second.
 */
export async function answerTo(
  game: ConvexGame,
  { knots, allocations, rates, slope }: Schedule,
): Promise<Answer> {
  const { lotteries, features } = game;
  const levels = knots.map((knot) => Math.exp(-knot));
  const chain = { levels, weights: filled(knots.length, 0), falling: knots.length };
  const { program, legs, revenue } = new ChainProgram(game, chain, { share: slope });
  const directions = [
    features.padded(scaled(allocations[0], -1)),
    ...rates.map((each) => directionOf(game, each)),
  ];
  const heights = directions.map((c) => heightOf(game, c));
  const chances = allocations.map((q, k) => features.padded(between(q, allocations.at(k + 1) ?? q, 1 / 2)));
  const costs = legs.flatMap((leg, k) =>
    [directions[k], directions[k + 1], k > 0 ? minus(chances[k], chances[k - 1]) : chances[k]].map((c) =>
      leg.along(sparse(c)),
    ),
  );
  program.optimize(Linear.sum(costs).minus(revenue));
  const solution = await solveOver(game, program, legs);
  const points = legs.map((leg) => leg.pointIn(solution));
  const z = points.map((point, k) => scaled(point.slice(0, features.items), levels[k]));
  const slacks = points.map((point, k) => {
    const fall = k + 1 < z.length ? minus(z[k], z[k + 1]) : z[k];
    const offFaces = sum([k, k + 1].map((i) => heights[i] - dot(directions[i], point)));
    return levels[k] * offFaces + lotteries.most(fall) - dot(fall, chances[k]);
  });
  return { points, snapshots: legs.map((leg) => leg.snapshot(solution, solution.basis)), slack: sum(slacks) };
}
