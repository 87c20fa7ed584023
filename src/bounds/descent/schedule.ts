import { DESCENT } from "../../base/tolerances.js";
import { clamp } from "../../base/vector.js";
import { goesByBenchmark } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { OuterApproximation } from "./outer-approximation.js";
import type { Round, Start } from "./round.js";
import { firstTargets } from "./targets.js";

/** The settings of the next round of descents. */
export interface Schedule extends Start {
  /** The rounds so far with this many levels. */
  readonly tries: number;
}

/** The levels of the first round and the most of any, and the least and the greatest factor from one count to the next. */
const LEVELS = { first: 16, most: 20_000, slowest: 1.2, fastest: 4 };

/** The step loss may be this share of the width that is asked for. */
const FOR_STEPS = 0.8;

/** The levels stay as they are, for so many rounds at most, while the targets cost more than this share of what the steps do. */
const SETTLING = { rounds: 3, share: 0.3 };

/** The seller's share of the step loss, taken a little low: a score that is too high loses more than one that is too low. */
const SELLERS_SHARE = 0.4;

/** Target types times parts. It keeps a round's memory to a few hundred megabytes, and its result to some tens. */
const MOST_CERTIFICATES = 120_000;

/** One option's program is dense in the items, has a block for each part, and cannot be interrupted. */
const LARGEST = { items: 10, parts: 64 };

/** Whether floors depend on the total value alone, the totals are not too far apart, and each part has an outer approximation. */
export const canDescend = ({ set, floors }: Game): boolean =>
  goesByBenchmark(floors) &&
  floors.moneyUnit(set) >= DESCENT.smallest * set.top &&
  set.dimension <= LARGEST.items &&
  set.parts.length <= LARGEST.parts &&
  set.parts.every((part) => OuterApproximation.fits(part));

export const firstSchedule = async (game: Game, score: number): Promise<Schedule> => ({
  score,
  count: LEVELS.first,
  targets: await firstTargets(game),
  links: [],
  tries: 0,
});

/** What follows a round that left these proved scores, where `width` is asked for. Null if that round would be too large. */
export function nextSchedule(
  { set }: Game,
  { count, tries }: Schedule,
  { estimate, stepLoss, network, targets }: Round,
  [seller, nature]: readonly [number, number],
  width: number,
): Schedule | null {
  const room = Math.min(MOST_CERTIFICATES / (targets.length * set.parts.length), LEVELS.most / count);
  const isSettled =
    network.estimate - estimate <= (1 + SETTLING.share) * stepLoss || tries + 1 >= SETTLING.rounds;
  if (room < (isSettled ? LEVELS.slowest : 1)) return null;
  const wanted = Math.min(stepLoss, nature - seller) / (FOR_STEPS * width);
  // Growing by equal factors ends at the count that is wanted, and so spares a round of nearly that size.
  const strides = Math.max(1, Math.ceil(Math.log(wanted) / Math.log(LEVELS.fastest)));
  const factor = isSettled ? clamp(wanted ** (1 / strides), LEVELS.slowest, room) : 1;
  // From below, Newton's method can overshoot by far.
  const reached = Math.min(estimate, network.estimate - stepLoss);
  return {
    score: clamp(reached + SELLERS_SHARE * stepLoss * (1 - 1 / factor), seller - stepLoss / factor, nature),
    count: Math.ceil(count * factor),
    targets,
    links: network.links,
    tries: isSettled ? 0 : tries + 1,
  };
}
