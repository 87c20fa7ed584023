import { describe, expect, it } from "vitest";
import { bound, compare, designMenu, evaluate, solve } from "../../src/index.js";
import {
  box,
  expectOverlap,
  expectSolved,
  expectWithin,
  FIGURE_3,
  finite,
  onInterval,
  union,
} from "../cases/cases.js";

const SQUARES = union(box([1, 1], [2, 2]), box([6, 5], [9, 9]));

describe("the parts of a solve", () => {
  it("bound gives a bracket that verifies, and nothing else", async () => {
    const result = await bound({ set: FIGURE_3.set });
    expectSolved(result, FIGURE_3.optimum);
    expect(result).toMatchObject({ stopped: "closed", plan: ["ladder"], menu: null, grid: null });
    expect(result.mechanisms).toEqual({});
  });

  it("compare gives the paper's formulas", async () => {
    const { mechanisms, classes, ...rest } = await compare({ set: FIGURE_3.set });
    expectWithin(classes.separable.upper, FIGURE_3.optimum, 1e-9);
    expectWithin(mechanisms.separable.guarantee, FIGURE_3.optimum, 1e-9);
    expectWithin(mechanisms.bundle.guarantee, onInterval(6, 24), 1e-9);
    expect(rest).toEqual({ notes: [] });
  });

  it("compare searches where the paper has no formula", async () => {
    const set = { ...finite([1, 4], [4, 1]), probabilities: [0.5, 0.5] };
    const { mechanisms } = await compare({ set, objective: "expected-revenue" });
    expectWithin(mechanisms.separable.guarantee, 4, 1e-6);
    expectWithin(mechanisms.bundle.guarantee, 5, 1e-6);
  });

  it("designMenu gives the menu of solve, and what it earns from a table's buyers", async () => {
    const values = [
      [2, 4],
      [12, 4],
      [12, 12],
    ];
    const [problem, options] = [{ set: FIGURE_3.set }, { options: 1, buyers: { values } }];
    const { menu, sample, ...rest } = await designMenu(problem, options);
    expectWithin(menu.guarantee, 6 / 24, 1e-6);
    expectWithin(sample.revenue, 6, 1e-5);
    expect(Object.keys(rest)).toEqual(["notes"]);
    expect(menu).toEqual((await solve(problem, options)).menu);
    expectWithin((await evaluate(problem, menu)).guarantee, menu.guarantee, 1e-9);
  });
});

describe("a result says what ran", () => {
  it.each([
    [["grid"], { set: finite([1, 2], [3, 1]) }],
    [["origin"], { set: box([0, 0], [1, 2]) }],
    [
      ["first-grid", "hull-ladder", "paths", "descent"],
      { set: union(box([1, 1], [10, 2]), box([1, 1], [2, 10])) },
    ],
    [
      ["surplus", "grid", "posted-prices"],
      { items: ["a"], set: finite([1], [2], [4]), benchmark: "optimal", beliefs: [{ mean: "a", equal: 2 }] },
    ],
  ])("%j", async (plan, problem) => {
    expect(await bound(problem, { tolerance: 0.02 })).toMatchObject({ plan, stopped: "closed" });
  });

  it("and names the reduction of costs to net values", async () => {
    const { plan } = await solve({ set: box([3], [9]), costs: [1] }, { grid: "none", options: 1 });
    expect(plan).toEqual(["ladder", "net-values"]);
  });

  it("a known mean and the same beliefs get the same methods, and both close", async () => {
    const problem = { items: ["a", "b"], set: SQUARES, objective: "worst-revenue" };
    const beliefs = problem.items.map((mean) => ({ mean, equal: 4 }));
    const options = { tolerance: 0.1 };
    const [known, believed] = [
      await bound({ ...problem, mean: [4, 4] }, options),
      await bound({ ...problem, beliefs }, options),
    ];
    expect(known.plan).toEqual(believed.plan);
    expect([known.stopped, believed.stopped]).toEqual(["closed", "closed"]);
    expectOverlap(known.optimum, [believed.optimum.lower, believed.optimum.upper]);
  });
});

describe("a result says why it stopped", () => {
  it.each([
    ["time-limit", { timeLimit: 0 }],
    ["aborted", { signal: AbortSignal.abort() }],
    ["stalled", { method: "grid", grid: "uniform:2" }],
  ])("%s", async (stopped, options) => {
    expect(await bound({ set: SQUARES }, options)).toMatchObject({ stopped, status: "open" });
  });

  it("too-large", async () => {
    // Every buyer may value nothing, so there is no ladder, and the first grid would have 3⁷ points.
    const [zeros, ones] = [0, 1].map((x) => Array(7).fill(x));
    const set = union(box(zeros, zeros), box(ones, Array(7).fill(2)));
    const problem = { items: [..."abcdefg"], set, beliefs: [{ chance: "a >= 1", upper: 0.5 }] };
    expect(await bound(problem)).toMatchObject({ stopped: "too-large", status: "open" });
  });
});
