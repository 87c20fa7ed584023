// What a given mechanism guarantees: the best floor under its payments.
import { attempt } from "../../base/attempt.js";
import { dot, scaled, type Vector, bestBy } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import { Mixing } from "../../game/mixing.js";
import { withMultipliers } from "../../game/moment-constraints.js";
import type { Type } from "../../sets/valuation-set.js";

/** A buyer, his features, and the margin that he pays. */
export interface Payer extends Type {
  readonly at: Vector;
  readonly paid: number;
}

/** A floor's slope, and the score that it is meant to show. */
export interface Floor {
  readonly slope: Vector;
  readonly score: number;
}

/** What a search of the whole set finds out about one slope. */
export interface Survey<Proof> {
  /** Every buyer pays `slope·φ(v)` and at least this much, to rounding. */
  readonly intercept: number;
  /** Buyers who pay too little for the intercept that was asked for. */
  readonly payers: readonly Payer[];
  /** If the search was cut short: a buyer of its weakest cell, with the payment that it could show there. */
  readonly unproved?: Payer;
  readonly prove: () => Proof;
}

/** Searches the set until it has shown the intercept that is `needed`, or has found buyers who pay less. */
export type Surveyor<Proof> = (slope: Vector, needed: number) => Promise<Survey<Proof>>;

/** Each round lowers the score to what the last one found. Multipliers are found by cutting planes, which takes more. */
const ROUNDS = { first: 12, perMoment: 12 };

/** The floor that scores most under these payers. If they are real buyers, the mechanism scores no more. */
export function floorUnder({ floors, features, set }: FloorGame, payers: readonly Payer[]): Floor | null {
  const { benchmark } = features;
  if (!floors.hasMoments) {
    const scoreOf = ({ at, paid }: Payer) => floors.scoreOf(paid, dot(benchmark, at));
    const score = scoreOf(bestBy(payers, (payer) => -scoreOf(payer)));
    return score < Infinity ? { slope: scaled(benchmark, floors.slopeAt(score)), score } : null;
  }
  const money = floors.moneyUnit(set) || set.top;
  const mixing = new Mixing(floors.moments, money, set.solver, floors.isShare ? benchmark : undefined);
  try {
    for (const { at, paid } of payers) mixing.add(at, paid - floors.fixed * dot(benchmark, at));
    const cheapest = mixing.solve();
    if (!cheapest) return null;
    const base = scaled(benchmark, floors.slopeAt(cheapest.level));
    return { slope: withMultipliers(base, floors.moments, cheapest.multipliers), score: cheapest.cost };
  } finally {
    mixing.dispose();
  }
}

/** Surveys a floor that is lowered by `room`, and gives the score that this shows. */
export async function surveyAt<Proof>(
  { floors, features, set }: FloorGame,
  surveyor: Surveyor<Proof>,
  floor: Floor,
  room: number,
): Promise<Survey<Proof> & Floor> {
  const slope = floor.slope.map((a, i) => a - room * floors.share * features.benchmark[i]);
  // A share is taken from the slope itself, since on a wide set its last digit would decide the intercept.
  const aim = floors.share > 0 ? floors.factorIn(slope) : floor.score - room;
  const survey = await surveyor(slope, floors.interceptFor(slope, aim, set));
  const score = floors.ofFloor(slope, survey.intercept, set);
  return { ...survey, slope, score: Number.isNaN(score) ? -Infinity : score };
}

/**
 * The best survey of a mechanism, within about `room` of its guarantee if the surveyor's effort and the time allow.
 * It starts from the floor under the `known` payers, and returns them with those that it has found.
 */
export async function bestSurvey<Proof>(
  game: FloorGame,
  surveyor: Surveyor<Proof>,
  known: readonly Payer[],
  room: number,
): Promise<{ best?: Survey<Proof> & Floor; payers: Payer[] }> {
  const { floors, clock } = game;
  const [payers, unproved] = [[...known], [] as Payer[]];
  let best: (Survey<Proof> & Floor) | undefined;
  await attempt(clock, async () => {
    for (let round = 0; round < ROUNDS.first + ROUNDS.perMoment * floors.moments.length; round++) {
      const floor = floorUnder(game, [...payers, ...unproved]);
      if (!floor || (best && (best.score >= floor.score - 2 * room || clock.expired))) return;
      const survey = await surveyAt(game, surveyor, floor, room);
      if (!best || survey.score > best.score) best = survey;
      payers.push(...survey.payers);
      if (survey.unproved) unproved.push(survey.unproved);
    }
  });
  return { best, payers };
}
