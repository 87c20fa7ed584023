import { FLOAT } from "../base/tolerances.js";
import { termsByRow, type LinearProgram } from "./program.js";

/** Each pass follows a chain of rows at least one step further. */
const PASSES = 3;

/** Bounds on the variables that all feasible points keep: their own, or those that single rows imply. */
export function impliedBounds(program: LinearProgram): { lower: number[]; upper: number[] } {
  const [lower, upper] = [[...program.variables.lower], [...program.variables.upper]];
  /** From `Σ sign · value · x ≤ limit`. A term that has no least value leaves only its own variable bounded. */
  const tighten = (terms: [number, number][], sign: number, limit: number) => {
    const least = terms.map(([j, value]) => sign * value * (sign * value > 0 ? lower[j] : upper[j]));
    const finite = least.filter(Number.isFinite);
    const open = terms.length - finite.length;
    const room = finite.reduce((left, x) => left - x + FLOAT.gain * Math.abs(x), limit);
    terms.forEach(([j, value], k) => {
      const isOpen = !Number.isFinite(least[k]);
      if (open > Number(isOpen)) return;
      const bound = (room + (isOpen ? 0 : least[k])) / (sign * value);
      if (sign * value > 0) upper[j] = Math.max(lower[j], Math.min(upper[j], bound));
      else lower[j] = Math.min(upper[j], Math.max(lower[j], bound));
    });
  };
  const rows = termsByRow(program);
  for (let pass = 0; pass < PASSES; pass++) {
    rows.forEach((terms, i) => {
      tighten(terms, 1, program.rows.upper[i]);
      tighten(terms, -1, -program.rows.lower[i]);
    });
  }
  return { lower, upper };
}
