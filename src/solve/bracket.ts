import { attempt, SolverError } from "../base/errors.js";
import { range, sum } from "../base/vector.js";
import { typesOf, type GridPlan } from "../grid/discretize.js";
import { gridMenu, solveGrid } from "../grid/solve.js";
import { Refinement } from "../ladder/refine.js";
import { undiscounted, type Market, type RatedMenu } from "../menus/guarantee.js";
import { score, type Goal } from "../game/goal.js";
import type { Evidence } from "./referee.js";
import type { Bracket, Progress, SolveOptions } from "./result.js";
import { UnionSearch } from "./union.js";

/** The ladder aims a little under the tolerance, since the proof rounds outward. */
const HEADROOM = 0.95;

/** The points of a large finite set that are solved first. */
const SAMPLE = 120;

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
  private readonly union = new UnionSearch(this);

  constructor(
    private readonly market: Market,
    readonly evidence: Evidence,
    readonly tolerance: number,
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
      await this.guarded(() => this.onSample(market));
      this.exact = await this.guarded(() => this.onGrid(market, null));
      const menu = this.exact?.complete ? this.exact.menu : undefined;
      if (menu && !this.isClosed)
        await this.guarded(async () => {
          this.evidence.offerMenu(await undiscounted(market, menu));
        });
      if (!this.isClosed)
        await this.climb({ ...market, clock: this.market.clock.share(0.3) }, this.tolerance);
    } else if (set.isConvex) {
      await this.climb(market, this.tolerance);
      if (!this.isClosed) await this.guarded(() => this.onFace(market));
    } else {
      await this.climb({ ...market, clock: market.clock.share(0.3) }, Math.min(this.tolerance, 1e-5));
      if (this.refinement) await this.guarded(() => this.union.run(market));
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

  /** On the whole hull, the LP's tolerance lets nature stray from the face that holds the mean. On that face it cannot. */
  private async onFace({ set, goal, clock }: Market): Promise<void> {
    const points = clock.expired ? null : this.evidence.face?.corners;
    const face = points && set.auxiliary({ rows: [], shapes: [{ type: "hull", points }] });
    if (!face) return;
    face.interior.keepReachable(goal.mean);
    const refinement = new Refinement(face.set, goal);
    await refinement.run(this.tolerance / 3, clock);
    if (refinement.nature) this.evidence.offerPath(set.hull, refinement.nature.path);
  }

  /** The grid LP on a grid over the set, or on the set itself if that is finite. */
  async onGrid(market: Market, plan: GridPlan | null): Promise<GridOutcome> {
    const types = await typesOf(market.set, market.goal, plan, market.clock);
    const solution = await solveGrid(
      { ...market, clock: market.clock.share(0.8) },
      types.map(({ point }) => point),
    );
    const value = this.evidence.offerTypes(types, solution);
    const menu = await this.guarded(() => gridMenu(market, types, solution));
    if (menu) this.keep(menu);
    if (solution.failure) this.failures.add(solution.failure);
    this.report("grid", types.length);
    return { points: types.length, value, menu, complete: solution.complete };
  }

  /** A large finite set may not be solved in time. Any few of its points bound it from nature's side meanwhile. */
  private async onSample(market: Market): Promise<void> {
    const { set, goal } = market;
    if (!set.points || set.points.length <= 2 * SAMPLE || goal.objective.endsWith("revenue")) return;
    const byTotal = set.points.toSorted((a, b) => sum(a) - sum(b));
    // The ends of the range of totals matter most, so the sample is densest there.
    const places = range(SAMPLE).map((i) =>
      Math.round(((1 - Math.cos((Math.PI * i) / (SAMPLE - 1))) / 2) ** 2 * (byTotal.length - 1)),
    );
    const points = [...new Set(places)].map((i) => byTotal[i]);
    this.evidence.offerTypes(
      points.map((point) => ({ point })),
      await solveGrid(market, points),
    );
    this.report("grid", points.length);
  }

  async guarded<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    return attempt(work, (error) => {
      if (error instanceof SolverError) this.failures.add(error.message);
    });
  }

  keep(menu: RatedMenu): void {
    this.menus.push(menu);
    this.evidence.offerMenu(menu);
  }

  report(stage: Progress["stage"], size: number, seller = -Infinity, nature = Infinity): void {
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
