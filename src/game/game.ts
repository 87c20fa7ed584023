import type { Clock } from "../base/clock.js";
import type { Vector } from "../base/vector.js";
import type { Zoning } from "../model/geometry/piece.js";
import { type Objective, objectiveOf, type Problem } from "../model/problem/problem.js";
import { termsIn } from "../model/problem/terms.js";
import type { ValuationSet } from "../sets/valuation-set.js";
import type { Distribution } from "./beliefs.js";
import { Features } from "./features.js";
import type { AffineFloors } from "./floors.js";
import type { Goal } from "./goal.js";
import { LiftedSets } from "./lifted-sets.js";
import type { Lotteries } from "./lotteries.js";
import { expectedRevenue } from "./objectives/expected-revenue.js";
import { ratio } from "./objectives/ratio.js";
import { regret } from "./objectives/regret.js";
import { worstRevenue } from "./objectives/worst-revenue.js";

const GOALS: Record<Objective, (problem: Problem) => Goal> = {
  ratio,
  regret,
  "worst-revenue": worstRevenue,
  "expected-revenue": expectedRevenue,
};

export function goalOf(problem: Problem): Goal {
  const goal = GOALS[objectiveOf(problem)](problem);
  return termsIn(problem) ? { ...goal, isPapers: undefined } : goal;
}

/** What the solvers play, and the time that they have. */
export interface Game extends Goal {
  readonly set: ValuationSet;
  readonly lotteries: Lotteries;
  readonly features: Features;
  readonly liftedSets: LiftedSets;
  /** The *grand bundle*: all items, or of each group the one that is worth most above its cost. */
  readonly everything: Vector;
  /** Under beliefs, a distribution that meets them with as much room as any. */
  readonly slaterPoint?: Distribution;
  /** Where a share needs it, the slope of the floor under the benchmark that bounds its mean from below. */
  readonly leastBenchmark?: Vector;
  /** Where the set is cut into zones, if not as by default. */
  readonly zoning?: Zoning;
  readonly clock: Clock;
  /** Whether a buyer may buy several rows of a price list. */
  readonly combine?: boolean;
}

/** A game against the worst case, whose objective is a floor under every buyer's margin. */
export type FloorGame = Game & { readonly floors: AffineFloors };

/** The same game with a share of the time that is left, and an allowance of LP work. */
export const timed = <G extends { clock: Clock }>(game: G, share: number, work?: number): G => ({
  ...game,
  clock: game.clock.share(share, work),
});

export const isAffine = <G extends Game>(game: G): game is G & FloorGame => game.floors.kind === "affine";
