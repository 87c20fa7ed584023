import { filled, largest, range, type Sparse, type Vector } from "../base/vector.js";
import { exactly, FREE, LinearProgram, terms } from "../lp/program.js";
import type { Piece } from "../problem/describe.js";
import type { Goal } from "../game/goal.js";
import { chancesOf } from "./path.js";
import { smoothRungs } from "./rungs.js";

/**
 * A convex set as rows `a·(v, x) ≤ b` or `= b` over nonnegative unknowns, of which the first are the items' values.
 * A hull's further unknowns `x` are the weights of its points.
 */
export interface Lifted {
  readonly items: readonly string[];
  readonly unknowns: readonly string[];
  readonly rows: readonly {
    readonly name: string;
    readonly terms: Sparse;
    readonly bound: number;
    readonly equality: boolean;
  }[];
}

/**
 * The seller's LP on its own, for other solvers. Its optimum is a lower bound on the score.
 *
 *     max γ   s.t.   A'y_k ≥ γ1 − (q_{k+1} − q_k)/d_k,   A'y_entry ≥ −q_0,   A'y_tail ≥ γ1,   y ≥ 0,   0 ≤ q ≤ 1
 *                    b'y_entry + Σ w_k b'y_k + S_K b'y_tail ≤ 0
 *
 * The other objectives put a slope `a` for `γ1` and add the floor's intercept `c` to the last row.
 */
export function sellerProgram(set: Lifted, goal: Goal, knots: Vector): LinearProgram {
  const program = new LinearProgram("maximize");
  const { lengths, levels, survival } = smoothRungs(knots);
  const isRatio = goal.objective === "ratio";
  const gamma = isRatio ? program.variable("gamma", { cost: 1 }) : -1;
  const slope = set.items.map((item, j) =>
    isRatio
      ? gamma
      : program.variable(
          `a_${item}`,
          goal.objective === "regret" ? exactly(1) : { ...FREE, cost: goal.mean[j] },
        ),
  );
  const q = knots.map((_, k) => set.items.map((item) => program.variable(`q_${k}_${item}`, { upper: 1 })));
  const budget: (readonly [number, number])[] = isRatio
    ? []
    : [[program.variable("c", { ...FREE, cost: 1 }), 1]];
  const support = (cell: string, chance: number, direction: (j: number) => Sparse) => {
    const columns = set.unknowns.map((_, j) =>
      j < set.items.length ? direction(j).map(([x, a]) => [x, -a] as const) : [],
    );
    for (const row of set.rows) {
      const y = program.variable(`y_${cell}_${row.name}`, row.equality ? FREE : {});
      for (const [j, a] of row.terms) columns[j].push([y, a]);
      budget.push([y, chance * row.bound]);
    }
    columns.forEach((column, j) => program.row(`support_${cell}_${set.unknowns[j]}`, column, { lower: 0 }));
  };
  support("entry", 1, (j) => [[q[0][j], -1]]);
  lengths.forEach((d, k) => {
    support(String(k), d * levels[k], (j) => [
      [slope[j], 1],
      [q[k + 1][j], -1 / d],
      [q[k][j], 1 / d],
    ]);
  });
  support("tail", survival[lengths.length], (j) => [[slope[j], 1]]);
  program.row("everyone_enters", budget, { upper: 0 });
  return program;
}

/**
 * Nature's LP on its own. Its optimum is an upper bound on the score. With `z_k = t S_k v_k`:
 *
 *     min Σ 1'Δ_k   s.t.   Δ_k ≥ z_k − z_{k+1},   A z_k ≤ t S_k b,   Σ (W_k / S_k) 1'z_k = 1,   Δ, z, t ≥ 0
 *
 * The other objectives have `t = 1`: regret subtracts the mean total, and a known mean is a row per item.
 */
export function natureProgram(set: Lifted, goal: Goal, knots: Vector): LinearProgram {
  const program = new LinearProgram("minimize");
  const survival = knots.map((knot) => Math.exp(-knot));
  const weights = chancesOf(knots).map((chance, k) => chance / survival[k]);
  const t = program.variable("t", goal.objective === "ratio" ? {} : exactly(1));
  const z = survival.map((S, k) => {
    const cost = (j: number) => (goal.objective === "regret" && j < set.items.length ? -weights[k] : 0);
    const point = set.unknowns.map((name, j) => program.variable(`z_${k}_${name}`, { cost: cost(j) }));
    for (const { name, terms: a, bound, equality } of set.rows) {
      program.row(
        `in_set_${k}_${name}`,
        [...a.map(([j, x]) => [point[j], x] as const), [t, -S * bound]],
        equality ? exactly(0) : { upper: 0 },
      );
    }
    return point.slice(0, set.items.length);
  });
  for (const k of range(knots.length)) {
    set.items.forEach((item, j) => {
      const next = k + 1 < knots.length ? [[z[k + 1][j], -1] as const] : [];
      program.row(
        `falls_${k}_${item}`,
        [[z[k][j], 1], ...next, [program.variable(`drop_${k}_${item}`, { cost: 1 }), -1]],
        { upper: 0 },
      );
    });
  }
  if (goal.objective === "ratio")
    program.row(
      "mean_total",
      z.flatMap((point, k) => terms(point, filled(point.length, weights[k]))),
      exactly(1),
    );
  if (goal.objective === "worst-revenue") {
    set.items.forEach((item, j) =>
      program.row(
        `mean_${item}`,
        terms(
          z.map((point) => point[j]),
          weights,
        ),
        exactly(goal.mean[j]),
      ),
    );
  }
  return program;
}

/** The rows of a piece with the hulls among its shapes, in units of `unit`. Null if it has another shape. */
export function lift({ rows, shapes }: Piece, items: readonly string[], unit: number): Lifted | null {
  const unknowns = [...items];
  const lifted = rows.map(({ label, terms: a, bound, equality }) => {
    const norm = largest([0, ...a.map(([, x]) => Math.abs(x))]) || 1;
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
      const mixture = terms(
        weights,
        shape.points.map((p) => p[j]),
        -1 / unit,
      );
      lifted.push({ name: `hull${h}_${item}`, terms: [[j, 1], ...mixture], bound: 0, equality: true });
    });
  }
  return { items, unknowns, rows: lifted };
}
