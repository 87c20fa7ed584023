// The one place that picks reductions and methods.
import { attempt } from "../base/attempt.js";
import { SHARE } from "../base/budget.js";
import { isClosed, type Job, type ProvedBracket, type Step, through, withNature } from "../bounds/bracket.js";
import { DESCENT } from "../bounds/descent/method.js";
import { FIRST_GRID } from "../bounds/grid/coarse.js";
import { FINER_GRIDS, GRID_ON_POINTS } from "../bounds/grid/method.js";
import { GRID_IN_PARTS } from "../bounds/grid/parts.js";
import { CORNERS } from "../bounds/informed/corners.js";
import { SCENARIOS } from "../bounds/informed/grids.js";
import type { InformedMethod } from "../bounds/informed/method.js";
import { POSTED_PRICES } from "../bounds/informed/prices.js";
import {
  hasLadder,
  LADDER_ON_FACE,
  LADDER_ON_HULL,
  LADDER_ON_SET,
  LADDER_WITH_PICKS,
  PATHS_IN_PIECES,
} from "../bounds/ladder/method.js";
import type { Method } from "../bounds/method.js";
import { ORIGIN } from "../bounds/origin.js";
import { Referee } from "../bounds/referee.js";
import { FIRST_NETWORK, SLABS } from "../bounds/slab/method.js";
import { type Game, timed } from "../game/game.js";
import { openSet } from "../game/open.js";
import { withClasses } from "../mechanisms/classes/compare.js";
import { byFormulas, type Comparison } from "../mechanisms/compare.js";
import type { ClassName } from "../model/classes.js";
import { DEFAULTS, type SolveOptions } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import type { Progress, Stopped } from "../model/result.js";
import { BY_FACTOR, goesByFactor } from "../reduce/by-factor.js";
import { NET_VALUES } from "../reduce/net-values.js";
import { SURPLUS } from "../reduce/surplus.js";

/** While a bracket is open, each of these that accepts the job gets a turn, in this order. */
const METHODS: readonly Method[] = [
  ORIGIN,
  GRID_ON_POINTS,
  FIRST_GRID,
  FIRST_NETWORK,
  BY_FACTOR,
  { ...LADDER_ON_SET, accepts: (job) => hasLadder(job) && !goesByFactor(job) },
  LADDER_ON_FACE,
  LADDER_ON_HULL,
  GRID_IN_PARTS,
  LADDER_WITH_PICKS,
  PATHS_IN_PIECES,
  DESCENT,
  SLABS,
  FINER_GRIDS,
];

/** Under the optimal benchmark, the first of these that accepts the job goes on from the share of the surplus. */
const INFORMED_METHODS: readonly InformedMethod[] = [POSTED_PRICES, CORNERS];

export const informedMethodFor = (job: Job): InformedMethod =>
  INFORMED_METHODS.find(({ accepts }) => accepts(job)) ?? SCENARIOS;

/** Whether the grid LP on the set's own points is exact. It cannot be resumed, and no other grid is needed. */
export const isOwnGrid = ({ set }: Game): boolean => GRID_ON_POINTS.sets.includes(set.kind);

export function jobOf(problem: Problem, game: Game, { tolerance, onProgress }: SolveOptions): Job {
  return {
    ...game,
    referee: new Referee(problem, game),
    tolerance: tolerance ?? (game.set.kind === "union" ? DEFAULTS.unionTolerance : DEFAULTS.tolerance),
    runs: new Map(),
    onProgress: (entry) => onProgress?.({ ...entry, seconds: game.clock.elapsed }),
  };
}

/** The job that comes first. Under the optimal benchmark it is that of the surplus, whose upper bounds say nothing. */
export function firstJobOf(problem: Problem, game: Game, options: SolveOptions): Job {
  const simpler = SURPLUS.rewrite(problem);
  if (!simpler) return jobOf(problem, game, options);
  const onProgress = (progress: Progress) => options.onProgress?.({ ...progress, upper: 1 });
  const job = jobOf(simpler, game, { ...options, onProgress });
  job.runs.set(SURPLUS.name, null);
  return timed(job, SHARE.surplus);
}

/** Gives each of these methods that accepts the job a turn, while the bracket is open and there is time. */
export async function narrow(
  job: Job,
  from: ProvedBracket,
  methods: readonly Method[],
): Promise<ProvedBracket> {
  let bracket = from;
  for (const { name, sets, accepts, isInstant, start } of methods) {
    if ((isClosed(job, bracket) && bracket.nature.strategy) || (!isInstant && job.clock.expired)) break;
    if (!sets.includes(job.set.kind) || accepts?.(job) === false) continue;
    const run = job.runs.get(name) ?? start();
    job.runs.set(name, run);
    bracket = await through(job, bracket, run);
  }
  return bracket;
}

/** Works until the bracket is closed, nothing more can be gained, or the clock runs out. It can be resumed. */
export const close: Step = async (job, from) => {
  const bracket = await narrow(job, from, METHODS);
  // Where no method gave nature a strategy, any allowed distribution holds the seller to its mean benchmark.
  return bracket.nature.strategy ? bracket : withNature(bracket, job.referee.allowed ?? null);
};

/** The paper's mechanisms where its model holds, if only for the values less the costs. */
async function papersComparison(problem: Problem, job: Job): Promise<Comparison | undefined> {
  if (job.isPapers) return byFormulas(problem, job);
  const { value: onNet } = await attempt(job.clock, async () => {
    const net = NET_VALUES.rewrite(problem);
    if (!net) return undefined;
    job.runs.set(NET_VALUES.name, null);
    const set = openSet(net, job.set.solver);
    try {
      return NET_VALUES.carryBack(await byFormulas(net, { set, clock: job.clock }));
    } finally {
      set.dispose();
    }
  });
  return onNet;
}

/** The same, and the best of each class. */
export const comparisonOf = async (
  problem: Problem,
  job: Job,
  bracket: ProvedBracket,
  asked?: readonly ClassName[],
): Promise<Comparison> => withClasses(job, bracket, await papersComparison(problem, job), asked);

/** Why the work on the bracket ended. */
export function stoppedOf(job: Job, bracket: ProvedBracket, signal?: AbortSignal): Stopped {
  const { clock } = job;
  if (isClosed(job, bracket)) return "closed";
  if (signal?.aborted) return "aborted";
  if (clock.expired || clock.setbacks.wasCutShort) return "time-limit";
  if (bracket.isAtLimit) return "too-large";
  return clock.setbacks.failures.size > 0 ? "numerical" : "stalled";
}
