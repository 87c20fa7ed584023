import { SolverError } from "../../base/errors.js";
import { BELIEFS, FLOAT, LADDER } from "../../base/tolerances.js";
import { range, scaled, sparse, sum, type Vector } from "../../base/vector.js";
import { STEEPEST } from "../../game/mixing.js";
import { withMultipliers, meeting, rowSizeIn, type MomentConstraint } from "../../game/moment-constraints.js";
import type { Order } from "../../lp/interior/fronts.js";
import { Linear, Model, type Constraint, type Variable } from "../../lp/model.js";
import { Standing, type Basis, type LpSolution } from "../../lp/solver.js";
import { cleanChance } from "../../menus/menu.js";
import type { Copy, Snapshot } from "../../sets/lifted-set.js";
import { type ConvexGame, tacticsFor } from "./game.js";

/** A sequence of *legs*, each a scaled copy of the set: the entry, each rung, and the tail of a ladder. */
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
  /** Whether the interior-point method found the solution that it comes from. */
  readonly isInterior?: boolean;
}

export interface ChainSolution {
  readonly legs: readonly Copy[];
  readonly solution: LpSolution;
  readonly basis?: Basis;
  /** Whether the interior-point method found it. */
  readonly isInterior?: boolean;
  readonly slope: Vector;
  /** The duals of the `Δ` rows. */
  readonly allocations: readonly Vector[];
}

/** `Σ_k weight_k z_kj`. */
export const meanOf = (j: number, z: readonly (readonly Linear[])[], weights: Vector): Linear =>
  Linear.sum(z.map((point, k) => point[j].times(weights[k])));

/**
 * The form that both players' LPs take. For the floor's slope `a`, and a `Δ` for each group of the lotteries:
 *
 *     max  Σ_k weight_k a·z_k − Σ_k 1'Δ_k   s.t.   z_k ∈ level_k V,   Δ_k ≥ z_k − z_{k+1},   Δ ≥ 0
 *
 * A share is the score whose slope gives the optimum 0. Each moment constraint is a row on `Σ weight_k z_k`, whose dual is `−a_i`.
 */
export class ChainProgram {
  readonly program = new Model("maximize");
  readonly legs: Copy[];
  /** The rows whose duals are the allocations. */
  readonly falls: Constraint[][];
  readonly meanRows: Constraint[];
  /** The total violation of the moment constraints, where they are soft. */
  readonly miss: Linear;
  /** `Σ 1'Δ`, and the mean benchmark. */
  readonly revenue: Linear;
  readonly value: Linear;
  private readonly drop: Variable[][];
  /** The numbers of each leg's variables. */
  private readonly spans: [from: number, to: number][] = [];

  constructor(
    private readonly game: ConvexGame,
    { levels, weights, falling, fromNothing }: Chain,
    private readonly start: ChainStart,
  ) {
    const [{ program }, { set, floors, lotteries, features }] = [this, game];
    const unit = floors.moneyUnit(set);
    this.legs = levels.map((level, k) => {
      game.clock.check();
      const from = program.variables.name.length;
      const leg = set.embed(program, level / unit, `z${k}`, start.snapshots?.[k]);
      this.spans.push([from, program.variables.name.length]);
      return leg;
    });
    const z = this.legs.map((leg) => leg.point);
    const drop = (this.drop = range(falling).map((k) =>
      program.unknowns(`drop_${k}`, lotteries.groups.length),
    ));
    const fall = (k: number, j: number) => z[k][j].minus(k + 1 < falling ? z[k + 1][j] : 0);
    this.falls = drop.map((_, k) =>
      program.requireEach(`q_${k}`, features.items, (j) => fall(k, j).atMost(drop[k][lotteries.groupOf[j]])),
    );
    if (fromNothing) for (const row of this.falls[0]) program.rebound(row);
    const { moments } = floors;
    const sizeOf = (moment: MomentConstraint) => rowSizeIn(moment, unit);
    this.meanRows = program.requireEach(
      "mean",
      moments.length,
      (i) => meeting(moments[i], meanOf(moments[i].feature, z, weights), moments[i].bound / unit),
      (i) =>
        sizeOf(moments[i]) &&
        Math.max(sizeOf(moments[i]), moments[i].item === undefined ? 0 : LADDER.cheapestMean),
    );
    this.miss = program.elastic(tacticsFor(game).hasSoftMoments ? this.meanRows : []);
    this.revenue = Linear.sum(drop.flat());
    this.value = Linear.sum(this.legs.map((leg, k) => leg.along(sparse(features.benchmark), weights[k])));
  }

  /** Eliminating each `Δ` first, and then the legs in turn, leaves a factor of two blocks per leg. */
  order(): Order {
    const drops = this.drop.flat().map(({ index }) => index);
    const fours = range(Math.ceil(drops.length / 4)).map((i) => drops.slice(4 * i, 4 * i + 4));
    return [...fours, ...this.spans.map(([from, to]) => range(to - from).map((j) => from + j))];
  }

  /** Newton's next slope, and what it would change in the objective. The solution may be `short` under the LP's optimum. */
  newtonFrom(a: number, solution: LpSolution, short = 0): { next: number; offRoot: number } {
    const [{ floors }, value] = [this.game, this.value.valueIn(solution)];
    const next = floors.slopeAt(floors.scoreOf(this.revenue.valueIn(solution) - short, value));
    return { next, offRoot: Math.abs(a - next) * value };
  }

  setSlope(a: number): void {
    this.program.optimize(this.value.times(a).minus(this.revenue).minus(this.miss.times(STEEPEST)));
  }

  /** The seller's side of a solution. A chance within `faint` of 1 is 1. */
  read(a: number, solution: LpSolution, faint = 0): ChainSolution {
    const [{ floors, lotteries, features }, { duals }] = [this.game, solution];
    if (this.miss.valueIn(solution) > BELIEFS.miss)
      throw new SolverError("no path in the set meets the beliefs");
    const multipliers = this.meanRows.map((row) => -duals[row]);
    const chanceIn = (row: Constraint) => (duals[row] > 1 - faint ? 1 : cleanChance(duals[row]));
    return {
      legs: this.legs,
      solution,
      slope: withMultipliers(scaled(features.benchmark, a), floors.moments, multipliers),
      allocations: this.falls.map((rows) => lotteries.within(rows.map(chanceIn))),
    };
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
    this.game.floors.moments.forEach(
      ({ sign }, i) => (basis.rows[this.meanRows[i]] = sign < 0 ? Standing.atUpper : Standing.atLower),
    );
    this.drop.forEach((drops, k) => {
      const isFull = (g: number) =>
        sum(this.game.lotteries.groups[g].map((j) => allocations[k][j])) > 1 - FLOAT.sum;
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
