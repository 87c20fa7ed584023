import { expect, test } from "vitest";
import { evaluate, parseProblem, readProblem, seededRandom, solve } from "../../src/index.js";
import { expectOverlap, expectWithin, onInterval, option } from "../cases/cases.js";

const dot = (a, b) => a.reduce((total, x, j) => total + x * b[j], 0);
const table = (rows) => [[..."abcdefgh"].slice(0, rows[0].length), ...rows].join("\n");
const columnsOf = (rows) => [..."abcdefgh"].slice(0, rows[0].length);

/** What a buyer leaves the seller. With whole numbers every tie is exact. */
function leftBy(v, options, costs) {
  const ranked = [
    option(
      v.map(() => 0),
      0,
    ),
    ...options,
  ]
    .map(({ allocation, price }) => [dot(allocation, v) - price, price - dot(allocation, costs)])
    .sort((a, b) => b[0] - a[0] || b[1] - a[1]);
  return ranked[0][1];
}

const profitOf = (rows, options, costs) =>
  rows.reduce((total, v) => total + leftBy(v, options, costs), 0) / rows.length;

/** Every bundle that has not both of the first two items, at the sum of its items' prices. */
const listOf = (prices) =>
  Array.from({ length: 2 ** prices.length }, (_, bits) => prices.map((_, j) => (bits >> j) & 1))
    .filter(([a, b]) => a + b < 2)
    .map((allocation) => option(allocation, dot(allocation, prices)));

async function rated(rows, flags, options = []) {
  const { problem, buyers, notes } = await readProblem(table(rows), { columns: columnsOf(rows), ...flags });
  const evaluation = await evaluate(problem, { options }, { buyers, tolerance: 0.5 });
  return { ...evaluation, problem, told: notes.join(" ") };
}

test.each([1, 2, 3, 4])("simple prices earn the most profit of any whole prices (seed %i)", async (seed) => {
  const random = seededRandom(seed);
  const rows = Array.from({ length: 9 }, () => [0, 1, 2].map(() => 1 + Math.floor(9 * random())));
  const costs = [1, 3, 2];
  const menu = [option([1, 0, 0], 4), option([0, 1, 1], 10)];
  const flags = { costs, exclusive: "a,b", as: "points", objective: "regret" };
  const { bundle, separate, revenue } = (await rated(rows, flags, menu)).sample;
  expectWithin(revenue, profitOf(rows, menu, costs), 1e-12);

  const whole = Array.from({ length: 20 }, (_, k) => k + 1);
  const bundles = whole.flatMap((price) => [option([1, 0, 1], price), option([0, 1, 1], price)]);
  expectWithin(bundle.revenue, Math.max(...bundles.map((one) => profitOf(rows, [one], costs))), 1e-12);
  const bundled = [
    option(
      [0, 1, 2].map((j) => Number(bundle.items.includes(j))),
      bundle.price,
    ),
  ];
  expectWithin(bundle.revenue, profitOf(rows, bundled, costs), 1e-12);

  const some = whole.slice(0, 10);
  const lists = some.flatMap((a) => some.flatMap((b) => some.map((c) => listOf([a, b, c]))));
  expectWithin(separate.revenue, Math.max(...lists.map((list) => profitOf(rows, list, costs))), 1e-12);
  expectWithin(separate.revenue, profitOf(rows, listOf(separate.prices), costs), 1e-12);

  const worth = ([a, b, c]) => Math.max(0, a - 1, b - 3) + Math.max(0, c - 2);
  const regret = (options) => Math.max(...rows.map((v) => worth(v) - leftBy(v, options, costs)));
  expectWithin(bundle.guarantee, regret(bundled), 1e-9);
  expectWithin(separate.guarantee, regret(listOf(separate.prices)), 1e-9);
});

test("the guarantee of many item prices counts a group once", async () => {
  // The two versions have the largest and the smallest margin, so sorting the items would part them.
  const rows = [[9, 2, 5, 5, 5, 5, 5, 5]];
  const { sample } = await rated(rows, { exclusive: "a,b", as: "box", objective: "worst-revenue" });
  expectWithin(sample.separate.revenue, 39, 1e-12);
  expectWithin(sample.separate.guarantee, 39, 1e-6);
});

