// The two mixed-integer programs that find a restricted menu for finitely many buyers.
import { MENU } from "../../base/tolerances.js";
import { dot, filled, largest, minus, range, scaled, sparse, sum, type Vector } from "../../base/vector.js";
import { pursue } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { Linear, Model, type Variable } from "../../lp/model.js";
import { middleOf } from "../../lp/run.js";
import type { MenuOption } from "../../model/menu/option.js";
import { cleanChance } from "../menu.js";
import { type Lattice, nearestLegal } from "../prices/multiples.js";
import type { Rules } from "./rules.js";

/** A program for a menu, and the menu in a solution of it. */
export interface MenuProgram {
  readonly program: Model;
  /** The objective, and the factor that turns it into a score. */
  readonly score: Linear;
  readonly scale: number;
  readonly menuIn: (solution: { values: Float64Array }) => MenuOption[];
}

const BINARY = { upper: 1, integer: true };

/** Each buyer has an incentive constraint toward this many of the nearest others, as cutting planes. */
const NEIGHBOURS = 12;

/** The buyers in a unit of money that suits the solver, and prices in that unit as unknowns. */
interface ScaledMarket {
  readonly unit: number;
  /** For each buyer: his values, his features and his benchmark. */
  readonly v: readonly Vector[];
  readonly at: readonly Vector[];
  readonly W: Vector;
  readonly costs: Vector;
  readonly items: readonly string[];
  /** The least legal price above which nobody would pay for something that is worth `most` to him. */
  readonly outOfReach: (most: number) => number;
  readonly price: (program: Model, name: string, upper: number) => Linear;
  readonly posted: (price: number) => number;
}

export function marketOf(
  { lotteries, features, set }: Game,
  points: readonly Vector[],
  { step, offset = 0 }: Lattice = {},
): ScaledMarket {
  const unit = middleOf(points.map(sum));
  const v = points.map((point) => scaled(point, 1 / unit));
  return {
    unit,
    v,
    at: points.map((point) => scaled(features.of({ point }), 1 / unit)),
    W: points.map((point) => lotteries.benchmark(point) / unit),
    costs: scaled(lotteries.costs ?? filled(set.dimension, 0), 1 / unit),
    items: set.names,
    outOfReach: (most: number) =>
      step === undefined
        ? most
        : (offset + Math.max(0, Math.ceil((most * unit - offset) / step)) * step) / unit,
    price: (program: Model, name: string, upper: number): Linear =>
      step === undefined
        ? program.unknown(name, { upper })
        : program
            .unknown(name, { upper: Math.round((upper * unit - offset) / step), integer: true })
            .times(step / unit)
            .plus(offset / unit),
    posted: (price: number) =>
      nearestLegal(Number((price * unit).toPrecision(MENU.solverDigits)), step, offset),
  };
}

/**
 * Where rows can be bought together, a bundle costs no more than any two that make it up. It is to be had, `y_b = 1`,
 * if it is a row, `r_b = 1`, or at the price of two such that are to be had:
 *
 *     p_b ≤ p_c + p_d,   p_b ≥ p_c + p_d − M (1 − z_bcd),   z_bcd ≤ y_c, y_d,   y_b ≤ r_b + Σ z_bcd
 */
function rowsThatCombine(
  program: Model,
  bundles: readonly Vector[],
  p: readonly Linear[],
  y: Variable[],
  M: Vector,
): Variable[] {
  const r = program.unknowns("r", bundles.length, BINARY);
  const place = new Map(bundles.map((bundle, b) => [String(bundle), b]));
  const ways: Linear[][] = r.map((row) => [row]);
  for (const c of bundles.keys()) {
    for (const d of range(c)) {
      const b = place.get(String(bundles[c].map((q, j) => Math.max(q, bundles[d][j]))));
      if (b === undefined || b === c || b === d) continue;
      const [z, both] = [program.unknown(`z_${b}_${c}_${d}`, BINARY), p[c].plus(p[d])];
      program.require("no_dearer", p[b].atMost(both));
      program.require("as_dear", p[b].atLeast(both.plus(z.minus(1).times(M[c] + M[d]))));
      for (const part of [c, d]) program.require("has_part", z.atMost(y[part]));
      ways[b].push(z);
    }
  }
  program.requireEach("to_be_had", bundles.length, (b) => y[b].atMost(Linear.sum(ways[b])));
  return r;
}

