// Floors that bend: the beliefs about dependence, sets whose zones are not listed, and products.
import { describe, expect, it } from "vitest";
import { bound, formatResult, parseProblem, parseResult, verify } from "../../src/index.js";
import { box, expectOverlap, expectVerified, finite, hull, onInterval } from "../cases/cases.js";
import { range, scoreOn } from "./all-pairs.js";
import { examineBeliefs } from "./belief-problems.js";

const items = ["a", "b"];
const MEANS = items.map((mean) => ({ mean, equal: 2 }));

/** The result must hold, and must not once either bound is moved past the `truth`. */
function expectTight(result, truth, width) {
  const { lower, upper } = result.optimum;
  expectOverlap(result.optimum, truth, 1e-9);
  expect(upper - lower).toBeLessThanOrEqual(width);
  expectVerified(result);
  const [least, most] = Array.isArray(truth) ? truth : [truth, truth];
  for (const optimum of [
    { lower: most + 1e-6, upper: Math.max(upper, most + 1e-6) },
    { lower: Math.min(lower, least - 1e-6), upper: least - 1e-6 },
  ]) {
    const failed = verify({ ...result, status: "open", optimum }).checks.filter(({ holds }) => !holds);
    expect(failed.map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/strategy proves .*not enough/),
    ]);
  }
}

/** The most that one price earns, or any menu, from values on `[0, top]` with this mean (Carrasco and others, 2018). */
function underMean(mean, top) {
  let [low, high] = [0, mean];
  for (let round = 0; round < 60; round++) {
    const r = (low + high) / 2;
    if (r * (1 + Math.log(top / r)) < mean) low = r;
    else high = r;
  }
  return low;
}

describe("on a continuum", () => {
  it("a covariance that forces opposed tastes leaves two buyers with one total", async () => {
    // Only (1, 3) and (3, 1) have a product of −1, and the bundle at 4 takes all that they have.
    const beliefs = [...MEANS, { covariance: items, upper: -1 }];
    const result = await bound(
      { items, set: box([1, 1], [3, 3]), objective: "worst-revenue", beliefs },
      { tolerance: 0.1 },
    );
    expectTight(result, 4, 0.4);
    expect(result.format).toBe(3);
    expect(() => parseResult(formatResult({ ...result, format: 2 }))).toThrow(/its zoning needs format 3/);
    const totals = result.totals.map(({ top, low }) => ({ top, low }));
    expect(verify({ ...result, totals }).valid).toBe(false);
    expect(verify({ ...result, zoning: { ...result.zoning, strips: [] } }).valid).toBe(false);
  });

  it.each(["variance", "deviation"])("the greatest %s leaves the two ends", async (kind) => {
    // Half are at 1 and half at 3, from whom the price 3 earns most.
    const beliefs = [MEANS[0], { [kind]: "a", lower: 1 }];
    const result = await bound(
      { items: ["a"], set: box([1], [3]), objective: "worst-revenue", beliefs },
      { tolerance: 0.03 },
    );
    expectTight(result, 1.5, 0.05);
  });

  it("a correlation of 1 between like items is one item", async () => {
    const variances = items.map((variance) => ({ variance, equal: 1 }));
    const beliefs = [...MEANS, ...variances, { correlation: items, equal: 1 }];
    const result = await bound(
      { items, set: box([1, 1], [3, 3]), objective: "worst-revenue", beliefs },
      { tolerance: 0.2 },
    );
    expectTight(result, 3, 0.6);
    expect(result.worstCase.beliefs.at(-1).value).toBeCloseTo(1, 6);
  });

  it("a joint event is worth its corner", async () => {
    // Nature puts 0.6 on (3, 3) and the rest on (1, 1). The bundle at 6 earns 3.6, and no menu more.
    const beliefs = [{ chance: "a >= 3 and b >= 3", lower: 0.6 }];
    const result = await bound(
      { items, set: box([1, 1], [4, 4]), objective: "worst-revenue", beliefs },
      { tolerance: 0.02 },
    );
    expectTight(result, 3.6, 0.08);
    expect(result.format).toBe(2);
    expect(result.plan).toContain("descent");
  });

  it("beliefs that conflict are named", async () => {
    const variances = items.map((variance) => ({ variance, equal: 0.25 }));
    const beliefs = [...MEANS, ...variances, { covariance: items, lower: 0.3 }];
    await expect(bound({ items, set: box([1, 1], [3, 3]), beliefs })).rejects.toThrow(
      /^beliefs: no distribution .* together: .*\(beliefs\.2\).*\(beliefs\.3\); the covariance .*\(beliefs\.4\)$/,
    );
  });
});

