import { DESCENT } from "../../base/tolerances.js";
import { sum } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import type { RatedMenu } from "../../menus/guarantee.js";
import { type ChainType, bindingChainOf } from "./binding-chain.js";
import type { CertifiedOption } from "./certificate.js";
import { Descent } from "./descent.js";
import { menuOf, neededBy } from "./menu.js";
import { type Link, networkOn, type WeightedNetwork } from "./network.js";
import type { Target } from "./targets.js";

/** What a round starts from. */
export interface Start {
  /** The score to be guaranteed. */
  readonly score: number;
  /** The number of levels, roughly. */
  readonly count: number;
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
  /** What the two bounds lose together because each option is priced for its level, and not for its buyer's total. */
  readonly stepLoss: number;
  readonly network: WeightedNetwork;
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
  const total = meanOf(({ point }) => sum(point));
  const served = meanOf(({ place }) => descent.levels.totals[place]);
  const rate = game.floors.rateAt(total);
  return {
    rate,
    stepLoss: Math.max(0, descent.floorAt(served) - descent.floorAt(total)) / rate,
    gain: sum(chain.map(({ flow, gain }) => flow * gain)) / (rate * descent.levels.totals.length),
  };
}

/** The targets of a descent's options, but for those that have long been idle. */
function targetsLeft({ made, levels }: Descent, needed: ReadonlySet<CertifiedOption>): Target[] {
  return [...made]
    .map(([option, { target, place }]) => ({
      point: option.target,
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
  const precision = DESCENT.waste * Math.min(width / floors.unit(set), 1 / count);
  const descent = new Descent(game, { score, count, precision });
  for (let [pass, targets, links] = [1, start.targets, start.links]; ; pass++) {
    const { option: nothing, tempted } = await descent.run(targets);
    const chain = await bindingChainOf(game, descent, tempted);
    const { rate, stepLoss, gain } = figuresOf(game, descent, chain);
    if (chain.length === 0 || !(rate > 0)) return null;
    targets = chain.map(({ point, place }) => ({ point, ...descent.levels.spanAt(place), idle: 0 }));
    links = links.concat(chain);
    if (pass < PASSES.most && gain > PASSES.gain * stepLoss) continue;
    const [estimate, needed] = [score - nothing.price / rate, neededBy(nothing)];
    // Raising all prices alike adds to a ratio. It does not lessen the regret, since those who buy nothing keep theirs.
    const change = nothing.price > 0 ? 1 / game.floors.rateAt(set.low) : floors.share / set.top;
    return {
      menu: menuOf(set, needed, nothing),
      promised: score - change * nothing.price,
      estimate,
      stepLoss,
      network: await networkOn(game, links, estimate + stepLoss, DESCENT.waste * Math.max(stepLoss, width)),
      targets: [...targets, ...targetsLeft(descent, needed)],
    };
  }
}
