import type { Clock } from "../base/clock.js";
import { filled, range, sum, type Vector } from "../base/vector.js";
import { exactly, LinearProgram } from "../lp/program.js";
import { solveInTime, withSession } from "../lp/run.js";
import { Standing, type Basis, type LpSolution } from "../lp/solver.js";
import { cleanChance } from "../menus/menu.js";
import type { ConvexSet } from "../sets/convex.js";
import { Embedding, type Snapshot } from "../sets/embedding.js";
import { moneyUnit, type Goal } from "../game/goal.js";

/** A row of *cells*, each a copy of the set. */
export interface Chain {
  readonly levels: Vector;
  readonly weights: Vector;
  /** So many cells, from the first, have a `Δ`. The last of them falls to zero. */
  readonly falling: number;
  /** Whether the first cell's `Δ` is waived, which holds `q_0` at zero. */
  readonly fromNothing?: boolean;
}

/** A guess at the solution, to start from. */
export interface ChainStart {
  readonly ratio: number;
  readonly allocations?: readonly Vector[];
  readonly snapshots?: readonly Snapshot[];
}

export interface ChainSolution {
  readonly cells: readonly Embedding[];
  readonly solution: LpSolution;
  readonly basis?: Basis;
  readonly slope: Vector;
  /** The duals of the `Δ` rows. */
  readonly allocations: readonly Vector[];
}

/** The mean of an item that is worth less than this share is not met to its own size: the row would be too steep. */
const CHEAPEST = 1e-6;

/** Re-solves for new atoms or a new ratio. Newton's method on the ratio takes two or three. */
const MOST_PASSES = 200;

/**
 * The form that both players' LPs take. For the floor's slope `a`:
 *
 *     max  Σ_k weight_k a·z_k − Σ_k 1'Δ_k   s.t.   z_k ∈ level_k V,   Δ_k ≥ z_k − z_{k+1},   Δ ≥ 0
 *
 * The ratio is the `γ` at which `a = γ1` gives the optimum 0. Regret has `a = 1`. A known mean is instead the row
 * `Σ weight_k z_k = mean`, whose dual is `−a`.
 */
class ChainProgram {
  readonly program = new LinearProgram("maximize");
  readonly cells: Embedding[];
  readonly drops: { variable: number; row: number }[][];
  readonly meanRows: Vector;

  constructor(
    set: ConvexSet,
    goal: Goal,
    private readonly chain: Chain,
    private readonly start: ChainStart,
  ) {
    const { program } = this;
    const unit = moneyUnit(goal, set);
    this.cells = chain.levels.map(
      (level, k) => new Embedding(program, set.constraints, level / unit, `z${k}`, start.snapshots?.[k]),
    );
    const z = this.cells.map((cell) => cell.point);
    this.drops = range(chain.falling).map((k) =>
      range(set.dimension).map((j) => {
        const variable = program.variable(`drop_${k}_${j}`, { cost: -1 });
        const next = k + 1 < chain.falling ? [[z[k + 1][j], -1] as const] : [];
        const upper = k === 0 && chain.fromNothing ? Infinity : 0;
        return {
          variable,
          row: program.row(`q_${k}_${j}`, [[z[k][j], 1], ...next, [variable, -1]], { upper }),
        };
      }),
    );
    const mean = goal.objective === "worst-revenue" ? goal.mean : [];
    this.meanRows = mean.map((x, j) =>
      program.row(
        `mean_${j}`,
        z.map((point, k) => [point[j], chain.weights[k]]),
        { ...exactly(x / unit), unit: x > 0 ? Math.max(x / unit, CHEAPEST) : 1 },
      ),
    );
  }

  setSlope(a: number): void {
    this.cells.forEach((cell, k) => {
      for (const z of cell.point) this.program.variables.cost[z] = a * this.chain.weights[k];
    });
  }

  /** `Σ 1'Δ` and `Σ weight_k 1'z_k`. */
  revenueAndValue({ values }: LpSolution): [number, number] {
    const revenue = sum(this.drops.flat().map(({ variable }) => values[variable]));
    return [
      revenue,
      sum(this.cells.map((cell, k) => this.chain.weights[k] * sum(cell.point.map((z) => values[z])))),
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
}

/** Solves a chain to within `accuracy` of the score's unit. */
export async function solveChain(
  set: ConvexSet,
  goal: Goal,
  chain: Chain,
  start: ChainStart,
  accuracy: number,
  clock: Clock,
): Promise<ChainSolution> {
  const lp = new ChainProgram(set, goal, chain, start);
  const { cells, drops, meanRows } = lp;
  const isRatio = goal.objective === "ratio";
  let a = isRatio ? start.ratio : goal.objective === "regret" ? 1 : 0;
  return withSession(set.solver.open(lp.program), async (session) => {
    const basis = lp.basis();
    if (basis) session.warm?.set(basis);
    for (let pass = 1; ; pass++) {
      lp.setSlope(a);
      const solution = await solveInTime(session, clock, "the ladder");
      const [revenue, value] = lp.revenueAndValue(solution);
      const offRoot = isRatio ? Math.abs(a * value - revenue) : 0;
      const offers = cells.map((cell) => cell.price(solution));
      const isDone = offRoot + sum(offers.flat().map(({ gain }) => gain)) <= accuracy || pass === MOST_PASSES;
      const grew =
        !isDone && cells.filter((cell, k) => cell.accept(offers[k], accuracy / 4 / cells.length)).length > 0;
      if (isDone || (!grew && offRoot <= accuracy / 2)) {
        const { duals } = solution;
        const slope = meanRows.length > 0 ? meanRows.map((row) => 0 - duals[row]) : filled(set.dimension, a);
        const allocations = drops.map((rows) => rows.map(({ row }) => cleanChance(duals[row])));
        return { cells, solution, basis: session.warm?.get(), slope, allocations };
      }
      if (isRatio) a = revenue / value;
    }
  });
}
