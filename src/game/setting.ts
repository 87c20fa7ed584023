import { InputError } from "../base/errors.js";
import { FLOAT, SET } from "../base/tolerances.js";
import { filled, indicator, range, scaled, sum, type Vector } from "../base/vector.js";
import {
  buyersMeeting,
  conflictIn,
  coreOf,
  type Distribution,
  type Field,
  leastExpected,
} from "./beliefs.js";
import type { Game } from "./game.js";
import type { Goal } from "./goal.js";
import type { Side } from "./sides.js";

export const NOTHING_TO_SELL = "costs: no buyer values any item above its cost, so there is nothing to price";

function refuseConflict(field: Field, sides: readonly Side[]): never {
  const { beliefs, items } = field.features;
  const conflict = conflictIn(field, sides);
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

/** A ratio needs an allowed distribution that leaves some surplus. The `core` is allowed, and mostly shows that at once. */
function refuseWithoutSurplus(field: Field, sides: readonly Side[], core: Distribution): void {
  const { lotteries, benchmark } = field.features;
  if (core.types.some(({ point }) => lotteries.benchmark(point) > 0)) return;
  if (leastExpected(field, sides, scaled(benchmark, -1), core.types).cost < 0) return;
  throw new InputError(
    `beliefs: under them every buyer values ${lotteries.costs ? "nothing above its cost" : "nothing"}, as far as rounding can tell, ` +
      "so there is no surplus and nothing to price: the ratio would be 0/0",
  );
}

/** For each item, about the most that a buyer values it above its cost. */
function highestNet({ set, features }: Field): Vector {
  const upper = range(set.dimension).map((j) => set.rangeOf(indicator(set.dimension, [j])).upper);
  return features.lotteries.net(upper).map((x, j) => (x > SET.near * upper[j] ? x : 0));
}

/**
 * What the game of a problem that is not plain needs besides: the span of the benchmark, the grand bundle, and a core.
 * Refuses beliefs that no distribution meets, and costs or beliefs that leave nothing to sell.
 */
export function settingOf(
  field: Field,
  goal: Goal,
): Goal & Pick<Game, "everything" | "core" | "leastBenchmark"> {
  const { set, features, grounds } = field;
  const { lotteries, benchmark } = features;
  const highest = highestNet(field);
  if (lotteries.most(highest) === 0) throw new InputError(NOTHING_TO_SELL);
  const everything = lotteries.bestFor(highest);
  const common = { ...goal, everything, bundlePrices: () => [set.rangeOf(everything).lower] };
  if (goal.floors.kind === "own") return common;

  const { sides, isShare, fixed } = goal.floors.within({ features });
  const buyers =
    features.beliefs.length > 0 ? (buyersMeeting(field, sides) ?? refuseConflict(field, sides)) : undefined;
  const core = buyers && coreOf(field, sides, buyers);
  if (core && isShare) refuseWithoutSurplus(field, sides, core);
  const least = (price: Vector) =>
    core
      ? leastExpected(field, sides, price, core.types)
      : { bound: -grounds.support(scaled(price, -1)).value, slope: filled(features.size, 0) };
  const [hasBenchmark, costs] = [isShare || fixed > 0, sum(lotteries.costs ?? [])];
  const lowest = isShare ? least(benchmark) : undefined;
  // Without a benchmark the zones do not know `W`, and the total stands in for it. A regret can be as large as any `W`.
  const top = hasBenchmark
    ? grounds.support(benchmark).value
    : Math.min(lotteries.most(highest), costs - least(features.padded(filled(set.dimension, -1))).bound);
  if (!(top > 0))
    throw new InputError("beliefs: under them every buyer values nothing, so there is nothing to price");
  const low = lowest && lowest.bound > FLOAT.sum * set.top ? lowest.bound : 0;
  const floors = goal.floors.within({ features, span: { top, low } });
  return { ...common, floors, core, ...(low > 0 && { leastBenchmark: lowest?.slope }) };
}
