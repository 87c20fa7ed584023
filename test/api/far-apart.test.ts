import { describe, expect, it } from "vitest";
import { evaluate, InputError, randomPolytope, solve } from "../../src/index.js";
import { resultText } from "../../src/report/text/result.js";
import {
  box,
  expectOverlap,
  expectSolved,
  expectVerified,
  expectWithin,
  FIGURE_3,
  finite,
  hull,
  intersection,
  onInterval,
  option,
  quickly,
  rows,
  union,
} from "../cases/cases.js";
import { rootOfPhi } from "../mechanisms/reference.js";
import { examineExtreme, revenueUnderMean } from "./extreme-problems.js";
import { randomProblem } from "./random-problems.js";

const CHIPPED = hull([1, 9], [9, 1], [1e13, 1e13], [1e13, 1], [1, 1e13]);
const range = (n) => Array.from({ length: n }, (_, i) => i);

/** The set, its optimum, and the kind of theorem that settles it. */
const HARD = {
  "a triangle up to 2e6": [rows([-1, 0, -1], [0, -1, -1], [1, 1, 2e6]), onInterval(2, 2e6), "scaled"],
  "a ball at 2e-170": [{ type: "ball", center: [2e-170], radius: 1e-170 }, onInterval(1, 3), "box"],
  "a coefficient of 1e-12": [rows([-1, 0, -1], [0, -1, 0], [1, 1e-12, 10]), [0.037486, 0.037614], "none"],
  "items seven decades apart": [
    rows([-1, 0, -1], [0, -1, -1e7], [1, 1e-7, 10]),
    [0.31277127, 0.3127713],
    "none",
  ],
  "a box up to 1e13 less a corner": [CHIPPED, onInterval(10, 2e13), "scaled"],
  "a box from 1e-16": [box([1e-16, 1e-16], [1, 1]), onInterval(1e-16, 1), "box"],
  "a box over ninety decades": [
    box([1e-50, 1e-30], [1, 1e40]),
    rootOfPhi(box([1e-50, 1e-30], [1, 1e40])),
    "box",
  ],
  "totals sixteen decades apart": [hull([1, 1], [2, 1e16], [3, 5]), [0.029942118, 0.02994212], "none"],
  "a cone over 24 decades": [
    rows([-1, -1, -1e-12], [1, -2, 0], [-3, 1, 0], [1, 1, 1e12]),
    onInterval(1e-12, 1e12),
    "scaled",
  ],
  "an ellipse that is all but a segment": [
    {
      type: "ellipsoid",
      center: [5, 5],
      shape: [
        [1, 0.9999999999999999],
        [0.9999999999999999, 1],
      ],
    },
    onInterval(8, 12),
    "scaled",
  ],
  "buyers eighteen decades apart": [finite([1e-9], [1], [2], [1e9]), 1 / (3.5 - 3e-9), "none"],
};

describe("numbers far apart", () => {
  it.each(Object.entries(HARD))("%s closes", async (_, [set, optimum, kind]) => {
    const result = await quickly({ set });
    expectSolved(result, optimum);
    expect([result.structure.kind, result.notes]).toEqual([kind, []]);
  });

  it.each(["glpk", "jslp"])("get true brackets from %s", async (solver) => {
    for (const [set, optimum] of Object.values(HARD).slice(0, 8)) {
      const result = await quickly({ set }, { solver, tolerance: 1e-2 });
      expectOverlap(result.optimum, optimum);
      expectVerified(result);
    }
  });

  it.each(range(15))("extreme problem %i has no wrong bracket, label or refusal", async (seed) => {
    expect((await examineExtreme(seed + 15, { grid: "none", options: 4 })).faults).toEqual([]);
  });

  it.each([795, 1481, 3680, 4043, 4814])("random problem %i closes", async (seed) => {
    const result = await quickly(randomProblem(seed).problem);
    expect(result.status).toBe("optimal");
    expectVerified(result);
  });

  it("a menu is rated exactly where a far buyer takes a cheap option", async () => {
    const menu = { options: [option([0, 1], 1), option([1, 1], 5)] };
    const { guarantee } = await evaluate({ set: box([0, 1], [9, 1e15]) }, menu, { tolerance: 1 });
    expectWithin(guarantee * (1e15 + 4), 1, 1e-7);
  });
});

