import { dot, sum, type Vector } from "../base/vector.js";
import { type Constraint, Linear, Model } from "../lp/model.js";
import type { LpSession, LpSolver } from "../lp/solver.js";
import { meeting, rowSizeIn, type MomentConstraint } from "./moment-constraints.js";

/** The cost of missing a moment constraint, which caps a floor's slope where a mean is on the edge of what is possible. */
export const STEEPEST = 1e5;

/** A solution of `Mixing`. Its duals are the floor `cost ≥ level + Σ multiplier_i · φ_i`, with `level · W` under a share. */
export interface Mixed {
  readonly cost: number;
  readonly miss: number;
  readonly masses: Vector;
  readonly multipliers: Vector;
  readonly level: number;
}

/**
 * Nature's cheapest distribution on the buyers so far. It holds an LP: dispose of it.
 *
 *     min Σ m cost   s.t.   Σ m φ_i meets t · bound_i,   Σ m = t,   m ≥ 0
 *
 * Either `t = 1`, or `Σ m W = 1` where the cost counts `perBenchmark`.
 */
export class Mixing {
  readonly program = new Model("minimize");
  /** A row for each moment constraint. */
  readonly rows: readonly Constraint[];
  private readonly mass: Constraint;
  private readonly worth?: Constraint;
  private readonly misses: Linear;
  private readonly columns: number[] = [];
  private readonly session: LpSession;

  /** All features and costs are divided by `money`. `perBenchmark` is the direction of `W`. */
  constructor(
    private readonly moments: readonly MomentConstraint[],
    private readonly money: number,
    solver: LpSolver,
    private readonly perBenchmark?: Vector,
  ) {
    const { program } = this;
    const t = perBenchmark ? program.unknown("t") : new Linear([], 1);
    this.rows = program.requireEach(
      "mean",
      moments.length,
      (i) => meeting(moments[i], new Linear(), t.times(moments[i].bound / money)),
      (i) => rowSizeIn(moments[i], money),
    );
    this.mass = program.require("mass", new Linear().equals(t));
    if (perBenchmark) this.worth = program.require("benchmark", new Linear().equals(1));
    const onMeans = this.rows.filter((_, i) => moments[i].item !== undefined);
    this.misses = program
      .elastic([...onMeans, this.worth ?? this.mass], false)
      .plus(program.elastic(this.rows.filter((_, i) => moments[i].item === undefined)));
    program.optimize(this.misses.times(STEEPEST));
    this.session = solver.open(program);
  }

  /** A buyer with these features joins, with a mass of at most `upper`. */
  add(features: Vector, cost: number, upper = Infinity): void {
    const { program, money, moments, perBenchmark, worth } = this;
    const rows = [
      ...moments.map(({ feature }, i) => [this.rows[i], features[feature] / money] as const),
      [this.mass, 1] as const,
    ];
    if (perBenchmark && worth !== undefined) rows.push([worth, dot(perBenchmark, features) / money]);
    const size = sum(
      moments.map(
        (moment) =>
          Math.abs(features[moment.feature]) /
          money /
          (moment.item === undefined ? rowSizeIn(moment, money) * moments.length : 1),
      ),
    );
    this.columns.push(
      program.variable(`mass_${this.columns.length}`, {
        cost: cost / money,
        upper,
        rows,
        unit: Math.min(1, 1 / size),
      }),
    );
  }

  /** Gives the buyers other costs, in the order in which they joined. */
  reprice(costs: Vector): void {
    const paid = new Linear(this.columns.map((x, i) => [x, costs[i] / this.money]));
    this.program.optimize(this.misses.times(STEEPEST).plus(paid));
  }

  /** Null if the solver fails. */
  solve(): Mixed | null {
    const outcome = this.session.solve();
    if (outcome.status !== "optimal") return null;
    const { values, duals } = outcome;
    return {
      cost: dot(this.program.variables.cost, [...values]) * (this.perBenchmark ? 1 : this.money),
      miss: this.misses.valueIn(outcome),
      masses: this.columns.map((x) => Math.max(0, values[x])),
      multipliers: this.rows.map((row) => duals[row]),
      level: this.worth === undefined ? duals[this.mass] * this.money : duals[this.worth],
    };
  }

  dispose(): void {
    this.session.dispose();
  }
}
