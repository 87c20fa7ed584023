import type { Clock } from "../../base/clock.js";
import { PAPER } from "../../base/tolerances.js";
import type { Job, ProvedBracket } from "../../bounds/bracket.js";
import type { Problem } from "../../model/problem/problem.js";
import type { Mechanism } from "../../model/result.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import type { RatedPartition } from "../paper/partition-search.js";
import type { BundleRanges } from "../paper/partitioned.js";
import type { Settled } from "../paper/recognize.js";
import type { WorstRatio } from "../paper/worst-ratio.js";
import type { Way } from "../tariffs/tariff.js";

/** What the paper's formulas are applied to. */
export interface PapersModel {
  readonly problem: Problem;
  readonly set: ValuationSet;
  readonly clock: Clock;
  readonly ranges: BundleRanges;
  /** The partitions that earlier kinds have rated. */
  readonly rated: readonly RatedPartition[];
  /** The theorem that settles the set, if one is known to. */
  readonly settled: () => Promise<Settled | null | undefined>;
}

/** What a search works with where the paper's model does not hold. */
export interface Search {
  readonly problem: Problem;
  readonly job: Job;
  readonly bracket: ProvedBracket;
  /** A mechanism with this score meets nature's bound. */
  readonly enough: number;
  /** What the searches of earlier kinds found. */
  readonly earlier: readonly Found<Mechanism>[];
}

/** A way to sell, whether none of its kind does better, and the fields that tell it from the others of its kind. */
export interface Found<M extends Mechanism> {
  readonly way: Way;
  readonly isBest: boolean;
  readonly details?: Omit<M, keyof Mechanism>;
}

/** A kind of simple mechanism, whose entry in a result is an `M`. `mechanisms/compare.ts` lists them all. */
export interface MechanismKind<M extends Mechanism> {
  /** The paper's mechanism of this kind, and the same as a partition if it is one. */
  readonly byFormula: (model: PapersModel) => Promise<{ mechanism: M; partition?: RatedPartition }>;
  /** The best one found under any objective, costs, groups and beliefs. */
  readonly bySearch?: (search: Search) => Promise<Found<M>>;
}

export function mechanismOf({ lower, attained }: WorstRatio): Mechanism {
  return { guarantee: lower * (1 - PAPER.margin), exact: attained - lower <= PAPER.exactWithin / 2 };
}
