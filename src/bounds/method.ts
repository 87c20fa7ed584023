import { attempt } from "../base/attempt.js";
import { type FloorGame, isAffine } from "../game/game.js";
import type { ValuationSet } from "../sets/valuation-set.js";
import { isClosed, type Job, type ProvedBracket, type Step } from "./bracket.js";

/** A way to narrow a bracket. The table in `api/plan.ts` lists them all, in the order in which they get their turns. */
export interface Method {
  /** What a result's `plan` calls it. */
  readonly name: string;
  readonly sets: readonly ValuationSet["kind"][];
  /** What else it needs of a job. */
  readonly accepts?: (job: Job) => boolean;
  /** Whether it takes so little time that it runs even when time is up. */
  readonly isInstant?: true;
  /** Begins a run. The step is called at each of the method's turns, and remembers how far it has come. */
  readonly start: () => Step;
}

/** A job whose objective is one floor for all buyers. Any job on a continuum is. */
export type AffineJob = Job & FloorGame;

/** A step that needs one floor for all buyers. */
export const onAffine =
  (step: (job: AffineJob, from: ProvedBracket) => Promise<ProvedBracket>): Step =>
  (job, from) =>
    isAffine(job) ? step(job, from) : Promise.resolve(from);

/** The run of a method that cannot be resumed, and so takes only its first turn. */
export const once = (step: Step) => (): Step => {
  let hasRun = false;
  return (job, from) => {
    if (hasRun) return Promise.resolve(from);
    hasRun = true;
    return step(job, from);
  };
};

/** Repeats a round while the bracket is open, until one gives nothing, fails, or would be too large. */
export async function repeated(
  job: Job,
  from: ProvedBracket,
  round: (bracket: ProvedBracket) => Promise<ProvedBracket | null | "too-large">,
): Promise<ProvedBracket> {
  let bracket = from;
  while (!isClosed(job, bracket)) {
    const { value } = await attempt(job.clock, () => round(bracket));
    if (value === "too-large") return { ...bracket, isAtLimit: true };
    if (!value) break;
    bracket = value;
  }
  return bracket;
}
