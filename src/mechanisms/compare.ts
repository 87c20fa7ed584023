import { attempt } from "../base/attempt.js";
import { Undecided, unlessUndecided } from "../base/errors.js";
import { ANSWER } from "../base/tolerances.js";
import { bestBy } from "../base/vector.js";
import { type Job, type ProvedBracket, sizeOf } from "../bounds/bracket.js";
import type { Game } from "../game/game.js";
import type { Problem } from "../model/problem/problem.js";
import { type Mechanism, MECHANISMS, type Mechanisms } from "../model/result.js";
import { figureOf } from "../model/score.js";
import { bundle } from "./kinds/bundle.js";
import { decomposed } from "./kinds/decomposed.js";
import type { Found, MechanismKind } from "./kinds/kind.js";
import { partition } from "./kinds/partition.js";
import { separable } from "./kinds/separable.js";
import type { RatedPartition } from "./paper/partition-search.js";
import { BundleRanges, type Partitioned } from "./paper/partitioned.js";
import { recognize, type Settled } from "./paper/recognize.js";
import type { Way } from "./tariffs/tariff.js";

/** Every kind of simple mechanism. They are rated in the order of `MECHANISMS`. */
const KINDS: { [Name in keyof Mechanisms]-?: MechanismKind<NonNullable<Mechanisms[Name]>> } = {
  separable,
  decomposed,
  bundle,
  partition,
};

export interface Comparison {
  readonly mechanisms: Mechanisms;
  /** The best of the paper's mechanisms that is a partition. */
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

export const NO_COMPARISON: Comparison = { mechanisms: {}, best: null };

/** The paper's mechanisms on this set, as many as there is time for, and the theorem that settles it. */
export async function byFormulas(
  problem: Problem,
  { set, clock }: Pick<Game, "set" | "clock">,
): Promise<Comparison> {
  const ranges = new BundleRanges(set);
  const judge = async (): Promise<Pick<Comparison, "settled" | "undecided">> => {
    const { value } = await attempt(clock, async () => {
      await set.extent(clock);
      return unlessUndecided(() => (set.low > 0 ? recognize(set, ranges, clock) : null));
    });
    return value instanceof Undecided ? { undecided: value.message } : { settled: value };
  };
  let verdict: ReturnType<typeof judge> | undefined;
  const settled = async () => (await (verdict ??= judge())).settled;
  const mechanisms: Record<string, Mechanism> = {};
  const rated: RatedPartition[] = [];
  for (const name of MECHANISMS) {
    const { value } = await attempt(clock, () =>
      KINDS[name].byFormula({ problem, set, clock, ranges, rated, settled }),
    );
    if (value) mechanisms[name] = value.mechanism;
    if (value?.partition) rated.push(value.partition);
  }
  const best = rated.length > 0 ? bestBy(rated.toReversed(), ({ lower }) => lower).mechanism : null;
  return { mechanisms, best, ...(await (verdict ?? judge())) };
}

/** The best mechanism found of each kind that has a search, under any objective. */
export async function bySearches(problem: Problem, job: Job, bracket: ProvedBracket): Promise<Comparison> {
  const [nothing, most] = [job.referee.trivial.seller.score, bracket.nature.score];
  const enough = most - ANSWER.width * sizeOf(job, bracket);
  const mechanisms: Record<string, Mechanism> = {};
  const earlier: Found<Mechanism>[] = [];
  for (const name of MECHANISMS) {
    const found = await KINDS[name].bySearch?.({ problem, job, bracket, enough, earlier });
    if (!found) continue;
    earlier.push(found);
    const { way, isBest, details } = found;
    if (way.score === -Infinity) continue;
    const score = Math.max(way.score, nothing);
    mechanisms[name] = {
      guarantee: figureOf(job, score),
      exact: way.sale?.isBest === true || most <= nothing,
      provedBest: isBest || score >= enough,
      ...details,
    };
  }
  return { mechanisms, best: null, ways: [...new Set(earlier.map(({ way }) => way))] };
}
