// The paper's mechanisms on a problem's set.
import { attempt } from "../base/attempt.js";
import { InputError, Undecided, unlessUndecided } from "../base/errors.js";
import { PAPER } from "../base/tolerances.js";
import { bestBy, range, type Vector } from "../base/vector.js";
import type { Game } from "../game/game.js";
import type { ClassName } from "../model/classes.js";
import { indexBundles, type Problem } from "../model/problem/problem.js";
import type { Mechanism, Mechanisms } from "../model/result.js";
import type { ClassScores } from "./classes/search.js";
import { bestPartitionOf } from "./paper/bundlewise.js";
import { itemRatio } from "./paper/decomposed.js";
import { type RatedPartition, ratePartition, searchPartitions } from "./paper/partition-search.js";
import { BundleRanges, Partitioned } from "./paper/partitioned.js";
import { recognize, type Settled } from "./paper/recognize.js";
import { worstRatio, type WorstRatio } from "./paper/worst-ratio.js";

export interface Comparison {
  readonly mechanisms: Mechanisms;
  /** The paper's mechanisms that are partitions, and the best of them. */
  readonly partitions?: readonly RatedPartition[];
  readonly best: Partitioned | null;
  /** Null if no theorem applies, and undefined if that was not checked. */
  readonly settled?: Settled | null;
  /** Why it could not be checked, other than for lack of time. */
  readonly undecided?: string;
  /** Whether the paper's mechanisms and theorems are about the values less the costs. */
  readonly isNet?: boolean;
  readonly classes?: Partial<Record<ClassName, ClassScores>>;
}

export const NO_COMPARISON: Comparison = { mechanisms: {}, best: null };

export function mechanismOf({ lower, attained }: WorstRatio): Mechanism {
  return { guarantee: lower * (1 - PAPER.margin), exact: attained - lower <= PAPER.exactWithin / 2 };
}

/** The best partition that the problem's own bundles make up (Corollary 3.14). */
function declaredPartitions({ set }: Problem, names: readonly string[]): Vector[][] {
  if (set.type !== "partition" && set.type !== "bundles") return [];
  try {
    return [bestPartitionOf(indexBundles(set.bundles, names)).partition.map(({ items }) => items)];
  } catch (error) {
    // The bundles make up no partition, or too many.
    if (error instanceof InputError) return [];
    throw error;
  }
}

const bundlesOf = ({ bundles }: Partitioned): Vector[] => bundles.map(({ items }) => items);

/** The paper's mechanisms on this set, as many as there is time for, and the theorem that settles it. */
export async function byFormulas(
  problem: Problem,
  { set, clock }: Pick<Game, "set" | "clock">,
): Promise<Comparison> {
  const ranges = new BundleRanges(set);
  const onBox = async <T>(work: (box: Record<"lower" | "upper", Vector>) => T | Promise<T>) =>
    (await attempt(clock, async () => work(await set.extent(clock)))).value;
  const separable = await onBox(() => ratePartition(set, ranges.separable));
  const decomposed = await onBox(({ lower, upper }) => {
    const rates = lower.map((least, j) => itemRatio(least, upper[j]));
    return set.low > 0 ? worstRatio(set, { rates, hinges: [] }) : { lower: 0, attained: 0 };
  });
  const whole = new Partitioned([{ items: range(set.dimension), lower: set.low, upper: set.top }]);
  const { value: bundle } = await attempt(clock, () => ratePartition(set, whole));
  const rated = [separable, bundle].filter((found) => found !== undefined);

  const verdict = await onBox(() =>
    unlessUndecided(() => (set.low > 0 ? recognize(set, ranges, clock) : null)),
  );
  const settled = verdict instanceof Undecided ? undefined : verdict;
  const hints = [
    ...(settled ? [bundlesOf(settled.mechanism)] : []),
    ...declaredPartitions(problem, set.names),
  ];
  const partition = await onBox(() => searchPartitions(set, ranges, rated, hints, clock));
  const isNew = partition && rated.every(({ mechanism }) => mechanism !== partition.mechanism);
  const partitions = isNew ? [...rated, partition] : rated;
  return {
    mechanisms: {
      ...(separable && { separable: mechanismOf(separable) }),
      ...(decomposed && { decomposed: mechanismOf(decomposed) }),
      ...(bundle && { bundle: mechanismOf(bundle) }),
      ...(partition && {
        partition: {
          ...mechanismOf(partition),
          bundles: bundlesOf(partition.mechanism),
          search: partition.exhaustive ? "exhaustive" : "heuristic",
        },
      }),
    },
    partitions,
    best:
      (partition ?? (rated.length > 0 ? bestBy(rated.toReversed(), ({ lower }) => lower) : null))
        ?.mechanism ?? null,
    ...(verdict instanceof Undecided ? { undecided: verdict.message } : { settled }),
  };
}
