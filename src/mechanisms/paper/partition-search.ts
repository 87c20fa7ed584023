import { attempt } from "../../base/attempt.js";
import type { Clock } from "../../base/clock.js";
import { FLOAT, LP } from "../../base/tolerances.js";
import { bestBy, range, smallest, type Vector } from "../../base/vector.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import type { BundleRanges, Partitioned } from "./partitioned.js";
import { ratioAt, worstRatio, type WorstRatio } from "./worst-ratio.js";

/** Eight items have 4,140 partitions. */
const EXHAUSTIVE_ITEMS = 8;
/** Merging pairs takes two LPs for each pair of items. */
const MERGING_ITEMS = 16;
/** How many sizes of "one bundle and the rest apart" are tried. */
const SIZES = 12;

export interface RatedPartition extends WorstRatio {
  readonly mechanism: Partitioned;
}

/** What a partition's mechanism really earns on the set. */
export function ratePartition(set: ValuationSet, mechanism: Partitioned): RatedPartition {
  const { ratio, payment } = mechanism;
  const { lower, attained } =
    ratio > 0 && payment.hinges.length > 0 ? worstRatio(set, payment) : { lower: 1, attained: 1 };
  return { mechanism, lower: ratio * lower, attained: ratio * attained };
}

function* allPartitions(count: number): Generator<number[][]> {
  if (count === 0) yield [];
  else {
    for (const partition of allPartitions(count - 1)) {
      yield [...partition, [count - 1]];
      for (const b of partition.keys()) yield partition.with(b, [...partition[b], count - 1]);
    }
  }
}

/** The groups of items that the set's rows tie together. */
function tiedGroups(set: ValuationSet): Vector[] {
  const group = range(set.dimension);
  const root = (j: number): number => (group[j] === j ? j : (group[j] = root(group[j])));
  for (const part of set.parts) {
    for (const { terms } of part.set.constraints.cuts)
      for (const [j] of terms) group[root(j)] = root(terms[0][0]);
  }
  return [...new Set(group.map((_, j) => root(j)))].map((leader) =>
    range(set.dimension).filter((j) => root(j) === leader),
  );
}

/** One bundle of the widest or of the narrowest items, then the best merges of two bundles while they help. */
function* likelyPartitions(set: ValuationSet, ranges: BundleRanges): Generator<readonly Vector[]> {
  yield tiedGroups(set);
  const narrowness = (j: number) => ranges.of([j]).lower / (ranges.of([j]).upper || 1);
  const order = range(set.dimension).sort((i, j) => narrowness(i) - narrowness(j));
  for (const size of new Set(
    range(SIZES).map((i) => 1 + Math.floor((i * (set.dimension - 1)) / (SIZES - 1))),
  )) {
    const [wide, narrow] = [order.slice(0, size), order.slice(size)];
    if (narrow.length === 0) continue;
    yield* [
      [wide, narrow],
      [wide, ...narrow.map((j) => [j])],
      [narrow, ...wide.map((j) => [j])],
    ];
  }
  for (let current = order.map((j) => [j]); current.length > 1 && set.dimension <= MERGING_ITEMS;) {
    const from = current;
    const merges = from.flatMap((a, i) =>
      from.slice(0, i).map((b) => [[...a, ...b], ...from.filter((c) => c !== a && c !== b)]),
    );
    yield* merges;
    current = bestBy(merges, (partition) => ranges.mechanism(partition).ratio);
  }
}

/** The partition whose mechanism earns most on the set, among all of them or, with many items, some likely ones. */
export async function searchPartitions(
  set: ValuationSet,
  ranges: BundleRanges,
  known: readonly RatedPartition[],
  hints: readonly (readonly Vector[])[],
  clock: Clock,
): Promise<RatedPartition & { exhaustive: boolean }> {
  const exhaustive = set.dimension <= EXHAUSTIVE_ITEMS;
  let best = bestBy(known, ({ lower }) => lower);
  const { failure } = await attempt(clock, async () => {
    const candidates: Partitioned[] = [];
    for (const source of [hints, exhaustive ? allPartitions(set.dimension) : likelyPartitions(set, ranges)]) {
      for (const partition of source) {
        await clock.tick();
        const mechanism = ranges.mechanism(partition);
        if (mechanism.ratio > best.lower + FLOAT.gain) best = ratePartition(set, mechanism);
        else candidates.push(mechanism);
      }
    }
    // A mechanism can earn more than its box promises. The buyers at hand rule most out without an LP.
    for (const mechanism of candidates) {
      await clock.tick();
      const { ratio, payment } = mechanism;
      if (ratio * smallest(ranges.witnesses.map((v) => ratioAt(payment, v))) <= best.lower + LP.tolerance)
        continue;
      const rated = ratePartition(set, mechanism);
      if (rated.lower > best.lower + FLOAT.gain) best = rated;
    }
  });
  return { ...best, exhaustive: exhaustive && !failure };
}
