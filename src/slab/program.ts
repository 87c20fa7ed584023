import { between, dot, range, type Vector } from "../base/vector.js";
import { FREE, LinearProgram, terms } from "../lp/program.js";
import { middleOf } from "../lp/run.js";
import type { LpSolution } from "../lp/solver.js";
import { cleanChance, withNothing, type MenuOption } from "../menus/menu.js";
import type { Goal } from "../game/goal.js";

/** Buyers who are meant to share an option: their largest total, and the valuations known so far. */
export interface Cell {
  readonly top: number;
  readonly points: Vector[];
}

/** A buyer of one cell who is tempted by the option of a rival cell, or by nothing. */
export interface Flow {
  readonly cell: number;
  readonly rival: number;
  readonly point: Vector;
}

/**
 * One option per cell, priced for the cell's largest total:
 *
 *     max γ   s.t.   p_i ≥ γ top_i,   q_i·v − p_i ≥ q_k·v − p_k   for v in cell i and top_k < top_i, or k nothing
 *
 * For regret the floor is `top_i − regret`. There is an IC row for every `v`, so they are added as they are violated.
 */
export class SlabProgram {
  readonly program = new LinearProgram("maximize");
  private readonly incentives: (Flow & { row: number })[] = [];
  private readonly unit: number;
  private readonly level: number;
  private readonly allocation: readonly Vector[];
  private readonly price: Vector;
  private readonly known = new Set<string>();

  constructor(
    readonly cells: readonly Cell[],
    private readonly goal: Goal,
    private readonly dimension: number,
  ) {
    const { program } = this;
    this.unit = middleOf(cells.map(({ top }) => top));
    this.level = program.variable("score", { ...FREE, upper: 1, cost: 1 });
    this.allocation = cells.map((_, i) =>
      range(dimension).map((j) => program.variable(`q_${i}_${j}`, { upper: 1 })),
    );
    this.price = cells.map(({ top }, i) => {
      const [price, total] = [
        program.variable(`p_${i}`, { upper: top / this.unit, unit: top / this.unit }),
        top / this.unit,
      ];
      const isRatio = goal.objective === "ratio";
      program.row(
        `floor_${i}`,
        [
          [price, 1],
          [this.level, isRatio ? -total : -1],
        ],
        { lower: isRatio ? 0 : total, unit: isRatio ? total : 1 },
      );
      return price;
    });
  }

  /** Keeps the buyer `v` of cell `i` from option `k`, where one past the last is nothing. False if already done. */
  forbid(i: number, k: number, v: Vector): boolean {
    const key = `${i} ${k} ${String(v)}`;
    if (this.known.has(key)) return false;
    this.known.add(key);
    const utility = (option: number, sign: number) =>
      option < this.cells.length
        ? [...terms(this.allocation[option], v, sign / this.unit), [this.price[option], -sign] as const]
        : [];
    this.incentives.push({
      row: this.program.row(`ic_${this.known.size}`, [...utility(i, 1), ...utility(k, -1)], {
        lower: 0,
        unit: this.cells[i].top / this.unit,
      }),
      cell: i,
      rival: k,
      point: v,
    });
    return true;
  }

  score({ values }: LpSolution): number {
    return values[this.level] * (this.goal.objective === "ratio" ? 1 : this.unit);
  }

  /** The cells' options, and then buying nothing. */
  options({ values }: LpSolution): MenuOption[] {
    const options = this.allocation.map((q, i) => ({
      allocation: q.map((x) => cleanChance(values[x])),
      price: values[this.price[i]] * this.unit,
    }));
    return withNothing(options, this.dimension);
  }

  /** For each cell, the options that its known buyers like best among those they must not take, most tempting first. */
  temptations(options: readonly MenuOption[], i: number): { rival: number; point: Vector; gain: number }[] {
    const { cells } = this;
    const found = cells[i].points.map((point) => {
      let [rival, best] = [cells.length, 0];
      for (let k = 0; k < cells.length; k++) {
        if (cells[k].top >= cells[i].top) continue;
        const utility = dot(options[k].allocation, point) - options[k].price;
        if (utility > best) [rival, best] = [k, utility];
      }
      return { rival, point, gain: best - dot(options[i].allocation, point) + options[i].price };
    });
    return found.sort((a, b) => b.gain - a.gain);
  }

  /** The IC rows with a positive dual. */
  binding({ duals }: LpSolution): (Flow & { weight: number })[] {
    return this.incentives
      .map((flow) => ({ ...flow, weight: -duals[flow.row] }))
      .filter(({ weight }) => weight > 1e-12);
  }

  /** The pairs of cells whose rows bind, each with the mean of those rows' valuations weighted by the duals. */
  flows(solution: LpSolution): Flow[] {
    const pairs = new Map<string, Flow & { weight: number }>();
    for (const flow of this.binding(solution)) {
      const key = `${flow.cell} ${flow.rival}`;
      const earlier = pairs.get(key) ?? { ...flow, weight: 0 };
      const weight = earlier.weight + flow.weight;
      pairs.set(key, { ...flow, weight, point: between(earlier.point, flow.point, flow.weight / weight) });
    }
    return [...pairs.values()];
  }
}