describe("a set with too many zones to list", () => {
  const many = range(9);

  it("has the ratio 0 if some buyer covers no cost", async () => {
    const result = await bound({
      set: box(
        many.map(() => 1),
        many.map(() => 4),
      ),
      costs: many.map(() => 2),
    });
    expect(result).toMatchObject({ optimum: { lower: 0, upper: 0 }, zoning: { bestItems: false } });
    expectVerified(result);
  });

  it("has the sum of the items' regrets on a box", async () => {
    // One item that is worth up to `h` above its cost has the regret `h / e` (Bergemann and Schlag, 2008).
    const problem = {
      set: box(
        many.map(() => 1),
        many.map(() => 4),
      ),
      costs: many.map(() => 2),
      objective: "regret",
    };
    expectTight(await bound(problem), (9 * 2) / Math.E, 0.07);
  });

  it("has the ratio of its totals on a hull that is one ray above the costs", async () => {
    // The last items are under their costs at the low end, but worth too little to matter.
    const ends = [
      [3, ...many.map(() => 0)],
      [11, ...many.map(() => 2e-4)],
    ];
    const result = await bound({ set: hull(...ends), costs: [1, ...many.map(() => 1e-4)] });
    expect(result.zoning.bestItems).toBe(false);
    expectTight(result, [onInterval(2, 10.001), onInterval(2, 10)], 1e-2);
  });

  it("gets a true bracket under nine medians", async () => {
    // By Carroll (2017), each item earns what it would alone, which is 1.5.
    const names = many.map((j) => `x${j}`);
    const beliefs = names.map((name) => ({ chance: `${name} >= 3`, lower: 0.5 }));
    const problem = {
      items: names,
      set: box(
        many.map(() => 1),
        many.map(() => 4),
      ),
      objective: "worst-revenue",
      beliefs,
    };
    const result = await bound(problem, { tolerance: 0.6 });
    expect(result.zoning.events).toBe(false);
    expectTight(result, 13.5, 0.6 * result.optimum.upper);
  });
});

it("a product is solved by its factors, of which one may have no variance and one no belief", async () => {
  const beliefs = [
    { mean: "a", equal: 1 },
    { mean: "b", equal: 2 },
    // This bound is too wide to matter.
    { variance: "a", upper: 100 },
  ];
  const problem = {
    items: ["a", "b", "c"],
    set: box([0, 0, 2], [4, 5, 3]),
    costs: [0, 0, 0.5],
    objective: "worst-revenue",
    beliefs,
  };
  const result = await bound(problem, { tolerance: 1e-3 });
  expect(result.plan).toEqual(["factors"]);
  expectTight(result, underMean(1, 4) + underMean(2, 5) + 1.5, 3e-3);
});

it("a table gives its means and covariances, which its own buyers meet", async () => {
  const points = [
    [1, 4],
    [2, 2],
    [6, 3],
    [3, 1],
    [4, 5],
    [5, 6],
    [2, 7],
    [1, 4],
  ];
  const { problem } = parseProblem(`a,b\n${points.join("\n")}\n`, { beliefs: "covariance", as: "points" });
  expect(problem.beliefs).toEqual([
    { mean: "a", equal: 3 },
    { mean: "b", equal: 4 },
    { variance: "a", around: 3, equal: 3 },
    { variance: "b", around: 4, equal: 3.5 },
    { covariance: items, around: [3, 4], equal: 0.125 },
  ]);
  const figures = [
    ([a]) => a,
    ([, b]) => b,
    ([a]) => (a - 3) ** 2,
    ([, b]) => (b - 4) ** 2,
    ([a, b]) => (a - 3) * (b - 4),
  ];
  const sides = figures.flatMap((g, i) =>
    [1, -1].map((sign) => ({ g: (v) => sign * g(v), bound: sign * problem.beliefs[i].equal })),
  );
  const best = scoreOn({ points, costs: [0, 0], groups: [[0], [1]], objective: "ratio", sides });
  expectTight(await bound({ ...problem, set: finite(...points) }), [best - 1e-8, best + 1e-8], 1e-6);
});

// `npm run campaign -- 2000 1 beliefs` takes many more.
it.each(range(10).map((i) => i + 1))(
  "random problem %i with a belief about dependence or spread has every property",
  async (seed) => {
    const { result, faults } = await examineBeliefs(seed);
    expect(faults).toEqual([]);
    expect(result.status).toBe("optimal");
  },
);