describe("a refusal has an exact witness", () => {
  const large = randomPolytope(12, 1).set;
  const ones = (x) => range(12).map(() => x);

  it.each([
    [
      "rows that conflict in their last digit",
      rows([1, 3, 1], [-1, -3, -1.0000000000000002]),
      /the set is empty.*row 1 and row 2/,
    ],
    [
      "the same among twelve items",
      intersection(large, rows([...ones(1), 30], [...ones(-1), -30.000000000001])),
      /the set is empty/,
    ],
    [
      "a hull that a row just misses",
      intersection(hull([1, 1], [2, 1], [1, 2]), rows([-1, -1, -3.0000000000000004])),
      /the set is empty/,
    ],
    ["a wedge that opens by 1e-15", rows([1, -1.000000000000001, 1], [-1, 1, 1]), /unbounded/],
    [
      "a ray along no axis, among twelve items",
      rows(...range(12).map((j) => [...ones(-1).with(j, 11), 1])),
      /unbounded/,
    ],
    ["a cone that is the origin alone", rows([3, -1, 0], [-1, 2, 0]), /nothing to price/],
    [
      "a disc that touches the origin from behind",
      { type: "ball", center: [-3, -4], radius: 5 },
      /nothing to price/,
    ],
  ])("%s", async (_, set, cause) => {
    const error = await quickly({ set }).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(cause);
  });

  it("a piece that is only just empty is left out of a union", async () => {
    const result = await quickly({ set: union(box([1], [2]), rows([-1, -9.000000000000002], [1, 9])) });
    expectSolved(result, onInterval(1, 2));
  });

  it("a mean that is outside by its last digit", async () => {
    const problem = { set: hull([1, 1], [3, 5]), objective: "worst-revenue", mean: [2, 3.0000000000000004] };
    await expect(quickly(problem)).rejects.toThrow(/outside the set's hull, if only by rounding/);
  });
});

describe("labels", () => {
  it("money is measured against the answer", async () => {
    const truth = revenueUnderMean(10, 1e7);
    const result = await quickly(
      { set: box([0], [1e7]), objective: "worst-revenue", mean: [10] },
      { options: 20 },
    );
    expectSolved(result, truth, 1e-6 * truth * 1.001);
    expect(result.menu.provedBest).toBe(false);
    expect(result.menu.guarantee).toBeGreaterThan(truth / 2);
  });

  it("a regret of 0 is reached", async () => {
    expectSolved(await quickly({ set: finite([3, 0], [0, 4]), objective: "regret" }), 0, 1e-11);
  });

  it.each([
    ["intervals that touch", union(box([2], [4]), box([1], [2])), "box"],
    ["intervals that all but touch", union(box([1], [2]), box([2.0000000000000004], [4])), "none"],
    [
      "balls of one item that touch",
      union({ type: "ball", center: [2], radius: 1 }, { type: "ball", center: [5], radius: 2 }),
      "box",
    ],
    ["two halves of a box", union(box([2, 4], [7, 12]), box([7, 4], [12, 12])), "box"],
    [
      "a box that lacks 1e-14 of its top",
      intersection(FIGURE_3.set, rows([1, 1, 23.99999999999999])),
      "none",
    ],
    [
      "a box that lacks 1e-14 of a corner",
      intersection(FIGURE_3.set, rows([1, -1, 7.99999999999999])),
      "path",
    ],
    ["a disc 1e-12 off the diagonal", { type: "ball", center: [3, 3.000000000001], radius: 1 }, "unchecked"],
  ])("%s", async (_, set, kind) => {
    expect((await quickly({ set }, { method: "analytic" })).structure.kind).toBe(kind);
  });

  it("what a search missed is not called the restriction's cost", async () => {
    // This back end has no branch and bound, so its list is not proved best.
    const result = await quickly({ set: FIGURE_3.set }, { deterministic: true, options: 3, solver: "glpk" });
    expect(resultText(result, { verbose: true }).replace(/\s+/g, " ")).toMatch(
      /\(best found\).* within 0\.\d+ of the optimum\. .*any prices and chances, the best menu found has/,
    );
  });
});

describe("however early the search ends", () => {
  it.each([CHIPPED, randomPolytope(4, 3).set, finite([4, 0], [0, 4], [9, 20])])(
    "no mechanism is above the lower bound",
    async (set) => {
      for (const options of [{ timeLimit: 0 }, { tolerance: 0.3 }, { method: "analytic" }]) {
        const { mechanisms, optimum, notes } = await quickly({ set }, options);
        expect(Math.max(...Object.values(mechanisms).map(({ guarantee }) => guarantee))).toBeLessThanOrEqual(
          optimum.lower,
        );
        expect(notes.join()).not.toMatch(/shown at the proved/);
      }
    },
  );

  it("the menu earns what the best bundle price does", async () => {
    const points = range(900).map((i) => [1 + (i % 30), 1 + Math.floor(i / 30)]);
    const best = Math.max(
      ...range(61).map((price) => (price * points.filter(([a, b]) => a + b >= price).length) / 900),
    );
    const set = { type: "points", points, probabilities: points.map(() => 1 / 900) };
    const { menu, optimum } = await solve({ set, objective: "expected-revenue" }, { timeLimit: 0 });
    expect(Math.min(menu.guarantee, optimum.lower)).toBeGreaterThan(best * (1 - 1e-8));
  });
});

it("totals whose quotient overflows get the closed form from below, and nature's longest path from above", async () => {
  const span = 350 * Math.LN10;
  const result = await quickly({ set: box([1e-250], [1e100]) }, { options: 50 });
  expectWithin(result.optimum.lower, 1 / (1 + span), 1e-9);
  expectWithin(result.optimum.upper, 1 / (1 + 700), 1e-9);
  // Lemma 8, which the bundle's menu attains.
  expectWithin(result.menu.guarantee * (1 + 50 * Math.expm1(span / 50)), 1, 1e-4);
  expect(resultText(result, { verbose: true })).not.toMatch(/NaN +(lower|upper) bound/);
  expectVerified(result);
});
