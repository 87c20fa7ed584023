import { attempt } from "../base/errors.js";
import { typesOf, type GridPlan, type Type } from "../grid/discretize.js";
import { solveGrid } from "../grid/solve.js";
import { Refinement } from "../ladder/refine.js";
import { pruned, settle, type Market, type RatedMenu } from "../menus/guarantee.js";
import { choose } from "../menus/menu.js";
import { score, scoreUnit, type Goal } from "../sets/goal.js";
import type { Part } from "../sets/valuation-set.js";
import { slabMenu, slicesOf } from "../slab/union.js";
import type { Evidence } from "./evidence.js";
import type { Bracket, Progress, SolveOptions } from "./result.js";

/** The ladder aims a little under the tolerance, since the proof rounds outward. */
const HEADROOM = 0.95;
/** Slices of the first slab LP, and of the last that is tried. */
const SLICES = { first: 16, most: 20_000 };

/** A grid LP's proved score, and its menu if there was time to rate it. */
export interface GridOutcome {
  readonly points: number;
  readonly value: number;
  readonly menu?: RatedMenu;
  readonly complete: boolean;
}

/** From two scores to a bracket in the objective's own unit. */
export function bracketOf(goal: Goal, seller: number, nature: number): Bracket {
  const [lower, upper] = goal.objective === "regret" ? [nature, seller] : [seller, nature];
  return { lower: score(goal, lower), upper: score(goal, upper) };
}

/** Closes the bracket by the LPs that suit the set. Every method may be cut short, and keeps what it proved. */
export class Bracketing {
  readonly history: Omit<Progress, "seconds">[] = [];
  /** Why some step gave up, other than for lack of time. */
  readonly failures = new Set<string>();
  /** The menus of the grid and slab LPs. */
  readonly menus: RatedMenu[] = [];
  /** The grid LP on a finite set's own points. */
  exact?: GridOutcome;
  private ladder: Refinement | null = null;
  private offered: readonly unknown[] = [];
  private slices = SLICES.first;

  constructor(
    private readonly market: Market,
    readonly evidence: Evidence,
    private readonly tolerance: number,
    private readonly onProgress?: SolveOptions["onProgress"],
  ) {}

  get isClosed(): boolean {
    return this.evidence.gap <= this.tolerance;
  }

  /** The ladder on the set's hull, where there is one. */
  get refinement(): Refinement | null {
    const { set, goal } = this.market;
    const hasLadder = goal.objective === "ratio" ? set.low > 0 : goal.objective !== "expected-revenue";
    return hasLadder ? (this.ladder ??= new Refinement(set.hull.set, goal)) : null;
  }

  /** Works until the bracket is closed, nothing more can be gained, or the market's clock runs out. */
  async close(market: Market): Promise<void> {
    const { set, goal } = market;
    if (goal.objective === "ratio" && !set.points && set.low <= 1e-9 * set.top) {
      for (const part of set.parts) await this.guarded(() => this.evidence.offerOrigin(part));
    }
    if (this.isClosed && this.evidence.nature.strategy) return;
    if (set.points) {
      this.exact = await this.guarded(() => this.onGrid(market, null));
      if (!this.isClosed)
        await this.climb({ ...market, clock: this.market.clock.share(0.3) }, this.tolerance);
    } else if (set.isConvex) {
      await this.climb(market, this.tolerance);
    } else {
      await this.climb({ ...market, clock: market.clock.share(0.3) }, Math.min(this.tolerance, 1e-5));
      await this.guarded(() => this.onUnion(market));
    }
  }

