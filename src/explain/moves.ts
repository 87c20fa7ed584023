// The rates at which a ladder raises its chances, in the order in which an optimal one uses them.
import { PHASES } from "../base/tolerances.js";
import { dot, filled, largest, magnitude, minus, type Vector } from "../base/vector.js";
import type { ConvexGame } from "../bounds/ladder/game.js";
import type { SellerLadder } from "../model/certificate.js";

/** A ladder without its prices and its evidence. */
export type BareLadder = Pick<SellerLadder, "knots" | "allocations" | "slope">;

/**
 * Rates `ρ` that share one height `η = σ(1 − ρ)`, and a guess at the `τ` at which they take over. Rates and heights are in
 * units of the floor's slope, so they do not depend on the ratio.
 */
export interface Move {
  readonly rates: readonly Vector[];
  readonly height: number;
  readonly from: number;
}

/** Moves by rising height. The last is the tail, whose rates are 0. */
export interface Moves {
  readonly moves: readonly Move[];
  /** A guess at the floor's slope. */
  readonly slope: number;
  /** About the mean benchmark of nature's buyer, as the unit of money in the LPs. */
  readonly unit: number;
}

/** The direction in which nature's buyer is extreme while the chances rise at these rates. */
export const directionOf = ({ features }: ConvexGame, rates: Vector): Vector =>
  minus(features.benchmark, features.padded(rates));

/** The support in a direction, without the margin that makes it a bound. */
export const heightOf = ({ set }: ConvexGame, c: Vector): number => dot(c, set.support(c).point);

const snapped = (rate: number): number => [0, 1].find((x) => Math.abs(rate - x) < PHASES.sameRate) ?? rate;

/** The moves of a ladder. A rung across a change has a mixture of two phases' rates, and gives a move too. */
export async function movesOf(
  game: ConvexGame,
  { knots, allocations, slope: floor }: BareLadder,
): Promise<Moves> {
  const slope = game.floors.factorIn(floor);
  const rungs: { rates: Vector; height: number; from: number }[] = [];
  for (const [k, from] of knots.entries()) {
    await game.clock.tick();
    const rates =
      k + 1 < knots.length
        ? minus(allocations[k + 1], allocations[k]).map((rise) =>
            snapped(rise / (knots[k + 1] - from) / slope),
          )
        : filled(game.features.items, 0);
    if (rungs.every((known) => magnitude(minus(known.rates, rates)) >= PHASES.sameRate))
      rungs.push({ rates, height: heightOf(game, directionOf(game, rates)), from });
  }
  const tail = rungs.find(({ rates }) => magnitude(rates) === 0) ?? rungs[rungs.length - 1];
  const unit = largest(rungs.map(({ height, from }) => height * Math.exp(-from)));
  const isUnder = (height: number, { height: next, from }: Omit<Move, "rates">) =>
    (next - height) * Math.exp(-from) > PHASES.sameHeight * unit;
  const moves: Move[] = [];
  for (const rung of rungs
    .filter(({ height }) => isUnder(height, tail))
    .sort((a, b) => a.height - b.height)) {
    const last = moves.at(-1);
    if (!last || isUnder(last.height, rung)) moves.push({ ...rung, rates: [rung.rates] });
    else moves[moves.length - 1] = { ...last, rates: [...last.rates, rung.rates] };
  }
  return { moves: [...moves, { ...tail, rates: [tail.rates] }], slope, unit };
}
