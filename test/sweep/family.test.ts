import { expect, it } from "vitest";
import { range } from "../../src/base/vector.js";
import type { Problem } from "../../src/model/problem/problem.js";
import { pointsOf, problemAt, shardOf, type Family, type Variation } from "../../src/sweep/family.js";

const problem: Problem = { items: ["a", "b"], set: { type: "box", lower: [1, 2], upper: [3, 4] } };

function varied(...variations: Partial<Variation>[]): Family {
  const usual = { path: "set.lower.0", from: 0, to: 1, count: 2, spacing: "even" } as const;
  return { type: "varied", problem, variations: variations.map((variation) => ({ ...usual, ...variation })) };
}

it("steps through short decimals, both ends included", () => {
  expect(pointsOf(varied({ from: 0.1, to: 0.5, count: 5 })).flat()).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
  expect(pointsOf(varied({ from: -0.1, to: 0.2, count: 4 })).flat()).toEqual([-0.1, 0, 0.1, 0.2]);
  expect(pointsOf(varied({ from: 0.001, count: 4, spacing: "log" })).flat()).toEqual([0.001, 0.01, 0.1, 1]);
  expect(pointsOf(varied({ from: 7, count: 1 }))).toEqual([[7]]);
});

it("changes the second number fastest", () => {
  const points = pointsOf(varied({}, { path: "set.upper.1", from: 5, to: 6 }));
  expect(points.map(String)).toEqual(["0,5", "0,6", "1,5", "1,6"]);
});

it("finds an item by index or by name, and leaves the problem as it was", () => {
  const changed = problemAt(varied({}, { path: "set.upper.b" }), [0.5, 9]);
  expect(changed.set).toEqual({ type: "box", lower: [0.5, 2], upper: [3, 9] });
  expect(problem.set).toEqual({ type: "box", lower: [1, 2], upper: [3, 4] });
});

it.each([
  ["set.lower", /set\.lower is a list/],
  ["set.lower.2", /entries 0 to 1, not "2"/],
  ["set.lowr.0", /no "lowr", only type, lower, upper/],
  ["set.type", /not a number/],
  ["set.lower.0.1", /no parts/],
  ["set.constructor.length", /no "constructor"/],
])("refuses the path %s", (path, message) => {
  expect(() => pointsOf(varied({ path }))).toThrow(message);
});

it("refuses one place varied twice, and too many points", () => {
  expect(() => pointsOf(varied({}, { path: "set.lower.a" }))).toThrow(/twice/);
  expect(() => pointsOf(varied({ count: 1e5 }, { path: "set.upper.0", count: 1e5 }))).toThrow(/limit/);
});

it("takes the sizes of a random family in turn, and shares no member with the next seed's", () => {
  const points = (seed: number) => pointsOf({ type: "random", count: 5, items: [2, 4], seed });
  expect(points(1).map(([, items]) => items)).toEqual([2, 3, 4, 2, 3]);
  expect(new Set([...points(1), ...points(2)].map(([seed]) => seed)).size).toBe(10);
});

it.each([1, 3, 10, 13])("%d shards are the whole, in nearly equal parts", (count) => {
  const shards = range(count).map((i) => shardOf(range(10), i + 1, count));
  expect(shards.flat()).toEqual(range(10));
  expect(Math.max(...shards.map((shard) => shard.length))).toBe(Math.ceil(10 / count));
});
