import { magnitude, type Sparse, type Vector } from "../base/vector.js";
import { Linear, Model } from "../lp/model.js";
import { exactly, FREE } from "../lp/program.js";
import type { Piece } from "../sets/piece.js";
import { meanOf, type ConvexGame } from "./chain.js";
import { chancesOf } from "./path.js";
import { smoothRungs } from "./rungs.js";

// The ladder is written twice, for two jobs. `chain.ts` is the form that we solve: the seller's dual, with bounds in
// place of rows, generated points and a share found by Newton's method. No file can hold the last two. These are the
// two players' own LPs, each whole in one program, for other solvers. The tests of `export` hold both to the same values.

/**
 * A convex set as rows `a·(v, x) ≤ b` or `= b` over nonnegative unknowns, of which the first are the items' values.
 * A hull's further unknowns `x` are the weights of its points.
 */
export interface RowSet {
  readonly items: readonly string[];
  readonly unknowns: readonly string[];
  readonly rows: readonly {
    readonly name: string;
    readonly terms: Sparse;
    readonly bound: number;
    readonly equality: boolean;
  }[];
}

type Rules = Pick<ConvexGame, "floors" | "lotteries">;

/**
 * The seller's LP on its own, for other solvers. Its optimum is a lower bound on the score.
 *
 *     max γ   s.t.   A'y_k ≥ γ1 − (q_{k+1} − q_k)/d_k,   A'y_entry ≥ −q_0,   A'y_tail ≥ γ1,   y ≥ 0,   0 ≤ q ≤ 1
 *                    b'y_entry + Σ w_k b'y_k + S_K b'y_tail ≤ 0
 *
 * A score in money puts a slope `a` for `γ1` and adds the floor's intercept `c` to the last row.
 */
export function sellerProgram(set: RowSet, { floors, lotteries }: Rules, knots: Vector): Model {
  const program = new Model("maximize");
  const { lengths: d, levels, survival } = smoothRungs(knots);
  const { isShare, fixed, mean } = floors;
  const gamma = isShare && program.unknown("gamma", { cost: 1 });
  const a = gamma
    ? set.items.map(() => gamma.plus(fixed))
    : program.unknowns("a", set.items, (j) => (mean ? { ...FREE, cost: mean[j] } : exactly(fixed)));
  const q = knots.map((_, k) => lotteries.unknowns(program, `q_${k}`, set.items));
  const c = gamma ? new Linear() : program.unknown("c", { ...FREE, cost: 1 });
  const columns = set.unknowns.map((): [number, number][] => []);
  set.rows.forEach(({ terms }, i) => {
    for (const [j, x] of terms) columns[j].push([i, x]);
  });
  /** `b'y`, for multipliers with `A'y ≥ direction`. */
  const height = (leg: string, direction: (j: number) => Linear) => {
    const y = program.unknowns(
      `y_${leg}`,
      set.rows.map(({ name }) => name),
      (i) => (set.rows[i].equality ? FREE : {}),
    );
    program.requireEach(`support_${leg}`, set.unknowns, (j) =>
      Linear.along(columns[j], y).atLeast(j < set.items.length ? direction(j) : 0),
    );
    return Linear.dot(
      set.rows.map(({ bound }) => bound),
      y,
    );
  };
  const entry = height("entry", (j) => q[0][j].times(-1));
  const rungs = d.map((_, k) =>
    height(String(k), (j) => a[j].minus(q[k + 1][j].minus(q[k][j]).times(1 / d[k]))).times(d[k] * levels[k]),
  );
  const tail = height("tail", (j) => a[j]).times(survival[d.length]);
  program.require("everyone_enters", Linear.sum([c, entry, ...rungs, tail]).atMost(0));
  return program;
}

/**
 * Nature's LP on its own. Its optimum is an upper bound on the score. With `z_k = t S_k v_k`:
 *
 *     min Σ 1'Δ_k   s.t.   Δ_k ≥ z_k − z_{k+1},   A z_k ≤ t S_k b,   Σ (W_k / S_k) 1'z_k = 1,   Δ, z, t ≥ 0
 *
 * A score in money has `t = 1`. A fixed part of the floor comes off the objective, and a known mean is a row per item.
 */
export function natureProgram(set: RowSet, { floors, lotteries }: Rules, knots: Vector): Model {
  const program = new Model("minimize");
  const S = knots.map((knot) => Math.exp(-knot));
  const weights = chancesOf(knots).map((chance, k) => chance / S[k]);
  const t = program.unknown("t", floors.isShare ? {} : exactly(1));
  const z = knots.map((_, k) => program.unknowns(`z_${k}`, set.unknowns));
  for (const k of knots.keys())
    for (const { name, terms, bound, equality } of set.rows)
      program.require(
        `in_set_${k}_${name}`,
        Linear.along(terms, z[k])[equality ? "equals" : "atMost"](t.times(S[k] * bound)),
      );
  const drop = knots.map((_, k) =>
    program.unknowns(
      `drop_${k}`,
      lotteries.groups.map(([j]) => set.items[j]),
    ),
  );
  for (const k of knots.keys())
    program.requireEach(`falls_${k}`, set.items, (j) =>
      z[k][j].minus(z.at(k + 1)?.[j] ?? 0).atMost(drop[k][lotteries.groupOf[j]]),
    );
  const value = Linear.sum(
    z.map((point, k) => Linear.sum(point.slice(0, set.items.length)).times(weights[k])),
  );
  if (floors.isShare) program.require("mean_total", value.equals(1));
  const { mean } = floors;
  if (mean) program.requireEach("mean", set.items, (j) => meanOf(j, z, weights).equals(mean[j]));
  program.optimize(Linear.sum(drop.flat()).minus(value.times(floors.fixed)));
  return program;
}

/** The rows of a piece with the hulls among its shapes, in units of `unit`. Null if it has another shape. */
export function lift({ rows, shapes }: Piece, items: readonly string[], unit: number): RowSet | null {
  const unknowns = [...items];
  const lifted = rows.map(({ label, terms: a, bound, equality }) => {
    const norm = magnitude(a.map(([, x]) => x)) || 1;
    return {
      name: label,
      terms: a.map(([j, x]) => [j, x / norm] as const),
      bound: bound / norm / unit,
      equality,
    };
  });
  for (const [h, shape] of shapes.entries()) {
    if (shape.type !== "hull") return null;
    const weights = shape.points.map((_, i) => unknowns.push(`hull${h}_point${i}`) - 1);
    lifted.push({ name: `hull${h}_weights`, terms: weights.map((x) => [x, 1]), bound: 1, equality: true });
    items.forEach((item, j) => {
      const mixture = shape.points.map((p, i) => [weights[i], -p[j] / unit] as const);
      lifted.push({ name: `hull${h}_${item}`, terms: [[j, 1], ...mixture], bound: 0, equality: true });
    });
  }
  return { items, unknowns, rows: lifted };
}
