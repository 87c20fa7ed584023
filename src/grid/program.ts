import { dot, minus, range, scaled, sum, type Sparse, type Vector } from "../base/vector.js";
import { FREE, LinearProgram, terms } from "../lp/program.js";
import type { LpSolution } from "../lp/solver.js";
import { cleanChance, type MenuOption } from "../menus/menu.js";
import type { Goal } from "../game/goal.js";

/**
 * The program over all IC/IR mechanisms for finitely many types, with the payment `t_i = q_i·v_i − u_i`:
 *
 *     max γ   s.t.   u_i ≥ u_k + q_k·(v_i − v_k),   t_i ≥ γ 1'v_i,   u ≥ 0,   0 ≤ q ≤ 1
 *
 * The other objectives change the floor under `t_i`. It starts without IC rows: see `forbid`.
 */
export class GridProgram {
  readonly program = new LinearProgram("maximize");
  /** The types in units of `unit`. */
  readonly types: readonly Vector[];
  readonly totals: Vector;
  readonly allocation: readonly Vector[];
  readonly utility: Vector;
  private readonly floors: Vector = [];
  private readonly incentives: Map<number, number>[];

  constructor(
    points: readonly Vector[],
    private readonly goal: Goal,
    readonly unit: number,
    names: readonly string[],
  ) {
    const { program } = this;
    this.types = points.map((v) => scaled(v, 1 / unit));
    this.totals = this.types.map(sum);
    this.allocation = points.map((_, i) =>
      names.map((name) => program.variable(`q_${i}_${name}`, { upper: 1 })),
    );
    this.utility = points.map((_, i) => program.variable(`u_${i}`, { unit: this.totals[i] }));
    this.incentives = points.map(() => new Map<number, number>());
    const payment = (i: number, factor = 1): Sparse => [
      ...terms(this.allocation[i], this.types[i], factor),
      [this.utility[i], -factor],
    ];
    const floors = (rest: (i: number) => Sparse, lower: (i: number) => number = () => 0) =>
      points.map((_, i) =>
        program.row(`floor_${i}`, [...payment(i), ...rest(i)], {
          lower: lower(i),
          unit: goal.objective === "ratio" ? this.totals[i] : 1,
        }),
      );
    switch (goal.objective) {
      case "ratio": {
        const gamma = program.variable("gamma", { cost: 1, upper: 2 });
        this.floors = floors((i) => [[gamma, -this.totals[i]]]);
        break;
      }
      case "regret": {
        const regret = program.variable("regret", { ...FREE, cost: -1 });
        this.floors = floors(
          () => [[regret, 1]],
          (i) => this.totals[i],
        );
        break;
      }
      case "worst-revenue": {
        const slope = names.map((name, j) =>
          program.variable(`a_${name}`, { ...FREE, cost: goal.mean[j] / unit }),
        );
        const intercept = program.variable("c", { ...FREE, cost: 1 });
        this.floors = floors((i) => [...terms(slope, this.types[i], -1), [intercept, -1]]);
        break;
      }
      case "expected-revenue":
        program.setObjective(
          goal.probabilities.flatMap((chance, i) => payment(i, chance / sum(goal.probabilities))),
        );
    }
  }

  /**
   * Whether type `i`'s row toward `k` is needed. Where the floor rises with the total, a buyer who takes the option
   * of a higher total pays enough anyway.
   */
  matters(i: number, k: number): boolean {
    const downward = this.goal.objective === "ratio" || this.goal.objective === "regret";
    return downward ? this.totals[k] < this.totals[i] : i !== k;
  }

  has(i: number, k: number): boolean {
    return this.incentives[i].has(k);
  }

  /** Adds the IC row that keeps type `i` from taking type `k`'s option. */
  forbid(i: number, k: number): void {
    const row: Sparse = [
      [this.utility[i], 1],
      [this.utility[k], -1],
      ...terms(this.allocation[k], minus(this.types[k], this.types[i])),
    ];
    this.incentives[i].set(
      k,
      this.program.row(`ic_${i}_${k}`, row, { lower: 0, unit: Math.max(this.totals[i], this.totals[k]) }),
    );
  }

  /** Adds every IC row, whether it matters or not. */
  forbidAll(): void {
    for (const i of range(this.types.length))
      for (const k of range(this.types.length)) if (i !== k) this.forbid(i, k);
  }

  /** Each type's option, in units of `unit`. */
  options({ values }: LpSolution): MenuOption[] {
    return this.types.map((v, i) => {
      const allocation = this.allocation[i].map((q) => cleanChance(values[q]));
      return { allocation, price: dot(allocation, v) - values[this.utility[i]] };
    });
  }

  /** Nature's side of the solution: the duals of the floors and of the IC rows, scaled to a distribution. */
  adversary({ duals }: LpSolution): { probabilities: Vector; flows: Sparse[] } {
    const given = this.goal.objective === "expected-revenue";
    const weights = given ? this.goal.probabilities : this.floors.map((row) => Math.max(0, -duals[row]));
    const factor = given ? sum(weights) : 1 / sum(weights);
    const flows = this.incentives.map((rows) =>
      [...rows].map(([k, row]) => [k, -duals[row] * factor] as const).filter(([, flow]) => flow > 0),
    );
    return { probabilities: given ? weights : scaled(weights, factor), flows };
  }
}
