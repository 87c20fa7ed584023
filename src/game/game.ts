import type { Clock } from "../base/clock.js";
import { objectiveOf, type Objective, type Problem } from "../problem/problem.js";
import type { ValuationSet } from "../sets/valuation-set.js";
import type { Goal } from "./goal.js";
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

export const goalOf = (problem: Problem): Goal => GOALS[objectiveOf(problem)](problem);

/** What the solvers play, and the time that they have. */
export interface Game extends Goal {
  readonly set: ValuationSet;
  readonly lotteries: Lotteries;
  readonly clock: Clock;
  /** Whether a buyer may buy several rows of a price list. */
  readonly combine?: boolean;
}

/** The same game with a share of the time that is left, and an allowance of LP work. */
export const timed = <G extends { clock: Clock }>(game: G, share: number, work?: number): G => ({
  ...game,
  clock: game.clock.share(share, work),
});
