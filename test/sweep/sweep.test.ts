import { expect, test } from "vitest";
import { solve, sweep, sweepProblems, type ProblemInput } from "../../src/index.js";
import { familyOf } from "../../src/sweep/plan.js";
import { sweepResult } from "../../src/sweep/result.js";
import { oneItem } from "../cli/run.js";

const over = (path: string, from = 1, to = 2, count = 2) => ({ path, from, to, count });
const items = ["tea", "jam"];
const BOX = { items, set: { type: "box", lower: [1, 2], upper: [3, 4] } } as const;
const ELLIPSE = {
  items,
  set: {
    type: "ellipsoid",
    center: [3, 5],
    shape: [
      [4, 0],
      [0, 1],
    ],
  },
} as const;
const CUT = {
  items,
  set: { type: "intersection", sets: [BOX.set, { type: "polytope", A: [[1, 2]], b: [9] }] },
} as const;

// One item worth 1 to `top`; or, where a mean or chances are needed, a buyer who is known to have 1 or `top`.
const TWO = { type: "points", points: [[1], ["top"]], probabilities: [0.5, 0.5] };
const RANGE = { type: "constraints", constraints: ["1 <= tea <= top"] };

test.each([
  ["ratio", { set: RANGE }, (top: number) => oneItem(1, top)],
  ["regret", { set: RANGE }, (top: number) => top / Math.E],
  ["expected-revenue", { set: TWO }, (top: number) => top / 2],
  [
    "worst-revenue",
    { set: { type: "points", points: TWO.points }, mean: ["(1 + top)/2"] },
    (top: number) => top / 2,
  ],
])("a parameter is swept under %s", async (objective, fields, optimum) => {
  const problem = { ...fields, objective, parameters: { top: 3 } } as ProblemInput;
  const { rows } = await sweep({ problem, vary: [over("top", 4, 6)] }, { tolerance: 1e-4 });
  expect(rows.map(({ point }) => point)).toEqual([[4], [6]]);
  for (const { point, status, optimum: found } of rows) {
    expect(status).toBe("optimal");
    expect(found.lower).toBeLessThanOrEqual(optimum(point[0]));
    expect(found.upper).toBeGreaterThanOrEqual(optimum(point[0]));
  }
});

test("a row has the theorem and the gap of its problem solved alone", async () => {
  const plan = { problem: ELLIPSE, vary: [over("set.shape.0.jam", -1, 3)] };
  const [{ rows }, [problem]] = [await sweep(plan, { tolerance: 1e-3, compare: [] }), sweepProblems(plan)];
  expect(problem.set.shape).toEqual([
    [4, -1],
    [-1, 1],
  ]);
  const { advantage } = (await solve(problem, { tolerance: 1e-3, grid: "none", options: 1, compare: [] }))
    .structure;
  expect(advantage.lower).toBeGreaterThan(0.01);
  expect(rows).toMatchObject([
    {
      theorem: "none",
      gap: { lower: expect.closeTo(advantage.lower, 12), upper: expect.closeTo(advantage.upper, 12) },
    },
    { status: "failed", error: expect.stringContaining("not positive definite") },
  ]);
});

test("a restricted menu gets its guarantee, which shows the worth of lotteries", async () => {
  // Without lotteries one item has one price, and only the lowest value will do.
  const plan = { problem: { parameters: { top: 3 }, set: RANGE }, vary: [over("top", 2, 4)] };
  const { rows } = await sweep(plan, { deterministic: true, compare: [] });
  expect(rows.map(({ menu }) => menu?.guarantee)).toEqual([
    expect.closeTo(1 / 2, 6),
    expect.closeTo(1 / 4, 6),
  ]);
  expect(rows[0]).not.toHaveProperty("classes");
});

test("a partition's parts are named", async () => {
  const bundles = [
    { items: ["tea", "jam"], lower: 1, upper: 2 },
    { items: ["pie"], lower: 1, upper: 9 },
  ];
  const problem = { items: [...items, "pie"], set: { type: "partition", bundles } } as const;
  const { rows } = await sweep(
    { problem, vary: [over("set.bundles.0.upper", 2, 2, 1)] },
    { compare: ["partition"] },
  );
  const optimum = 2 / (2 + Math.log(2) + Math.log(9));
  expect(rows[0]).toMatchObject({
    parts: "{tea, jam} {pie}",
    classes: { partition: { lower: expect.closeTo(optimum, 3), parts: "{tea, jam} {pie}" } },
  });
});

test("a row's problem keeps its parameters, and claims no optimum", () => {
  const problem = {
    parameters: { top: 3 },
    set: RANGE,
    known: { lower: 0.4, upper: 0.5, source: "by hand" },
  };
  expect(sweepProblems({ problem, vary: [over("top", 4, 6)] })[1]).toEqual({
    items: ["tea"],
    parameters: { top: 6 },
    set: RANGE,
  });
});

test("an abort ends a sweep with its finished rows", async () => {
  const stop = new AbortController();
  const { rows } = await sweep(
    { random: 5, items: [1, 1] },
    { signal: stop.signal, onRow: () => stop.abort() },
  );
  expect(rows).toMatchObject([{ status: "optimal" }]);
});

test.each([
  [BOX, "set.upper.1", "Upper bound of jam"],
  [BOX, "costs.tea", "Cost of tea"],
  [{ ...BOX, parameters: { k: 1 } }, "k", "Parameter k"],
  [{ ...BOX, beliefs: [{ mean: "total", lower: 4 }] }, "beliefs.0.lower", "Lower bound of the mean of total"],
  [CUT, "set.sets.1.b.0", "Upper bound of tea + 2 jam"],
  [CUT, "set.sets.1.A.0.jam", "Weight of jam in row 1"],
  [ELLIPSE, "set.shape.0.1", "Shape of the ellipsoid in tea and jam"],
  [
    { set: { type: "union", sets: [BOX.set, BOX.set] } },
    "set.sets.1.lower.0",
    "Lower bound of item 1 in piece 2",
  ],
])("an axis says what varies: %#", (problem, path, label) => {
  expect(sweepResult(familyOf({ problem, vary: [over(path)] }), []).axes).toMatchObject([{ path, label }]);
});

test.each([
  [{ problem: BOX, vary: [] }, /one or two numbers/],
  [{ problem: BOX, vary: [over("set.lower.0", 1, NaN)] }, /not a range of numbers/],
  [{ problem: BOX, vary: [over("set.lower.0")], label: ["a", "b"] }, /more labels/],
  [{ problem: ELLIPSE, vary: [over("set.shape.0.1"), over("set.shape.1.0")] }, /varied twice/],
  [
    { problem: BOX, vary: ["set.lower.0", "set.lower.1", "set.upper.0"].map((path) => over(path)) },
    /only maximize/,
  ],
  [{ problem: BOX, vary: [over("set.lower.0")], maximize: "loss" }, /"loss" is not gap/],
  [{ problem: BOX, vary: [over("set.lower.0")], maximize: "gap", evaluations: 0 }, /evaluations: 0/],
  [{ problem: BOX, vary: [over("set.lower.0")], maximize: "gap" }, /give its rows too/],
  [{ random: 2, items: [3, 2] }, /items\.1: 2 is not a whole number from 3/],
])("a faulty plan is refused: %#", (plan, message) => {
  expect(() => sweepProblems(plan)).toThrow(message);
});
