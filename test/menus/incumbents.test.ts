import { describe, expect, it } from "vitest";
import { jobOf } from "../../src/api/plan.js";
import { unexplored } from "../../src/bounds/bracket.js";
import { withGame } from "../../src/game/open.js";
import { seededRandom, solve } from "../../src/index.js";
import { MenuDesign } from "../../src/menus/design/menu-design.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { marginFrom, range, sum } from "../api/all-pairs.js";
import { box, expectVerified, expectWithin, finite, option } from "../cases/cases.js";

const stopped = (problem, options = {}) => solve(problem, { ...options, signal: AbortSignal.abort() });

/** Buyers of three items, of which the first two exclude each other. Values are whole, and the third is above its cost. */
function table(seed, objective, buyers = 8) {
  const random = seededRandom(seed);
  const points = range(buyers).map(() => [0, 0, 3].map((least) => least + Math.floor(10 * random())));
  const probabilities = objective === "expected-revenue" ? points.map(() => 1 / buyers) : undefined;
  const model = { points, costs: [1, 3, 2], groups: [[0, 1], [2]] };
  const scoreOf = (options) => {
    const paid = points.map((v) => marginFrom(model, options, v));
    const surplus = points.map(([a, b, c]) => Math.max(0, a - 1, b - 3) + c - 2);
    if (probabilities) return sum(paid) / buyers;
    return Math.min(...paid.map((t, i) => (objective === "ratio" ? t / surplus[i] : t - surplus[i])));
  };
  const set = { ...finite(...points), ...(probabilities && { probabilities }) };
  return { problem: { set, objective, costs: model.costs, exclusive: [[0, 1]] }, scoreOf };
}

const BUNDLES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 1],
  [0, 1, 1],
];

describe("a solve that is stopped before it starts", () => {
  it.each(range(6))("has the best price for the best bundle of table %i", async (seed) => {
    const objective = ["ratio", "regret", "expected-revenue"][seed % 3];
    const { problem, scoreOf } = table(seed, objective);
    const round = 1 + (seed % 2);
    const scores = BUNDLES.flatMap((bundle) => range(22).map((n) => scoreOf([option(bundle, n * round)])));
    const result = await stopped(problem, { deterministic: true, options: 1, round });
    expectWithin(result.menu.guarantee, Math.abs(Math.max(...scores)), 1e-9);
    expectVerified(result);
  });

  it.each([{}, { combine: true, options: 3 }])(
    "earns what the best item prices do, under %j",
    async (options) => {
      const { problem, scoreOf } = table(7, "expected-revenue");
      const listAt = (prices) =>
        BUNDLES.map((bundle) => option(bundle, sum(bundle.map((q, j) => q * prices[j]))));
      const scores = range(11 * 11 * 13).map((n) =>
        scoreOf(listAt([n % 11, Math.floor(n / 11) % 11, Math.floor(n / 121)])),
      );
      const { menu } = await stopped(problem, options);
      expect(menu.guarantee).toBeGreaterThan(Math.max(...scores) - 1e-9);
    },
  );

  it.each([
    // A price of 5 loses up to 5 on either side of it.
    [{ set: box([0, 0], [4, 6]), objective: "regret" }, 5],
    // The price 1 − √(1 − mean) earns its own square.
    [{ set: box([0], [1]), objective: "worst-revenue", mean: [0.75] }, 0.25],
    // The second item is worth 8 to all, and no buyer's benchmark is above 10.
    [{ set: box([1, 8], [10, 8]), exclusive: [[0, 1]] }, 0.8],
  ])("has the best single price on %j", async (problem, guarantee) => {
    const result = await stopped(problem, { combine: true, options: 1 });
    expectWithin(result.menu.guarantee, guarantee, 1e-6);
    expectVerified(result);
  });
});

it("a longer price list never earns less, and a trade-off has the lists of the direct solves", async () => {
  const problem = checkProblem(table(1, "expected-revenue", 100).problem);
  const designed = (more) =>
    withGame(problem, {}, async (game) => {
      const [job, options] = [jobOf(problem, game, {}), { combine: true, round: 1, ...more }];
      const menus = await MenuDesign.start(job, options);
      return menus.result(job, await menus.improve(job, unexplored(job.referee), null));
    });
  const direct = [];
  for (const options of [1, 2, 3, 4, 5]) direct.push((await designed({ options })).menu.guarantee);
  expect(direct).toEqual(direct.toSorted((a, b) => a - b));
  const { tradeOff } = await designed({ options: 5, tradeOff: true });
  for (const { options, guarantee } of tradeOff.slice(0, 4))
    expectWithin(guarantee, direct[options - 1], 1e-9);
});
