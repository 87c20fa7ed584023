// The solvers play a game from its floors and lotteries alone.
import { test } from "vitest";
import { solveGrid } from "../../src/bounds/grid/solve.js";
import { refine } from "../../src/bounds/ladder/refine.js";
import { Sectors } from "../../src/bounds/slab/sectors.js";
import { slicesOf } from "../../src/bounds/slab/slices.js";
import { slabMenu } from "../../src/bounds/slab/union.js";
import { AffineFloors } from "../../src/game/floors.js";
import { withGame } from "../../src/game/open.js";
import { rate } from "../../src/menus/guarantee.js";
import { box, expectWithin, finite, option, union } from "../cases/cases.js";

const play = (problem, rules, work) => withGame(problem, {}, (game) => work({ ...game, ...rules }));

/** The shortfall from half of the buyer's value. */
const HALF = { floors: new AffineFloors("shortfall", { fixed: 0.5, money: 1 }, -1) };
const EITHER = { exclusive: [[0, 1]] };

test("a new floor needs no change to the ladder, the slab LP or the rating", async () => {
  // On [0, 1] the chance rises as ½ ln(v / e⁻²), and the shortfall is ½ e⁻².
  const { seller, nature } = await play({ set: box([0], [1]) }, HALF, (game) =>
    refine({ ...game, set: game.set.hull.set }, 1e-6),
  );
  for (const score of [seller.ladder.score, nature.score]) expectWithin(score, -Math.exp(-2) / 2, 1e-7);

  await play({ set: union(box([0], [0.5]), box([0.5], [1])), objective: "regret" }, HALF, async (game) => {
    const { menu } = await slabMenu(game, slicesOf(game, new Sectors(game.set).list, 64), 1e-8);
    expectWithin(menu.score, -Math.exp(-2) / 2 - 0.005, 0.005);
    expectWithin((await rate(game, [option([1], 0.2)])).score, 0.2 - 0.5, 1e-12);
  });
});

test("a buyer who gets one item of two has the larger value as his benchmark", async () => {
  const set = finite([7, 1], [8, 0], [1, 1]);
  // The value of the all-pairs LP. Rows toward lower totals alone would give 1.
  const { estimate } = await play({ set, ...EITHER }, {}, (game) =>
    solveGrid(
      game,
      set.points.map((point) => ({ point })),
    ),
  );
  expectWithin(estimate, 0.9032, 1e-4);
});

test("the ladder sells one of two like items as if it were the only one", async () => {
  const set = box([0, 0], [1, 1]);
  const mean = { objective: "worst-revenue", mean: [0.5, 0.5] };
  const { seller, nature } = await play({ set, ...mean, ...EITHER }, {}, (game) =>
    refine({ ...game, set: game.liftedSets.hull() }, 1e-4),
  );
  // Nature may make the two values equal, and the seller may sell the first alone: r (1 − ln r) = ½.
  for (const score of [seller.ladder.score, nature.score]) expectWithin(score, 0.1866823, 2e-5);
});
