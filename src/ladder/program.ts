import type { Clock } from "../base/clock.js";
import { dot, filled, range, sum, type Vector } from "../base/vector.js";
import { exactly, LinearProgram } from "../lp/program.js";
import { solveInTime, withSession } from "../lp/run.js";
import { Standing, type Basis, type LpSession, type LpSolution } from "../lp/solver.js";
import { cleanChance } from "../menus/menu.js";
import type { ConvexSet } from "../sets/convex.js";
import { Embedding, type Snapshot } from "../sets/embedding.js";
import type { Multipliers } from "../sets/evidence.js";
import { floorScore, type Goal } from "../sets/goal.js";
import type { Rungs } from "./rungs.js";
import { directionsOf, priceLadder } from "./seller.js";

/** A solved ladder. Its *cells* are the entry, each rung, and the tail. */
export interface Ladder {
  readonly rungs: Rungs;
  readonly allocations: readonly Vector[];
  readonly prices: Vector;
  readonly slope: Vector;
  /** What the seller guarantees, recomputed from the multipliers. */
  readonly score: number;
  /** By cell: the seller's direction, the bound on its support with the evidence, and nature's mean valuation. */
  readonly directions: readonly Vector[];
  readonly heights: Vector;
  readonly multipliers: readonly Multipliers[];
  readonly valuations: readonly Vector[];
  readonly snapshots: readonly Snapshot[];
}

/** A guess at the solution, to start from. */
export interface LadderStart {
  readonly ratio: number;
  readonly allocations?: readonly Vector[];
  readonly snapshots?: readonly Snapshot[];
}

/** Re-solves for new atoms or a new ratio. Newton's method on the ratio takes two or three. */
const MOST_PASSES = 200;

/**
 * The seller's LP, written as its dual. For the floor's slope `a`:
 *
 *     max  Σ_k d_k a·z_k + a·z_tail − Σ_k 1'Δ_k
 *     s.t. z_entry ∈ V,   z_k ∈ (w_k / d_k) V,   z_tail ∈ S_K V,   Δ_k ≥ z_{k−1} − z_k,   Δ ≥ 0
 *
 * The duals of the `Δ` rows are the allocations `q_k`, the duals of the sets' rows are the `y_k`, and the optimum
 * is `−c`. In this form the items' own bounds are not rows, a finer ladder starts dual feasible, and the `z` are
 * nature's path. The ratio is the `γ` at which `a = γ1` gives `c = 0`. A known mean is a row whose dual is `−a`.
 */
class LadderProgram {
  readonly program = new LinearProgram("maximize");
  readonly cells: Embedding[];
  /** The factor of `a·z` in the objective, by cell. */
  private readonly weights: Vector;
  private readonly drops: { variable: number; row: number }[][];
  private readonly meanRows: Vector;

  constructor(
    private readonly set: ConvexSet,
    private readonly goal: Goal,
    private readonly rungs: Rungs,
    private readonly start: LadderStart,
  ) {
    const { program } = this;
    // Nature's z is of the order of the smallest total all along the path.
    const unit = goal.objective === "ratio" ? set.low : set.top;
    const levels = [1, ...rungs.levels, rungs.survival[rungs.lengths.length]];
    this.weights = [0, ...rungs.lengths, 1];
    this.cells = levels.map(
      (level, k) => new Embedding(program, set.constraints, level / unit, `z${k}`, start.snapshots?.[k]),
    );
    const z = this.cells.map((cell) => cell.point);
    this.drops = rungs.survival.map((_, k) =>
      range(set.dimension).map((j) => {
        const variable = program.variable(`drop_${k}_${j}`, { cost: -1 });
        const next = k < rungs.lengths.length ? [[z[k + 1][j], -1] as const] : [];
        return {
          variable,
          row: program.row(`q_${k}_${j}`, [[z[k][j], 1], ...next, [variable, -1]], { upper: 0 }),
        };
      }),
    );
    if (rungs.fromNothing) for (const { row } of this.drops[0]) program.rows.upper[row] = Infinity;
    const mean = goal.objective === "worst-revenue" ? goal.mean : [];
    this.meanRows = mean.map((x, j) =>
      program.row(
        `mean_${j}`,
        z.map((point, k) => [point[j], this.weights[k]]),
        exactly(x / unit),
      ),
    );
  }

