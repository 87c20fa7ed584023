import { expect, test } from "vitest";
import { Sectors } from "../../src/bounds/slab/sectors.js";
import { slicesOf } from "../../src/bounds/slab/slices.js";
import { slabMenu } from "../../src/bounds/slab/union.js";
import { withGame } from "../../src/game/open.js";
import { randomProblem } from "../api/random-problems.js";

test("on two overlapping hulls, three rounds of cuts across gain more than halving the slices", async () => {
  await withGame(randomProblem(139).problem, { timeLimit: Infinity }, async (game) => {
    const sectors = new Sectors(game.set);
    const slab = (count) => slabMenu(game, slicesOf(game, sectors.list, count), 1e-6);
    const uncut = await slab(96);
    for (let round = 0; round < 3; round++) expect(sectors.cut((await slab(48)).bindingTypes)).toBe(true);
    expect((await slab(48)).menu.score).toBeGreaterThan(uncut.menu.score);
  });
});
