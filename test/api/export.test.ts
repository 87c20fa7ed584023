import { describe, expect, it } from "vitest";
import { exportProgram, InputError } from "../../src/index.js";
import { box, expectOverlap, expectWithin, FIGURE_3, finite, hull, union } from "../cases/cases.js";
import { hasGlpsol, optimumByGlpsol, optimumByHighs } from "./outside-solvers.js";

const READERS = [
  ["HiGHS", "lp", optimumByHighs],
  ["HiGHS", "mps", optimumByHighs],
  ["glpsol", "lp", optimumByGlpsol],
  ["glpsol", "mps", optimumByGlpsol],
];

/** The regret's programs maximize minus the regret. */
const LADDERS = [
  ["a box", { set: FIGURE_3.set }, FIGURE_3.optimum, 1],
  ["a hull", { set: hull([1, 1, 1], [7, 1, 1], [1, 4, 1], [1, 1, 2]) }, [0.513891686, 0.513891836], 1],
  ["regret", { set: box([2, 0], [3, 2]), objective: "regret" }, -(2 * Math.log(1.5) + 2 / Math.E), 5],
  [
    "a known mean",
    { set: box([0], [1]), objective: "worst-revenue", mean: [0.5] },
    [0.1866822, 0.1866824],
    1,
  ],
];

for (const [reader, format, optimumOf] of READERS) {
  describe.runIf(reader === "HiGHS" || hasGlpsol)(`${reader} solves the ${format} file`, () => {
    async function valueOf(problem, options) {
      const text = await exportProgram(problem, { format, ...options });
      return (text.includes("The objective is negated") ? -1 : 1) * optimumOf(format, text);
    }

    it("of a grid", async () => {
      expectWithin(
        await valueOf({ set: box([1], [4]) }, { program: "grid", grid: "geometric:4" }),
        0.473907051,
        1e-8,
      );
      const threeItems = { items: ["films & TV", "2nd: e+1", "ü"], set: box([1, 0.2, 2], [3, 5, 4]) };
      expectWithin(await valueOf(threeItems, { program: "grid", grid: "geometric:4" }), 0.550481492, 1e-8);
    });

    it("of a Bayesian problem", async () => {
      const set = { ...finite([1, 1], [1, 2], [2, 1], [2, 2]), probabilities: [0.25, 0.25, 0.25, 0.25] };
      expectWithin(await valueOf({ set, objective: "expected-revenue" }, { program: "grid" }), 2.25, 1e-9);
    });

    it.each(LADDERS)("of both ladders for %s", async (_, problem, known, unit) => {
      const lower = await valueOf(problem, { program: "seller", tolerance: 1e-4 });
      const upper = await valueOf(problem, { program: "nature", tolerance: 1e-4 });
      expectOverlap({ lower: lower - 1e-9, upper: upper + 1e-9 }, known);
      expect(upper - lower).toBeLessThanOrEqual(1e-4 * unit);
    });
  });
}

it("even knots give a valid bracket too", async () => {
  const side = async (program) =>
    optimumByHighs("lp", await exportProgram({ set: FIGURE_3.set }, { program, format: "lp", knots: 4 }));
  expectOverlap({ lower: await side("seller"), upper: await side("nature") }, FIGURE_3.optimum);
});

it.each([
  ["a union's ladder", union(box([1], [2]), box([3], [4])), { program: "seller" }, /export the grid LP/],
  [
    "a disc's ladder",
    { type: "ball", center: [3, 3], radius: 1 },
    { program: "nature" },
    /export the grid LP/,
  ],
  ["a ladder from the origin", box([0], [1]), { program: "seller" }, /reaches the origin/],
  ["too many pairs", FIGURE_3.set, { program: "grid", grid: "uniform:41" }, /2824080 incentive rows/],
  ["one knot", FIGURE_3.set, { program: "seller", knots: 1 }, /knots: 1/],
])("refuses %s", async (_, set, options, message) => {
  const error = await exportProgram({ set }, { format: "lp", ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
