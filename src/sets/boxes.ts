import { magnitude, type Vector } from "../base/vector.js";
import { type Constraint, Linear, type Model } from "../lp/model.js";
import type { LpSolution } from "../lp/solver.js";
import type { Boxes } from "./bends.js";

/**
 * A point `(y, s) / scale` in the hull of some boxes, in a program that maximizes:
 *
 *     Σ θ_b low_b ≤ y ≤ Σ θ_b top_b,   s = Σ θ_b value_b,   Σ θ_b = scale,   θ ≥ 0
 */
export class BoxMixture {
  readonly value: Linear;
  private readonly links: readonly (readonly Constraint[])[];

  constructor(program: Model, { boxes }: Boxes, y: readonly Linear[], scale: number, name: string) {
    const weights = program.unknowns(`${name}_weight`, boxes.length, { unit: scale });
    program.require(`${name}_mass`, Linear.sum(weights).equals(scale), scale);
    this.value = Linear.dot(
      boxes.map(({ value }) => value),
      weights,
    );
    this.links = y.map((own, k) => {
      const ends = [0, 1].map((end) => boxes.map(({ spans }) => spans[k][end]));
      const [low, top] = ends.map((each) => Linear.dot(each, weights));
      const conditions =
        String(ends[0]) === String(ends[1]) ? [own.equals(low)] : [own.atLeast(low), own.atMost(top)];
      const unit = scale * (magnitude(ends.flat()) || 1);
      return conditions.map((condition, end) => program.require(`${name}_link${k}_${end}`, condition, unit));
    });
  }

  /** The slopes of the plane that the duals put in the function's place, where the Lagrangian has the factor `weight`. */
  tilts({ duals }: LpSolution, weight: number): Vector {
    return this.links.map((rows) => rows.reduce((tilt, row) => tilt - duals[row] / weight, 0));
  }
}
