import { range, sparseDot, sum, type Sparse, type Vector } from "../base/vector.js";
import { LinearProgram, type Bounds } from "./program.js";
import type { LpSolution } from "./solver.js";

/** `lower ≤ Σ terms ≤ upper`. */
export type Condition = Bounds & { readonly terms: Sparse };

/** A linear expression in a model's variables. */
export class Linear {
  constructor(
    readonly terms: Sparse = [],
    readonly constant = 0,
  ) {}

  static sum(parts: readonly Linear[]): Linear {
    return new Linear(
      parts.flatMap(({ terms }) => terms),
      sum(parts.map(({ constant }) => constant)),
    );
  }

  /** `factor · coefficients·parts`, with each variable once. */
  static combined(coefficients: Sparse, parts: readonly Linear[], factor = 1): Linear {
    const all = Linear.sum(coefficients.map(([j, a]) => parts[j].times(factor * a)));
    const terms = new Map<number, number>();
    for (const [x, a] of all.terms) terms.set(x, a + (terms.get(x) ?? 0));
    return new Linear([...terms], all.constant);
  }

  /** `factor · coefficients·variables`. */
  static dot(coefficients: Vector, variables: readonly Variable[], factor = 1): Linear {
    return new Linear(variables.map(({ index }, j) => [index, factor * coefficients[j]]));
  }

  /** The same for sparse coefficients. */
  static along(coefficients: Sparse, variables: readonly Variable[], factor = 1): Linear {
    return new Linear(coefficients.map(([j, a]) => [variables[j].index, factor * a]));
  }

  plus(other: Linear | number): Linear {
    return typeof other === "number"
      ? new Linear(this.terms, this.constant + other)
      : new Linear(this.terms.concat(other.terms), this.constant + other.constant);
  }

  minus(other: Linear | number): Linear {
    return this.plus(typeof other === "number" ? -other : other.times(-1));
  }

  times(factor: number): Linear {
    return new Linear(
      this.terms.map(([x, a]) => [x, factor * a]),
      factor * this.constant,
    );
  }

  atLeast(other: Linear | number): Condition {
    const { terms, constant } = this.minus(other);
    return { terms, lower: 0 - constant };
  }

  atMost(other: Linear | number): Condition {
    const { terms, lower } = this.atLeast(other);
    return { terms, upper: lower };
  }

  equals(other: Linear | number): Condition {
    const condition = this.atLeast(other);
    return { ...condition, upper: condition.lower };
  }

  valueIn({ values }: Pick<LpSolution, "values">): number {
    return sparseDot(this.terms, values) + this.constant;
  }
}

export class Variable extends Linear {
  constructor(readonly index: number) {
    super([[index, 1]]);
  }
}

/** A row, by its number. `solution.duals[row]` is its dual. */
export type Constraint = number;

type Traits = NonNullable<Parameters<LinearProgram["variable"]>[1]>;

/** How many there are, or a label for each. */
export type Axis = number | readonly string[];

const labelsOf = (axis: Axis): readonly (string | number)[] =>
  typeof axis === "number" ? range(axis) : axis;

/** A program that is written as its formula is: named blocks of variables, and of conditions on expressions in them. */
export class Model extends LinearProgram {
  unknown(name: string, traits?: Traits): Variable {
    return new Variable(this.variable(name, traits));
  }

  unknowns(name: string, axis: Axis, traits?: Traits | ((i: number) => Traits)): Variable[] {
    return labelsOf(axis).map((label, i) =>
      this.unknown(`${name}_${label}`, typeof traits === "function" ? traits(i) : traits),
    );
  }

  /** No variable may stand in the condition twice. */
  require(name: string, condition: Condition, unit?: number): Constraint {
    return this.row(name, condition.terms, { lower: condition.lower, upper: condition.upper, unit });
  }

  requireEach(
    name: string,
    axis: Axis,
    condition: (i: number) => Condition,
    unit?: (i: number) => number,
  ): Constraint[] {
    return labelsOf(axis).map((label, i) => this.require(`${name}_${label}`, condition(i), unit?.(i)));
  }

  /** Gives a row other bounds. With none, it no longer binds. */
  rebound(row: Constraint, { lower = -Infinity, upper = Infinity }: Bounds = {}): void {
    [this.rows.lower[row], this.rows.upper[row]] = [lower, upper];
  }

  /** Lets the rows be missed on either side, and returns the total miss, by default each row's in its own unit. */
  elastic(rows: readonly Constraint[], inOwnUnit = true): Linear {
    const misses = rows.flatMap((row) => {
      const unit = this.units.rows.get(row) ?? 1;
      return [1, -1].map((sign) =>
        this.unknown(`miss_${row}_${sign}`, { rows: [[row, sign]], unit }).times(inOwnUnit ? 1 / unit : 1),
      );
    });
    return Linear.sum(misses);
  }

  /** Replaces the whole objective. */
  optimize(objective: Linear): void {
    this.setObjective(objective.terms);
  }
}
