import { describe, expect, it } from "vitest";
import { range } from "../../src/base/vector.js";
import { formatResult, parseResult, verify } from "../../src/index.js";
import {
  box,
  casesOf,
  expectOverlap,
  expectSolved,
  expectVerified,
  finite,
  quickly,
} from "../cases/cases.js";
import { examineWider } from "./wider-problems.js";

const NINE_DIGITS = 5e-10;

const reasons = (result) =>
  verify(parseResult(JSON.stringify(result)))
    .checks.filter(({ holds }) => !holds)
    .map(({ reason }) => reason)
    .join("\n");

// `npm run cases` solves each at the default tolerance. A variance is left to catalogue.test.ts.
describe.each(["wider", "optimal-benchmark"])("the cases in %s.json", (file) => {
  const cases = casesOf(file).filter(({ problem }) => !problem.beliefs?.some((belief) => belief.variance));

  it.each(cases)("$name", async ({ problem, optimum: [least, most], tolerance }) => {
    const result = await quickly(problem, {
      tolerance: tolerance ? 3e-2 : problem.set.type === "points" ? 1e-6 : 1e-5,
    });
    expectOverlap(result.optimum, [least, most], NINE_DIGITS);
    expect(result.status).toBe("optimal");
    expectVerified(result);
    expect(result.format).toBe(2);

    const { lower, upper } = result.optimum;
    const [above, below] = [most + 2 * NINE_DIGITS, least - 2 * NINE_DIGITS];
    for (const optimum of [
      { lower: above, upper: Math.max(above, upper) },
      { lower: Math.min(below, lower), upper: below },
    ])
      expect(reasons({ ...result, optimum })).toMatch(/strategy proves .*not enough/);
  });
});

it.each([
  [{ set: finite([7, 1], [8, 0], [1, 1]), exclusive: [[0, 1]] }, 0.9032],
  [
    { items: ["a", "b"], set: finite([9, 5], [2, 3], [1, 4]), beliefs: [{ chance: "a >= 2", upper: 0.5 }] },
    0.7175,
  ],
])("incentive rows by the total alone would not do: %#", async (problem, optimum) => {
  expectOverlap((await quickly(problem)).optimum, optimum, 5e-5);
});

describe("the comparison under the optimal benchmark", () => {
  it("gives one item's random price the optimum", async () => {
    const { problem, optimum } = casesOf("optimal-benchmark")[0];
    const { separable } = (await quickly(problem, { tolerance: 3e-2 })).mechanisms;
    expect(separable.guarantee).toBeGreaterThan(optimum[0] - 3e-2);
    expect(separable.provedBest).toBe(false);
  });

  it("does not call a share of the surplus the best of its kind", async () => {
    const set = finite([1, 1], [3, 3], [6, 6], [10, 10]);
    const problem = { set, beliefs: [{ mean: [1, 1], lower: 10 }] };
    expect((await quickly(problem)).mechanisms.bundle.provedBest).toBe(true);
    expect((await quickly({ ...problem, benchmark: "optimal" })).mechanisms.bundle.provedBest).toBe(false);
  });
});

it("a value at the cost is no price for the informed seller", async () => {
  // Over a third of the buyers are at 12, so a price of 12 is the best for every distribution.
  const beliefs = [{ variance: [1], around: 5, lower: 20.5 }];
  const result = await quickly({
    set: finite([12], [6], [3], [5]),
    costs: [5],
    beliefs,
    benchmark: "optimal",
  });
  expectSolved(result, 1);
});

it.each([{ combine: true }, { roundChances: 0.25, options: 3 }, { deterministic: true }])(
  "no menu is posted where none has a share: %o",
  async (restriction) => {
    const { menu, optimum } = await quickly({ set: box([1], [11]), costs: [2.5] }, restriction);
    expect([optimum.upper, menu.guarantee, menu.options]).toEqual([0, 0, []]);
  },
);

