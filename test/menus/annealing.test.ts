import { expect, it } from "vitest";
import { Clock } from "../../src/base/clock.js";
import { Lotteries } from "../../src/game/lotteries.js";
import { choose, seededRandom } from "../../src/index.js";
import { annealed } from "../../src/menus/lists/annealing.js";
import { Market } from "../../src/menus/lists/market.js";
import { Repricing } from "../../src/menus/lists/repricing.js";
import { WeightedScenarios } from "../../src/menus/prices/scenarios.js";
import { dot, range, sum } from "../api/all-pairs.js";
import { expectWithin, option } from "../cases/cases.js";

const bitsOf = (mask, items) => range(items).map((j) => (mask >> j) & 1);

const evenly = (lotteries, points) =>
  new WeightedScenarios(
    lotteries,
    points,
    points.map(() => 1),
  );

const profitOf = (menu, points) =>
  sum(
    points.map((v) => choose(menu, v)).map(({ allocation, price }) => price - dot(allocation, menu.costs)),
  ) / points.length;

it("repricing gives the highest prices at which every buyer keeps his row", () => {
  // The first buyer holds the first item to 4. The second gains 2 from it, so he pays 9 for both. Nobody takes the other item.
  const points = [
    [4, 0],
    [6, 5],
  ];
  const market = new Market(evenly(Lotteries.unrestricted(2), points), { count: 3, full: 1 });
  const list = new Repricing(market).listOf([option([1, 0], 1), option([0, 1], 7), option([1, 1], 3)]);
  expect(market.optionsOf(list)).toEqual([option([1, 0], 4), option([1, 1], 9)]);
  expect(list.score).toBe(6.5);
});

it.each(range(8))("list %i is scored as buyers choose, and repricing loses nothing", (seed) => {
  const random = seededRandom(seed);
  const whole = (most) => Math.floor(random() * most);
  const [costs, combine] = [[1, 2, 0, 1], seed % 2 === 1];
  const points = range(30).map(() => range(4).map(() => whole(10)));
  const rows = [1, 2, 4, 8, 5, 14].map((mask) =>
    option(bitsOf(mask, 4), 4 + whole(3) + 2 * sum(bitsOf(mask, 4))),
  );
  const profit = (options) => profitOf({ options, costs, combine, exclusive: [[0, 1]] }, points);
  const rules = { count: seed < 4 ? 6 : 20, full: 1, step: 1, combine };
  const market = new Market(evenly(new Lotteries([[0, 1], [2], [3]], costs), points), rules);
  const list = new Repricing(market).listOf(rows);
  expectWithin(list.score, profit(market.optionsOf(list)), 1e-12);
  expect(list.score).toBeGreaterThanOrEqual(profit(rows) - 1e-12);
  expect(list.length).toBeLessThanOrEqual(rules.count);
});

it.each(range(4))(
  "annealing alone finds the best two rows for table %i, and the same ones again",
  async (seed) => {
    const random = seededRandom(seed);
    const [costs, combine] = [[1, 0, 2], seed % 2 === 1];
    const points = range(12).map(() => range(3).map(() => Math.floor(6 * random())));
    const rows = range(7).flatMap((n) => range(16).map((price) => option(bitsOf(n + 1, 3), price)));
    const outcomes = (allocation, price) =>
      points.map((v) => [dot(allocation, v) - price, price - dot(allocation, costs)]);
    const pairProfit = (a, b) => {
      const both = a.allocation.map((q, j) => Math.max(q, b.allocation[j]));
      const ways = [a, b, ...(combine ? [option(both, a.price + b.price)] : [])].map((way) =>
        outcomes(way.allocation, way.price),
      );
      const better = (x, y) => ((y[0] - x[0] || y[1] - x[1]) > 0 ? y : x);
      return sum(points.map((_, i) => ways.map((way) => way[i]).reduce(better, [0, 0])[1])) / points.length;
    };
    const most = Math.max(...rows.map((a, k) => Math.max(...rows.slice(k).map((b) => pairProfit(a, b)))));
    const search = () =>
      annealed(
        evenly(new Lotteries([[0], [1], [2]], costs), points),
        { count: 2, full: 1, step: 1, combine },
        [],
        {
          lotteries: [],
          share: 10,
          clock: new Clock(),
        },
      );
    const options = await search();
    expectWithin(profitOf({ options, costs, combine }, points), most, 1e-12);
    expect(await search()).toEqual(options);
  },
);
