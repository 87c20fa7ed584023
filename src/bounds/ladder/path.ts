import { between, dot, filled, minus, mixed, scaled, sum, type Vector } from "../../base/vector.js";
import type { Lotteries } from "../../game/lotteries.js";
import { type ConvexGame, tacticsFor } from "./game.js";
import { legLevels, type Ladder } from "./program.js";
import { pathWeights } from "./rungs.js";
import { solveChain } from "./solve-chain.js";

/** The features of nature's buyer at some knots. Between them `z = S v` is linear in `S`. */
export interface Path {
  readonly knots: Vector;
  readonly points: readonly Vector[];
}

/**
 * The path that comes with a ladder. Where `z` is linear in `S`, its mean over a rung is its value where `S` is at
 * its own mean, so that is where each rung's valuation goes. The path is then exact away from the bends.
 */
export function pathOf({ rungs, valuations }: Ladder): Path {
  return { knots: legLevels(rungs).map((level) => 0 - Math.log(level)), points: valuations };
}

/**
 * Nature's own LP on the knots of a ladder's path: the least `Σ 1'(z_k − z_{k+1})⁺` against `Σ W_k v_k`. It is
 * needed where the seller is indifferent among valuations, so that the ladder's path jumps.
 */
export async function bestPath(game: ConvexGame, ladder: Ladder, accuracy: number): Promise<Path> {
  const { knots } = pathOf(ladder);
  const levels = legLevels(ladder.rungs);
  const weights = chancesOf(knots).map((chance, k) => chance / levels[k]);
  const allocations = [...ladder.unshaded, filled(game.features.items, 1)];
  const start = { ...ladder, allocations };
  const { legs, solution } = await solveChain(
    game,
    { levels, weights, falling: levels.length },
    start,
    accuracy,
  );
  const { firstPoint } = tacticsFor(game);
  return { knots, points: legs.map((_, k) => legs[Math.max(k, firstPoint)].pointIn(solution)) };
}

/** The chance `W_k` that the path's buyer gives to each of its points. */
export function chancesOf(knots: Vector): number[] {
  const chances = filled(knots.length, 0);
  for (let k = 0; k + 1 < knots.length; k++) {
    const [first, second] = pathWeights(knots[k + 1] - knots[k]);
    chances[k] += Math.exp(-knots[k]) * first;
    chances[k + 1] += Math.exp(-knots[k + 1]) * second;
  }
  chances[knots.length - 1] += Math.exp(-knots[knots.length - 1]);
  return chances;
}

/** No mechanism earns more than `Σ 1'(z_k − z_{k+1})⁺` from the path's buyer, whose mean is `Σ W_k v_k`. */
export function measurePath(
  { knots, points }: Path,
  lotteries: Lotteries,
): { revenue: number; mean: number[] } {
  const z = points.map((v, k) => scaled(v, Math.exp(-knots[k])));
  return {
    revenue: sum(z.map((here, k) => lotteries.most(k + 1 < z.length ? minus(here, z[k + 1]) : here))),
    mean: mixed(points, chancesOf(knots)),
  };
}

/**
 * The gap between a ladder and its path, by the halves of each rung. On a stretch where both are straight it is
 * `w h − c·m + 1'Δ⁺ − q̄·Δ`, with `m = ∫ z dτ`, `Δ` the fall in `z`, and `q̄` the allocation's mean by `S`.
 * The entry's and the tail's `S (h − c·v)` go to the halves next to them.
 */
export function gapShares(ladder: Ladder, lotteries: Lotteries): [early: number, late: number][] {
  const { rungs, allocations, valuations, directions, supportValues } = ladder;
  const { lengths, survival } = rungs;
  const levels = legLevels(rungs);
  const inLegs = valuations.map((v, leg) => scaled(v, levels[leg]));
  const atKnots = survival.map((S, k) =>
    between(inLegs[k], inLegs[k + 1], (levels[k] - S) / (levels[k] - levels[k + 1])),
  );
  const tail = levels.length - 1;
  const [inEntry, inTail] = [0, tail].map(
    (leg) => levels[leg] * (supportValues[leg] - dot(directions[leg], valuations[leg])),
  );
  return lengths.map((length, k) => {
    const stretch = (from: Stop, to: Stop) => {
      const d = Math.log(from.S / to.S);
      const [first, second] = pathWeights(d);
      const fall = minus(from.z, to.z);
      const reached = first * dot(directions[k + 1], from.z) + second * dot(directions[k + 1], to.z);
      return (
        (from.S - to.S) * supportValues[k + 1] -
        reached +
        lotteries.most(fall) -
        dot(between(from.q, to.q, first / d), fall)
      );
    };
    const q = between(allocations[k], allocations[k + 1], Math.log(survival[k] / levels[k + 1]) / length);
    const middle = { S: levels[k + 1], z: inLegs[k + 1], q };
    const [start, end] = [k, k + 1].map((i) => ({ S: survival[i], z: atKnots[i], q: allocations[i] }));
    return [
      stretch(start, middle) + (k === 0 ? inEntry : 0),
      stretch(middle, end) + (k + 2 === tail ? inTail : 0),
    ];
  });
}

/** For each rung, how far its `z` is from the line through its neighbours', times the length that this affects. */
export function pathBends({ rungs, valuations, allocations }: Ladder): number[] {
  const levels = legLevels(rungs);
  const z = valuations.map((v, leg) => scaled(v.slice(0, allocations[0].length), levels[leg]));
  return rungs.lengths.map((d, k) => {
    const straight = between(z[k], z[k + 2], (levels[k] - levels[k + 1]) / (levels[k] - levels[k + 2]));
    return d * sum(minus(z[k + 1], straight).map(Math.abs));
  });
}

interface Stop {
  readonly S: number;
  readonly z: Vector;
  readonly q: Vector;
}