it("a menu that makes no loss guarantees 0, however its evidence rounds", async () => {
  const set = { type: "ball", center: [3.66666666667], radius: 4 };
  const problem = { set, objective: "worst-revenue", mean: [4.6], costs: [5] };
  const result = await quickly(problem, { options: 2, tolerance: 0.01 });
  expectOverlap(result.optimum, 0);
  expect(reasons(result)).toBe("");
  const losing = { ...result.menu, options: [{ allocation: [1], price: 4 }] };
  expect(reasons({ ...result, menu: losing })).not.toBe("");
});

// Each of the five families twice.
it.each(range(10))("random problem %i agrees with the all-pairs LP", async (seed) => {
  expect((await examineWider(seed + 1)).faults).toEqual([]);
});

describe("a forged certificate fails with its reason", async () => {
  const spread = { deviation: [1], around: 2, upper: 0.5 };
  const informed = { benchmark: "optimal", beliefs: [{ mean: [1], lower: 5 }] };
  const PROBLEMS = {
    spread: { set: box([0], [4]), objective: "worst-revenue", mean: [2], beliefs: [spread] },
    share: { set: box([0], [4]), beliefs: [{ mean: [1], lower: 2 }] },
    costs: { set: box([2, 4], [12, 12]), costs: [1, 2.5] },
    group: { set: finite([3, 1], [1, 4], [6, 5]), exclusive: [[0, 1]] },
    corners: { set: finite([1], [3], [6], [10]), ...informed },
    prices: { set: box([1], [10]), ...informed },
  };
  const saved = {};
  for (const [name, problem] of Object.entries(PROBLEMS))
    saved[name] = formatResult(await quickly(problem, { tolerance: 5e-2, options: 3 }));

  const SHORT = /proves .*not enough/;
  const tilted = (r) => r.seller.multipliers.flat().filter(({ tilts }) => tilts);

  it.each([
    [
      "a tilt too steep",
      "spread",
      /no line above it/,
      (r) => tilted(r).forEach(({ tilts }) => (tilts[0] = 9)),
    ],
    ["a looser belief", "spread", SHORT, (r) => (r.problem.beliefs[0].upper = 0.6)],
    ["a tighter belief", "spread", /does not meet/, (r) => (r.problem.beliefs[0].upper = 0.3)],
    ["no correction", "spread", /needs a correction/, (r) => delete r.nature.correction],
    [
      "a bound that is not there",
      "share",
      /bound that the .* does not have/,
      (r) => (r.seller.slope[2] = -1),
    ],
    ["a higher cost", "costs", /price|not enough/, (r) => (r.problem.costs[0] = 1.1)],
    ["a lower cost", "costs", SHORT, (r) => (r.problem.costs[0] = 0.9)],
    ["both items of a group", "group", /group/, (r) => (r.seller.options.at(-1).allocation = [1, 1])],
    ["no group", "group", /./, (r) => delete r.problem.exclusive],
    ["the other benchmark", "corners", /for the optimal benchmark/, (r) => delete r.problem.benchmark],
    ["no flows at the corners", "corners", SHORT, (r) => (r.seller.evidence.informed.corners = [])],
    ["a negative weight", "corners", /negative weight/, (r) => (r.nature.parts[0].weight = -1)],
    ["a part that is not allowed", "corners", /does not meet/, (r) => (r.nature.parts[0].masses = [[0, 1]])],
    [
      "no menus for the parts",
      "corners",
      /proves no bound/,
      (r) => r.nature.parts.forEach((part) => (part.options = [])),
    ],
    [
      "cuts that stop short",
      "prices",
      /reach the highest/,
      (r) => (r.seller.evidence.informed.cuts = r.seller.evidence.informed.cuts.map((cut) => cut / 2)),
    ],
    [
      "no multipliers",
      "prices",
      SHORT,
      (r) => r.seller.evidence.informed.slopes.forEach((slope) => slope.fill(0)),
    ],
  ])("%s", (_, name, reason, forge) => {
    const result = JSON.parse(saved[name]);
    expect(reasons(result)).toBe("");
    forge(result);
    expect(reasons(result)).toMatch(reason);
  });
});
