import { dot, minus, range, scaled, sum, type Sparse, type Vector } from "../base/vector.js";
import { goesByBenchmark } from "../game/floors.js";
import type { Game } from "../game/game.js";
import { Linear, Model, type Constraint, type Variable } from "../lp/model.js";
import type { LpSolution } from "../lp/solver.js";
import { allocationIn, type MenuOption } from "../menus/menu.js";

/**
 * The program over all IC/IR mechanisms for finitely many types, with the payment `t_i = q_i·v_i − u_i`:
 *
 *     max worth(floor)   s.t.   t_i ≥ floor(v_i),   u_i ≥ u_k + q_k·(v_i − v_k),   u ≥ 0,   q_i a lottery
 *
 * Where each type has a floor of his own, it is `t_i` itself. The program starts without IC rows: see `forbid`.
 */
export class GridProgram {
  readonly program = new Model("maximize");
  /** The types in units of `unit`, and their benchmarks. */
  readonly v: readonly Vector[];
  readonly W: Vector;
  private readonly q: readonly Variable[][];
  private readonly u: readonly Variable[];
  private readonly score: Linear;
  private readonly floorRows: readonly Constraint[] = [];
  private readonly incentives: Map<number, Constraint>[];

  constructor(
    points: readonly Vector[],
    private readonly game: Pick<Game, "floors" | "lotteries">,
    readonly unit: number,
    items: readonly string[],
  ) {
    const [{ program }, { floors, lotteries }, n] = [this, game, points.length];
    const v = (this.v = points.map((point) => scaled(point, 1 / unit)));
    const W = (this.W = v.map((type) => lotteries.most(type)));
    const q = (this.q = range(n).map((i) => lotteries.unknowns(program, `q_${i}`, items)));
    const u = (this.u = program.unknowns("u", n, (i) => ({ unit: W[i] })));
    const t = (i: number) => Linear.dot(v[i], q[i]).minus(u[i]);
    this.incentives = points.map(() => new Map<number, Constraint>());
    if (floors.kind === "own") {
      const mass = sum(floors.chances);
      const worth = Linear.sum(floors.chances.map((chance, i) => t(i).times(chance / mass)));
      program.optimize(worth);
      this.score = worth.times(unit);
    } else {
      const { worth, scale, under } = floors.unknowns(program, items, unit, 2);
      this.floorRows = program.requireEach(
        "floor",
        n,
        (i) => t(i).atLeast(under(v[i], W[i])),
        (i) => (floors.isShare ? W[i] : 1),
      );
      program.optimize(worth);
      this.score = worth.times(scale);
    }
  }

  /**
   * Whether type `i`'s row toward `k` is needed. Where the floor rises with the benchmark, a buyer who takes the option
   * of a higher one pays enough anyway.
   */
  matters(i: number, k: number): boolean {
    return goesByBenchmark(this.game.floors) ? this.W[k] < this.W[i] : i !== k;
  }

  has(i: number, k: number): boolean {
    return this.incentives[i].has(k);
  }

  /** Adds the IC row that keeps type `i` from taking type `k`'s option. */
  forbid(i: number, k: number): void {
    const { u, q, v, W } = this;
    const row = u[i].atLeast(u[k].plus(Linear.dot(minus(v[i], v[k]), q[k])));
    this.incentives[i].set(k, this.program.require(`ic_${i}_${k}`, row, Math.max(W[i], W[k])));
  }

  /** Adds every IC row, whether it matters or not. */
  forbidAll(): void {
    for (const i of this.v.keys()) for (const k of this.v.keys()) if (i !== k) this.forbid(i, k);
  }

  scoreIn(solution: LpSolution): number {
    return this.score.valueIn(solution);
  }

  /** Each type's option, in units of `unit`. */
  options(solution: LpSolution): MenuOption[] {
    return this.v.map((type, i) => {
      const allocation = allocationIn(solution, this.q[i]);
      return { allocation, price: dot(allocation, type) - this.u[i].valueIn(solution) };
    });
  }

  /** Nature's side of the solution: the duals of the floors and of the IC rows, scaled to a distribution. */
  adversary({ duals }: LpSolution): { probabilities: Vector; flows: Sparse[] } {
    const { floors } = this.game;
    const weights = this.floorRows.map((row) => Math.max(0, -duals[row]));
    const factor = floors.kind === "own" ? sum(floors.chances) : 1 / sum(weights);
    const flows = this.incentives.map((rows) =>
      [...rows].map(([k, row]) => [k, -duals[row] * factor] as const).filter(([, flow]) => flow > 0),
    );
    return { probabilities: floors.kind === "own" ? floors.chances : scaled(weights, factor), flows };
  }
}
