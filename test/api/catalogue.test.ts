import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseProblem } from "../../src/index.js";
import { expectOverlap, expectVerified, onInterval, quickly } from "../cases/cases.js";
import { scoreOn } from "./all-pairs.js";

const example = (name) =>
  parseProblem(readFileSync(new URL(`../../grids/${name}.json`, import.meta.url))).problem;

/** The revenue `r` of the equal-revenue distribution on `[r, h]` with this mean and variance, by bisection. */
function revenueFor(mean, variance) {
  let [low, high] = [0, mean];
  for (let round = 0; round < 60; round++) {
    const r = (low + high) / 2;
    const h = ((mean ** 2 + variance) / r + r) / 2;
    if (r * (1 + Math.log(h / r)) < mean) low = r;
    else high = r;
  }
  return low;
}

test.each([
  ["mean-and-variance", revenueFor(1, 0.25)],
  ["item-variances", revenueFor(1, 0.25) + revenueFor(3, 4)],
  ["total-variance", revenueFor(4, 2)],
])("%s has its closed form", async (name, revenue) => {
  const problem = example(name);
  expectOverlap(problem.known, revenue);
  const result = await quickly(problem, { tolerance: 3e-3 });
  expectOverlap(result.optimum, revenue);
  expect(result.optimum.upper - result.optimum.lower).toBeLessThanOrEqual(3e-3 * revenue);
  expectVerified(result);
});

test("unit-demand states the optimum of one item", () => {
  expectOverlap(example("unit-demand").known, onInterval(1, 4));
});

test("covariance states the value of the LP over all pairs", () => {
  const { set, known } = example("covariance");
  const means = [0, 1].flatMap((j) => [1, -1].map((sign) => ({ g: (v) => sign * v[j], bound: 3 * sign })));
  const sides = [...means, { g: ([tea, jam]) => -(tea - 3) * (jam - 3), bound: 2 }];
  expectOverlap(
    known,
    scoreOn({ points: set.points, costs: [0, 0], groups: [[0], [1]], objective: "ratio", sides }),
  );
});
