// How the simple mechanisms fare in a sweep's rows.
import { PLOT } from "../../base/tolerances.js";
import { MECHANISMS, type Bracket } from "../../model/result.js";
import { gapShares } from "../../sweep/gap.js";
import type { MechanismName, SweepResult, SweepRow } from "../../sweep/result.js";
import { wordsFor, type Words } from "../objectives.js";

/** A sweep's mechanisms, compared in its objective. */
export class Rivals {
  readonly words: Words;
  /** Those that some row has rated. */
  readonly names: readonly MechanismName[];

  constructor({ problem, rows }: SweepResult) {
    this.words = wordsFor(problem);
    this.names = MECHANISMS.filter((name) => rows.some(({ mechanisms }) => name in mechanisms));
  }

  /** The end of the optimum's bracket that the seller is proved to reach. */
  get end(): keyof Bracket {
    return this.words.minimized ? "upper" : "lower";
  }

  /** One mechanism's guarantee, or else the best one's. */
  guarantee({ mechanisms }: SweepRow, name?: MechanismName): number | undefined {
    if (name) return mechanisms[name];
    const rated = Object.values(mechanisms);
    return rated.length > 0 ? (this.words.minimized ? Math.min : Math.max)(...rated) : undefined;
  }

  /**
   * The mechanism with the best guarantee, or `tie` where the separable one and the bundle share it.
   * A partition can copy either, and is listed last, so it wins only where it beats them.
   */
  winner(row: SweepRow): MechanismName | "tie" | undefined {
    const leader = this.guarantee(row) ?? NaN;
    const best = this.names.filter(
      (name) => Math.abs((row.mechanisms[name] ?? NaN) - leader) <= PLOT.tie * leader,
    );
    return best.includes("separable") && best.includes("bundle") ? "tie" : best.at(0);
  }

  /** The gap of that guarantee as a share of the optimum. Ties count as 0, and an optimum of 0 has no shares. */
  shares(row: SweepRow, name?: MechanismName): Bracket | undefined {
    const guarantee = this.guarantee(row, name);
    if (!row.optimum || guarantee === undefined) return undefined;
    const { lower, upper } = gapShares(guarantee, row.optimum, this.words.minimized);
    if (!Number.isFinite(lower + upper)) return undefined;
    return { lower: lower < PLOT.tie ? 0 : lower, upper: upper < PLOT.tie ? 0 : upper };
  }

  /** The smaller of those shares in percent, or NaN, which a plot leaves out. */
  percent(row: SweepRow, name?: MechanismName): number {
    return 100 * (this.shares(row, name)?.lower ?? NaN);
  }
}
