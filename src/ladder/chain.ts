import { SolverError } from "../base/errors.js";
import { BELIEFS, FLOAT, LADDER } from "../base/tolerances.js";
import { range, scaled, sparse, sum, type Vector } from "../base/vector.js";
import type { AffineFloors } from "../game/floors.js";
import type { Game } from "../game/game.js";
import { STEEPEST } from "../game/mixing.js";
import { leaningOn, meeting, rowSizeIn, type Side } from "../game/sides.js";
import { Linear, Model, type Constraint, type Variable } from "../lp/model.js";
import { solveInTime, withSession } from "../lp/run.js";
import { Standing, type Basis, type LpSolution } from "../lp/solver.js";
import { cleanChance } from "../menus/menu.js";
import type { Copy, Ground, Snapshot } from "../sets/ground.js";

/** What a ladder is played on: a convex set of features, and floors that are affine in them. */
export interface ConvexGame extends Pick<Game, "lotteries" | "features" | "clock"> {
  readonly set: Ground;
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
  readonly legs: readonly Copy[];
  readonly solution: LpSolution;
  readonly basis?: Basis;
  readonly slope: Vector;
  /** The duals of the `Δ` rows. */
  readonly allocations: readonly Vector[];
}

/** `Σ_k weight_k z_kj`. */
export const meanOf = (j: number, z: readonly (readonly Linear[])[], weights: Vector): Linear =>
  Linear.sum(z.map((point, k) => point[j].times(weights[k])));

/** Re-solves for new atoms or a new ratio. Newton's method on the ratio takes two or three. */
const MOST_PASSES = 200;

/**
 * The form that both players' LPs take. For the floor's slope `a`, and a `Δ` for each group of the lotteries:
 *
 *     max  Σ_k weight_k a·z_k − Σ_k 1'Δ_k   s.t.   z_k ∈ level_k V,   Δ_k ≥ z_k − z_{k+1},   Δ ≥ 0
 *
 * A share is the score whose slope gives the optimum 0. Each side is a row on `Σ weight_k z_k`, whose dual is `−a_i`.
 */
class ChainProgram {
  readonly program = new Model("maximize");
  readonly legs: Copy[];
  /** The rows whose duals are the allocations. */
  readonly falls: Constraint[][];
  readonly meanRows: Constraint[];
  /** By how much those are missed, which a set of features allows until it has the atoms to meet them. */
  readonly miss: Linear;
  /** `Σ 1'Δ`, and the mean benchmark. */
  readonly revenue: Linear;
  readonly value: Linear;
  private readonly drop: Variable[][];

  constructor(
    private readonly game: ConvexGame,
    { levels, weights, falling, fromNothing }: Chain,
    private readonly start: ChainStart,
  ) {
    const [{ program }, { set, floors, lotteries, features }] = [this, game];
    const unit = floors.moneyUnit(set);
    this.legs = levels.map((level, k) => set.embed(program, level / unit, `z${k}`, start.snapshots?.[k]));
    const z = this.legs.map((leg) => leg.point);
    const drop = (this.drop = range(falling).map((k) =>
      program.unknowns(`drop_${k}`, lotteries.groups.length),
    ));
    const fall = (k: number, j: number) => z[k][j].minus(k + 1 < falling ? z[k + 1][j] : 0);
    this.falls = drop.map((_, k) =>
      program.requireEach(`q_${k}`, features.items, (j) => fall(k, j).atMost(drop[k][lotteries.groupOf[j]])),
    );
    if (fromNothing) for (const row of this.falls[0]) program.rebound(row);
    const { sides } = floors;
    const sizeOf = (side: Side) => rowSizeIn(side, unit);
    this.meanRows = program.requireEach(
      "mean",
      sides.length,
      (i) => meeting(sides[i], meanOf(sides[i].feature, z, weights), sides[i].bound / unit),
      (i) =>
        sizeOf(sides[i]) && Math.max(sizeOf(sides[i]), sides[i].item === undefined ? 0 : LADDER.cheapestMean),
    );
    this.miss = program.elastic(features.isPlain ? [] : this.meanRows);
    this.revenue = Linear.sum(drop.flat());
    this.value = Linear.sum(this.legs.map((leg, k) => leg.along(sparse(features.benchmark), weights[k])));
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
    this.game.floors.sides.forEach(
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

/** Solves a chain to within `accuracy` of the score's unit. The slope follows Newton's method. */
export async function solveChain(
  game: ConvexGame,
  chain: Chain,
  start: ChainStart,
  accuracy: number,
): Promise<ChainSolution> {
  const { set, floors, lotteries, features, clock } = game;
  const lp = new ChainProgram(game, chain, start);
  const { program, legs, falls, meanRows } = lp;
  return withSession(set.solver.open(program), async (session) => {
    const basis = lp.basis();
    if (basis) session.warm?.set(basis);
    for (let pass = 1, a = floors.slopeAt(start.share); ; pass++) {
      program.optimize(lp.value.times(a).minus(lp.revenue).minus(lp.miss.times(STEEPEST)));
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
        const slope = leaningOn(
          scaled(features.benchmark, a),
          floors.sides,
          meanRows.map((row) => -duals[row]),
        );
        const allocations = falls.map((rows) => lotteries.within(rows.map((row) => cleanChance(duals[row]))));
        if (lp.miss.valueIn(solution) > BELIEFS.miss)
          throw new SolverError("no path in the set meets the beliefs");
        return { legs, solution, basis: session.warm?.get(), slope, allocations };
      }
      a = next;
    }
  });
}
