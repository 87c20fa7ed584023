import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { formatResult, parseResult, solve, verify } from "../../src/index.js";

/** Known answers. Each figure is a closed form or comes from a separate program, and has nine digits. */
export function casesOf(name) {
  return JSON.parse(readFileSync(new URL(`${name}.json`, import.meta.url), "utf8"));
}

export const box = (lower, upper) => ({ type: "box", lower, upper });
export const polytope = (A, b) => ({ type: "polytope", A, b });
export const hull = (...points) => ({ type: "hull", points });
export const finite = (...points) => ({ type: "points", points });
export const union = (...sets) => ({ type: "union", sets });
export const intersection = (...sets) => ({ type: "intersection", sets });
export const option = (allocation, price) => ({ allocation, price });

/** Rows written as `[...coefficients, bound]`. */
export const rows = (...list) =>
  polytope(
    list.map((row) => row.slice(0, -1)),
    list.map((row) => row.at(-1)),
  );

export const FIGURE_1 = { set: box([0.01, 0.5], [1, 1]), optimum: 0.5071992564111871 };
export const FIGURE_3 = { set: box([2, 4], [12, 12]), optimum: 0.4292469377541039 };

/** The optimum for one item, and for every set that Theorem 4.3 settles. */
export const onInterval = (low, top) => 1 / (1 + Math.log(top / low));

/** Solves with no grid and the shortest menu, where those are not the subject. */
export const quickly = (problem, options = {}) =>
  solve(problem, { grid: "none", options: 1, compare: [], ...options });

/** `rounding` is that of the known figures. The default is for closed forms in floating point. */
export function expectOverlap({ lower, upper }, known, rounding = 1e-14) {
  const [least, most] = Array.isArray(known) ? known : [known, known];
  expect(lower).toBeLessThanOrEqual(upper);
  expect(lower).toBeLessThanOrEqual(most + rounding);
  expect(upper).toBeGreaterThanOrEqual(least - rounding);
}

export function expectWithin(value, expected, tolerance) {
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function expectClosed({ status, optimum }, width = 1e-6) {
  expect(optimum.upper - optimum.lower).toBeLessThanOrEqual(width);
  expect(status).toBe("optimal");
}

/** The result must hold as it comes back from a file. */
export function expectVerified(result) {
  const { valid, checks } = verify(parseResult(formatResult(result)));
  expect(checks.filter(({ holds }) => !holds)).toEqual([]);
  expect(valid).toBe(true);
}

export function expectSolved(result, known, width = 1e-6) {
  expectOverlap(result.optimum, known);
  expectClosed(result, width);
  expectVerified(result);
}