/** What buyers choose among. For buyer `i`, each has a `worth` and a `cost`, and no margin is under `−loss`. */
interface Shop {
  readonly prices: readonly Linear[];
  readonly dearest: Vector;
  readonly worth: (i: number) => Vector;
  readonly cost: (i: number) => Vector;
  readonly loss: number;
  /** Whether each is to be had, if not all are. */
  readonly offered?: readonly Variable[];
}

/**
 * The margins `t` that the buyers pay. Buyer `i` takes `b` if `x_ib = 1`, where it is worth `w_ib` to him and costs `κ_ib`:
 *
 *     t_i = Σ_b x_ib (w_ib − κ_ib) − u_i,   Σ_b x_ib ≤ 1,   x_ib ≤ y_b,   0 ≤ u_i ≤ Σ_b x_ib w_ib
 *     u_i ≥ w_ib − p_b,   t_i ≥ p_b − κ_ib − M_b (1 − x_ib),   u_i ≥ u_k + Σ_b x_kb (w_ib − w_kb)
 *
 * The last rows, those of the grid LP, follow from the others in whole numbers, and make the relaxation tight.
 */
export function purchases(
  program: Model,
  { v, W }: ScaledMarket,
  { prices: p, dearest: M, worth, cost, loss, offered }: Shop,
): Variable[] {
  const w = v.map((_, i) => worth(i));
  const x = v.map((_, i) => program.unknowns(`x_${i}`, p.length, BINARY));
  const u = program.unknowns("u", v.length, (i) => ({ upper: W[i] + loss }));
  const t = program.unknowns("t", v.length, (i) => ({ lower: 0 - loss, upper: W[i] }));
  v.forEach((type, i) => {
    const costs = cost(i);
    program.require(`one_${i}`, Linear.sum(x[i]).atMost(1));
    program.require(`pays_${i}`, t[i].plus(u[i]).equals(Linear.dot(minus(w[i], costs), x[i])));
    if (loss > 0) program.require(`buys_${i}`, u[i].atMost(Linear.dot(w[i], x[i])));
    w[i].forEach((value, b) => {
      if (offered) program.require(`offered_${i}_${b}`, x[i][b].atMost(offered[b]));
      program.require(`best_${i}_${b}`, u[i].plus(p[b]).atLeast(value));
      program.require(
        `price_${i}_${b}`,
        t[i].atLeast(p[b].minus(costs[b]).plus(x[i][b].minus(1).times(M[b] + loss))),
      );
    });
    const distances = v.map((other) => sum(minus(type, other).map(Math.abs)));
    const others = range(v.length).filter((k) => k !== i);
    for (const k of others.sort((a, b) => distances[a] - distances[b]).slice(0, NEIGHBOURS))
      program.require(`ic_${i}_${k}`, u[i].atLeast(u[k].plus(Linear.dot(minus(w[i], w[k]), x[k]))));
  });
  return t;
}

/**
 * Prices for some of `bundles`, of which `b` is offered if `y_b = 1`:
 *
 *     max worth(floor)   s.t.   t_i ≥ floor(v_i),   Σ y_b ≤ count,   and the rows of `purchases`
 *
 * A margin may be negative only if rows combine: a row at a loss may then pay for itself. A bundle that is only made up of rows
 * costs their sum, which need not have their ending.
 */
