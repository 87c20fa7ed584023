import { magnitude, range, sparse, type Sparse, type Vector } from "../../base/vector.js";
import { meeting, momentName, signsOf } from "../../game/moment-constraints.js";
import { Linear, Model } from "../../lp/model.js";
import { exactly, FREE } from "../../lp/program.js";
import type { Piece } from "../../model/geometry/piece.js";
import type { Form } from "../../sets/affine-image.js";
import type { Affine } from "../../sets/bends.js";
import { meanOf } from "./chain.js";
import type { ConvexGame } from "./game.js";
import { chancesOf } from "./path.js";
import { smoothRungs } from "./rungs.js";

// The ladder is written twice, for two jobs. `chain.ts` is the form that we solve: the seller's dual, with bounds in
// place of rows, generated points and a share found by Newton's method. No file can hold the last two. These are the
// two players' own LPs, each whole in one program, for other solvers. The tests of `export` hold both to the same values.

/**
 * A convex set as rows `a·(v, x) ≤ b` or `= b` over nonnegative unknowns, of which the first are the items' values.
 * The further unknowns `x` are the weights of a hull's points, and a bound on each absolute deviation.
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
  /** The features `φ`, each affine in the unknowns. */
  readonly features: readonly Affine[];
  /** The unit of money. */
  readonly unit: number;
}

type Rules = Pick<ConvexGame, "floors" | "lotteries" | "features">;

/** `Σ factors_i parts_i`, with each variable once. */
const merged = (parts: readonly Linear[], factors: Vector = parts.map(() => 1)): Linear =>
  Linear.combined(sparse(factors), parts);

/**
 * The seller's LP on its own, for other solvers. Its optimum is a lower bound on the score.
 *
 *     max γ   s.t.   A'y_k ≥ γ1 − (q_{k+1} − q_k)/d_k,   A'y_entry ≥ −q_0,   A'y_tail ≥ γ1,   y ≥ 0,   0 ≤ q ≤ 1
 *                    b'y_entry + Σ w_k b'y_k + S_K b'y_tail ≤ 0
 *
 * A score in money puts a slope `a` for `γ1` and adds the floor's intercept `c` to the last row. In general the
 * directions are over the features, and each moment constraint adds `a_i (φ_i − bound_i)` to the floor.
 */
export function sellerProgram(set: RowSet, { floors, lotteries, features }: Rules, knots: Vector): Model {
  const program = new Model("maximize");
  const { lengths: d, levels, survival } = smoothRungs(knots);
  const { isShare, fixed, moments } = floors;
  const gamma = isShare ? program.unknown("gamma") : new Linear();
  const multipliers = moments.map((moment, i) =>
    program.unknown(`a_${momentName(moment, i, set.items)}`, signsOf(moment)),
  );
  const a = features.benchmark.map((x) => (x === 0 ? new Linear() : gamma.plus(fixed)));
  moments.forEach(({ feature }, i) => (a[feature] = a[feature].plus(multipliers[i])));
  const worth = Linear.dot(
    moments.map(({ bound }) => bound / set.unit),
    multipliers,
  );
  const q = knots.map((_, k) => lotteries.unknowns(program, `q_${k}`, set.items));
  const c = isShare ? worth.times(-1) : program.unknown("c", FREE);
  program.optimize(isShare ? gamma : c.plus(worth));
  const columns = set.unknowns.map((): [number, number][] => []);
  set.rows.forEach(({ terms }, i) => {
    for (const [j, x] of terms) columns[j].push([i, x]);
  });
  const uses = set.unknowns.map((): [number, number][] => []);
  set.features.forEach(({ weights }, i) => {
    for (const [j, x] of weights) uses[j].push([i, x]);
  });
  /** A bound on `max direction·φ`: `b'y` and the features' constants, for multipliers with `A'y ≥ direction·∂φ`. */
  const supportBound = (leg: string, direction: readonly Linear[]) => {
    const y = program.unknowns(
      `y_${leg}`,
      set.rows.map(({ name }) => name),
      (i) => (set.rows[i].equality ? FREE : {}),
    );
    program.requireEach(`support_${leg}`, set.unknowns, (j) =>
      Linear.along(columns[j], y).atLeast(Linear.combined(uses[j], direction)),
    );
    return Linear.dot(
      set.rows.map(({ bound }) => bound),
      y,
    ).plus(
      merged(
        direction,
        set.features.map(({ constant }) => constant),
      ),
    );
  };
  const chance = (k: number, i: number): Linear => q[k].at(i) ?? new Linear();
  const entry = supportBound(
    "entry",
    a.map((_, i) => chance(0, i).times(-1)),
  );
  const rungs = d.map((_, k) => {
    const direction = a.map((x, i) =>
      x.minus(
        chance(k + 1, i)
          .minus(chance(k, i))
          .times(1 / d[k]),
      ),
    );
    return supportBound(String(k), direction).times(d[k] * levels[k]);
  });
  const tail = supportBound("tail", a).times(survival[d.length]);
  program.require("everyone_enters", merged([c, entry, ...rungs, tail]).atMost(0));
  return program;
}

