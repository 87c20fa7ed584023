import { expect, test } from "vitest";
import { bound, formatResult, parseResult, verify } from "../../src/index.js";
import { box, expectWithin, finite, quickly } from "../cases/cases.js";

const middle = ({ optimum }) => (optimum.lower + optimum.upper) / 2;
const items = ["tea", "jam"];

const PROBLEMS = {
  "a share": {
    items,
    set: box([0.5, 1], [4, 6]),
    beliefs: [
      { mean: "(tea + jam)/3 + 1", lower: 2.7 },
      { deviation: "total/3", around: 1.7, upper: 0.3 },
    ],
  },
  regret: { items, set: box([0, 0], [4, 6]), objective: "regret", beliefs: [{ mean: "total", upper: 2 }] },
  "a variance": {
    items: ["tea"],
    set: box([0], [5]),
    objective: "worst-revenue",
    costs: [0.2],
    mean: [1],
    beliefs: [{ variance: "tea/3", upper: 0.03 }],
  },
  "a chance": {
    items,
    set: finite([1, 1], [3, 1], [2, 5], [6, 4]),
    objective: "worst-revenue",
    beliefs: [{ chance: "tea/3 >= 1", lower: 0.7 }],
  },
};

test.each(Object.entries(PROBLEMS))(
  "under %s each belief's worth is the optimum's slope",
  async (_, problem) => {
    const { worstCase } = await quickly(problem, { tolerance: 1e-5 });
    for (const [i, belief] of problem.beliefs.entries()) {
      const [end, inward] = "lower" in belief ? ["lower", 1] : ["upper", -1];
      const step = 0.01 * belief[end];
      const at = (move) => {
        const beliefs = problem.beliefs.with(i, {
          ...belief,
          [end]: Number((belief[end] + move).toFixed(8)),
        });
        return bound({ ...problem, beliefs }, { tolerance: 1e-5 });
      };
      const rate = (middle(await at(inward * step)) - middle(await at(-inward * step))) / (2 * step);
      const gain = problem.objective === "regret" ? -rate : rate;
      const figures = worstCase.beliefs.find(({ path }) => path === `beliefs.${i}`);
      expect(figures.binds).toBe(end);
      expectWithin(figures.worth, gain, 0.02 * gain);
      expectWithin(figures.value, belief[end], 1e-3 * belief[end]);
    }
  },
);

test("with a known mean nature's revenue is equal at every price, and a slack belief is worth nothing", async () => {
  const mean = 1 + Math.log(4);
  const problem = { set: box([0], [4]), objective: "worst-revenue", mean: [mean] };
  const result = await quickly({ ...problem, beliefs: [{ mean: [1], upper: 3 }] });
  const { buyers, beliefs } = result.worstCase;
  // The buyer's value is above x with chance 1/x, from 1 to 4. The revenue r has mean = r (1 + ln(4/r)).
  expectWithin(buyers.at(-1).chance, 1 / 4, 5e-3);
  expectWithin(buyers.at(-1).values[0], 4, 1e-3);
  expect(buyers.map(({ totals }) => totals !== undefined)).toEqual([true, true, true, true, false]);
  expectWithin(buyers[0].totals.lower, 1, 5e-3);
  expectWithin(
    buyers.reduce((total, { chance, values }) => total + chance * values[0], 0),
    mean,
    1e-4,
  );
  expect(beliefs[0]).toMatchObject({ path: "mean.0", binds: "lower" });
  expectWithin(beliefs[0].worth, 1 / Math.log(4), 2e-3);
  expect(beliefs[1]).toMatchObject({ label: "mean of item 1 at most 3", worth: 0 });

  const saved = parseResult(formatResult(result));
  expect(saved.worstCase).toEqual(result.worstCase);
  expect(verify(saved).unchecked).toEqual(expect.arrayContaining(["worstCase", "mechanisms"]));
});

test("a few buyers are listed as they are, and without beliefs there is no worst case", async () => {
  const set = finite([1], [3]);
  const { worstCase } = await quickly({ set, objective: "worst-revenue", mean: [2.5] });
  expect(worstCase.buyers).toEqual([
    { chance: expect.closeTo(0.25, 6), values: [expect.closeTo(1, 9)] },
    { chance: expect.closeTo(0.75, 6), values: [expect.closeTo(3, 9)] },
  ]);
  expect(await quickly({ set })).not.toHaveProperty("worstCase");
});
