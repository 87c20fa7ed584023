import { LADDER } from "../base/tolerances.js";
import { filled, range, sum, type Vector } from "../base/vector.js";
import type { AffineFloors } from "../game/floors.js";
import type { Game } from "../game/game.js";
import { Linear, Model, type Constraint, type Variable } from "../lp/model.js";
import { solveInTime, withSession } from "../lp/run.js";
import { Standing, type Basis, type LpSolution } from "../lp/solver.js";
import { cleanChance } from "../menus/menu.js";
import type { ConvexSet } from "../sets/convex.js";
import { Embedding, type Snapshot } from "../sets/embedding.js";

/** What a ladder is played on: a convex set, on which the benchmark is the total, and affine floors. */
export interface ConvexGame extends Pick<Game, "lotteries" | "clock"> {
  readonly set: ConvexSet;
  readonly floors: AffineFloors;
}

/** A row of *legs*, each a copy of the set. */
export interface Chain {
  readonly levels: Vector;
  readonly weights: Vector;
  /** So many legs, from the first, have a `Δ`. The last of them falls to zero. */
  readonly falling: number;
  /** Whether the first leg's `Δ` is waived, which holds `q_0` at zero. */
  readonly fromNothing?: boolean;
}

/** A guess at the solution, to start from. */
export interface ChainStart {
  /** Where the score is a share, a guess at it. */
  readonly share: number;
  readonly allocations?: readonly Vector[];
  readonly snapshots?: readonly Snapshot[];
}

export interface ChainSolution {
  readonly legs: readonly Embedding[];
  readonly solution: LpSolution;
  readonly basis?: Basis;
  readonly slope: Vector;
  /** The duals of the `Δ` rows. */
  readonly allocations: readonly Vector[];
}

/** `Σ_k weight_k z_kj`. */
export const meanOf = (j: number, z: readonly (readonly Variable[])[], weights: Vector): Linear =>
  new Linear(z.map((point, k) => [point[j].index, weights[k]]));

/** Re-solves for new atoms or a new ratio. Newton's method on the ratio takes two or three. */
const MOST_PASSES = 200;

/**
 * The form that both players' LPs take. For the floor's slope `a`, and a `Δ` for each group of the lotteries:
 *
 *     max  Σ_k weight_k a·z_k − Σ_k 1'Δ_k   s.t.   z_k ∈ level_k V,   Δ_k ≥ z_k − z_{k+1},   Δ ≥ 0
 *
 * A share is the score whose slope gives the optimum 0. A known mean is the row `Σ weight_k z_k = mean`, whose dual is `−a`.
 */
class ChainProgram {
  readonly program = new Model("maximize");
  readonly legs: Embedding[];
  /** The rows whose duals are the allocations. */
  readonly falls: Constraint[][];
  readonly meanRows: Constraint[];
  /** `Σ 1'Δ` and `Σ weight_k 1'z_k`. */
  readonly revenue: Linear;
  readonly value: Linear;
  private readonly drop: Variable[][];

  constructor(
    private readonly game: ConvexGame,
    { levels, weights, falling, fromNothing }: Chain,
    private readonly start: ChainStart,
  ) {
    const [{ program }, { set, floors, lotteries }] = [this, game];
    const unit = floors.moneyUnit(set);
    this.legs = levels.map(
      (level, k) => new Embedding(program, set.constraints, level / unit, `z${k}`, start.snapshots?.[k]),
    );
    const z = this.legs.map((leg) => leg.point);
    const drop = (this.drop = range(falling).map((k) =>
      program.unknowns(`drop_${k}`, lotteries.groups.length),
    ));
    const fall = (k: number, j: number) => z[k][j].minus(k + 1 < falling ? z[k + 1][j] : 0);
    this.falls = drop.map((_, k) =>
      program.requireEach(`q_${k}`, set.dimension, (j) => fall(k, j).atMost(drop[k][lotteries.groupOf[j]])),
    );
    if (fromNothing) for (const row of this.falls[0]) program.rebound(row);
    const mean = (floors.mean ?? []).map((x) => x / unit);
    this.meanRows = program.requireEach(
      "mean",
      mean.length,
      (j) => meanOf(j, z, weights).equals(mean[j]),
      (j) => mean[j] && Math.max(mean[j], LADDER.cheapestMean),
    );
    this.revenue = Linear.sum(drop.flat());
    this.value = Linear.sum(z.map((point, k) => Linear.dot(filled(point.length, weights[k]), point)));
  }

  /** The basis that the start implies: `Δ` is basic where its group's chances add up to 1, and a row where `q = 0`. */
  basis(): Basis | null {
    const { allocations, snapshots } = this.start;
    if (!allocations || !snapshots) return null;
    const { variables, rows } = this.program;
    const basis = {
      variables: new Int32Array(variables.name.length),
      rows: new Int32Array(rows.name.length),
    };
    for (const leg of this.legs) leg.restore(basis);
    this.drop.forEach((drops, k) => {
      const isFull = (g: number) => sum(this.game.lotteries.groups[g].map((j) => allocations[k][j])) === 1;
      drops.forEach(
        ({ index }, g) => (basis.variables[index] = isFull(g) ? Standing.basic : Standing.atLower),
      );
      this.falls[k].forEach(
        (row, j) => (basis.rows[row] = allocations[k][j] === 0 ? Standing.basic : Standing.atUpper),
      );
    });
    return basis;
  }
}

/** Solves a chain to within `accuracy` of the score's unit. The slope follows Newton's method. */
export async function solveChain(
  game: ConvexGame,
  chain: Chain,
  start: ChainStart,
  accuracy: number,
): Promise<ChainSolution> {
  const { set, floors, clock } = game;
  const lp = new ChainProgram(game, chain, start);
  const { program, legs, falls, meanRows } = lp;
  return withSession(set.solver.open(program), async (session) => {
    const basis = lp.basis();
    if (basis) session.warm?.set(basis);
    for (let pass = 1, a = floors.slopeAt(start.share); ; pass++) {
      program.optimize(lp.value.times(a).minus(lp.revenue));
      const solution = await solveInTime(session, clock, "the ladder");
      const value = lp.value.valueIn(solution);
      const next = floors.slopeAt(floors.scoreOf(lp.revenue.valueIn(solution), value));
      const offRoot = Math.abs(a - next) * value;
      const offers = legs.map((leg) => leg.offers(solution));
      const isDone = offRoot + sum(offers.flat().map(({ gain }) => gain)) <= accuracy || pass === MOST_PASSES;
      const grew =
        !isDone && legs.filter((leg, k) => leg.accept(offers[k], accuracy / 4 / legs.length)).length > 0;
      if (isDone || (!grew && offRoot <= accuracy / 2)) {
        const { duals } = solution;
        const slope = range(set.dimension).map((j) => a - (floors.mean ? duals[meanRows[j]] : 0));
        const allocations = falls.map((rows) => rows.map((row) => cleanChance(duals[row])));
        return { legs, solution, basis: session.warm?.get(), slope, allocations };
      }
      a = next;
    }
  });
}