/**
 * Nature's LP on its own. Its optimum is an upper bound on the score. With `z_k = t S_k v_k`:
 *
 *     min Σ 1'Δ_k   s.t.   Δ_k ≥ z_k − z_{k+1},   A z_k ≤ t S_k b,   Σ (W_k / S_k) 1'z_k = 1,   Δ, z, t ≥ 0
 *
 * A score in money has `t = 1`. A fixed part of the floor comes off the objective, and each moment constraint is a row. In general
 * the features of `z_k` fall, and their benchmark stands for `1'z_k`.
 */
export function natureProgram(set: RowSet, { floors, lotteries, features }: Rules, knots: Vector): Model {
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
  const at = z.map((point, k) =>
    set.features.map(({ weights: terms, constant }) =>
      Linear.along(terms, point).plus(constant === 0 ? 0 : t.times(S[k] * constant)),
    ),
  );
  for (const k of knots.keys())
    program.requireEach(`falls_${k}`, set.items, (j) =>
      merged([at[k][j].minus(at.at(k + 1)?.[j] ?? 0)]).atMost(drop[k][lotteries.groupOf[j]]),
    );
  const means = range(features.size).map((i) => meanOf(i, at, weights));
  const value = merged(means, features.benchmark);
  if (floors.isShare) program.require("mean_total", value.equals(1));
  floors.moments.forEach((moment, i) => {
    const excess = merged([means[moment.feature], t], [1, -moment.bound / set.unit]);
    program.require(`mean_${momentName(moment, i, set.items)}`, meeting(moment, excess, 0));
  });
  program.optimize(Linear.sum(drop.flat()).minus(value.times(floors.fixed)));
  return program;
}

/**
 * The rows of a piece with the hulls among its shapes, in units of `unit`. Null if it has another shape. A form that
 * bends must be an absolute value. It becomes an unknown with two rows, which is exact since only its mean is capped.
 */
export function lift(
  { rows, shapes }: Piece,
  items: readonly string[],
  unit: number,
  forms: readonly Form[] = items.map((_, j) => ({ weights: [[j, 1]], constant: 0 })),
): RowSet | null {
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
  let deviations = 0;
  const features = forms.map((form): RowSet["features"][number] => {
    if ("groups" in form) throw new Error("where the best items vary, the ladder is no LP to write");
    const { weights, constant } = "bend" in form ? form.bend.args[0] : form;
    if (!("bend" in form)) return { weights, constant: constant / unit };
    const name = `deviation${deviations++}`;
    const x = unknowns.push(name) - 1;
    for (const sign of [1, -1])
      lifted.push({
        name: `${name}_${sign > 0 ? "above" : "below"}`,
        terms: [...weights.map(([j, a]) => [j, sign * a] as const), [x, -1]],
        bound: (-sign * constant) / unit,
        equality: false,
      });
    return { weights: [[x, 1]], constant: 0 };
  });
  return { items, unknowns, rows: lifted, features, unit };
}
