import type { Rational } from "../../base/rational.js";
import type { Vector } from "../../base/vector.js";
import { refuse } from "../../base/words.js";
import type { CustomSet } from "../geometry/piece.js";
import { exactOf } from "./fraction.js";
import { plainBeliefs } from "./moments/plain.js";
import { Parameters } from "./parameters.js";
import type { AmbiguitySet, Problem } from "./problem.js";
import { pathsInWords, Rounding } from "./rounding.js";

/** A number, or one as text, such as `"1/3"`, `"0.5"` or, in a problem, `"2 rho"`. */
export type Numeral = number | string;

/** `T` with text allowed for each of its numbers. A choice such as `norm`, and a custom set, stay as they are. */
export type Written<T> = number extends T
  ? T | string
  : T extends CustomSet
    ? T
    : { readonly [Key in keyof T]: Written<T[Key]> };

/** A problem before it is checked. Every `Problem` is one. */
export type ProblemInput = Written<Problem>;

interface Rows {
  readonly A: readonly Vector[];
  readonly b: Vector;
}

function isNumbers(values: readonly Numeral[]): values is Vector {
  return values.every((x) => typeof x === "number");
}

/** Turns numerals into doubles. Lists that hold no text are passed on as they are, since they can be huge. */
export class Numerals {
  private readonly rounding = new Rounding<string>(refuse);

  /** Without parameters, as in a menu, a text is a decimal or a fraction and no other expression. */
  constructor(private readonly parameters?: Parameters) {}

  exactly(value: Numeral, path: string): Rational {
    return this.parameters?.read(value, path) ?? exactOf(value, path);
  }

  scalar(value: Numeral, path: string): number {
    return typeof value === "number" ? value : this.rounding.point([this.exactly(value, path)], path)[0];
  }

  vector(values: readonly Numeral[], path: string): Vector {
    return isNumbers(values) ? values : Array.from(values, (x, j) => this.scalar(x, `${path}.${j}`));
  }

  matrix(rows: readonly (readonly Numeral[])[], path: string): readonly Vector[] {
    return rows.every(isNumbers) ? rows : rows.map((row, i) => this.vector(row, `${path}.${i}`));
  }

  bounds(
    { lower, upper }: Record<"lower" | "upper", Numeral>,
    path: string,
  ): Record<"lower" | "upper", number> {
    return { lower: this.scalar(lower, `${path}.lower`), upper: this.scalar(upper, `${path}.upper`) };
  }

  /** Each row is scaled with its bound, where that keeps it exact. */
  rows({ A, b }: Written<Rows>, path: string): Rows {
    // Lengths that differ are refused later, with the other misfits.
    if (A.length !== b.length || (isNumbers(b) && A.every(isNumbers))) {
      return { A: this.matrix(A, `${path}.A`), b: this.vector(b, `${path}.b`) };
    }
    const rows = A.map((a, i): Vector => {
      const row: readonly Numeral[] = [b[i], ...a];
      const place = `${path}.A.${i}`;
      if (isNumbers(row)) return row;
      const exact = [
        this.exactly(b[i], `${path}.b.${i}`),
        ...a.map((x, j) => this.exactly(x, `${place}.${j}`)),
      ];
      return this.rounding.row(exact, place);
    });
    return { A: rows.map((row) => row.slice(1)), b: rows.map((row) => row[0]) };
  }

  /** What was scaled or rounded so far. */
  notes(): string[] {
    return this.rounding.notes(pathsInWords, "in");
  }
}

function plainSet(set: Written<AmbiguitySet>, read: Numerals, path: string): AmbiguitySet {
  switch (set.type) {
    case "box":
      return {
        ...set,
        lower: read.vector(set.lower, `${path}.lower`),
        upper: read.vector(set.upper, `${path}.upper`),
      };
    case "partition":
    case "bundles":
      return {
        ...set,
        bundles: set.bundles.map((bundle, i) => ({
          ...bundle,
          ...read.bounds(bundle, `${path}.bundles.${i}`),
        })),
      };
    case "polytope":
      return {
        type: set.type,
        ...read.rows(set, path),
        ...(set.equalities && { equalities: read.rows(set.equalities, `${path}.equalities`) }),
      };
    case "hull":
      return { ...set, points: read.matrix(set.points, `${path}.points`) };
    case "points":
      return {
        type: set.type,
        points: read.matrix(set.points, `${path}.points`),
        ...(set.probabilities && { probabilities: read.vector(set.probabilities, `${path}.probabilities`) }),
      };
    case "ellipsoid":
      return {
        ...set,
        center: read.vector(set.center, `${path}.center`),
        shape: read.matrix(set.shape, `${path}.shape`),
      };
    case "ball":
      return {
        ...set,
        center: read.vector(set.center, `${path}.center`),
        radius: read.scalar(set.radius, `${path}.radius`),
      };
    case "intersection":
    case "union":
      return { ...set, sets: set.sets.map((part, k) => plainSet(part, read, `${path}.sets.${k}`)) };
    case "constraints":
    case "custom":
      return set;
  }
}

/** The problem in plain numbers, with its fields in the same order. `notes` gain what was scaled or rounded. */
export function plainProblem(problem: ProblemInput, notes: string[]): Problem {
  const parameters = new Parameters(problem.parameters);
  const read = new Numerals(parameters);
  const { costs, beliefs, mean, known, ...rest } = problem;
  const plain = {
    ...rest,
    ...(problem.parameters && { parameters: parameters.plain() }),
    set: plainSet(problem.set, read, "set"),
    ...(costs && { costs: read.vector(costs, "costs") }),
    ...(beliefs && { beliefs: plainBeliefs(beliefs, parameters, notes) }),
    ...(mean && { mean: read.vector(mean, "mean") }),
    ...(known && { known: { ...known, ...read.bounds(known, "known") } }),
  };
  notes.push(...read.notes());
  return plain;
}
