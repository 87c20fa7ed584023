// The clock here stands still until it has been read so many times, and then jumps past every deadline.
import { afterEach, expect, it } from "vitest";
import { Clock, OutOfTime } from "../../src/base/clock.js";
import { exactVector, repair, Rational } from "../../src/base/rational.js";
import { range } from "../../src/base/vector.js";
import { solve } from "../../src/index.js";
import { faultsOf } from "./invariants.js";
import { mixedProblem } from "./mixed-problems.js";

function jumpAfter(readings: number) {
  const real = Object.getOwnPropertyDescriptor(performance, "now");
  performance.now = () => (readings-- > 0 ? 0 : 1e7);
  restore = () => (real ? Object.defineProperty(performance, "now", real) : delete performance.now);
}
let restore = () => undefined;
afterEach(() => restore());

it.each([
  [18, 2910],
  [85, 2311],
  [3, 100],
  [11, 600],
])("problem %i has a true result if the time is up after %i readings", async (seed, readings) => {
  const { problem, options } = mixedProblem(seed, seed % 2 ? 5 : 9);
  jumpAfter(readings);
  expect(faultsOf(await solve(problem, { ...options, timeLimit: 10 }))).toEqual([]);
});

it("rates a bundle price on zones that there is no time to open", async () => {
  const items = range(6).map((j) => `p${j}`);
  const points = range(30).map((i) => items.map((_, j) => 5 + ((i * (2 * j + 3) + i * i * j) % 11)));
  const beliefs = items.map((name) => ({ chance: `${name} >= 8`, lower: 0.4 }));
  jumpAfter(1);
  const result = await solve({ items, set: { type: "hull", points }, objective: "worst-revenue", beliefs });
  expect(result.notes.join()).toMatch(/no time to divide the set into all its parts/);
  expect(result.menu.guarantee).toBeGreaterThan(29.9);
  expect(faultsOf(result)).toEqual([]);
});

it("opens a box with a mean and a variance for each of 60 items", async () => {
  const items = range(60).map((j) => `p${j}`);
  const beliefs = items.flatMap((name, j) => [
    { mean: name, equal: 10 + j / 10 },
    { variance: name, upper: 4 },
  ]);
  const set = { type: "box", lower: items.map(() => 3), upper: items.map(() => 30) } as const;
  const result = await solve(
    { items, set, objective: "worst-revenue", beliefs },
    { signal: AbortSignal.abort() },
  );
  expect(faultsOf(result)).toEqual([]);
});

it("ends exact arithmetic at the last call, but only inside the task, and not while work is spared", () => {
  const row = { terms: [...exactVector([1, 1]).entries()], bound: Rational.ONE };
  const exactly = () => repair([0.5, 0.4], [1, 1], [row], []);
  const clock = new Clock(0);
  clock.holdBack(0, 0);
  expect(() => clock.untilLastCall(exactly)).toThrow(OutOfTime);
  expect(exactly()).toHaveLength(2);
  expect(clock.regardless(() => clock.untilLastCall(exactly))).toHaveLength(2);
  clock.spare(1000);
  expect(clock.untilLastCall(exactly)).toHaveLength(2);
});
