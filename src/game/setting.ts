import { SHARE } from "../base/budget.js";
import { type Clock, OutOfTime } from "../base/clock.js";
import { InputError } from "../base/errors.js";
import { FLOAT, SET } from "../base/tolerances.js";
import { bestBy, filled, indicator, range, scaled, sum, type Vector } from "../base/vector.js";
import {
  buyersMeeting,
  conflictIn,
  slaterPointOf,
  type Distribution,
  distributionOn,
  leastExpected,
} from "./beliefs.js";
import { firstBuyersOf } from "./first-buyers.js";
import type { Game } from "./game.js";
import type { Goal } from "./goal.js";
import type { Field } from "./lifted-sets.js";
import type { MomentConstraint } from "./moment-constraints.js";

export const NOTHING_TO_SELL = "costs: no buyer values any item above its cost, so there is nothing to price";

function refuseConflict(field: Field, moments: readonly MomentConstraint[]): never {
  const { beliefs, items } = field.features;
  const conflict = conflictIn(field, moments);
  const own = [
    ...new Set(conflict.flatMap(({ feature }) => (feature > items ? beliefs[feature - items - 1] : []))),
  ];
  const means = conflict.flatMap(({ item }) =>
    item === undefined ? [] : `the mean of ${field.set.names[item]} (mean.${item})`,
  );
  const named = [...own.map(({ label, path }) => `the ${label} (${path})`), ...means];
  throw new InputError(
    named.length === 1
      ? `${own.at(0)?.path ?? "mean"}: no distribution on the set has ${own.length > 0 ? `a ${own[0].label}` : means[0]}`
      : `beliefs: no distribution on the set meets these together: ${named.join("; ")}`,
  );
}

/** A ratio needs an allowed distribution that leaves some surplus. The `slaterPoint` is allowed, and mostly shows that at once. */
function refuseWithoutSurplus(
  field: Field,
  moments: readonly MomentConstraint[],
  slaterPoint: Distribution,
): void {
  const { lotteries, benchmark } = field.features;
  if (slaterPoint.types.some(({ point }) => lotteries.benchmark(point) > 0)) return;
  if (leastExpected(field, moments, scaled(benchmark, -1), slaterPoint.types).cost < 0) return;
  throw new InputError(
    `beliefs: under them every buyer values ${lotteries.costs ? "nothing above its cost" : "nothing"}, as far as rounding can tell, ` +
      "so there is no surplus and nothing to price: the ratio would be 0/0",
  );
}

/** A distribution that meets the moment constraints. */
async function allowedIn(
  field: Field,
  moments: readonly MomentConstraint[],
  clock: Clock,
  isHasty: boolean,
): Promise<Distribution> {
  if (isHasty) {
    const found = distributionOn(field, moments, firstBuyersOf(field));
    if (found) return found;
    throw new OutOfTime();
  }
  await clock.breathe();
  const buyers = buyersMeeting(field, moments) ?? refuseConflict(field, moments);
  await clock.breathe();
  return slaterPointOf(field, moments, buyers);
}

/** For each item, about the most that a buyer values it above its cost. */
function highestNet({ set, features }: Field): Vector {
  const upper = range(set.dimension).map((j) => set.rangeOf(indicator(set.dimension, [j])).upper);
  return features.lotteries.net(upper).map((x, j) => (x > SET.near * upper[j] ? x : 0));
}

/**
 * What a game needs besides its set: the span of the benchmark, the grand bundle, and a Slater point.
 * Refuses beliefs that no distribution meets, and costs or beliefs that leave nothing to sell. A game that `isHasty`
 * makes do with the first buyers, and with a span that ignores the beliefs.
 */
export async function settingOf(
  field: Field,
  goal: Goal,
  clock: Clock,
  isHasty: boolean,
): Promise<Goal & Pick<Game, "everything" | "slaterPoint" | "leastBenchmark">> {
  const { set, features, liftedSets } = field;
  if (features.isPlain) return { ...goal, everything: filled(set.dimension, 1) };
  const { lotteries, benchmark } = features;
  const highest = highestNet(field);
  if (lotteries.most(highest) === 0) throw new InputError(NOTHING_TO_SELL);
  const everything = lotteries.bestFor(highest);
  // The first menu needs this range, and may come when no LP can be solved any more.
  set.rangeOf(everything);
  const common = { ...goal, everything };
  if (goal.floors.kind === "prior") return common;

  const { moments, isShare, fixed } = goal.floors.within({ features });
  const slaterPoint =
    features.beliefs.length > 0 ? await allowedIn(field, moments, clock, isHasty) : undefined;
  if (slaterPoint && isShare && !isHasty) refuseWithoutSurplus(field, moments, slaterPoint);
  await clock.breathe();
  const least = (price: Vector) => {
    const anywhere = () => ({
      bound: -liftedSets.support(scaled(price, -1)).value,
      slope: filled(features.size, 0),
    });
    if (!slaterPoint || isHasty) return anywhere();
    const share = clock.share(SHARE.span);
    const isLate = () => share.isLate;
    const found = leastExpected(field, moments, price, slaterPoint.types, isLate);
    return isLate() ? bestBy([found, anywhere()], ({ bound }) => bound) : found;
  };
  const [hasBenchmark, costs] = [isShare || fixed > 0, sum(lotteries.costs ?? [])];
  const lowest = isShare ? least(benchmark) : undefined;
  // Without a benchmark the zones do not know `W`, and the total stands in for it. A regret can be as large as any `W`.
  const top = hasBenchmark
    ? liftedSets.support(benchmark).value
    : Math.min(lotteries.most(highest), costs - least(features.padded(filled(set.dimension, -1))).bound);
  if (!(top > 0))
    throw new InputError("beliefs: under them every buyer values nothing, so there is nothing to price");
  const low = lowest && lowest.bound > FLOAT.sum * set.top ? lowest.bound : 0;
  const floors = goal.floors.within({ features, span: { top, low } });
  return { ...common, floors, slaterPoint, ...(low > 0 && { leastBenchmark: lowest?.slope }) };
}
