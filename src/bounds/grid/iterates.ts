import { TYPES } from "../../base/tolerances.js";
import { clamp, dot, filled, scaled, sum, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import type { Inequalities } from "../../lp/interior/inequalities.js";
import type { Flat } from "../../model/menu/shortlists.js";
import type { Incentives, Response } from "./incentives.js";
import type { GridProgram } from "./program.js";

/** Reads an inexact solution of the grid LP as a strategy for each side, and scores them in floating point. */
export class Iterates {
  /** The inequality of each type's floor. */
  private readonly floorRows: Vector;

  constructor(
    private readonly game: Pick<Game, "floors" | "lotteries">,
    private readonly grid: GridProgram,
    private readonly inequalities: Inequalities,
    private readonly incentives: Incentives,
  ) {
    this.floorRows = grid.goal.rows.map((row) => inequalities.lower[row]);
  }

  /** Each type's option, with its margin. */
  menuIn(x: Float64Array): Flat {
    const { v, q, u } = this.grid;
    const n = v[0].length;
    const menu = { q: new Float64Array(v.length * n), p: new Float64Array(v.length) };
    v.forEach((type, i) => {
      menu.p[i] = -x[u[i].index];
      for (let j = 0; j < n; j++) menu.p[i] += (menu.q[i * n + j] = clamp(x[q[i][j].index], 0, 1)) * type[j];
    });
    return menu;
  }

  /** The score of these payments, under a floor with the slope that `x` has. */
  scoreOf(x: Float64Array, menu: Flat, paid: Float64Array): number {
    const [{ grid, floorRows }, { rows }] = [this, this.inequalities];
    const excesses = grid.W.map((_, i) => paid[i] - menu.p[i]);
    floorRows.forEach((row, i) => (excesses[i] += rows.slackOf(row, x)));
    return grid.scoreIn({ values: x }) + this.game.floors.gainBy(excesses, grid.W) * grid.goal.scale;
  }

  /** The share off all prices that keeps each type from the cheaper option that he took, if he pays less than his floor there. */
  discountFor(x: Float64Array, { p }: Flat, { paid, gain }: Response): number {
    return this.floorRows.reduce((share, row, i) => {
      const saving = p[i] - paid[i];
      return saving > Math.max(0, this.inequalities.rows.slackOf(row, x))
        ? Math.max(share, gain[i] / saving)
        : share;
    }, 0);
  }

  weightsIn(y: Float64Array): Vector {
    return this.floorRows.map((row) => y[row]);
  }

  /** The bound of Lemma 1. `unpaid` is each variable's dual residual, which for a moment constraint is how far nature misses it. */
  boundIn(y: Float64Array, unpaid: Float64Array): number {
    const [{ floors, lotteries }, { v, W, unit, goal }, { from, to, first }] = [
      this.game,
      this.grid,
      this.incentives,
    ];
    const { probabilities, factor } = floors.distributionOf(this.weightsIn(y));
    const weights = scaled(probabilities, 1 / factor);
    const virtual = v.map((type, i) => scaled(type, weights[i]));
    const kept = filled(v.length, 0);
    for (let r = 0; first + r < y.length; r++) {
      const flow = y[first + r];
      const i = from[r];
      const k = to[r];
      kept[i] += flow;
      kept[k] -= flow;
      for (let j = 0; j < v[i].length; j++) virtual[k][j] -= flow * (v[i][j] - v[k][j]);
    }
    const revenue = sum(
      virtual.map((values, i) => lotteries.most(values) + Math.max(0, kept[i] - weights[i]) * W[i]),
    );
    const mean = unit / sum(weights);
    const missed = sum(goal.a.map(({ index }) => Math.abs(unpaid[index])));
    return floors.scoreOf(revenue * mean, dot(weights, W) * mean) + TYPES.missing * missed * goal.scale;
  }
}
