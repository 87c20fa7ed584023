import { LP } from "../../base/tolerances.js";
import { dot, magnitude, minus, range, scaled, type Sparse, type Vector } from "../../base/vector.js";
import { goesByBenchmark, pursue } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { type Constraint, Linear, Model, type Variable } from "../../lp/model.js";
import type { LpSolution } from "../../lp/solver.js";
import { allocationIn, withCosts } from "../../menus/menu.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Type } from "../../sets/valuation-set.js";

/** A distribution on the types, and the flows that bound what it pays (Lemma 1). */
export interface Adversary {
  readonly probabilities: Vector;
  readonly flows: readonly Sparse[];
}

export interface GridSolution extends Adversary {
  /** Whether the last check of all pairs passed. If not, both sides are merely less tight. */
  readonly complete: boolean;
  /** The solver's own value. It steers the search, and is never reported as a bound. */
  readonly estimate: number;
  readonly slope: Vector;
  readonly options: readonly MenuOption[];
}

export interface GridRequest {
  /** The IC rows to start with. By default they go to neighbours. */
  readonly pairs?: readonly (readonly [number, number])[];
  /** Rows are added in fewer rounds than this. */
  readonly mostRounds?: number;
  /** For a program that is too large to be solved exactly: the width to reach, as a share of the answer. */
  readonly accuracy?: number;

  /** Hears such a program's best scores so far, which are not proved. */
  readonly onRound?: (scores: { seller: number; nature: number }) => void;
}

type Primal = Pick<LpSolution, "values">;

/**
 * The program over all IC/IR mechanisms for finitely many types, with the payment `t_i = q_i·v_i − u_i`:
 *
 *     max worth(floor)   s.t.   t_i ≥ floor(v_i),   u_i ≥ u_k + q_k·(v_i − v_k),   u ≥ 0,   q_i a lottery
 *
 * With costs, the `v` are net values and the `t` margins. The program starts without IC rows: see `forbid`.
 */
export class GridProgram {
  readonly program = new Model("maximize");
  /** The types' net values in units of `unit`, and their benchmarks. */
  readonly v: readonly Vector[];
  readonly W: Vector;
  readonly q: readonly Variable[][];
  readonly u: readonly Variable[];
  /** The size of each type's money. */
  readonly sizes: Vector;
  readonly goal: ReturnType<typeof pursue>;
  private readonly incentives: Map<number, Constraint>[];

  constructor(
    types: readonly Type[],
    private readonly game: Pick<Game, "floors" | "lotteries" | "features">,
    readonly unit: number,
    items: readonly string[],
  ) {
    const [{ program }, { floors, lotteries, features }, n] = [this, game, types.length];
    const at = types.map((type) => scaled(features.of(type), 1 / unit));
    const v = (this.v = at.map((all) => all.slice(0, features.items)));
    const W = (this.W = v.map((type) => lotteries.most(type)));
    const sizes = (this.sizes = v.map((type, i) => Math.max(W[i], LP.leastUnit * magnitude(type))));
    this.q = range(n).map((i) => lotteries.unknowns(program, `q_${i}`, items));
    this.u = program.unknowns("u", n, (i) => ({ unit: sizes[i] }));
    this.incentives = types.map(() => new Map<number, Constraint>());
    this.goal = pursue(program, floors, { at, W, unit, items }, (i) => this.margin(i));
  }

  /** `t_i`. */
  margin(i: number): Linear {
    return Linear.dot(this.v[i], this.q[i]).minus(this.u[i]);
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
    const { u, q, v, sizes } = this;
    const row = u[i].atLeast(u[k].plus(Linear.dot(minus(v[i], v[k]), q[k])));
    this.incentives[i].set(k, this.program.require(`ic_${i}_${k}`, row, Math.max(sizes[i], sizes[k])));
  }

  /** Adds every IC row, whether it matters or not. */
  forbidAll(): void {
    for (const i of this.v.keys()) for (const k of this.v.keys()) if (i !== k) this.forbid(i, k);
  }

  scoreIn(solution: Primal): number {
    return this.goal.score.valueIn(solution) * this.goal.scale;
  }

  /** Each type's option with its margin, in units of `unit`. */
  options(solution: Primal): MenuOption[] {
    return this.v.map((type, i) => {
      const allocation = allocationIn(solution, this.q[i]);
      return { allocation, price: dot(allocation, type) - this.u[i].valueIn(solution) };
    });
  }

  /** Nature's side of the solution. */
  adversary({ duals }: LpSolution): Adversary {
    return this.adversaryOf(
      this.goal.rows.map((row) => Math.max(0, -duals[row])),
      this.incentives.map((rows) => [...rows].map(([k, row]) => [k, -duals[row]] as const)),
    );
  }

  /** The multipliers of the floors and of each type's IC rows, scaled to a distribution. */
  adversaryOf(weights: Vector, multipliers: readonly Sparse[]): Adversary {
    const { probabilities, factor } = this.game.floors.distributionOf(weights);
    const flows = multipliers.map((rows) =>
      rows.map(([k, flow]) => [k, flow * factor] as const).filter(([, flow]) => flow > 0),
    );
    return { probabilities, flows };
  }

  /** The seller's side of the solution, in the problem's own money. */
  sellerIn(solution: Primal): Pick<GridSolution, "estimate" | "slope" | "options"> {
    const [{ floors, features, lotteries }, estimate] = [this.game, this.scoreIn(solution)];
    const multipliers = this.goal.a.map((a) => a.valueIn(solution));
    return {
      estimate,
      slope: floors.slopeOf(features.benchmark, estimate, multipliers),
      options: this.options(solution).map(({ allocation, price }) =>
        withCosts({ allocation, price: price * this.unit }, lotteries),
      ),
    };
  }
}
