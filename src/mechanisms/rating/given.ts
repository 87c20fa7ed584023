// The guarantee of a mechanism that a user gives, from both sides.
import { attempt } from "../../base/attempt.js";
import { CELLS } from "../../base/tolerances.js";
import { bestBy, dot, sum, type Vector } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import { isAffine } from "../../game/game.js";
import type { Type } from "../../sets/valuation-set.js";
import { bestSurvey, floorUnder, type Payer, type Surveyor } from "./rate.js";

/** A mechanism as its rating sees it. */
export interface Ratable {
  /** A buyer with a bound on his margin from below, and one from above. */
  readonly payerOf: (buyer: Type) => Payer;
  readonly mostPaidBy: (buyer: Type) => number;
  readonly surveyor: (job: Job, room: number) => Surveyor<{ readonly score: number }>;
  /** No buyer makes the seller lose more than this. */
  readonly loss: number;
}

/** Bounds on a mechanism's score, of which the first is proved, and the second is what some buyers pay. */
export interface Rated {
  readonly proved: number;
  readonly attained: number;
  /** Where one buyer decides the score: the worst that was found. */
  readonly worst: Vector | null;
}

/** `size` is about that of the answer. Whatever stops the search, the two scores still hold. */
export async function rateGiven(job: Job, mechanism: Ratable, size: number): Promise<Rated> {
  const { set, features, referee, slaterPoint } = job;
  const room = CELLS.rating * size;
  const known = [...set.corners(), ...(slaterPoint?.types ?? [])].map(mechanism.payerOf);
  const surveyor = mechanism.surveyor(job, room);
  const perLoss = job.floors.rateAt(Math.max(0, referee.checked.leastBenchmark));
  const unaided = referee.trivial.seller.score - (mechanism.loss > 0 ? mechanism.loss / perLoss : 0);
  if (!isAffine(job)) {
    const chances = referee.checked.goal.probabilities;
    const { value } = await attempt(job.clock, async () =>
      (await surveyor(features.benchmark, -Infinity)).prove(),
    );
    const attained =
      dot(
        chances,
        set.points.map((point) => mechanism.mostPaidBy({ point })),
      ) / sum(chances);
    return { proved: Math.max(unaided, value?.score ?? -Infinity), attained, worst: null };
  }
  const { best, payers } = await bestSurvey(job, surveyor, known, room);
  const { value } = await attempt(job.clock, () => best?.prove());
  const real = payers.map((payer) => ({ ...payer, paid: mechanism.mostPaidBy(payer) }));
  const { floors } = job;
  const scoreOf = ({ at, paid }: Payer) => floors.scoreOf(paid, dot(features.benchmark, at));
  const { value: floor } = await attempt(job.clock, () => floorUnder(job, real));
  return {
    proved: Math.max(unaided, value?.score ?? -Infinity),
    attained: floor?.score ?? Infinity,
    worst:
      floors.hasMoments || floors.fixed + floors.share === 0
        ? null
        : bestBy(real, (payer) => -scoreOf(payer)).point,
  };
}
