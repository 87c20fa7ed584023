import { describe, expect, it } from "vitest";
import { range } from "../../src/base/vector.js";
import { evaluate } from "../../src/index.js";
import { box, expectVerified, expectWithin, finite, option, quickly, rows } from "../cases/cases.js";
import { worstRatioOn } from "./brute-force.js";

const INTERVAL = { set: box([1], [4]) };
const FIGURE_1 = [
  [-1, 0, -0.01],
  [0, -1, -0.5],
  [1, 0, 1],
  [0, 1, 1],
];
const TRIANGLE = [
  [-1, 0, -2],
  [0, -1, -1],
  [1, 1, 9],
];

/** The best ratio of `count` options on [1, 4], whose cut-offs rise by a constant factor. */
const bestWith = (count) => 1 / (1 + count * (4 ** (1 / count) - 1));

const isMultiple = (price, step) => Math.abs(price / step - Math.round(price / step)) < 1e-9;

describe("short menus", () => {
  it("the trade-off on one item is the closed form", async () => {
    const { tradeOff } = await quickly(INTERVAL, { tradeOff: true });
    expect(tradeOff.map(({ options }) => options)).toEqual([1, 2, 3, 5, 10, 20, 50]);
    for (const { options, guarantee, provedBest } of tradeOff) {
      expect(guarantee).toBeLessThanOrEqual(bestWith(options));
      expectWithin(guarantee, bestWith(options), 1e-6);
      expect(provedBest).toBe(true);
    }
  });

  it("one option is the bundle at the lowest total, and two are only the best found", async () => {
    const [one, two] = [
      await quickly({ set: rows(...FIGURE_1) }),
      await quickly({ set: rows(...FIGURE_1) }, { options: 2 }),
    ];
    expectWithin(one.menu.guarantee, 0.51 / 2, 1e-8);
    expect([one.menu.provedBest, two.menu.provedBest]).toEqual([true, false]);
    expect(two.menu.options).toHaveLength(2);
  });

  it("a designed menu has no unused option, and evaluates to its guarantee", async () => {
    const problem = { set: rows(...TRIANGLE) };
    const { menu } = await quickly(problem, { options: 6 });
    const { guarantee, unused } = await evaluate(problem, { options: menu.options }, { tolerance: 0.5 });
    expectWithin(guarantee, menu.guarantee, 1e-9);
    expect(unused).toEqual([]);
  });
});

describe("rounded prices", () => {
  it.each([0.25, 1])(
    "are multiples of %s, and earn what is stated and no less than naive rounding",
    async (round) => {
      const problem = { set: rows(...TRIANGLE) };
      const free = (await quickly(problem, { options: 4 })).menu;
      const result = await quickly(problem, { options: 4, round });
      const { options, guarantee, unrestricted } = result.menu;
      expect(options.filter(({ price }) => !isMultiple(price, round))).toEqual([]);
      expect(options.length).toBeLessThanOrEqual(4);
      expectWithin(guarantee, worstRatioOn(TRIANGLE, options), 1e-8);
      for (const naively of [Math.floor, Math.round]) {
        const naive = free.options.map(({ allocation, price }) =>
          option(allocation, round * naively(price / round)),
        );
        expect(guarantee).toBeGreaterThanOrEqual(worstRatioOn(TRIANGLE, naive) - 1e-9);
      }
      expect(unrestricted).toBeGreaterThanOrEqual(guarantee);
      expectVerified(result);
    },
  );

  it("lose nothing where the best prices are multiples already", async () => {
    // Two options on [1, 4]: two thirds of the item for 2/3, and all of it for 4/3. Here all is times 3.
    const { menu } = await quickly({ set: box([3], [12]) }, { options: 2, round: 2 });
    expect(menu.options.map(({ price }) => price)).toEqual([2, 4]);
    expectWithin(menu.guarantee, 1 / 3, 1e-6);
  });

  it("earn nothing if the step is above the lowest total", async () => {
    expect((await quickly(INTERVAL, { options: 3, round: 2 })).menu.guarantee).toBe(0);
  });
});

describe("price lists", () => {
  it("for one item the list is the lowest value, beside what lotteries earn", async () => {
    const { menu } = await quickly(INTERVAL, { options: 3, deterministic: true });
    expectWithin(menu.guarantee, 1 / 4, 1e-8);
    expectWithin(menu.unrestricted, bestWith(3), 1e-6);
  });

  it.each([undefined, 0.1])("is as good as every list in tenths, with rounding to %s", async (round) => {
    const result = await quickly({ set: rows(...FIGURE_1) }, { options: 3, deterministic: true, round });
    const { options, guarantee } = result.menu;
    expect(new Set(options.flatMap(({ allocation }) => allocation))).toEqual(new Set([0, 1]));
    const tenths = range(21).map((n) => n / 10);
    const lists = tenths
      .slice(0, 12)
      .flatMap((a) =>
        tenths
          .slice(0, 12)
          .flatMap((b) => tenths.map((both) => [option([1, 0], a), option([0, 1], b), option([1, 1], both)])),
      );
    expect(guarantee).toBeGreaterThanOrEqual(
      Math.max(...lists.map((list) => worstRatioOn(FIGURE_1, list))) - 1e-8,
    );
    expect(options.filter(({ price }) => round && !isMultiple(price, round))).toEqual([]);
    expectVerified(result);
  });

  it("falls short of a lottery in expected revenue", async () => {
    const set = { ...finite([1, 0], [0, 2], [3, 3]), probabilities: [1 / 3, 1 / 3, 1 / 3] };
    const { menu } = await quickly(
      { set, objective: "expected-revenue" },
      { options: 3, deterministic: true },
    );
    // Selling the second item for 2 and both for 5 is the best list: (0 + 2 + 5) / 3.
    expectWithin(menu.guarantee, 7 / 3, 1e-7);
    expectWithin(menu.unrestricted, 2.5, 1e-7);
  });
});
