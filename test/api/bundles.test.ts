import { describe, expect, test } from "vitest";
import { Clock } from "../../src/base/clock.js";
import { Lotteries } from "../../src/game/lotteries.js";
import { compare, seededRandom } from "../../src/index.js";
import { alikeAmong } from "../../src/survey/buyers.js";
import { bestBundlePrice, bestItemPrices } from "../../src/survey/simple-prices.js";
import { box, expectVerified, expectWithin, finite, quickly } from "../cases/cases.js";
import { bundleScoreOn, marginFrom, range, sum } from "./all-pairs.js";

const SEEDS = range(15);

/** The comparison alone, with no bracket that could vouch for it. */
const compared = async (problem) => (await compare(problem)).mechanisms;

const everyBundle = (groups) =>
  groups
    .reduce((some, group) => [...some, ...group.flatMap((j) => some.map((items) => [...items, j]))], [[]])
    .slice(1);

/** Three or four items, of which two exclude each other in most cases. The first buyer values each above its cost. */
function randomTable(seed, count = 3 + (seed % 2), buyers = 5) {
  const random = seededRandom(seed + 1);
  const whole = (most) => Math.floor(random() * (most + 1));
  const costs = range(count).map(() => (seed % 3 > 0 ? whole(8) / 2 : 0));
  const points = range(buyers).map((i) => range(count).map(() => (i === 0 ? 5 + whole(4) : whole(9))));
  const exclusive = seed % 3 === 1 ? [] : [[0, 2]];
  const groups = [...exclusive, ...range(count).flatMap((j) => (exclusive.flat().includes(j) ? [] : [[j]]))];
  return { points, costs, groups, exclusive };
}

describe("the best bundle", () => {
  test("need not hold the item that is worth most", async () => {
    const set = finite([3, 6, 9], [8, 0, 2], [7, 0, 9], [8, 2, 6]);
    const result = await quickly({ set, exclusive: [[0, 2]] });
    // The worths 7, 8, 9 and 10 have the benchmarks 9, 8, 15 and 10, so the payment rises to 9 γ at 7 and to 15 γ at 9.
    expectWithin(result.mechanisms.bundle.guarantee, 1 / (9 / 7 + 6 / 9), 1e-7);
    expect(result.mechanisms.bundle).toMatchObject({ items: [0, 1], provedBest: true });
    expectVerified(result);
  });

  test.each(SEEDS)("is the best of all that can be delivered, on the points of seed %i", async (seed) => {
    const { points, costs, groups, exclusive } = randomTable(seed);
    const objective = ["ratio", "regret", "worst-revenue", "expected-revenue", "ratio"][seed % 5];
    const probabilities = points.map(() => 0.2);
    const bound = sum(points.map(([a]) => a)) / 5;
    const isBelieved = seed % 5 === 2 || seed % 5 === 4;
    const { bundle } = await compared({
      items: ["a", "b", "c", "d"].slice(0, costs.length),
      set: { ...finite(...points), ...(objective === "expected-revenue" && { probabilities }) },
      ...{ objective, costs, exclusive },
      ...(isBelieved && { beliefs: [{ mean: "a", lower: bound }] }),
    });
    const sides = isBelieved ? [{ g: ([a]) => a, bound }] : [];
    const scoreOf = (items) =>
      bundleScoreOn({ points, costs, groups, objective, probabilities, sides }, items);
    // Without a group the bundle has all items.
    const bundles = exclusive.length > 0 ? everyBundle(groups) : [range(costs.length)];
    const best = Math.max(...bundles.map(scoreOf));
    expectWithin(bundle.guarantee, objective === "regret" ? -best : best, 1e-6);
    expectWithin(scoreOf(bundle.items ?? range(costs.length)), best, 1e-6);
    expect(bundle.provedBest).toBe(true);
  });

  test("is searched on a continuum", async () => {
    // The second item's value is 8 and the first's at most 10, so a price of 8 for the second earns 0.8.
    const { bundle } = await compared({ set: box([1, 8], [10, 8]), exclusive: [[0, 1]] });
    expectWithin(bundle.guarantee, 0.8, 1e-6);
    expect(bundle).toMatchObject({ items: [1], provedBest: true });
  });

  test("is not called the best where the bundles are too many to list", async () => {
    const { points } = randomTable(1, 40, 60);
    const { bundle } = await compared({
      set: finite(...points),
      costs: points[0].map(() => 4.5),
      exclusive: [[0, 1]],
      objective: "regret",
    });
    expect(bundle).toMatchObject({ exact: true, provedBest: false });
  });
});

test("one markup for a group is not called the best separate selling", async () => {
  const set = { ...finite([10, 0], [0, 4]), probabilities: [0.5, 0.5] };
  const { mechanisms, optimum } = await quickly({ set, exclusive: [[0, 1]], objective: "expected-revenue" });
  // The prices 10 and 4 earn 7, and one price for both earns 5.
  expectWithin(optimum.lower, 7, 1e-5);
  expectWithin(mechanisms.separable.guarantee, 5, 1e-9);
  expect(mechanisms.separable).toMatchObject({ exact: true, provedBest: false });
});

describe("on a table's buyers", () => {
  const profitOf = (model, options) =>
    sum(model.points.map((v) => marginFrom(model, options, v))) / model.points.length;

  test.each(SEEDS)("one price is for the best of all bundles, with seed %i", (seed) => {
    const model = randomTable(seed, 5, 9);
    const { points, costs, groups } = model;
    const profits = everyBundle(groups).flatMap((items) => {
      const allocation = costs.map((_, j) => Number(items.includes(j)));
      return points.map((v) => profitOf(model, [{ allocation, price: sum(items.map((j) => v[j])) }]));
    });
    const { revenue, isExact } = bestBundlePrice(
      new Lotteries(groups, costs),
      alikeAmong({ values: points }),
    );
    expectWithin(revenue, Math.max(...profits), 1e-9);
    expect(isExact).toBe(true);
  });

  test.each(SEEDS)("the prices of two exclusive items are the best of all, with seed %i", (seed) => {
    const model = { ...randomTable(seed, 2, 7), groups: [[0, 1]] };
    // Values are whole numbers, so the best prices are too.
    const profits = range(11).flatMap((a) =>
      range(11).map((b) =>
        profitOf(model, [
          { allocation: [1, 0], price: a },
          { allocation: [0, 1], price: b },
        ]),
      ),
    );
    const found = bestItemPrices(
      new Lotteries(model.groups, model.costs),
      alikeAmong({ values: model.points }),
    );
    expectWithin(found.revenue, Math.max(...profits), 1e-9);
    expect(found.isExact).toBe(true);
  });

  test("a search with no time still prices a bundle, and says that it is not exact", () => {
    const { points, costs, groups } = randomTable(1, 5, 9);
    const found = bestBundlePrice(new Lotteries(groups, costs), alikeAmong({ values: points }), new Clock(0));
    expect(found.isExact).toBe(false);
    expectWithin(found.revenue, profitOf({ points, costs }, [found.option]), 1e-9);
  });
});
