import { expect, test } from "vitest";
import { Sectors } from "../../src/slab/sectors.js";
import { slicesOf } from "../../src/slab/slices.js";
import { slabMenu } from "../../src/slab/union.js";
import { withMarket } from "../../src/study/market.js";
import { randomProblem } from "../study/random-problems.js";

test("on two overlapping hulls, cutting across gains more than halving the slices", async () => {
  await withMarket(randomProblem(139).problem, { timeLimit: Infinity }, async (market) => {
    const sectors = new Sectors(market.set);
    const slab = (count) => slabMenu(market, slicesOf(market, sectors.list, count), 1e-6);
    const [coarse, fine] = [await slab(64), await slab(128)];
    expect(sectors.cut(coarse.strains)).toBe(true);
    expect((await slab(64)).menu.score).toBeGreaterThan(fine.menu.score);
  });
});
