import { OutOfTime, type Clock } from "../base/clock.js";
import { largest, sum, type Vector } from "../base/vector.js";
import type { ConvexSet } from "../sets/convex.js";
import { answerSize, ceilingScore, scoreUnit, type Goal } from "../game/goal.js";
import { correctedRevenue, correctMean } from "../sets/mean.js";
import type { ChainStart } from "./chain.js";
import { carryOver, evenKnots, nextKnots } from "./knots.js";
import { bestPath, measurePath, pathOf, type Path } from "./path.js";
import { solveLadder, type Ladder } from "./program.js";
import { smoothRungs } from "./rungs.js";

const FIRST_RUNGS = 8;
/**
 * The first rung is this short. The entry's valuation is arbitrary in the items that the first option leaves out,
 * and the path must be able to leave it at no cost.
 */
const DOORSTEP = 1e-6;
/** A round is idle if it leaves more than this share of the gap. Refinement gives up after so many in a row. */
const PROGRESS = 0.9;
const PATIENCE = 6;
/** A round that leaves more than this share has stalled: the next also refines where nature's path bends. */
const STALL = 0.6;
/** Each round's LP is solved to this share of the last gap. */
const ACCURACY = 0.02;

/** The ladder's refinement on one convex set. It keeps the best strategy of each side, and can be resumed. */
export class Refinement {
  seller: { readonly knots: Vector; readonly ladder: Ladder } | null = null;
  nature: { readonly path: Path; readonly score: number } | null = null;
  /** The length of the first ladder. */
  readonly span: number;
  private knots: Vector;
  private start: ChainStart;
  private idleRounds = 0;
  private wasted = 0;

  constructor(
    readonly set: ConvexSet,
    private readonly goal: Goal,
  ) {
    // The grand bundle climbs for ln(top/low). Items sold on their own start later and end later.
    // Under a known mean, an item climbs from under its mean to its top.
    const widths =
      goal.objective === "worst-revenue"
        ? goal.mean.map((x, j) => (x > 1e-7 * sum(goal.mean) ? Math.log(set.constraints.reach[j] / x) : 0))
        : [];
    this.span =
      goal.objective === "ratio"
        ? 1 + Math.log(set.top / set.low)
        : largest([2, ...widths.map((x) => 1 + x + Math.log1p(Math.max(0, x)))]);
    this.knots = evenKnots(this.span, FIRST_RUNGS).toSpliced(1, 0, DOORSTEP);
    this.start = { ratio: 1 / this.span };
  }

  /** The bracket's width, as a share of the answer's size. */
  get gap(): number {
    return this.seller && this.nature ? (this.nature.score - this.seller.ladder.score) / this.size : Infinity;
  }

  private get size(): number {
    const { goal, set, seller, nature } = this;
    return seller && nature ? answerSize(goal, set, seller.ladder.score, nature.score) : scoreUnit(goal, set);
  }

  /** Refines until the gap is at most `target` or stops falling. Throws if time runs out; what was found stays. */
  async run(target: number, clock: Clock, onRound?: (knots: number) => void): Promise<void> {
    const { set, goal } = this;
    while (this.gap > target && this.idleRounds < PATIENCE) {
      const { knots, gap } = this;
      const accuracy =
        (Math.max(ACCURACY * Math.min(gap, 0.01), target / 10) * this.size) / scoreUnit(goal, set);
      const ladder = await this.solve(accuracy, clock);
      if (!this.seller || ladder.score > this.seller.ladder.score) this.seller = { knots, ladder };
      const hasMean = goal.objective === "worst-revenue";
      let path = pathOf(ladder);
      if (!hasMean) this.consider(path);
      if (hasMean || this.gap > STALL * gap)
        this.consider((path = await bestPath(set, goal, ladder, accuracy, clock)));
      this.idleRounds = this.gap < PROGRESS * gap ? 0 : this.idleRounds + 1;
      onRound?.(knots.length);
      if (this.gap <= 0) break;
      this.knots = nextKnots(knots, ladder, path.points, target / this.gap, this.gap > STALL * gap);
      this.start = carryOver(knots, ladder, this.knots);
    }
  }

  /** A round that was cut short starts from scratch, so it is not begun again with less time than it had. */
  private async solve(accuracy: number, clock: Clock): Promise<Ladder> {
    if (clock.remaining <= this.wasted) clock.giveUp();
    const { remaining } = clock;
    try {
      return await solveLadder(this.set, this.goal, smoothRungs(this.knots), this.start, accuracy, clock);
    } catch (error) {
      if (error instanceof OutOfTime) this.wasted = remaining;
      throw error;
    }
  }

  private consider(path: Path): void {
    const { set, goal } = this;
    const { revenue, mean } = measurePath(path);
    const correction =
      goal.objective === "worst-revenue" ? correctMean(set, mean, goal.mean, path.points) : null;
    const score = ceilingScore(goal, correction ? correctedRevenue(revenue, correction) : revenue, sum(mean));
    if (!this.nature || score < this.nature.score) this.nature = { path, score };
  }
}
