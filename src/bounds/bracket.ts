import { attempt } from "../base/attempt.js";
import type { Vector } from "../base/vector.js";
import { answerSize } from "../game/floors.js";
import { type Game, isAffine } from "../game/game.js";
import type { Goal } from "../game/goal.js";
import type { RatedMenu } from "../menus/guarantee.js";
import type { Nature, Seller } from "../model/certificate.js";
import type { Bracket, Progress } from "../model/result.js";
import { figureOf } from "../model/score.js";
import type { GridSolution } from "./grid/solve.js";
import type { Refinement } from "./ladder/refine.js";
import type { Proved, Referee } from "./referee.js";
import { byBenchmark, byFloor, type Ordering } from "./slab/ordering.js";

/** The best proved strategy of each side, with what the methods found that the menu and the report can use. It is never changed. */
export interface ProvedBracket {
  readonly seller: Proved<Seller>;
  readonly nature: Proved<Nature>;
  /** Some strategy of nature that passed, if only to show that she has one. */
  readonly anyNature?: Nature;
  readonly history: readonly Omit<Progress, "seconds">[];
  /** The menus of the grid and slab LPs. */
  readonly menus: readonly RatedMenu[];
  /** The last grid LP: its proved score, and its menu if there was time to rate it. */
  readonly grid?: {
    readonly points: number;
    readonly value: number;
    /** The best score of a menu on its points so far, which is not proved. */
    readonly reached: number;
    readonly menu?: RatedMenu;
    readonly complete: boolean;
  };
  /** The ladder on the set's hull. */
  readonly refinement?: Refinement;
  /** The ladder on which the buyer picks the items himself. */
  readonly picked?: Refinement;
  /** Under moment constraints, the best grid LP so far, whose floor orders the buyers. */
  readonly floor?: { readonly slope: Vector; readonly estimate: number };
  /** Whether a method stopped since its next program would have been too large. */
  readonly isAtLimit?: true;
}

/** One solve: the game, its referee, and the width to aim at, as a share of the answer. */
export interface Job extends Game {
  readonly referee: Referee;
  readonly tolerance: number;
  /** The reductions and methods that have had a turn, by name and in order, each with its run if it has one. */
  readonly runs: Map<string, Step | null>;
  readonly onProgress?: (entry: Omit<Progress, "seconds">) => void;
}

/** From a bracket to one that is no wider. */
export type Step = (job: Job, from: ProvedBracket) => Promise<ProvedBracket>;

export const unexplored = ({ trivial }: Referee): ProvedBracket => ({ ...trivial, history: [], menus: [] });

export const sizeOf = ({ floors, set }: Game, { seller, nature }: ProvedBracket): number =>
  answerSize(floors, set, seller.score, nature.score);

export const isClosed = (job: Job, bracket: ProvedBracket): boolean =>
  bracket.nature.score - bracket.seller.score <= job.tolerance * sizeOf(job, bracket);

export function withSeller(bracket: ProvedBracket, seller: Proved<Seller> | null): ProvedBracket {
  const { score, strategy } = bracket.seller;
  return seller && (seller.score > score || (seller.score === score && !strategy))
    ? { ...bracket, seller }
    : bracket;
}

export function withNature(bracket: ProvedBracket, nature: Proved<Nature> | null): ProvedBracket {
  const anyNature = bracket.anyNature ?? nature?.strategy ?? undefined;
  return {
    ...bracket,
    anyNature,
    nature: nature && nature.score < bracket.nature.score ? nature : bracket.nature,
  };
}

export function withMenu({ referee }: Job, bracket: ProvedBracket, menu: RatedMenu): ProvedBracket {
  return withSeller({ ...bracket, menus: [...bracket.menus, menu] }, referee.menu(menu));
}

export const withFloor = (
  bracket: ProvedBracket,
  { slope, estimate }: Pick<GridSolution, "slope" | "estimate">,
): ProvedBracket =>
  estimate < (bracket.floor?.estimate ?? Infinity) ? { ...bracket, floor: { slope, estimate } } : bracket;

/** What orders the buyers of a slab LP, if anything does yet. */
export function orderingOf(game: Game, { floor }: ProvedBracket): Ordering | undefined {
  if (!isAffine(game)) return undefined;
  const { floors } = game;
  return floors.hasMoments ? floor && byFloor(game, floors, floor.slope, floor.estimate) : byBenchmark(game);
}

/** From two scores to a bracket in the objective's own terms. */
export function bracketOf(goal: Goal, seller: number, nature: number): Bracket {
  const [lower, upper] = goal.sense < 0 ? [nature, seller] : [seller, nature];
  return { lower: figureOf(goal, lower), upper: figureOf(goal, upper) };
}

/** The bracket with one more round in its history. `seller` and `nature` are scores that are not proved yet. */
export function logged(
  job: Job,
  bracket: ProvedBracket,
  stage: Progress["stage"],
  size: number,
  { seller = -Infinity, nature = Infinity } = {},
): ProvedBracket {
  const lower = Math.max(seller, bracket.seller.score);
  const entry = {
    stage,
    size,
    ...bracketOf(job, lower, Math.max(lower, Math.min(nature, bracket.nature.score))),
  };
  job.onProgress?.(entry);
  return { ...bracket, history: [...bracket.history, entry] };
}

/** The steps in turn. One that fails or runs out of time leaves the bracket as it found it. */
export async function through(
  job: Job,
  from: ProvedBracket,
  ...steps: readonly (Step | ((job: Job, from: ProvedBracket) => ProvedBracket))[]
): Promise<ProvedBracket> {
  let bracket = from;
  for (const step of steps) bracket = (await attempt(job.clock, () => step(job, bracket))).value ?? bracket;
  return bracket;
}

/** The step, for a bracket that is still open. */
export const whileOpen =
  (step: Step): Step =>
  (job, from) =>
    isClosed(job, from) ? Promise.resolve(from) : step(job, from);
