import { DESCENT } from "../../base/tolerances.js";
import { largest, sum, type Vector } from "../../base/vector.js";

import type { FloorGame } from "../../game/game.js";
import type { RatedMenu } from "../../menus/guarantee.js";
import { type ChainType, bindingChainOf } from "./binding-chain.js";
import type { CertifiedOption } from "./certificate.js";
import type { Decomposition } from "./decomposition.js";
import { Descent } from "./descent.js";
import { Floor } from "./floor.js";
import { menuOf, neededBy } from "./menu.js";
import { type Link, networkOn, type WeightedNetwork } from "./network.js";

import type { Target } from "./targets.js";

/** What a round starts from. */
export interface Start {
  /** The score to be guaranteed. */
  readonly score: number;
  /** The number of levels, roughly. */
  readonly count: number;
  /** Under moment constraints, a slope with the multipliers to use, and nature's strategies so far. */
  readonly moments?: { readonly multipliers: Vector; readonly nature: Decomposition };
  /** Under moment constraints their ranges count only by their lengths, since the keys have changed. */
  readonly targets: readonly Target[];
  /** Nature's buyers of the round before. */
  readonly links: readonly Link[];
}

/** A strategy for each side, and what the next round needs. No score in it is proved. */
export interface Round {
  /** Null if a price would be negative. */
  readonly menu: Pick<RatedMenu, "options" | "evidence"> | null;
  /** The score that the menu should prove, and Newton's estimate of the best score that these levels allow. */
  readonly promised: number;
  readonly estimate: number;
  /** What the two bounds lose together because each option is priced for its level, and not for its buyer's key. */
  readonly stepLoss: number;
  /** Nature's strategy is found apart, so that the menu stands if there is no time for it. */
  readonly network: () => Promise<WeightedNetwork>;
  readonly targets: readonly Target[];
}

/** A round adds options for its binding types at most so often, and stops once that gains less than this share of the step loss. */
const PASSES = { most: 4, gain: 0.03 };

/** A target is given up when its option has not been needed for more rounds than this. */
const MOST_IDLE = 1;

/** How fast the mean floor rises with the score, the step loss, and what options for the chain's types would add to the score. */
function figuresOf(game: FloorGame, descent: Descent, chain: readonly ChainType[]) {
  const meanOf = (figure: (type: ChainType) => number) =>
    sum(chain.map((type) => type.chance * figure(type)));
  const { floor, levels } = descent;
  // Under moment constraints one type can have much of the mass, and no other level makes up for what he lacks.
  const gains = chain.map(({ flow, gain }) => flow * gain);
  const rate = game.floors.rateAt(meanOf(({ point }) => game.lotteries.benchmark(point)));
  return {
    rate,
    stepLoss:
      Math.max(
        0,
        meanOf(({ place, key }) => floor.at(levels.totals[place]) - floor.at(key)),
      ) / rate,
    gain: (floor.isHomogeneous ? sum(gains) / levels.totals.length : largest(gains)) / rate,
  };
}

/** The targets of a descent's options, but for those that have long been idle. */
function targetsLeft({ made, levels }: Descent, needed: ReadonlySet<CertifiedOption>): Target[] {
  return [...made]
    .map(([option, { target, place }]) => ({
      point: option.target,
      part: target.part,
      ...levels.spanAt(place),
      idle: needed.has(option) ? 0 : target.idle + 1,
    }))
    .filter(({ idle }) => idle <= MOST_IDLE);
}

/**
 * Runs a descent, and then in turn finds its binding IC chain and adds options for the types on it. Those types also make
 * nature's strategy. `width` is what the bracket should come to. Null if rounding leaves no chain.
 */
export async function descend(game: FloorGame, start: Start, width: number): Promise<Round | null> {
  const [{ set, floors }, { score, count }] = [game, start];
  // A round under moment constraints mostly serves to find the next multipliers, so it is no finer than its own steps.
  const precision = DESCENT.waste * Math.min(start.moments ? 1 : width / floors.unit(set), 1 / count);
  const floor = new Floor(game, score, count, start.moments?.multipliers);
  if (!(floor.top > floor.least)) return null;
  const descent = new Descent(game, { floor, count, precision });
  const rekeyed = (target: Target): Target => {
    const [key, reach] = [floor.keyOf(target), (target.to - target.from) / 2];
    return { ...target, from: key - reach, to: key + reach };
  };
  // Nature mixes several chains, of which a descent finds one at a time. So her buyers are targets too.
  const hers = start.links.map(({ point, part }) => ({ point, part, from: 0, to: 0, idle: 0 }));
  const first = floor.isHomogeneous ? start.targets : [...start.targets, ...hers].map(rekeyed);
  for (let [pass, targets, found] = [1, first.filter(({ to }) => to > 0), [] as Link[]]; ; pass++) {
    const ending = await descent.run(targets);
    const chain = await bindingChainOf(game, descent, ending);
    const { rate, stepLoss, gain } = figuresOf(game, descent, chain);
    if (chain.length === 0 || !(rate > 0)) return null;
    targets = chain.map(({ point, part, place }) => ({
      point,
      part,
      ...descent.levels.spanAt(place),
      idle: 0,
    }));
    found = found.concat(chain);
    if (pass < PASSES.most && gain > PASSES.gain * stepLoss) continue;
    const [{ nothing }, { low, top }] = [ending, floors.spanOf(set)];
    const [estimate, needed] = [score - nothing.price / rate, neededBy(nothing)];
    // Raising all prices alike adds to a ratio. It does not lessen the regret, since those who buy nothing keep theirs.
    const change =
      nothing.price > 0
        ? 1 / floors.rateAt(low)
        : floor.isHomogeneous
          ? floors.share / top
          : 1 / floors.rateAt(set.top);
    const accuracy = DESCENT.waste * Math.max(stepLoss, width);
    return {
      menu: menuOf(set, floor, needed, nothing),
      promised: score - change * nothing.price,
      estimate,
      stepLoss,
      network: () =>
        start.moments?.nature.search(game, start.links, chain, floor.slope, accuracy) ??
        networkOn(game, [...start.links, ...found], estimate + stepLoss, accuracy),
      targets: [...targets, ...targetsLeft(descent, needed)],
    };
  }
}
