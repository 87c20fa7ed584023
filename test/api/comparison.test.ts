import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/index.js";
import {
  box,
  expectVerified,
  expectWithin,
  finite,
  hull,
  onInterval,
  quickly,
  rows,
  union,
} from "../cases/cases.js";

const roughly = (problem, options = {}) => quickly(problem, { tolerance: 1e-4, ...options });

/** A guarantee is on its own side of the best of its kind, and near it. `sign` is −1 for a loss. */
function expectNear({ guarantee }, best, share, sign = 1) {
  expect(sign * guarantee).toBeLessThanOrEqual(sign * best + 1e-9);
  expectWithin(guarantee, best, share * best);
}

/** The least regret for one item on an interval (Bergemann and Schlag). */
const regretOn = (low, top) => (low <= top / Math.E ? top / Math.E : low * Math.log(top / low));

/** Where a rising function is 0. */
function rootOf(f, low, top) {
  for (let i = 0; i < 100; i++) {
    const middle = (low + top) / 2;
    if (f(middle) > 0) top = middle;
    else low = middle;
  }
  return low;
}

/** Nature's equal-revenue distribution from `r` to `top` has the mean `r (1 + ln(top/r))`, and every price earns `r`. */
const revenueWithMean = (mean, top) => rootOf((r) => r * (1 + Math.log(top / r)) - mean, 0, mean);

/** Carrasco and others (2018): its second moment is `r (2 top − r)`, which decides `top`. */
const revenueWithVariance = (mean, variance) =>
  rootOf((r) => r * (1 + Math.log((mean ** 2 + variance + r ** 2) / (2 * r ** 2))) - mean, 1e-9, mean);

describe("regret", () => {
  test("separate selling adds up the items' regrets, and the bundle has that of the total", async () => {
    const result = await quickly({ set: box([1, 3], [5, 4]), objective: "regret" });
    expectNear(result.mechanisms.separable, regretOn(1, 5) + regretOn(3, 4), 2e-6, -1);
    expectNear(result.mechanisms.bundle, regretOn(4, 9), 1e-6, -1);
    expect(result.mechanisms.separable.guarantee).toBeGreaterThanOrEqual(result.optimum.upper);
    expect([result.mechanisms.bundle.provedBest, result.format, result.notes]).toEqual([false, 1, []]);
    expectVerified(result);
  });

  test("a cost above some values counts as a lowest value of 0", async () => {
    const { mechanisms } = await roughly({ set: box([1, 0], [5, 2]), costs: [2, 0], objective: "regret" });
    expectNear(mechanisms.separable, 5 / Math.E, 1e-4, -1);
  });

  test("separate selling looks past the bounding box", async () => {
    // On this segment's box the least regret is 2/e. Against its ends and its middle, a third each, no item earns over 1/3.
    const { mechanisms } = await roughly({ set: hull([0, 1], [1, 0]), objective: "regret" });
    expect(mechanisms.separable.guarantee).toBeLessThan(2 / Math.E - 0.1);
    expect(mechanisms.separable.guarantee).toBeGreaterThan(1 / 3);
    expectWithin(mechanisms.bundle.guarantee, 0, 1e-6);
  });

  test("a gap in the values counts", async () => {
    const set = union(box([1], [1]), box([4], [4]));
    // The price 1 with chance q and else 4 loses 1 − q and 3 q.
    expectNear((await roughly({ set, objective: "regret" })).mechanisms.bundle, 0.75, 1e-4, -1);
  });
});

describe("worst revenue", () => {
  const wide = {
    items: ["tea", "jam"],
    set: box([0, 0], [20, 30]),
    objective: "worst-revenue",
    mean: [1, 3],
  };

  test("with known means each item is its own problem", async () => {
    const { mechanisms } = await roughly(wide);
    expectNear(mechanisms.separable, revenueWithMean(1, 20) + revenueWithMean(3, 30), 1e-4);
    expectNear(mechanisms.bundle, revenueWithMean(4, 50), 2e-4);
  });

  test("Che and Zhong: each item's variance calls for separate sales", async () => {
    const beliefs = [
      { variance: "tea", upper: 0.25 },
      { variance: "jam", upper: 4 },
    ];
    const { mechanisms } = await roughly({ ...wide, beliefs });
    expectNear(mechanisms.separable, revenueWithVariance(1, 0.25) + revenueWithVariance(3, 4), 3e-4);
    // The total's variance is then at most (0.5 + 2)².
    expect(mechanisms.bundle.guarantee).toBeGreaterThan(revenueWithVariance(4, 6.25) - 1e-3);
    expect(mechanisms.bundle.guarantee).toBeLessThan(mechanisms.separable.guarantee);
  });

  test("Che and Zhong: the total's variance calls for the grand bundle", async () => {
    const { mechanisms } = await roughly({ ...wide, beliefs: [{ variance: "tea + jam", upper: 2 }] });
    expectNear(mechanisms.bundle, revenueWithVariance(4, 2), 2e-4);
    expect(mechanisms.separable.guarantee).toBeGreaterThan(
      revenueWithMean(1, 20) + revenueWithMean(3, 30) + 0.1,
    );
    expect(mechanisms.separable.guarantee).toBeLessThan(mechanisms.bundle.guarantee);
  });

  test("Carroll: with medians the prices are the medians, and the bracket and the menu catch up", async () => {
    const beliefs = [
      { chance: "tea >= 2.5", lower: 0.5 },
      { chance: "jam >= 4", lower: 0.5 },
    ];
    const problem = { items: ["tea", "jam"], set: box([1, 1], [4, 6]), objective: "worst-revenue", beliefs };
    const result = await quickly(problem, { options: 3 });
    expectNear(result.mechanisms.separable, 3.25, 1e-6);
    expect(result.menu.guarantee).toBeGreaterThan(3.25 - 1e-6);
    expectVerified(result);
  });
});