  /** Refines the ladder on the hull. Nature's path counts only if the set is its own hull. */
  async climb({ set, clock }: Market, tolerance: number): Promise<void> {
    const { refinement, evidence } = this;
    if (!refinement) return;
    const report = (size: number) => {
      const nature = set.isConvex ? refinement.nature?.score : undefined;
      this.report("ladder", size, refinement.seller?.ladder.score, nature);
    };
    // The proof can be looser than the running bracket. Then a little more refinement makes up for it.
    for (const target of [HEADROOM * tolerance, tolerance / 3]) {
      await this.guarded(() => refinement.run(target, clock, report));
      const { seller, nature } = refinement;
      await this.guarded(() => {
        if (seller && seller !== this.offered[0])
          evidence.offerLadder(
            seller.knots,
            seller.ladder.allocations,
            seller.ladder.slope,
            seller.ladder.multipliers,
          );
        if (nature && nature !== this.offered[1] && set.isConvex) evidence.offerPath(set.hull, nature.path);
      });
      this.offered = [seller, nature];
      if (this.isClosed || !set.isConvex || clock.expired) return;
    }
  }

  /** The grid LP on a grid over the set, or on the set itself if that is finite. */
  async onGrid(market: Market, plan: GridPlan | null): Promise<GridOutcome> {
    return this.onTypes(market, await typesOf(market.set, market.goal, plan, market.clock), "grid");
  }

  async guarded<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    return attempt(work, (error) => {
      if (error.message) this.failures.add(error.message);
    });
  }

  /** Nature's bound from the grid LP on some types, and the menu of the options that they pick. */
  private async onTypes(
    market: Market,
    types: readonly Type[],
    stage: "grid" | "slab",
  ): Promise<GridOutcome> {
    const solution = await solveGrid(
      { ...market, clock: market.clock.share(0.8) },
      types.map(({ point }) => point),
    );
    const value = this.evidence.offerTypes(types, solution);
    const menu =
      stage === "slab"
        ? undefined
        : await this.guarded(async () => {
            const picked = new Set(types.map(({ point }) => choose(solution, point).index));
            const options = solution.options.filter((_, k) => picked.has(k));
            const promised = market.set.points && solution.complete ? solution.estimate : -Infinity;
            return pruned(market, await settle(market, options, promised), "none");
          });
    if (menu) this.keep(menu);
    this.report(stage, types.length);
    return { points: types.length, value, menu, complete: solution.complete };
  }

  private keep(menu: RatedMenu): void {
    this.menus.push(menu);
    this.evidence.offerMenu(menu);
  }

  /** The optimum on a union is at most that on any of its parts. */
  private async onPart({ goal, clock }: Market, part: Part): Promise<void> {
    const alone = new Refinement(part.set, goal);
    await alone.run(this.tolerance / 4, clock);
    if (alone.nature && alone.nature.score < this.evidence.nature.score)
      this.evidence.offerPath(part, alone.nature.path);
  }

  private async onUnion(market: Market): Promise<void> {
    const { set, goal } = market;
    if (!this.refinement) return;
    if (goal.objective === "worst-revenue") {
      for (let perAxis = 3; !this.isClosed && perAxis ** set.dimension <= 2_000; perAxis = 2 * perAxis - 1) {
        await this.onGrid(market, { spacing: "uniform", perAxis });
      }
      return;
    }
    for (const part of set.parts) if (part.set.top > part.set.low) await this.onPart(market, part);
    for (let last = Infinity; !this.isClosed && this.slices <= SLICES.most;) {
      const { menu, types } = await slabMenu(
        market,
        slicesOf(market, this.slices),
        Math.min(this.tolerance / 50, 0.01 / this.slices),
      );
      this.keep(menu);
      await this.onTypes(market, types, "slab");
      // The slab's own gap falls in proportion to the number of slices.
      const gap = (this.evidence.nature.score - menu.score) / scoreUnit(goal, set);
      if (gap >= last && types.length < this.slices / 4) return;
      last = gap;
      this.slices = Math.ceil(
        this.slices * Math.min(4, Math.max(1.3, (1.1 * this.evidence.gap) / this.tolerance)),
      );
    }
  }

  private report(stage: Progress["stage"], size: number, seller = -Infinity, nature = Infinity): void {
    const { evidence, market } = this;
    const lower = Math.max(seller, evidence.seller.score);
    const entry = {
      stage,
      size,
      ...bracketOf(market.goal, lower, Math.max(lower, Math.min(nature, evidence.nature.score))),
    };
    this.history.push(entry);
    this.onProgress?.({ ...entry, seconds: market.clock.elapsed });
  }
}
