import { dot, filled, indicator, range, type Vector } from "../../base/vector.js";
import { needsWorth } from "../../game/floors.js";
import type { FloorGame } from "../../game/game.js";
import { type Constraint, Linear, Model, type Variable } from "../../lp/model.js";
import { middleOf } from "../../lp/run.js";
import type { LpSolution } from "../../lp/solver.js";
import type { MenuOption } from "../../model/menu/option.js";
import { allocationIn } from "../menu.js";

/** An affine function of a buyer's features. */
export interface Affine {
  readonly slope: Vector;
  readonly constant: number;
}

export const valueAt = ({ slope, constant }: Affine, at: Vector): number => dot(slope, at) + constant;

/** A menu that is being fitted, with the floor that it is meant to keep. Its prices are margins, and its last option is nothing. */
export interface Draft {
  readonly options: readonly MenuOption[];
  readonly floor: Affine;
}

/** In the place of a rival: that the option pays the floor. */
export const FLOOR = -1;

/** Why no buyer of some place takes `option` and pays too little: a mixture of the floor and of rivals. */
export interface Claim {
  readonly option: number;
  readonly rivals: Vector;
  readonly weights: Vector;
}

/** `Σ w_l g_l`, where `g_l` is what a buyer gains by leaving the option for `l`, or for the floor what the option pays above it. */
export function mixtureOf({ options, floor }: Draft, { option, rivals, weights }: Claim): Affine {
  const [own, slope] = [options[option], filled(floor.slope.length, 0)];
  let constant = 0;
  rivals.forEach((l, r) => {
    if (l === FLOOR) floor.slope.forEach((a, j) => (slope[j] -= weights[r] * a));
    else options[l].allocation.forEach((q, j) => (slope[j] += weights[r] * (q - own.allocation[j])));
    constant += weights[r] * (own.price - (l === FLOOR ? floor.constant : options[l].price));
  });
  return { slope, constant };
}

/**
 * The best menu for which some claims hold at some buyers:
 *
 *     max worth(floor)   s.t.   w_0 (p_k − floor(v)) + Σ w_l (u_l(v) − u_k(v)) ≥ 0
 *
 * Where that holds, a buyer for whom `k` is a best option pays his floor (Lemma 6).
 */
export class FitProgram {
  readonly program = new Model("maximize");
  readonly unit: number;
  private readonly q: readonly Variable[][];
  private readonly p: readonly Variable[];
  private readonly score: Linear;
  private readonly under: (at: Vector) => Linear;

  /** No menu of `count` options scores more than the `ceiling`, which keeps the LP bounded while it lacks rows. */
  constructor(
    private readonly game: FloorGame,
    count: number,
    ceiling: number,
  ) {
    const [{ program }, { set, floors, features, lotteries }] = [this, game];
    const unit = (this.unit = middleOf([set.low, set.top]));
    const { worth, scale, under } = floors.unknowns(program, set.names, unit, 1);
    this.q = range(count).map((k) => lotteries.unknowns(program, `q_${k}`));
    this.p = program.unknowns("p", count, { upper: set.top / unit });
    this.score = worth.times(scale);
    this.under = (at) => under(at, dot(features.benchmark, at));
    program.require("possible", worth.atMost(ceiling / scale));
    program.optimize(worth);
  }

  /** Requires the claim of the buyer with these features. `more` is added to its left side, in the LP's unit. */
  require({ option, rivals, weights }: Claim, features: Vector, more = new Linear()): Constraint {
    const { q, p, unit, game } = this;
    const at = features.map((x) => x / unit);
    const utility = (k: number) => (k < q.length ? Linear.dot(at, q[k]).minus(p[k]) : new Linear());
    const gains = rivals.map((l) =>
      l === FLOOR ? (p.at(option) ?? new Linear()).minus(this.under(at)) : utility(l).minus(utility(option)),
    );
    return this.program.require(
      "claim",
      Linear.combined(
        [...[...weights, 1].entries()].filter(([, w]) => w !== 0),
        [...gains, more],
      ).atLeast(0),
      (needsWorth(game.floors) && dot(game.features.benchmark, at)) || 1,
    );
  }

  scoreIn(solution: LpSolution): number {
    return this.score.valueIn(solution);
  }

  draftIn(solution: LpSolution): Draft {
    const { size, items } = this.game.features;
    const base = this.under(filled(size, 0)).valueIn(solution);
    const options = this.q.map((q, k) => ({
      allocation: allocationIn(solution, q),
      price: this.p[k].valueIn(solution) * this.unit,
    }));
    return {
      options: [...options, { allocation: filled(items, 0), price: 0 }],
      floor: {
        slope: range(size).map((j) => this.under(indicator(size, [j])).valueIn(solution) - base),
        constant: base * this.unit,
      },
    };
  }
}
