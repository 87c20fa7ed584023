import { attempt } from "../../base/attempt.js";
import { ANSWER } from "../../base/tolerances.js";
import {
  between,
  dot,
  filled,
  indicator,
  minus,
  range,
  scaled,
  sum,
  type Vector,
} from "../../base/vector.js";
import { cornersOf } from "../../game/beliefs.js";
import { type AffineFloors, needsWorth } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import {
  against,
  type Choices,
  choicesIn,
  type Demand,
  highestBundle,
  itemsOf,
  netIn,
  NONE,
} from "../../menus/prices/bundles.js";
import type { Lot } from "./lot.js";
import { hardestDemand } from "./on-points.js";
import type { Way } from "./tariff.js";

/** The most bundles for which a sale is worked out. Only on a finite set can the search end in a proof. */
const TRIES = { finite: 64, continuum: 8 };

/** The work for choosing each of them. Under known chances the first choice is the best, so it gets all at once. */
const WORK = { each: 4e6, once: 1e8 };

/** Hard buyers for a bundle on a continuum: those who gain least from it beyond these shares of their benchmark, and so many between each two. */
const SCENARIOS = { shares: [0, 0.5, 1], between: 8 };

/** For each group, what is worth trying on this set. */
async function choicesOn({ set, lotteries, clock }: Game): Promise<Choices> {
  const costs = lotteries.costs ?? filled(set.dimension, 0);
  const unit = (j: number) => indicator(set.dimension, itemsOf([j]));
  const { lower, upper, touching } = await set.extent(clock);
  const known = touching.map((v) => lotteries.net(v));
  const isOutdone = (j: number, by: number) => {
    clock.check();
    if (by === NONE) return upper[j] <= costs[j];
    if (j === NONE) return lower[by] >= costs[by];
    return (
      known.every((net) => netIn(net, j) <= netIn(net, by)) &&
      set.support(minus(unit(j), unit(by))).value <= costs[j] - costs[by]
    );
  };
  return lotteries.groups.map((group) => choicesIn(group, isOutdone));
}

/** The features of some buyers who stand in for a continuum. They only guide the search, so some may lie in a gap. */
function scenariosFor(game: Game, floors: AffineFloors, allocation: Vector): Vector[] {
  const { features, liftedSets, slaterPoint } = game;
  const worth = features.padded(allocation);
  const ends = [
    ...SCENARIOS.shares.map((share) => minus(scaled(features.benchmark, share), worth)),
    worth,
  ].map((direction) => liftedSets.support(direction).type.point);
  const path = ends
    .slice(1)
    .flatMap((end, k) =>
      range(SCENARIOS.between).map((i) => between(ends[k], end, ((i + 1) / SCENARIOS.between) ** 2)),
    );
  const points = [ends[0], ...path, ...(floors.mean ? [floors.mean] : [])];
  return [...points.map((point) => ({ point })), ...cornersOf(game), ...(slaterPoint?.types ?? [])]
    .map((type) => features.of(type))
    .filter((at) => !needsWorth(floors) || dot(features.benchmark, at) > 0);
}

/** An allowed distribution from which this bundle earns little. On a finite set, its sale has found the worst. */
async function demandAgainst(game: Game, { lots, sale }: Way): Promise<Demand | undefined> {
  const { set, floors, lotteries } = game;
  if (floors.kind === "prior") {
    const [nets, whole] = [set.points.map((v) => lotteries.net(v)), sum(floors.chances)];
    return { nets, weights: floors.chances, scoreOf: (profit) => profit / whole };
  }
  return set.kind === "finite"
    ? sale?.against
    : hardestDemand(game, floors, lots, scenariosFor(game, floors, lots[0][0]));
}

/**
 * The best way found to sell one bundle, from the `first` on. Nature's answer to each bundle that is tried bounds all
 * the others, and the one with the highest bound is next. It `isBest` if every bundle was solved or bounded by it.
 * The search ends at a score that is `enough`.
 */
export async function bestBundle(
  game: Game,
  first: Way,
  wayFor: (lots: readonly Lot[]) => Promise<Way>,
  enough: number,
): Promise<{ way: Way; isBest: boolean }> {
  const { set, floors, lotteries, clock } = game;
  if (!lotteries.costs && !lotteries.exclusive) return { way: first, isBest: first.sale?.isBest === true };
  // A sale's score is stated short by one such margin, and may be under its LP's value by another.
  const room = 2 * ANSWER.uncertified * floors.unit(set);
  const [tried, demands] = [[first], [] as Demand[]];
  let best = first;
  const { value: isCovered } = await attempt(clock, async () => {
    const choices = await choicesOn(game);
    const allocationOf = (bundle: Vector) => indicator(set.dimension, itemsOf(bundle));
    const isKnown = (bundle: Vector) =>
      itemsOf(bundle).length === 0 ||
      tried.some(({ lots }) => String(lots[0][0]) === String(allocationOf(bundle)));
    if (choices.every(({ length }) => length === 1) && isKnown(choices.flat())) return true;
    for (let last = first; best.score < enough;) {
      clock.check();
      const demand = await demandAgainst(game, last);
      if (demand) demands.push(demand);
      const { bundle, isComplete } = highestBundle({
        ...{ choices, ...against(demands), isKnown, clock },
        start: lotteries.groups.map((group) => group.find((j) => best.lots[0][0][j] > 0) ?? NONE),
        floor: Math.max(best.score, floors.least(set)) + room,
        work: floors.kind === "prior" ? WORK.once : WORK.each,
      });
      if (!bundle) return isComplete;
      if (tried.length === TRIES[set.kind === "finite" ? "finite" : "continuum"]) break;
      tried.push((last = await wayFor([[allocationOf(bundle)]])));
      if (last.score > best.score) best = last;
      if (floors.kind === "prior") return isComplete;
    }
    return false;
  });
  return { way: best, isBest: isCovered === true && tried.every(({ sale }) => sale?.isBest) };
}
