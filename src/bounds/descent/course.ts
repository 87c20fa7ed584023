import { DESCENT } from "../../base/tolerances.js";
import { clamp } from "../../base/vector.js";
import { goesByBenchmark } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { firstAims } from "./aims.js";
import type { Round, Start } from "./round.js";
import { Shell } from "./shell.js";

/** The next round of descents on a union. */
export interface Course extends Start {
  /** The rounds so far with this many levels. */
  readonly tries: number;
}

/** The levels of the first round and the most of any, and the least and the greatest factor from one count to the next. */
const LEVELS = { first: 16, most: 20_000, slowest: 1.2, fastest: 4 };

/** The steps between the levels may cost this share of the width that is asked for. */
const FOR_STEPS = 0.8;

/** The levels stay as they are, for so many rounds at most, while the aims cost more than this share of what the steps do. */
const SETTLING = { rounds: 3, share: 0.3 };

/** The seller bears nearly half of what the steps cost. A score that is too high loses more than one that is too low. */
const SELLERS_SHARE = 0.4;

/** Aims times parts. It keeps a round's memory to a few hundred megabytes, and its result to some tens. */
const MOST_FENCES = 120_000;

/** One option's program is dense in the items, has a block for each part, and cannot be interrupted. */
const LARGEST = { items: 10, parts: 64 };

/** Whether the buyers go by their totals, those that count are not too far apart, and each part has a shell. */
export const canDescend = ({ set, floors }: Game): boolean =>
  goesByBenchmark(floors) &&
  floors.moneyUnit(set) >= DESCENT.smallest * set.top &&
  set.dimension <= LARGEST.items &&
  set.parts.length <= LARGEST.parts &&
  set.parts.every((part) => Shell.fits(part));

export const firstCourse = async (game: Game, score: number): Promise<Course> => ({
  score,
  count: LEVELS.first,
  aims: await firstAims(game),
  links: [],
  tries: 0,
});

/** What follows a round that left these proved scores, where `width` is asked for. Null if that round would be too large. */
export function nextCourse(
  { set }: Game,
  { count, tries }: Course,
  { estimate, stepping, network, aims }: Round,
  [seller, nature]: readonly [number, number],
  width: number,
): Course | null {
  const room = Math.min(MOST_FENCES / (aims.length * set.parts.length), LEVELS.most / count);
  const isSettled =
    network.estimate - estimate <= (1 + SETTLING.share) * stepping || tries + 1 >= SETTLING.rounds;
  if (room < (isSettled ? LEVELS.slowest : 1)) return null;
  const wanted = Math.min(stepping, nature - seller) / (FOR_STEPS * width);
  // Even strides end at the count that is wanted, and so spare a round of nearly that size.
  const strides = Math.max(1, Math.ceil(Math.log(wanted) / Math.log(LEVELS.fastest)));
  const factor = isSettled ? clamp(wanted ** (1 / strides), LEVELS.slowest, room) : 1;
  // From below, Newton's method can overshoot by far.
  const reached = Math.min(estimate, network.estimate - stepping);
  return {
    score: clamp(reached + SELLERS_SHARE * stepping * (1 - 1 / factor), seller - stepping / factor, nature),
    count: Math.ceil(count * factor),
    aims,
    links: network.links,
    tries: isSettled ? 0 : tries + 1,
  };
}
