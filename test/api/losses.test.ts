import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/index.js";
import { evaluationText } from "../../src/report/text/evaluation.js";
import { box, expectWithin, finite, option, quickly, union } from "../cases/cases.js";

const QUICK = { tolerance: 0.5 };

// The first item costs 50, so only the buyers of the second have a surplus: 5 or 6.
describe.each([
  ["a finite set", (a) => finite([a, 0], [0, 7], [0, 8])],
  ["a union", (a) => union(box([a / 2, 0], [a, 1]), box([0, 7], [0, 8]))],
])("on %s, a buyer who has no surplus", (_, setWith) => {
  const menu = { options: [option([1, 0], 1), option([0, 1], 7)] };

  it("ruins the ratio of a menu if he takes an option under its cost", async () => {
    await expect(evaluate({ set: setWith(3), costs: [50, 2] }, menu, QUICK)).rejects.toThrow(
      /the first option is priced under cost.* no ratio is guaranteed/,
    );
  });

  it("does no harm if he cannot afford that option", async () => {
    const { guarantee, unused } = await evaluate({ set: setWith(0.5), costs: [50, 2] }, menu, QUICK);
    expectWithin(guarantee, 5 / 6, 1e-9);
    expect(unused).toEqual([0]);
  });

  it("counts among those who pick an option", async () => {
    const atCost = { options: [option([1, 0], 50), option([0, 1], 7)] };
    expect((await evaluate({ set: setWith(50), costs: [50, 2] }, atCost, QUICK)).unused).toEqual([]);
  });
});

describe("a rating", () => {
  it("that is exact carries no label", async () => {
    const problem = { items: ["a", "b"], set: box([10.48, 2.9], [42.76, 14.77]), costs: [15.6, 1.35] };
    const beliefs = [{ mean: "a", upper: 1000 }];
    const rated = await evaluate({ ...problem, beliefs }, { options: [option([0, 1], 2.9)] }, QUICK);
    expectWithin(rated.guarantee, (2.9 - 1.35) / (42.76 - 15.6 + 14.77 - 1.35), 1e-8);
    expect(rated.mayBeLoose).toBeUndefined();
    expect((await quickly(problem, { ...QUICK, options: 3 })).menu.mayBeLoose).toBeUndefined();
  });

  it("that is only a share of the surplus, under the optimal benchmark, says that it may be loose", async () => {
    const beliefs = [{ mean: "a", equal: 3 }];
    const problem = { items: ["a", "b"], set: box([1, 1], [5, 2]), benchmark: "optimal", beliefs };
    const menu = { options: [option([1, 1], 2)] };
    const rated = await evaluate(problem, menu, { timeLimit: 0.5 });
    expect(rated.mayBeLoose).toBe(true);
    expect(evaluationText(rated, problem, menu).replace(/\s+/g, " ")).toContain("(may be loose)");
  });
});
