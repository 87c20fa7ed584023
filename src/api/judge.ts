import type { Job } from "../bounds/bracket.js";
import type { Game } from "../game/game.js";
import type { Evaluation } from "../model/result.js";
import type { Informed } from "./informed.js";

/** What an evaluation finds out about a menu or another mechanism, apart from the optimum. */
export interface Judged {
  /** Its score is at least `proved`, and some buyer or allowed distribution holds it to `attained`. */
  readonly proved: number;
  readonly attained: number;
  /** By how much the two may differ before the guarantee is called loose, if that is more than rounding. */
  readonly width?: number;
  readonly figures: Omit<Evaluation, "guarantee" | "bracket" | "optimum" | "distance" | "notes">;
  readonly notes: readonly string[];
}

/** Under the optimal benchmark, `first` is the job of the surplus. Otherwise it is `job`. */
export type Judge = (
  game: Game,
  jobs: { readonly first: Job; readonly job: Job; readonly informed?: Informed },
) => Promise<Judged>;