  setSlope(a: number): void {
    this.cells.forEach((cell, k) => {
      for (const z of cell.point) this.program.variables.cost[z] = a * this.weights[k];
    });
  }

  /** `Σ 1'Δ` and `Σ d_k 1'z_k + 1'z_tail`. */
  revenueAndValue({ values }: LpSolution): [number, number] {
    const revenue = sum(this.drops.flat().map(({ variable }) => values[variable]));
    return [
      revenue,
      sum(this.cells.map((cell, k) => this.weights[k] * sum(cell.point.map((z) => values[z])))),
    ];
  }

  /** The basis that the start implies: `Δ` is basic where `q = 1`, and its row where `q = 0`. */
  basis(): Basis | null {
    const { allocations, snapshots } = this.start;
    if (!allocations || !snapshots) return null;
    const { variables, rows } = this.program;
    const basis = {
      variables: new Int32Array(variables.name.length),
      rows: new Int32Array(rows.name.length),
    };
    for (const cell of this.cells) cell.restore(basis);
    this.drops.forEach((drops, k) => {
      drops.forEach(({ variable, row }, j) => {
        basis.variables[variable] = allocations[k][j] === 1 ? Standing.basic : Standing.atLower;
        basis.rows[row] = allocations[k][j] === 0 ? Standing.basic : Standing.atUpper;
      });
    });
    return basis;
  }

  read(solution: LpSolution, a: number, session: LpSession): Ladder {
    const { set, rungs, cells } = this;
    const slope =
      this.meanRows.length > 0
        ? this.meanRows.map((row) => 0 - solution.duals[row])
        : filled(set.dimension, a);
    const allocations = this.drops.map((drops) => drops.map(({ row }) => cleanChance(solution.duals[row])));
    const directions = directionsOf(rungs, allocations, slope);
    const multipliers = cells.map((cell, k) =>
      cell.multipliers(solution, directions[k], this.weights[k] || 1),
    );
    const heights = directions.map((c, k) => set.bound(c, multipliers[k]));
    const { intercept, prices } = priceLadder(rungs, heights);
    const basis = session.warm?.get();
    const valuations = cells.map((cell) => cell.valuation(solution));
    // Where several valuations are best for the tail, nature loses nothing only by staying at the last one.
    const [last, tail] = valuations.slice(-2);
    if (dot(slope, last) >= dot(slope, tail) - 1e-10 * Math.abs(dot(slope, tail)))
      valuations[cells.length - 1] = last;
    return {
      rungs,
      allocations,
      prices,
      slope,
      score: floorScore(this.goal, slope, intercept, set),
      directions,
      heights,
      multipliers,
      valuations,
      snapshots: cells.map((cell) => cell.snapshot(solution, basis)),
    };
  }
}

/** The best ladder on these rungs, to within `accuracy` of the score's unit. */
export async function solveLadder(
  set: ConvexSet,
  goal: Goal,
  rungs: Rungs,
  start: LadderStart,
  accuracy: number,
  clock: Clock,
): Promise<Ladder> {
  const ladder = new LadderProgram(set, goal, rungs, start);
  const isRatio = goal.objective === "ratio";
  let a = isRatio ? start.ratio : goal.objective === "regret" ? 1 : 0;
  ladder.setSlope(a);
  return withSession(set.solver.open(ladder.program), async (session) => {
    const basis = ladder.basis();
    if (basis) session.warm?.set(basis);
    for (let pass = 1; ; pass++) {
      const solution = await solveInTime(session, clock, "the ladder");
      const [revenue, value] = ladder.revenueAndValue(solution);
      const offRoot = isRatio ? Math.abs(a * value - revenue) : 0;
      const offers = ladder.cells.map((cell) => cell.price(solution));
      const gain = sum(offers.flat().map((offer) => offer.gain));
      if (gain + offRoot <= accuracy || pass === MOST_PASSES) return ladder.read(solution, a, session);
      const least = accuracy / 4 / ladder.cells.length;
      const grew = ladder.cells.filter((cell, k) => cell.accept(offers[k], least)).length > 0;
      if (!grew && offRoot <= accuracy / 2) return ladder.read(solution, a, session);
      if (isRatio) ladder.setSlope((a = revenue / value));
    }
  });
}