describe("on a finite set", () => {
  test("expected profit has Myerson's prices, exactly", async () => {
    const set = {
      ...finite([10, 90], [45, 55], [60, 40], [90, 10]),
      probabilities: [0.25, 0.25, 0.25, 0.25],
    };
    const { mechanisms, menu } = await quickly({ set, objective: "expected-revenue", costs: [20, 30] });
    // Margins of 40 from two buyers and of 60 from one; the bundle leaves 50 from all.
    expectNear(mechanisms.separable, 35, 1e-9);
    expectNear(mechanisms.bundle, 50, 1e-9);
    expect(mechanisms.separable).toMatchObject({ exact: true, provedBest: true });
    expect(menu.guarantee).toBeGreaterThan(50 - 1e-6);
  });

  test("a group is sold at one markup, and its bundle holds one item", async () => {
    const { mechanisms } = await quickly({ set: finite([1, 0.5], [2, 4]), exclusive: [[0, 1]] });
    // Two values a < b allow the ratio b / (2b − a).
    expectNear(mechanisms.separable, 4 / 7, 1e-7);
    // The first item alone has q = γ and q + 2 (1 − q) = 4 γ. The second earns only 4/11.
    expectNear(mechanisms.bundle, 2 / 5, 1e-7);
    expect(mechanisms.bundle).toMatchObject({ items: [0], provedBest: true });
  });
});

test("unit demand between like items is one item", async () => {
  const { mechanisms, structure } = await quickly({ set: box([1, 1], [4, 4]), exclusive: [[0, 1]] });
  expectNear(mechanisms.separable, onInterval(1, 4), 1e-4);
  expectNear(mechanisms.bundle, 1 / 4, 1e-4);
  expect(structure).toEqual({
    kind: "unchecked",
    theorem: null,
    reason: "The paper's theorems do not cover exclusive groups.",
  });
});

test.each([1, 2, 3, 5])("problem %i: no guarantee on a box beats the exact one on its grid", async (seed) => {
  const random = seededRandom(seed);
  const draw = (most) => Math.floor(random() * most);
  const lower = [1 + draw(3), 1 + draw(3), 1 + draw(2)];
  const axes = lower.map((least) => [0, 1, 2, 3].map((step) => least + step));
  const beliefs = [
    { mean: [1, -1, 1], lower: lower[0] - lower[1] + lower[2] + 1 },
    { [seed % 2 ? "variance" : "deviation"]: [0, 2, 0], around: 2 * lower[1] + 2, upper: 1.5 },
    { deviation: [1, 0, 1], around: lower[0] + lower[2] + 3, upper: 1 },
  ];
  const terms = {
    objective: ["ratio", "regret", "worst-revenue"][seed % 3],
    costs: [0.5, 0, 0.25],
    beliefs,
    ...(seed > 3 && { exclusive: [[0, 1]] }),
  };
  const points = axes[0].flatMap((a) => axes[1].flatMap((b) => axes[2].map((c) => [a, b, c])));
  const whole = await quickly(
    {
      ...terms,
      set: box(
        lower,
        axes.map((axis) => axis[3]),
      ),
    },
    { tolerance: 0.2 },
  );
  const grid = await quickly({ ...terms, set: finite(...points) });
  const sign = terms.objective === "regret" ? -1 : 1;
  for (const name of ["separable", "bundle"]) {
    expect(grid.mechanisms[name].provedBest).toBe(true);
    expect(sign * whole.mechanisms[name].guarantee).toBeLessThanOrEqual(
      sign * grid.mechanisms[name].guarantee + 1e-7,
    );
  }
});

describe("the ratio with costs", () => {
  test.each([
    ["a box", box([2, 4], [12, 12])],
    ["rows", rows([-1, 0, -2], [1, 0, 12], [0, -2, -8], [0, 1, 12])],
    ["constraints", { type: "constraints", constraints: ["2 <= a <= 12", "4 <= b <= 12"] }],
    ["corners", hull([2, 4], [12, 4], [2, 12], [12, 12])],
  ])("on %s with costs below every value is Theorem 3.9 on net values", async (_, set) => {
    const result = await quickly({ items: ["a", "b"], set, costs: [1, 2.5] });
    expect(result.structure).toMatchObject({ kind: "box", theorem: "Theorem 3.9" });
    expect(result.structure.reason).toMatch(/values less the costs/);
    expectWithin(result.structure.value, 0.32608829, 1e-9);
    expectNear(result.mechanisms.separable, result.structure.value, 1e-6);
    expectNear(result.mechanisms.bundle, onInterval(2.5, 20.5), 1e-9);
    expect(result.notes).toEqual([]);
    expectVerified(result);
  });

  test("names no theorem where a value is under its cost by a hair", async () => {
    const { structure, mechanisms } = await roughly({ set: box([2, 4], [12, 12]), costs: [2.0000000001, 1] });
    expect([structure.kind, structure.theorem, mechanisms.decomposed]).toEqual([
      "unchecked",
      null,
      undefined,
    ]);
  });

  test("is 0 if some buyer values nothing above its cost", async () => {
    const { structure, optimum, mechanisms } = await quickly({ set: box([1, 1], [4, 4]), costs: [2, 1] });
    expect([structure.kind, optimum.upper, mechanisms.bundle.guarantee]).toEqual(["origin", 0, 0]);
    expect(structure.reason).toMatch(/values nothing above its cost.*"regret".*"beliefs"/);
  });
});
