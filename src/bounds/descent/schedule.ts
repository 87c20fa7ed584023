import { DESCENT, TYPES } from "../../base/tolerances.js";
import { between, clamp, filled, type Vector } from "../../base/vector.js";

import type { FloorGame, Game } from "../../game/game.js";
import { AffineImage } from "../../sets/affine-image.js";
import type { ProvedBracket } from "../bracket.js";
import { Decomposition } from "./decomposition.js";
import type { WeightedNetwork } from "./network.js";
import { OuterApproximation } from "./outer-approximation.js";

import type { Round, Start } from "./round.js";
import { firstTargets } from "./targets.js";

/** The settings of the next round of descents. */
export interface Schedule extends Start {
  /** The rounds so far with this many levels. */
  readonly tries: number;
  /** Under moment constraints, the multipliers that have done best, and their estimate. */
  readonly best?: { readonly multipliers: Vector; readonly estimate: number };
}

/** The levels of the first round and the most of any, and the least and the greatest factor from one count to the next. */
const LEVELS = { first: 16, most: 20_000, slowest: 1.2, fastest: 4 };

/** The step loss may be this share of the width that is asked for. */
const FOR_STEPS = 0.8;

/** The levels stay as they are, for so many rounds at most, while the targets cost more than this share of what the steps do. */
const SETTLING = { rounds: 3, share: 0.3 };

/** The seller's share of the step loss, taken a little low: a score that is too high loses more than one that is too low. */
const SELLERS_SHARE = 0.4;

/** A first target under moment constraints serves about so many levels. */
const FIRST_REACH = 2;

/** The next multipliers go this share of the way from the best so far to those of nature's grid LP, which swing. */
const SWING = 0.6;

/** Target types times parts. It keeps a round's memory to a few hundred megabytes, and its result to some tens. */
const MOST_CERTIFICATES = 120_000;

/** One option's program is dense in the items, has a block for each part, and cannot be interrupted. */
const LARGEST = { items: 10, parts: 64 };

/** Whether the keys are not too far apart, and each part has an outer approximation and a plane at each buyer. */
export const canDescend = ({ set, floors, liftedSets }: FloorGame): boolean =>
  floors.moneyUnit(set) >= DESCENT.smallest * set.top &&
  set.dimension <= LARGEST.items &&
  set.parts.length <= LARGEST.parts &&
  set.parts.every((part) => {
    const image = liftedSets.of(part.set);
    return OuterApproximation.fits(part) && (!(image instanceof AffineImage) || image.hasTangents);
  });

/** Under moment constraints a coarse grid gives the first multipliers, and its buyers are the first targets. */
export async function firstSchedule(
  game: FloorGame,
  score: number,
  first?: ProvedBracket["floor"],
): Promise<Schedule> {
  const start = { score, count: LEVELS.first, links: [], tries: 0 };
  if (!game.floors.hasMoments) return { ...start, targets: await firstTargets(game) };
  const [{ set, floors, features }, nature] = [game, new Decomposition(first?.estimate ?? score)];
  const slope = first?.slope ?? filled(features.size, 0);
  const network = await nature.search(game, [], [], slope, TYPES.roughWidth * floors.unit(set));
  const [{ links, estimate }, to] = [network, (FIRST_REACH * floors.spanOf(set).top) / LEVELS.first];
  const targets = links.map(({ point, part }) => ({ point, part, from: 0, to, idle: 0 }));
  const moments = { multipliers: network.slope ?? slope, nature };
  return {
    ...start,
    score: Math.max(score, estimate - floors.unit(set) / LEVELS.first),
    moments,
    links,
    targets,
  };
}

/** What follows a round that left these proved scores, where `width` is asked for. Null if that round would be too large. */
export function nextSchedule(
  { set }: Game,
  { count, tries, moments, best: before }: Schedule,
  { estimate, stepLoss, targets }: Round,
  network: WeightedNetwork,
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
  const best =
    moments &&
    (before && before.estimate > estimate ? before : { multipliers: moments.multipliers, estimate });
  const reached = Math.min(best?.estimate ?? estimate, network.estimate - stepLoss);
  return {
    score: clamp(reached + SELLERS_SHARE * stepLoss * (1 - 1 / factor), seller - stepLoss / factor, nature),
    count: Math.ceil(count * factor),
    targets,
    links: network.links,
    tries: isSettled ? 0 : tries + 1,
    ...(best && {
      best,
      moments: {
        ...moments,
        multipliers: between(best.multipliers, network.slope ?? best.multipliers, SWING),
      },
    }),
  };
}
