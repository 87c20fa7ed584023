import { expect, it } from "vitest";
import { dot, range } from "../../src/base/vector.js";
import { randomPolytope } from "../../src/model/problem/random-polytope.js";

it("depends on the seed alone", () => {
  expect(randomPolytope(3, 7)).toEqual(randomPolytope(3, 7));
  expect(randomPolytope(3, 7).set).not.toEqual(randomPolytope(3, 8).set);
});

it("is a box away from the origin, with its centre strictly inside every cut", () => {
  for (const seed of range(200)) {
    const items = 1 + (seed % 8);
    const { set } = randomPolytope(items, seed, 5);
    if (set.type !== "polytope") throw new Error("not a polytope");
    expect(set.A).toHaveLength(2 * items + 5);
    const lower = range(items).map((j) => -set.b[items + j]);
    const centre = lower.map((x, j) => (x + set.b[j]) / 2);
    expect(Math.min(...lower)).toBeGreaterThanOrEqual(0.1);
    expect(set.A.every((row, i) => dot(row, centre) < set.b[i])).toBe(true);
    expect(JSON.stringify(set)).not.toMatch(/\.\d{3}/);
  }
});

it("refuses sizes and seeds that are not whole", () => {
  expect(() => randomPolytope(0, 1)).toThrow(/number of items/);
  expect(() => randomPolytope(2, 1.5)).toThrow(/seed.*1\.5/);
});