test("prices for a larger group are said to come from a search", async () => {
  const rows = [
    [6, 0, 0],
    [0, 4, 0],
    [0, 0, 5],
  ];
  const { sample, notes } = await rated(rows, { exclusive: "a,b,c", as: "points" });
  expect(sample.separate.prices).toEqual([6, 4, 5]);
  expect(notes.join(" ")).toMatch(/item prices on these buyers means the best that a search found/);
});

test("an item that nobody values above its cost is not bundled, nor sold at a loss", async () => {
  const { sample } = await rated(
    [
      [4, 1],
      [6, 2],
    ],
    { costs: "1,3" },
  );
  expect(sample.bundle).toMatchObject({ items: [0], price: 4, revenue: 3 });
  expect(sample.separate).toMatchObject({ prices: [4, 3], revenue: 3 });
  expectWithin(sample.separate.guarantee, 3 / 5, 1e-6);
});

test.each(["hull", "box", "points"])("a %s leaves out who is worth nothing above cost", async (as) => {
  const { problem, buyers } = parseProblem(table([[1], [3], [4], [2], [6]]), { costs: "2", as });
  const { optimum, sample } = await solve(problem, { buyers, grid: "none", options: 1 });
  // On the margins 1, 2 and 4, nature's weights are 1/2, 1/4 and 1/4.
  expectOverlap(optimum, as === "points" ? 1 / 2 : onInterval(1, 4));
  expect(sample.leftOut).toEqual([0, 3]);
  expectWithin(sample.outside, as === "points" ? 1 : 4 / 5, 1e-12);
});

test("costs that leave no buyer are refused", () => {
  expect(() => parseProblem(table([[1], [3]]), { costs: "3" })).toThrow(/nothing to price/);
});

test.each(["hull", "points"])("on a %s, margins decide who binds", async (as) => {
  // Both pay 6. The first leaves 1 of 3, and the second 6 of 10.
  const menu = [option([1, 0], 6), option([0, 1], 6)];
  const rows = [
    [8, 0],
    [0, 10],
    [7, 0],
  ];
  const costs = as === "points" ? "5,0" : "5,5";
  const { sample } = await rated(rows, { costs, exclusive: "a,b", as, objective: "regret" }, menu);
  // The regret is 4 at the second buyer, and at most 2 at the others. In the hull, some buy nothing and are worth 1.
  expect(sample.binding).toEqual([1]);
  const ratio = await rated(rows, { costs: "5,0", exclusive: "a,b", as: "points" }, menu);
  expect(ratio.sample.binding).toEqual([0]);
});

test("under beliefs, the buyers of nature's worst distribution bind", async () => {
  const { problem, buyers } = parseProblem(table([[1], [2], [5], [8]]), {
    as: "points",
    objective: "worst-revenue",
  });
  const believed = { ...problem, mean: undefined, costs: [1], beliefs: [{ mean: "a", lower: 4 }] };
  const { guarantee, sample } = await evaluate(believed, { options: [option([1], 4)] }, { buyers });
  // A third at 8 and the rest at 2 have the mean 4.
  expectWithin(guarantee, 1, 1e-8);
  expect(sample.binding).toEqual([1, 3]);
});

test("--cover judges by what is left after costs", async () => {
  const rows = [[5.1], [8], [9], [10], [20]];
  expect((await rated(rows, { cover: 0.8 })).sample.leftOut).toEqual([4]);
  expect((await rated(rows, { cover: 0.8, costs: "5" })).sample.leftOut).toEqual([0]);
});

test("--cover takes the beliefs of those who are kept", async () => {
  const flags = { cover: 0.8, beliefs: "deviation", costs: "1" };
  const { problem, sample, told } = await rated([[4], [5], [6], [5], [60]], flags);
  expect(sample.leftOut).toEqual([4]);
  expect(problem.costs).toEqual([1]);
  expect(problem.beliefs).toEqual([
    { mean: "a", equal: 5 },
    { deviation: "a", around: 5, upper: 0.5 },
  ]);
  expect(told).toContain("The beliefs, and so the guarantee, are those of the buyers who are kept.");
});
