import type { Clock } from "../base/clock.js";
import { attempt } from "../base/errors.js";
import { bestBy, dot, filled, indicator, largest, minus, range, sum, type Vector } from "../base/vector.js";
import type { MenuOption } from "../menus/menu.js";
import type { ConvexSet } from "../sets/convex.js";
import { scoreUnit, type Goal } from "../sets/goal.js";
import { carryOver } from "./knots.js";
import { solveLadder, type Ladder } from "./program.js";
import { steppedRungs } from "./rungs.js";

/** A solved ladder with a continuum of options, which shows where the finite one's options should go. */
export interface Guide {
  readonly knots: Vector;
  readonly ladder: Ladder;
}

/** A climb stops after LPs with this many rows in all: a count, so that runs agree. */
const EFFORT = { rough: 4_000, fine: 30_000 };
/** From this many options on, even steps lose so little that one rough climb is enough. */
const MANY_OPTIONS = 16;
/** A short menu has a local optimum for each way to end the items' climbs. It starts from these shares of the span. */
const SPANS = [1, 0.8, 0.6, 0.4, 1.25];

/** The `τ` by which the guide's allocations have all but stopped changing. */
function spanOf({ knots, ladder }: Guide): number {
  const { allocations, valuations } = ladder;
  const last = allocations[allocations.length - 1];
  const top = valuations[valuations.length - 1];
  const left = allocations.map((q) => dot(minus(last, q).map(Math.abs), top));
  return Math.max(knots[left.findLastIndex((rest) => rest > 1e-3 * left[0]) + 1], 1e-6);
}

/** Searches the steps `ln(1 + d_k)` of a finite ladder. */
class StepSearch {
  best: { steps: Vector; ladder: Ladder } | null = null;
  private spent = 0;

  constructor(
    private readonly set: ConvexSet,
    private readonly goal: Goal,
    private readonly guide: Guide,
    private readonly fromNothing: boolean,
    private readonly clock: Clock,
  ) {}

  get score(): number {
    return this.best?.ladder.score ?? -Infinity;
  }

  /** Solves for these steps, keeps them if they are the best so far, and says whether they were. */
  async try(steps: Vector): Promise<boolean> {
    const { set, goal, guide, best } = this;
    const knots = range(steps.length + 1).map((k) => sum(steps.slice(0, k)) + (steps.at(0) ?? 0) / 2);
    const start = best
      ? { ...best.ladder, ratio: best.ladder.slope[0] }
      : carryOver(guide.knots, guide.ladder, knots);
    const rungs = { ...steppedRungs(steps.map(Math.expm1)), fromNothing: this.fromNothing };
    const ladder = await solveLadder(
      set,
      goal,
      rungs,
      start,
      set.isCurved ? 1e-4 / (steps.length + 1) : 1e-11,
      this.clock,
    );
    this.spent +=
      30 + (steps.length + 2) * (set.dimension + ladder.snapshots[0].rows.length) * (set.isCurved ? 5 : 1);
    if (best && ladder.score <= best.ladder.score + 1e-12 * scoreUnit(goal, set)) return false;
    this.best = { steps, ladder };
    return true;
  }

  /** A step pays to lengthen while its buyer's floor `a·v_k` is under its price: the score's slope in `ln d_k`. */
  private gradient({ steps, ladder }: NonNullable<StepSearch["best"]>): Vector {
    const { prices, valuations, slope, heights, rungs } = ladder;
    const intercept = prices[steps.length] - heights[steps.length + 1];
    return steps.map((_, k) => rungs.survival[k] * (prices[k] - intercept - dot(slope, valuations[k + 1])));
  }

  /** Moves along the gradient, and where that fails at a kink, along a fixed pattern, with shrinking strides. */
  async climb(stride: number, finest: number, effort: number): Promise<void> {
    const count = this.best?.steps.length ?? 0;
    const many = count >= MANY_OPTIONS;
    const pattern = many
      ? []
      : [
          ...range(count).map((k) => indicator(count, [k])),
          ...range(count - 1).map((k) => indicator(count, [k]).with(k + 1, -1)),
        ];
    const moves = [filled(count, 1), ...pattern].flatMap((move) => [move, move.map((x) => -x)]);
    const limit = this.spent + effort;
    while (this.best && count > 0 && stride > finest) {
      const gradient = this.gradient(this.best);
      const size = largest(gradient.map(Math.abs));
      let moved = false;
      for (const move of [...(size > 0 ? [gradient.map((x) => x / size)] : []), ...moves]) {
        if (this.spent > limit) return;
        moved = await this.try(this.best.steps.map((step, k) => step * Math.exp(stride * move[k])));
        if (moved) break;
      }
      if (!moved) stride /= 3;
    }
  }
}

/** The best menu of at most `count` options that the finite ladder finds, with the score that it promises. */
export async function ladderMenu(
  set: ConvexSet,
  goal: Goal,
  guide: Guide,
  count: number,
  clock: Clock,
): Promise<{ options: MenuOption[]; score: number } | null> {
  const span = spanOf(guide);
  const short = count < MANY_OPTIONS;
  const searches: StepSearch[] = [];
  const work = async () => {
    // Under the money objectives it may pay to let the lowest buyers go, which takes a knot but no option.
    for (const fromNothing of goal.objective === "ratio" ? [false] : [false, true]) {
      for (const share of short ? SPANS : [1]) {
        const search = new StepSearch(set, goal, guide, fromNothing, clock);
        await search.try(filled(fromNothing ? count : count - 1, Math.min((share * span) / count, 30)));
        searches.push(search);
        await search.climb(0.2, 0.05, EFFORT.rough);
      }
    }
    const leaders = searches.toSorted((a, b) => b.score - a.score).slice(0, short ? 2 : 0);
    for (const search of leaders) await search.climb(0.1, 1e-5, EFFORT.fine);
  };
  await attempt(work);
  const best = searches.length > 0 ? bestBy(searches, ({ score }) => score).best : null;
  if (!best) return null;
  const { allocations, prices, score } = best.ladder;
  return { options: allocations.map((allocation, k) => ({ allocation, price: prices[k] })), score };
}
