import { describe, expect, it } from "vitest";
import { exportProgram, InputError } from "../../src/index.js";
import { box, expectOverlap, expectWithin, finite, hull, onInterval } from "../cases/cases.js";
import { optimumByHighs } from "./outside-solvers.js";

async function valueOf(problem, options) {
  const text = await exportProgram(problem, options);
  return (text.includes("The objective is negated") ? -1 : 1) * optimumByHighs(options.format, text);
}

const WORST = { set: box([0, 0], [4, 6]), objective: "worst-revenue" };
const DEVIATIONS = {
  ...WORST,
  mean: [1.5, 2],
  beliefs: [
    { deviation: [1, 0], around: 1.5, upper: 0.6 },
    { deviation: [0, 1], around: 2, upper: 1 },
  ],
};
const VERSIONS = {
  set: { type: "constraints", constraints: ["1 <= basic <= 4", "2 <= pro <= 9", "basic + 0.5 <= pro"] },
  costs: [0.2, 0.6],
  exclusive: [["basic", "pro"]],
};
const MEANS = [
  { mean: [1, 1], lower: 4 },
  { mean: [1, -1], lower: -1, upper: 1 },
];
const TOTAL = [
  { mean: [1, 1], lower: 5 },
  { deviation: [1, 1], around: 5, upper: 1 },
];

/** Closed forms, and the brackets of a separate ladder LP. The regret's programs maximize minus the regret. */
const LADDERS = [
  ["costs", { set: box([2, 4], [12, 12]), costs: [1, 2.5] }, 0.32608829],
  ["costs on a hull", { set: hull([3], [4], [9]), costs: [1] }, onInterval(2, 8)],
  ["costs under the regret", { set: box([3], [4]), costs: [1], objective: "regret" }, -2 * Math.log(1.5)],
  ["versions", VERSIONS, [0.361883743, 0.361883947]],
  ["deviations and costs", { ...DEVIATIONS, costs: [1, 0.5] }, [0.574921789, 0.574924791]],
  ["deviations and unit demand", { ...DEVIATIONS, exclusive: [[0, 1]] }, [0.764806488, 0.764809872]],
  ["means within ranges", { ...WORST, beliefs: MEANS }, [1.323487797, 1.323492844]],
  ["a ratio under beliefs", { set: box([0.5, 1], [4, 6]), beliefs: TOTAL }, [0.587538338, 0.587543956]],
];

const MARGINALS = {
  items: ["tea", "jam"],
  set: finite([1, 1], [1, 3], [2, 1], [2, 3], [5, 1], [5, 3]),
  objective: "worst-revenue",
  beliefs: [
    { chance: "tea = 1", equal: 0.5 },
    { chance: "tea = 2", equal: 0.2 },
    { chance: "jam = 1", equal: 0.4 },
  ],
};
const FOUR = { ...finite([10, 90], [45, 55], [60, 40], [90, 10]), probabilities: [0.25, 0.25, 0.25, 0.25] };
const FIVE = finite([3, 1, 2], [1, 4, 2], [6, 5, 1], [2, 8, 9], [12, 3, 4]);

/** From a separate all-pairs LP, or by hand. */
const GRIDS = [
  ["costs", { set: FOUR, objective: "expected-revenue", costs: [20, 30] }, 57.5],
  ["unit demand", { set: FIVE, costs: [0.5, 0, 1], exclusive: [[0, 1, 2]] }, 0.600982198],
  // Each item at its own best price: 5 · 0.3 + 3 · 0.6.
  ["known marginals", MARGINALS, 3.3],
  // At most a quarter value it at 0, and the rest pay 2.
  [
    "a variance",
    { set: finite([0], [2]), objective: "worst-revenue", beliefs: [{ variance: [1], around: 2, upper: 1 }] },
    1.5,
  ],
];

it.each(LADDERS)("both ladders bracket the optimum with %s", async (_, problem, known) => {
  const lower = await valueOf(problem, { program: "seller", format: "lp", tolerance: 1e-3 });
  const upper = await valueOf(problem, { program: "nature", format: "mps", tolerance: 1e-3 });
  expectOverlap({ lower: lower - 1e-9, upper: upper + 1e-9 }, known, 5e-9);
  expect(upper - lower).toBeLessThanOrEqual(2e-3);
});

describe.each(["lp", "mps"])("the grid LP as %s", (format) => {
  it.each(GRIDS)("is the optimum of a finite set with %s", async (_, problem, known) => {
    expectWithin(await valueOf(problem, { program: "grid", format }), known, 1e-8);
  });
});

it("a grid on zones bounds the optimum from nature's side", async () => {
  const problem = { set: box([1, 1], [4, 4]), exclusive: [[0, 1]] };
  // The diagonal alone is the grid of one item, and one price for either earns as much.
  const value = await valueOf(problem, { program: "grid", format: "lp", grid: "geometric:4" });
  expect(value).toBeGreaterThanOrEqual(onInterval(1, 4));
  expectWithin(value, 1 / (1 + 3 * (1 - 4 ** (-1 / 3))), 1e-8);
});

it.each(["grid", "seller", "nature"])("the %s LP says what its beliefs are, as text", async (program) => {
  const problem = {
    items: ["thé \\ End", "jam"],
    ...WORST,
    costs: [0, 0.5],
    beliefs: [
      { mean: "'thé \\ End' + jam", lower: 4, upper: 5 },
      { deviation: "jam", around: 2, upper: 1 },
    ],
  };
  const options = program === "grid" ? { grid: "uniform:3" } : { knots: 12 };
  const text = await exportProgram(problem, { program, format: "lp", ...options });
  expect(text).toContain(
    `\\ belief_1 = "the upper bound of beliefs.0: mean of 'thé \\\\ End' + jam from 4 to 5"`,
  );
  expect(text).toContain("The items cost 0 0.5.");
  const body = text.replace(/^\\.*\n/gm, "");
  expect(body).toContain(program === "nature" ? "mean_belief_2:" : "a_belief_2");
  expect(body).not.toContain("é");
  expect(optimumByHighs("lp", text)).toBeGreaterThan(0);
});

const UNIT = box([1, 1], [4, 4]);

it.each([
  [
    { ...WORST, mean: [1, 1], beliefs: [{ variance: [1, 0], upper: 1 }] },
    /^beliefs.0: a variance .* grid LP/,
  ],
  [{ set: UNIT, exclusive: [[0, 1]] }, /worth most above cost differ .* 2 zones.* grid LP/],
  [{ ...WORST, beliefs: [{ chance: "item 1 >= 2", lower: 0.5 }] }, /event of a chance .* 2 zones.* grid LP/],
  [{ set: box([1], [4]), costs: [2] }, /nothing above its cost, so the ratio is 0/],
  [{ set: UNIT, beliefs: [MEANS[0]], benchmark: "optimal" }, /^benchmark: .*"surplus"/],
])("refuses a ladder that is no LP (%#)", async (problem, message) => {
  const error = await exportProgram(problem, { program: "seller", format: "lp" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
