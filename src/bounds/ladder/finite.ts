import { attempt } from "../../base/attempt.js";
import { FLOAT, LADDER } from "../../base/tolerances.js";
import {
  bestBy,
  between,
  clamp,
  dot,
  filled,
  magnitude,
  minus,
  range,
  sum,
  type Vector,
} from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import { type ConvexGame, tacticsFor } from "./game.js";
import { carryOver } from "./knots.js";
import { solveLadder, type Ladder } from "./program.js";
import { steppedRungs } from "./rungs.js";

/** A solved ladder with a continuum of options, which shows where the finite one's options should go. */
export interface Guide {
  readonly knots: Vector;
  readonly ladder: Ladder;
}

/** A gradient ascent on the steps stops after LPs with this many rows in all: a count, so that runs agree. */
const EFFORT = { rough: 4_000, fine: 30_000 };
/** From this many options on, even steps lose so little that one rough ascent is enough. */
const MANY_OPTIONS = 16;
/** The directions that an ascent tries before it shortens its stride. */
const RIDGE_TRIES = 6;
/** A short menu has many local optima, so its search starts from even steps over each of these shares of the guide's length. */
const SPANS = [1, 0.6, 0.4];

/** The `τ` by which the guide's allocations have all but stopped changing. */
function spanOf({ knots, ladder }: Guide): number {
  const { allocations, valuations } = ladder;
  const last = allocations[allocations.length - 1];
  const top = valuations[valuations.length - 1];
  const left = allocations.map((q) => dot(minus(last, q).map(Math.abs), top));
  return Math.max(
    knots[left.findLastIndex((rest) => rest > LADDER.finished.climb * left[0]) + 1],
    LADDER.shortest,
  );
}

/** The `τ` by which nearly all is earned. It is far shorter where the chance of an item that is worth little goes on rising. */
function earningSpanOf({ knots, ladder: { allocations, valuations, rungs } }: Guide): number {
  const earned = rungs.levels.map(
    (level, k) => level * dot(minus(allocations[k + 1], allocations[k]).map(Math.abs), valuations[k + 1]),
  );
  return Math.max(
    knots[earned.findLastIndex((_, k) => sum(earned.slice(k)) > LADDER.finished.revenue * sum(earned)) + 1],
    LADDER.shortest,
  );
}

interface Trial {
  readonly steps: Vector;
  readonly ladder: Ladder;
}

/** Up to a factor, the score's slope in the logarithm of each step. It is zero where `p_k` is the floor at `v_k`. */
function gradientOf({ steps, ladder }: Trial): Vector {
  const { prices, valuations, slope, supportValues, rungs } = ladder;
  const intercept = prices[steps.length] - supportValues[steps.length + 1];
  return steps.map(
    (step, k) => step * rungs.survival[k] * (prices[k] - intercept - dot(slope, valuations[k + 1])),
  );
}

/** Searches the steps `ln(1 + d_k)` of a finite ladder. */
class StepSearch {
  best: Trial | null = null;
  private spent = 0;

  constructor(
    private readonly game: ConvexGame,
    private readonly guide: Guide,
    private readonly fromNothing: boolean,
  ) {}

  get score(): number {
    return this.best?.ladder.score ?? -Infinity;
  }

  /** Solves for these steps, and keeps them if they are the best so far. */
  async try(steps: Vector): Promise<Trial> {
    const { game, guide, best } = this;
    const { set, floors } = game;
    const knots = range(steps.length + 1).map((k) => sum(steps.slice(0, k)) + (steps.at(0) ?? 0) / 2);
    const start = best
      ? { ...best.ladder, allocations: best.ladder.unshaded }
      : carryOver(guide.knots, guide.ladder, knots);
    const rungs = { ...steppedRungs(steps.map(Math.expm1)), fromNothing: this.fromNothing };
    const accuracy = set.isCurved ? LADDER.accuracy.curved / (steps.length + 1) : LADDER.accuracy.flat;
    const trial = { steps, ladder: await solveLadder(game, rungs, start, accuracy) };
    const rows = (steps.length + 2) * (set.dimension + trial.ladder.snapshots[0].rows.length);
    this.spent += 30 + rows * (set.isCurved ? 5 : 1);
    if (trial.ladder.score > this.score + FLOAT.gain * floors.unit(set)) this.best = trial;
    return trial;
  }

  /**
   * Follows the gradient with shrinking strides. The score has ridges, so a failed move's gradient is mixed into the
   * direction: the shortest mixture runs along the ridge.
   */
  async ascend(stride: number, finest: number, effort: number): Promise<void> {
    const limit = this.spent + effort;
    while (this.best && stride > finest && this.spent <= limit) {
      const from = this.best;
      let direction = gradientOf(from);
      for (let tries = 0; tries < RIDGE_TRIES && this.best === from && this.spent <= limit; tries++) {
        const size = magnitude(direction);
        if (!(size > 0)) break;
        const trial = await this.try(
          from.steps.map((step, k) => step * Math.exp((stride * direction[k]) / size)),
        );
        const change = minus(gradientOf(trial), direction);
        direction = between(
          direction,
          gradientOf(trial),
          clamp(-dot(direction, change) / dot(change, change), 0, 1),
        );
      }
      stride = this.best === from ? stride / 3 : Math.min(0.3, stride * 1.5);
    }
  }
}

/** The best menu of at most `count` options that the finite ladder finds, priced by its margins, with the score that it promises. */
export async function ladderMenu(
  game: ConvexGame,
  guide: Guide,
  count: number,
): Promise<{ options: MenuOption[]; score: number } | null> {
  const span = spanOf(guide);
  const short = count < MANY_OPTIONS;
  const earning = earningSpanOf(guide) / span;
  const shares = [...(short ? SPANS : [1]), ...(earning < (short ? 0.3 : 0.7) ? [earning] : [])];
  const searches: StepSearch[] = [];
  await attempt(game.clock, async () => {
    for (const fromNothing of tacticsFor(game).startsFromNothing) {
      for (const share of shares) {
        const search = new StepSearch(game, guide, fromNothing);
        await search.try(filled(fromNothing ? count : count - 1, Math.min((share * span) / count, 30)));
        searches.push(search);
        await search.ascend(0.2, 0.05, EFFORT.rough);
      }
    }
    const leaders = searches.toSorted((a, b) => b.score - a.score).slice(0, short ? 2 : 0);
    for (const search of leaders) await search.ascend(0.1, LADDER.finestStride, EFFORT.fine);
  });
  const best = searches.length > 0 ? bestBy(searches, ({ score }) => score).best : null;
  if (!best) return null;
  const { allocations, prices, score } = best.ladder;
  return { options: allocations.map((allocation, k) => ({ allocation, price: prices[k] })), score };
}
