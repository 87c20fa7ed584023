import { PHASES } from "../base/tolerances.js";
import { bestBy, range, type Vector } from "../base/vector.js";
import type { ConvexGame } from "../bounds/ladder/game.js";
import { solveLadder } from "../bounds/ladder/program.js";
import { smoothRungs } from "../bounds/ladder/rungs.js";
import type { Answer } from "./answer.js";
import type { BareLadder } from "./moves.js";
import type { Schedule } from "./schedule.js";

/** Toward a change, each rung is about so many times shorter than the last. */
const GRADING = 6;

function gradedToward(knots: Vector): number[] {
  return knots.flatMap((from, k) => {
    const to = knots.at(k + 1) ?? from + 1;
    const near = [Math.min(PHASES.probe, (to - from) / GRADING)];
    for (let far = GRADING * PHASES.probe; far < (to - from) / 3; far *= GRADING) near.push(far);
    return [from, ...near.map((far) => from + far), ...near.toReversed().map((far) => to - far)];
  });
}

/** A chance that is 0 or 1 but for rounding, as that. */
export const wholeIfNear = (q: number): number =>
  [0, 1].find((x) => Math.abs(q - x) < PHASES.negligible) ?? q;

/** The best ladder with ever shorter rungs toward each of a schedule's knots. A phase that was missed shows on those. */
export async function probe(
  game: ConvexGame,
  { knots: changes, allocations, rates, slope, snapshots }: Schedule & Answer,
): Promise<BareLadder> {
  const knots = gradedToward(changes);
  const allocationAt = (place: number) => {
    const k = changes.findLastIndex((from) => from <= place);
    return allocations[k].map((q, j) => wholeIfNear(q + slope * rates[k][j] * (place - changes[k])));
  };
  const snapshotAt = (place: number) =>
    snapshots[bestBy(range(changes.length), (k) => -Math.abs(changes[k] - place))];
  const legs = [0, ...knots.map((from, k) => (from + (knots.at(k + 1) ?? from)) / 2)];
  // The interior-point method would blur the rates on the short rungs.
  const start = {
    share: slope,
    isInterior: false,
    allocations: knots.map(allocationAt),
    snapshots: legs.map(snapshotAt),
  };
  const ladder = await solveLadder(game, smoothRungs(knots), start, PHASES.accuracy);
  return { knots, allocations: ladder.unshaded, slope: ladder.slope };
}
