import { expect, it } from "vitest";
import { withGame } from "../../src/game/open.js";
import { seededRandom } from "../../src/index.js";
import { fitted } from "../../src/menus/fit/fit.js";
import { rate, settle } from "../../src/menus/guarantee.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { range } from "../api/all-pairs.js";
import { box, expectVerified, expectWithin, finite, option, quickly, union } from "../cases/cases.js";

/** The guarantee of a menu of this length that is fitted from these options. */
const fittedFrom = (problem, options, count) =>
  withGame(checkProblem(problem), {}, async (game) => {
    const found = await fitted(game, await rate(game, options), count, 1);
    return (await settle(game, found.options, found.score)).score;
  });

it("one price on an interval in two parts grows to within 1 % of the best four options (Lemma 8)", async () => {
  const best = 1 / (1 + 4 * (4 ** (1 / 4) - 1));
  const score = await fittedFrom({ set: union(box([1], [2]), box([2], [4])) }, [option([1], 1)], 4);
  expect(score).toBeLessThanOrEqual(best);
  expect(score).toBeGreaterThan(0.99 * best);
});

it("one price for buyers at 1, 2 and 4 grows into the optimal menu", async () => {
  // The chances γ, 3γ/2 and 2γ at the prices γ, 2γ and 4γ.
  expectWithin(await fittedFrom({ set: finite([1], [2], [4]) }, [option([1], 1)], 3), 1 / 2, 1e-8);
});

it("under medians on a table, a menu uses its options to beat the simple mechanisms", async () => {
  const random = seededRandom(3);
  const items = ["a", "b", "c", "d"];
  const points = range(18).map(() => items.map(() => 1 + Math.floor(20 * random())));
  const beliefs = items.map((name) => ({ chance: `${name} >= 10`, lower: 0.5 }));
  const problem = { items, set: finite(...points), objective: "regret", beliefs, costs: [1, 0, 0, 1] };
  const result = await quickly(problem, { options: 7 });
  const { separable, bundle } = result.mechanisms;
  expect(result.menu.options).toHaveLength(7);
  expect(result.menu.guarantee).toBeLessThan(Math.min(separable.guarantee, bundle.guarantee));
  expectVerified(result);
});
