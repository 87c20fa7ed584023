import { describe, expect, it } from "vitest";
import { between, dot, range, scaled, sum } from "../../src/base/vector.js";
import { randomPolytope } from "../../src/index.js";
import {
  box,
  expectClosed,
  expectVerified,
  expectWithin,
  FIGURE_1,
  onInterval,
  quickly,
  rows,
} from "../cases/cases.js";
import { gridOf, integral, rootOfPhi } from "../mechanisms/reference.js";

it.each([2, 3, 4, 5, 6])("a random polytope of %i items closes to 1e-6", async (items) => {
  const result = await quickly(randomPolytope(items, 100 + items));
  expectClosed(result);
  expectVerified(result);
});

describe("the strategies on Figure 1's box, played out without the checker", async () => {
  const { seller, nature, optimum } = await quickly({ set: FIGURE_1.set });

  it("every buyer climbs the ladder until he pays the lower bound's share", () => {
    const { knots, allocations, prices } = seller;
    // Within a rung the price solves p' = p − h, for the h that joins the prices at its two ends.
    const options = range(knots.length - 1).flatMap((k) =>
      range(201).map((i) => ({
        allocation: between(allocations[k], allocations[k + 1], i / 200),
        price:
          prices[k] +
          ((prices[k + 1] - prices[k]) * Math.expm1(((knots[k + 1] - knots[k]) * i) / 200)) /
            Math.expm1(knots[k + 1] - knots[k]),
      })),
    );
    const shares = gridOf(FIGURE_1.set, 12).map((v) => {
      const utility = ({ allocation, price }) => dot(allocation, v) - price;
      const best = options.reduce((a, b) => (utility(b) >= utility(a) ? b : a));
      return utility(best) < 0 ? 0 : best.price / sum(v);
    });
    // A buyer stops up to one of these steps early.
    const step = Math.max(...options.slice(1).map(({ price }, i) => Math.abs(price - options[i].price)));
    expectWithin(Math.min(...shares), optimum.lower, step / sum(FIGURE_1.set.lower));
  });

  it("the best posted prices earn the upper bound's share against nature's path, by quadrature", () => {
    const { knots, points } = nature;
    const chances = knots.map((knot) => Math.exp(-knot));
    const z = points.map((v, k) => scaled(v, chances[k]));
    // Between knots, the valuation times the chance of getting that far is linear in that chance.
    const along = (k) => (chance) =>
      sum(between(z[k], z[k + 1], (chance - chances[k]) / (chances[k + 1] - chances[k]))) / chance;
    const value =
      sum(z.at(-1)) + sum(range(knots.length - 1).map((k) => integral(along(k), chances[k + 1], chances[k])));
    const revenue = sum(range(2).map((j) => Math.max(...z.map((sold) => sold[j]))));
    expectWithin(revenue / value, optimum.upper, 1e-6);
  });
});

// The rates come from a bracket 1e-8 wide, which fixes the strategies to about its square root.
describe("shadow prices agree with finite differences", () => {
  const STEP = 1e-5;
  const slope = (optimumAt) => (optimumAt(STEP) - optimumAt(-STEP)) / (2 * STEP);
  const ratesOf = async (problem) => {
    const { shadowPrices } = await quickly(problem, { tolerance: 1e-8 });
    return Object.fromEntries(shadowPrices.map(({ path, rate }) => [path, rate]));
  };

  it("of the closed form on a box", async () => {
    const rates = await ratesOf({ set: FIGURE_1.set });
    expect(Object.keys(rates)).toHaveLength(4);
    for (const [side, inward] of [
      ["lower", 1],
      ["upper", -1],
    ]) {
      for (const j of range(2)) {
        const moved = (step) => ({
          ...FIGURE_1.set,
          [side]: FIGURE_1.set[side].with(j, FIGURE_1.set[side][j] + inward * step),
        });
        expectWithin(
          rates[`set.${side}.${j}`],
          slope((step) => rootOfPhi(moved(step))),
          1e-4,
        );
      }
    }
  });

  it("of the closed form on a triangle, with a scaled row and an idle one", async () => {
    const rates = await ratesOf({ set: rows([-1, 0, -2], [0, -1, -1], [10, 10, 90], [1, 0, 50]) });
    expectWithin(
      rates["set.b.0"],
      slope((step) => onInterval(3 + step, 9)),
      1e-4,
    );
    expectWithin(
      rates["set.b.2"],
      slope((step) => onInterval(3, 9 - step / 10)),
      1e-5,
    );
    expectWithin(rates["set.b.3"], 0, 1e-12);
  });

  it("of the regret, which falls as a bound is tightened", async () => {
    const rates = await ratesOf({ set: box([2], [3]), objective: "regret" });
    expectWithin(rates["set.lower.0"], -slope((step) => (2 + step) * Math.log(3 / (2 + step))), 1e-4);
    expectWithin(rates["set.upper.0"], -slope((step) => 2 * Math.log((3 - step) / 2)), 1e-4);
  });

  it("of new solves on a polytope that no theorem settles", async () => {
    const { set } = randomPolytope(2, 3);
    const rates = await ratesOf({ set });
    const at = async (i, step) =>
      (await quickly({ set: { ...set, b: set.b.with(i, set.b[i] - step) } }, { tolerance: 1e-7 })).optimum
        .lower;
    for (const i of set.b.keys())
      expectWithin(rates[`set.b.${i}`], ((await at(i, 2e-3)) - (await at(i, -2e-3))) / 4e-3, 2e-4);
  });
});
