import { SHARE } from "../base/budget.js";
import { LADDER } from "../base/tolerances.js";
import { isClosed, type Job, type Step, through, whileOpen } from "../bounds/bracket.js";
import { inParts } from "../bounds/parts.js";
import { Referee } from "../bounds/referee.js";
import { atOrigin, onFace, onGrid, onLadder, onPicks, withLeastDiscount } from "../bounds/steps.js";
import { onGaps } from "../bounds/union.js";
import type { Game } from "../game/game.js";
import { type SolveOptions, DEFAULTS } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import type { ValuationSet } from "../sets/valuation-set.js";

/** How a bracket is closed on one kind of set. */
interface Closing {
  readonly steps: (tolerance: number) => readonly Step[];
  /** The default tolerance. */
  readonly tolerance: number;
  /** Whether the grid LP on the set's own points is exact. It cannot be resumed, and no other grid is needed. */
  readonly isOwnGrid: boolean;
}

export const CLOSINGS: Record<ValuationSet["kind"], Closing> = {
  finite: {
    steps: (tolerance) => [
      onGrid(null),
      whileOpen(withLeastDiscount),
      whileOpen(onLadder(tolerance, SHARE.hull)),
      whileOpen(inParts),
    ],
    tolerance: DEFAULTS.tolerance,
    isOwnGrid: true,
  },
  convex: {
    steps: (tolerance) => [onLadder(tolerance), whileOpen(onFace)],
    tolerance: DEFAULTS.tolerance,
    isOwnGrid: false,
  },
  union: {
    steps: (tolerance) => [
      onLadder(Math.min(tolerance, LADDER.widths.hull), SHARE.hull),
      onPicks(Math.min(tolerance, LADDER.widths.hull)),
      onGaps,
    ],
    tolerance: DEFAULTS.unionTolerance,
    isOwnGrid: false,
  },
};

/** Works until the bracket is closed, nothing more can be gained, or the clock runs out. It can be resumed. */
export const close: Step = async (job, from) => {
  const bracket = await through(job, from, atOrigin);
  return isClosed(job, bracket) && bracket.nature.strategy
    ? bracket
    : through(job, bracket, ...CLOSINGS[job.set.kind].steps(job.tolerance));
};

export function jobOf(problem: Problem, game: Game, { tolerance, onProgress }: SolveOptions): Job {
  return {
    ...game,
    referee: new Referee(problem, game),
    tolerance: tolerance ?? CLOSINGS[game.set.kind].tolerance,
    onProgress: (entry) => onProgress?.({ ...entry, seconds: game.clock.elapsed }),
  };
}
