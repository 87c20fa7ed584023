import { describe, expect, it } from "vitest";
import { Referee } from "../../src/bounds/referee.js";
import { withGame } from "../../src/game/open.js";
import { evaluate } from "../../src/index.js";
import { bundleMenu } from "../../src/menus/design/bundle-menu.js";
import { emptyMenu, rate } from "../../src/menus/guarantee.js";
import { mayBeLoose } from "../../src/menus/tightness.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { range } from "../api/all-pairs.js";
import { box, expectWithin, option, union } from "../cases/cases.js";
import { ratingCase, withIdleBelief } from "./rating-cases.js";

function judged(input, menuFor) {
  const problem = checkProblem(JSON.parse(JSON.stringify(input)));
  return withGame(problem, {}, async (game) => {
    const menu = await menuFor(game);
    const proved = new Referee(problem, game).guaranteeOf(menu);
    return { ...menu, proved, isLoose: mayBeLoose(game, menu, proved) };
  });
}

const rated = (problem, options) => judged(problem, (game) => rate(game, options));

function expectTight({ proved, attained, isLoose }, score) {
  expectWithin(proved, score, 1e-7);
  expectWithin(attained, score, 1e-7);
  expect(isLoose).toBe(false);
}

describe("a belief that says nothing changes no rating", () => {
  it("where every buyer leaves the same margin", async () => {
    const problem = { items: ["a", "b"], set: box([10.48, 2.9], [42.76, 14.77]), costs: [15.6, 1.35] };
    const believed = { ...problem, beliefs: [{ mean: "a", upper: 1000 }] };
    const { guarantee } = await evaluate(believed, { options: [option([0, 1], 2.9)] }, { tolerance: 0.9 });
    expectWithin(guarantee, (2.9 - 1.35) / (42.76 - 15.6 + 14.77 - 1.35), 1e-10);
  });

  it.each(range(5))("where one piece of a union has no surplus, with idle belief %i", async (k) => {
    const set = union(box([0, 0], [1, 0.7]), box([4, 3], [7, 9]));
    const problem = withIdleBelief({ items: ["a", "b"], set, costs: [1.3, 0.9] }, k);
    expectTight(await rated(problem, [option([1, 1], 6.9)]), (6.9 - 2.2) / (16 - 2.2));
  });

  // The last three have a known mean on a tie, which the LP of nature's mixture meets only to its tolerance.
  it.each([...range(40).map((k) => k + 1), 68, 361, 674])(
    "on the cells' corners of seed %i",
    async (seed) => {
      const { problem, options, score } = ratingCase(seed);
      expectTight(await rated(problem, options), score);
      expectTight(await rated(withIdleBelief(problem, seed), options), score);
    },
  );
});

describe("a rating knows whether it is tight", () => {
  it("on a ball", async () => {
    const problem = { items: ["a", "b"], set: { type: "ball", center: [6, 6], radius: 2 }, costs: [1, 2] };
    expectTight(await rated(withIdleBelief(problem, 0), [option([1, 1], 9)]), 6 / (9 + 2 * Math.SQRT2));
  });

  it("where a loss does most harm at the lowest buyer", async () => {
    const menu = await rated({ set: box([4], [10]), costs: [2] }, [option([1], 1)]);
    expectTight(menu, -1 / 2);
    expectWithin(menu.worst.point[0], 4, 1e-9);
  });

  it("where a belief leaves no room, and a tie decides", async () => {
    // Every buyer has the value 10 and pays it, but a floor must also hold just under 10.
    const problem = { items: ["a"], set: box([1], [10]), beliefs: [{ mean: "a", lower: 10 }] };
    const { proved, attained, isLoose } = await rated(problem, [option([1], 10)]);
    expect(proved).toBeLessThan(0.5);
    expectWithin(attained, 1, 1e-9);
    expect(isLoose).toBe(true);
  });

  it("where the work runs out after the first slope", async () => {
    const problem = { items: ["a"], set: box([1], [10]), beliefs: [{ mean: "a", lower: 6 }] };
    const options = [option([1], 4)];
    // Nature puts a third at 10 and the rest just under 4.
    expectTight(await rated(problem, options), 4 / 3 / 6);
    const { proved, isLoose } = await judged(problem, (game) => {
      const clock = game.clock.share(1, 2.5);
      const tick = clock.tick.bind(clock);
      clock.tick = () => (clock.spend(1), tick());
      return rate({ ...game, clock }, options);
    });
    expect([Math.abs(proved), isLoose]).toEqual([0, true]);
  });

  it("where it comes from a formula", async () => {
    const set = box([1], [4]);
    expectTight(await judged({ set }, (game) => bundleMenu(game.set, 2)), 1 / 3);
    expectTight(await judged({ set, objective: "regret" }, emptyMenu), -4);
  });
});
