import { describe, expect, it } from "vitest";
import { filled, range } from "../../src/base/vector.js";
import { formatResult, InputError, solve, verify } from "../../src/index.js";
import {
  box,
  casesOf,
  expectClosed,
  expectOverlap,
  expectSolved,
  expectVerified,
  expectWithin,
  FIGURE_1,
  FIGURE_3,
  finite,
  hull,
  onInterval,
  quickly,
  union,
} from "../cases/cases.js";
import { rootOfPhi } from "../mechanisms/reference.js";

const named = (file, name) => casesOf(file).find((known) => known.name.startsWith(name));
const NINE_DIGITS = 5e-10;

describe("a solve that is cut short keeps a proved bracket", () => {
  const CASES = [
    named("polytopes", "random 6"),
    named("irregular", "an L"),
    named("irregular", "tilted"),
    named("objectives", "known mean, two"),
  ];

  function expectCutShort(result, known, note) {
    expect(result.status).toBe("open");
    expect(result.notes.join()).toMatch(note);
    expectOverlap(result.optimum, known.optimum, NINE_DIGITS);
    expectVerified(result);
  }

  it.each(CASES)("with no time at all: $name", async (known) => {
    expectCutShort(await solve(known.problem, { timeLimit: 0 }), known, /time limit was reached/);
  });

  it.each(CASES)("aborted after its first round: $name", async (known) => {
    const controller = new AbortController();
    const result = await solve(known.problem, {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    expectCutShort(result, known, /interrupted/);
    // The first round's work is not thrown away.
    expect(result.optimum.lower).toBeGreaterThan(0.8 * known.optimum[0]);
  });

  it("aborted before it starts", async () => {
    const known = named("grids", "five values");
    expectCutShort(await solve(known.problem, { signal: AbortSignal.abort() }), known, /interrupted/);
  });

  it("a tolerance out of reach leaves it open", async () => {
    const result = await quickly({ set: FIGURE_1.set }, { tolerance: 1e-17, timeLimit: 0.5 });
    expect(result.status).toBe("open");
    expectOverlap(result.optimum, FIGURE_1.optimum);
    expectVerified(result);
  });
});

it("progress shows the bracket closing around the optimum", async () => {
  const seen = [];
  const { history } = await quickly({ set: FIGURE_1.set }, { onProgress: (progress) => seen.push(progress) });
  expect(seen).toMatchObject(history);
  expect(seen.length).toBeGreaterThan(1);
  for (const bracket of seen) expectOverlap(bracket, FIGURE_1.optimum, 1e-9);
  const widths = seen.map(({ lower, upper }) => upper - lower);
  expect(widths).toEqual(widths.toSorted((a, b) => b - a));
});

it("the same problem gives the same file", async () => {
  const file = async () => formatResult(await solve(named("polytopes", "random 0").problem, { options: 3 }));
  expect(await file()).toBe(await file());
});

it("a problem's known value is not used", async () => {
  const known = { lower: 0.9, upper: 0.9, source: "a mistake" };
  expectSolved(await quickly({ set: FIGURE_3.set, known }), FIGURE_3.optimum);
});

describe.each(["glpk", "jslp"])("the back end %s gives a proved bracket", (solver) => {
  const CASES = [
    named("paper", "figure 1"),
    named("polytopes", "random 0"),
    named("grids", "equal totals"),
    named("irregular", "one item with a gap"),
    named("objectives", "regret with"),
  ];

  it.each(CASES)("$name", async ({ problem, optimum }) => {
    const result = await quickly(problem, { solver, tolerance: 1e-2 });
    expectOverlap(result.optimum, optimum, NINE_DIGITS);
    expectClosed(result, problem.objective ? 5e-2 : 1e-2);
    expectVerified(result);
  });
});

describe("the analytic method", () => {
  const analytic = (set) => quickly({ set }, { method: "analytic" });

  it.each(casesOf("paper"))("proves the closed form without the ladder or the grid: $name", async (known) => {
    const result = await analytic(known.problem.set);
    expectOverlap(result.optimum, known.optimum, NINE_DIGITS);
    expectClosed(result);
    expect([result.history, result.grid]).toEqual([[], null]);
    expectVerified(result);
  });

  it("stays open where no theorem applies", async () => {
    const known = named("polytopes", "random 1");
    const result = await analytic(known.problem.set);
    expect([result.status, result.structure.kind]).toEqual(["open", "none"]);
    expectOverlap(result.optimum, known.optimum, NINE_DIGITS);
    expect(result.optimum.lower).toBeGreaterThan(known.bundle - 1e-6);
    expectVerified(result);
  });

  it("takes a box of 100,000 items, and says that it has no certificate", async () => {
    // Copies of a box multiply φ by their number, which keeps its root.
    const copies = (bounds) => range(100_000).map((j) => bounds[j % 2]);
    const result = await analytic(box(copies(FIGURE_1.set.lower), copies(FIGURE_1.set.upper)));
    expectOverlap(result.optimum, FIGURE_1.optimum, 0);
    expectClosed(result);
    expectWithin(result.mechanisms.decomposed.guarantee, 0.315809846, 1e-9);
    expect(result.notes.join()).toMatch(/no certificate/);
    expect(verify(result)).toMatchObject({
      valid: false,
      checks: [{ reason: expect.stringMatching(/no certificate/) }],
    });
  });

  it("takes a partition of 100,000 items", async () => {
    const [lower, upper] = [
      [0.1, 3],
      [9, 4],
    ];
    const bundles = range(50_000).map((i) => ({
      items: [2 * i, 2 * i + 1],
      lower: lower[i % 2],
      upper: upper[i % 2],
    }));
    const result = await analytic({ type: "partition", bundles });
    expectOverlap(result.optimum, rootOfPhi({ lower, upper }));
    expect(result.structure.kind).toBe("partition");
  });
});

describe("the money objectives on other sets", () => {
  // Along a ray the items are one item. Its least regret on [low, top] is top/e if low is under that.
  it.each([
    ["a ray", hull([0, 0], [1, 2]), 3 / Math.E, 3],
    [
      "a disc on the diagonal",
      { type: "ball", center: [5, 5], radius: Math.SQRT2 },
      8 * Math.log(12 / 8),
      12,
    ],
    ["two values", finite([1], [4]), 3 / 4, 4],
  ])("regret on %s", async (_, set, regret, top) => {
    expectSolved(await quickly({ set, objective: "regret" }), regret, 1e-6 * top);
  });

  it.each([
    ["the top corner", box([1, 1], [2, 3]), [2, 3], 5, 5],
    ["the bottom corner", box([1, 1], [2, 3]), [1, 1], 2, 5],
    ["two values, where it fixes the prior", finite([1], [4]), [2.5], 2, 4],
  ])("a known mean at %s", async (_, set, mean, revenue, top) => {
    expectSolved(await quickly({ set, objective: "worst-revenue", mean }), revenue, 1e-6 * top);
  });

  it("a known mean on a union that is an interval", async () => {
    const problem = { set: union(box([0], [0.4]), box([0.4], [1])), objective: "worst-revenue", mean: [0.5] };
    expectSolved(await quickly(problem), [0.1866822, 0.1866824], 1e-2);
  });
});

it("the unit of money does not matter", async () => {
  for (const unit of [1e-9, 1e9])
    expectSolved(await quickly({ set: hull(filled(2, unit), filled(2, 7 * unit)) }), onInterval(1, 7));
});

it.each([
  [{ tolerance: 0 }, /tolerance: 0/],
  [{ timeLimit: NaN }, /time limit: NaN/],
  [{ options: 1.5 }, /options: 1.5/],
  [{ round: -1 }, /round: -1/],
  [{ method: "exact" }, /method: exact/],
  [{ solver: "cplex" }, /cplex/],
])("refuses the option %j", async (options, message) => {
  const error = await solve({ set: FIGURE_3.set }, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
