import { LADDER, LP } from "../../base/tolerances.js";
import { bestBy, dot, type Vector } from "../../base/vector.js";
import type { Multipliers } from "../../model/geometry/evidence.js";
import type { Snapshot } from "../../sets/lifted-set.js";
import type { ChainStart } from "./chain.js";
import { type ConvexGame, tacticsFor } from "./game.js";
import type { Rungs } from "./rungs.js";
import { directionsOf, priceLadder, shaded } from "./seller.js";
import { solveChain } from "./solve-chain.js";

/** A solved ladder. Its *legs* are the entry, each rung, and the tail. */
export interface Ladder {
  readonly rungs: Rungs;
  readonly allocations: readonly Vector[];
  /** The allocations as the LP gave them, before `shaded` guarded them against rounding, for the next LP to start from. */
  readonly unshaded: readonly Vector[];
  /** With costs, the margins. */
  readonly prices: Vector;
  readonly slope: Vector;
  /** The slope's factor on the benchmark. */
  readonly share: number;
  /** What the seller guarantees, recomputed from the multipliers. */
  readonly score: number;
  /** By leg: the seller's direction, the bound on its support with the evidence, and the mean features of nature's buyer. */
  readonly directions: readonly Vector[];
  readonly supportValues: Vector;
  readonly multipliers: readonly Multipliers[];
  readonly valuations: readonly Vector[];
  readonly snapshots: readonly Snapshot[];
  /** Whether the interior-point method found it, which needs no warm start. */
  readonly isInterior?: boolean;
}

/** The mean of `S` in each leg. */
export function legLevels({ levels, survival }: Rungs): number[] {
  return [1, ...levels, survival[levels.length]];
}

/**
 * The seller's LP, solved as its dual:
 *
 *     max  Σ_k d_k a·z_k + a·z_tail − Σ_k 1'Δ_k
 *     s.t. z_entry ∈ V,   z_k ∈ (w_k / d_k) V,   z_tail ∈ S_K V,   Δ_k ≥ z_{k−1} − z_k,   Δ ≥ 0
 *
 * The duals of the `Δ` rows are the allocations `q_k`, the duals of the sets' rows are the `y_k`, and the optimum
 * is `−c`. In this form the items' own bounds are not rows, and the `z` are nature's path.
 */
export async function solveLadder(
  game: ConvexGame,
  rungs: Rungs,
  start: ChainStart,
  accuracy: number,
): Promise<Ladder> {
  const { set, floors } = game;
  const weights = [0, ...rungs.lengths, 1];
  const chain = { ...rungs, levels: legLevels(rungs), weights, falling: weights.length - 1 };
  const { legs, solution, basis, isInterior, ...found } = await solveChain(game, chain, start, accuracy);
  const valuations = legs.map((leg) => leg.pointIn(solution));
  const priced = ({ allocations, slope }: typeof found, isFresh: boolean) => {
    const directions = directionsOf(rungs, allocations, slope);
    const supports = legs.map((leg, k) => {
      const multipliers = leg.multipliers(solution, directions[k], weights[k] || 1);
      return isFresh
        ? set.tighter(directions[k], multipliers)
        : { multipliers, value: set.bound(directions[k], multipliers) };
    });
    const supportValues = supports.map(({ value }) => value);
    const { intercept, prices } = priceLadder(rungs, supportValues);
    const multipliers = supports.map((each) => each.multipliers);
    const score = floors.ofFloor(slope, intercept, set);
    return { allocations, slope, directions, supportValues, multipliers, prices, score };
  };
  let best = priced(found, false);
  // The LP's duals are exact only to the solver's tolerance. They are replaced where that costs more than `accuracy`.
  const attained = priceLadder(
    rungs,
    best.directions.map((c, k) => dot(c, valuations[k])),
  ).intercept;
  const enough = floors.ofFloor(found.slope, attained, set) - 2 * accuracy * floors.unit(set);
  if (tacticsFor(game).needsShading) {
    // Rounding alone can make a wide set's unshaded score look better than the checker will find it.
    best = { ...best, score: -Infinity };
    for (const shade of LADDER.shades) {
      if (best.score >= enough - shade * floors.unit(set)) break;
      best = bestBy(
        [priced(shaded(found.allocations, found.slope, shade), true), best],
        ({ score }) => score,
      );
    }
  } else if (best.score < enough) best = priced(found, true);
  const { slope } = best;
  // Where several valuations are best for the tail, nature loses nothing only by staying at the last one.
  const [last, tail] = valuations.slice(-2);
  if (dot(slope, last) >= dot(slope, tail) - LP.tolerance * Math.abs(dot(slope, tail)))
    valuations[legs.length - 1] = last;
  const snapshots = legs.map((leg) => leg.snapshot(solution, basis));
  return {
    ...best,
    share: floors.factorIn(slope),
    rungs,
    valuations,
    snapshots,
    isInterior,
    unshaded: found.allocations,
  };
}
