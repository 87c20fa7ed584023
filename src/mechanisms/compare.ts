import { attempt } from "../base/attempt.js";
import { InputError, Undecided, unlessUndecided } from "../base/errors.js";
import { ANSWER, PAPER } from "../base/tolerances.js";
import { range, type Vector } from "../base/vector.js";
import { type Job, type ProvedBracket, unexplored } from "../bounds/bracket.js";
import { discretize } from "../bounds/grid/discretize.js";
import type { Game } from "../game/game.js";
import { openSet } from "../game/open.js";
import { indexBundles, type Problem } from "../model/problem/problem.js";
import type { Mechanism, Mechanisms } from "../model/result.js";
import { onNetValues } from "../reduce/net-values.js";
import { bestPartitionOf } from "./paper/bundlewise.js";
import { separableCeiling } from "./paper/ceiling.js";
import { itemRatio } from "./paper/decomposed.js";
import { ratePartition, searchPartitions, type RatedPartition } from "./paper/partition-search.js";
import { BundleRanges, Partitioned } from "./paper/partitioned.js";
import { recognize, type Settled } from "./paper/recognize.js";
import { worstRatio, type WorstRatio } from "./paper/worst-ratio.js";
import { simpleSelling, type Way } from "./tariffs/simple-selling.js";

/** Points per axis, by number of items, of the grid that bounds all separable mechanisms. */
const CEILING_GRID = [0, 0, 25, 8, 5];

export interface Comparison {
  readonly mechanisms: Mechanisms;
  readonly best: Partitioned | null;
  /** Null if no theorem applies, and undefined if that was not checked. */
  readonly settled?: Settled | null;
  /** Why it could not be checked, other than for lack of time. */
  readonly undecided?: string;
  /** Whether the paper's mechanisms and theorems are about the values less the costs. */
  readonly isNet?: boolean;
  /** Where the paper's model does not hold: separate and bundled selling, as a search found them. */
  readonly ways?: readonly Way[];
}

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

/** The paper's mechanisms on this set, as many as there is time for, and the theorem that settles it. */
async function byPaper(problem: Problem, { set, clock }: Pick<Game, "set" | "clock">): Promise<Comparison> {
  const ranges = new BundleRanges(set);
  const bundle = ratePartition(
    set,
    new Partitioned([{ items: range(set.dimension), lower: set.low, upper: set.top }]),
  );
  const { value: apart } = await attempt(clock, async () => {
    const { lower, upper } = await set.extent(clock);
    const rates = lower.map((least, j) => itemRatio(least, upper[j]));
    const decomposed = set.low > 0 ? worstRatio(set, { rates, hinges: [] }) : { lower: 0, attained: 0 };
    return { separable: ratePartition(set, ranges.separable), decomposed };
  });
  if (!apart) return { mechanisms: { bundle: mechanismOf(bundle) }, best: bundle.mechanism };
  const { value: verdict } = await attempt(clock, () =>
    unlessUndecided(() => (set.low > 0 ? recognize(set, ranges, clock) : null)),
  );
  const [settled, undecided] =
    verdict instanceof Undecided ? [undefined, verdict.message] : [verdict, undefined];
  const known: RatedPartition[] = [apart.separable, bundle];
  const hints = [
    ...(settled ? [settled.mechanism.bundles.map(({ items }) => items)] : []),
    ...declaredPartitions(problem, set.names),
  ];
  const found = await searchPartitions(set, ranges, known, hints, clock);
  return {
    mechanisms: {
      separable: mechanismOf(apart.separable),
      decomposed: mechanismOf(apart.decomposed),
      bundle: mechanismOf(bundle),
      partition: {
        ...mechanismOf(found),
        bundles: found.mechanism.bundles.map(({ items }) => items),
        search: found.exhaustive ? "exhaustive" : "heuristic",
      },
    },
    best: found.mechanism,
    settled,
    undecided,
  };
}

/** The paper's comparison on the values less the costs, if that is the same game. */
async function byPaperOnNet(problem: Problem, { set: { solver }, clock }: Game): Promise<Comparison | null> {
  const net = onNetValues(problem);
  if (!net) return null;
  const set = openSet(net, solver);
  try {
    return { ...(await byPaper(net, { set, clock })), isNet: true };
  } finally {
    set.dispose();
  }
}

/** The paper's comparison where its model holds, and elsewhere the best separate and bundled selling found. */
export async function compare(
  problem: Problem,
  job: Job,
  bracket: ProvedBracket = unexplored(job.referee),
): Promise<Comparison> {
  if (job.isPapers) return byPaper(problem, job);
  const { value: onNet } = await attempt(job.clock, () => byPaperOnNet(problem, job));
  return onNet ?? { ...(await simpleSelling(problem, job, bracket)), best: null };
}

/** A bound on every separable mechanism, from a grid and the given points of the set. Only for few items. */
export async function boundSeparable(
  { set, clock }: Game,
  more: readonly Vector[],
): Promise<number | undefined> {
  const perAxis = CEILING_GRID.at(set.dimension) ?? 0;
  if (set.kind === "finite" ? set.points.length > 2_000 || set.dimension < 2 : perAxis === 0)
    return undefined;
  const { value: ceiling } = await attempt(clock, async () => {
    const grid =
      set.kind === "finite"
        ? set.points
        : [
            ...(await discretize(set, { spacing: "geometric", perAxis }, clock)).map(({ point }) => point),
            ...more,
          ];
    return separableCeiling(grid, set.solver, clock);
  });
  // The points are in the set to 1e-10, which is all that the solver promises.
  return ceiling !== undefined && ceiling < 1 ? ceiling + ANSWER.uncertified : undefined;
}