export function priceListProgram(
  game: Game,
  points: readonly Vector[],
  bundles: readonly Vector[],
  rules: Rules,
): MenuProgram {
  const [program, market] = [new Model("maximize"), marketOf(game, points, rules)];
  const { v, costs } = market;
  const worthTo = (type: Vector) => bundles.map((bundle) => dot(bundle, type));
  const M = bundles.map((bundle) => market.outOfReach(largest(v.map((type) => dot(bundle, type)))));
  const legal = M.map((most, b) => market.price(program, `p_${b}`, most));
  const p =
    game.combine && rules.offset ? program.unknowns("sum", M.length, (b) => ({ upper: M[b] })) : legal;
  const y = program.unknowns("y", bundles.length, BINARY);
  const rows = game.combine ? rowsThatCombine(program, bundles, p, y, M) : y;
  for (const b of p === legal ? [] : p.keys()) {
    for (const sign of [1, -1])
      program.require("ending", p[b].minus(legal[b]).times(sign).plus(rows[b].times(M[b])).atMost(M[b]));
  }
  program.require("count", Linear.sum(rows).atMost(rules.count));
  const t = purchases(program, market, {
    prices: p,
    dearest: M,
    worth: (i) => worthTo(v[i]),
    cost: () => worthTo(costs),
    loss: game.combine ? sum(costs) : 0,
    offered: y,
  });
  return {
    program,
    ...pursue(program, game.floors, market, (i) => t[i]),
    menuIn: (solution) =>
      bundles.flatMap((allocation, b) =>
        rows[b].valueIn(solution) > 0 ? { allocation, price: market.posted(p[b].valueIn(solution)) } : [],
      ),
  };
}

/**
 * `count` lotteries `(q_k, p_k)` with rising prices. Buyer `i` takes option `k` if `x_ik = 1`:
 *
 *     max worth(floor)   s.t.   t_i ≥ floor(v_i),   Σ_k x_ik ≤ 1,   t_i + u_i ≤ W_i Σ_k x_ik
 *                               q_k·v_i − p_k ≤ u_i ≤ q_k·v_i − p_k + (W_i + M)(1 − x_ik),   t_i ≤ p_k − q_k·κ + (W_i + 1'κ)(1 − x_ik)
 */
export function lotteryProgram(game: Game, points: readonly Vector[], rules: Rules): MenuProgram {
  const { count, chanceStep } = rules;
  const [program, market] = [new Model("maximize"), marketOf(game, points, rules)];
  const { v, W, costs } = market;
  const M = market.outOfReach(largest(v.map((type) => game.lotteries.most(type))));
  const p = range(count).map((k) => market.price(program, `p_${k}`, M));
  const q = range(count).map((k) => game.lotteries.unknowns(program, `q_${k}`));
  const [u, t] = ["u", "t"].map((name) => program.unknowns(name, v.length, (i) => ({ upper: W[i] })));
  program.requireEach("rising", count - 1, (k) => p[k].atMost(p[k + 1]));
  if (chanceStep !== undefined) {
    for (const chance of q.flat())
      program.require(
        "in_steps",
        chance.equals(
          program.unknown("steps", { integer: true, upper: Math.ceil(1 / chanceStep) }).times(chanceStep),
        ),
      );
  }
  v.forEach((type, i) => {
    const x = program.unknowns(`x_${i}`, count, BINARY);
    program.require(`one_${i}`, Linear.sum(x).atMost(1));
    program.require(`buys_${i}`, t[i].plus(u[i]).atMost(Linear.sum(x).times(W[i])));
    x.forEach((takes, k) => {
      const [utility, elsewhere] = [Linear.dot(type, q[k]).minus(p[k]), takes.times(-1).plus(1)];
      program.require(`best_${i}_${k}`, u[i].atLeast(utility));
      program.require(`takes_${i}_${k}`, u[i].atMost(utility.plus(elsewhere.times(W[i] + M))));
      program.require(
        `price_${i}_${k}`,
        t[i].atMost(p[k].minus(Linear.along(sparse(costs), q[k])).plus(elsewhere.times(W[i] + sum(costs)))),
      );
    });
  });
  const chanceIn = (chance: number) =>
    Math.min(1, chanceStep === undefined ? cleanChance(chance) : nearestLegal(chance, chanceStep));
  return {
    program,
    ...pursue(program, game.floors, market, (i) => t[i]),
    menuIn: (solution) =>
      q.map((lottery, k) => ({
        allocation: lottery.map((chance) => chanceIn(chance.valueIn(solution))),
        price: market.posted(p[k].valueIn(solution)),
      })),
  };
}
