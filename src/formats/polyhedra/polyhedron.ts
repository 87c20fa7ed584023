import { InputError } from "../../base/errors.js";
import type { Rational } from "../../base/rational.js";
import type { Vector } from "../../base/vector.js";
import { ordinal } from "../../base/words.js";
import { parseFraction } from "../../model/problem/fraction.js";
import type { AmbiguitySet } from "../../model/problem/problem.js";
import { Rounding } from "../../model/problem/rounding.js";
import { linesInWords, refuseLine } from "../lines.js";

/** `a·v ≤ b`, or `a·v = b`, as a polyhedron file gives it. */
export interface ExactRow {
  readonly a: readonly Rational[];
  readonly b: Rational;
  readonly equality: boolean;
  readonly line: number;
}

export interface ExactPoint {
  readonly values: readonly Rational[];
  readonly line: number;
}

export function readFraction(token: string, line: number): Rational {
  return parseFraction(token, (cause) => refuseLine(line, cause));
}

export function polytopeOf(rows: readonly ExactRow[], notes: string[]): AmbiguitySet {
  if (rows.length === 0) throw new InputError("there are no rows, so the set is unbounded");
  const rounding = new Rounding(refuseLine);
  const system = (equality: boolean): { A: Vector[]; b: Vector } => {
    const chosen = rows.filter((row) => row.equality === equality);
    const numbers = chosen.map(({ a, b, line }) => rounding.row([b, ...a], line));
    return { A: numbers.map((row) => row.slice(1)), b: numbers.map((row) => row[0]) };
  };
  const [inequalities, equalities] = [system(false), system(true)];
  notes.push(...rounding.notes(linesInWords, "on"));
  return { type: "polytope", ...inequalities, ...(equalities.b.length > 0 && { equalities }) };
}

export function hullOf(exact: readonly ExactPoint[], notes: string[]): AmbiguitySet {
  if (exact.length === 0) throw new InputError("there are no points, so the set is empty");
  const rounding = new Rounding(refuseLine);
  const points = exact.map(({ values, line }) => {
    const point = rounding.point(values, line);
    const j = point.findIndex((x) => x < 0);
    if (j >= 0) refuseLine(line, `the value ${point[j]} of the ${ordinal(j)} item is negative`);
    return point;
  });
  notes.push(...rounding.notes(linesInWords, "on"));
  return { type: "hull", points };
}
