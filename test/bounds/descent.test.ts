import { expect, it } from "vitest";
import { dot, range } from "../../src/base/vector.js";
import { networkOn } from "../../src/bounds/descent/network.js";
import { descend } from "../../src/bounds/descent/round.js";
import { canDescend, firstSchedule, nextSchedule } from "../../src/bounds/descent/schedule.js";
import { solveGrid } from "../../src/bounds/grid/solve.js";
import { Referee } from "../../src/bounds/referee.js";
import { withGame } from "../../src/game/open.js";
import { formatResult, seededRandom } from "../../src/index.js";
import { Tableau } from "../../src/lp/tableau.js";
import { rate } from "../../src/menus/guarantee.js";
import { randomProblem } from "../api/random-problems.js";
import {
  box,
  expectClosed,
  expectSolved,
  expectVerified,
  expectWithin,
  finite,
  hull,
  intersection,
  quickly,
  union,
} from "../cases/cases.js";

const SEGMENTS = union(box([1, 1], [2, 3]), box([4, 2], [6, 3]));
const ENDLESS = { timeLimit: Infinity };

/** The optimum for one item on two intervals. */
const withGap = (a, b, c, d) => 1 / (1 + Math.log(b / a) + (1 - b / c) + Math.log(d / c));

it.each([1, 1e6])("the tableau's values and duals prove each other, with bounds of up to %d", (size) => {
  const [random, tableau] = [seededRandom(size), new Tableau()];
  for (let trial = 0; trial < 200; trial++) {
    const [rows, columns] = [2 + (trial % 9), 1 + (trial % 7)];
    const entry = () => Math.round(8 * random() - 3) / 7;
    const A = range(rows).map((i) => range(columns).map(() => (i === 0 ? 1 : entry())));
    const [b, c] = [A.map(() => (random() < 0.2 ? 0 : size * random())), range(columns).map(entry)];
    tableau.reset(rows, columns);
    A.forEach((row, i) => row.forEach((a, j) => tableau.enter(i, j, a)));
    b.forEach((bound, i) => tableau.bound(i, bound));
    c.forEach((cost, j) => tableau.cost(j, cost));
    tableau.maximize();
    const [x, y] = [c.map((_, j) => tableau.value(j)), b.map((_, i) => tableau.dual(i))];
    A.forEach((row, i) => expect(dot(row, x)).toBeLessThanOrEqual(b[i] + 1e-11 * size));
    const paid = c.map((_, j) =>
      dot(
        y,
        A.map((row) => row[j]),
      ),
    );
    c.forEach((cost, j) => expect(paid[j]).toBeGreaterThanOrEqual(cost - 1e-11));
    expectWithin(dot(c, x), dot(b, y), 1e-11 * size);
  }
});

it.each(["ratio", "regret"])("nature's weights on given buyers prove the grid LP's %s", async (objective) => {
  const problem = { set: union(box([1, 0, 1], [4, 5, 3]), box([3, 2, 0], [9, 4, 6])), objective };
  await withGame(problem, ENDLESS, async (game) => {
    const random = seededRandom(7);
    const buyers = range(40).map((i) => {
      const { lower, upper } = problem.set.sets[i % 2];
      const point = lower.map((x, j) => x + random() * (upper[j] - x));
      return { point, part: game.set.parts[i % 2], tempted: [] };
    });
    const { estimate } = await solveGrid(game, buyers);
    const network = await networkOn(game, buyers, 0, 1e-10);
    expectWithin(new Referee(problem, game).types(network.links, network).score, estimate, 1e-7);
  });
});

it.each([
  ["a ball that the axes cut", { type: "ball", center: [2, 5], radius: 3 }],
  ["a hull", hull([1, 4], [3, 9], [2, 2], [5, 5])],
  ["a cut ellipse", intersection({ type: "ball", center: [3, 6], radius: 2 }, box([0, 0], [3, 7]))],
  [
    "a flat piece",
    intersection(box([1, 1], [9, 9]), {
      type: "polytope",
      A: [],
      b: [],
      equalities: { A: [[3, -1]], b: [0] },
    }),
  ],
  ["single buyers", finite([1, 1], [2, 9])],
])("beside %s, a descent's own evidence proves what the LPs of each region find", async (_, piece) => {
  const problem = { set: union(piece, box([5, 1], [8, 2])) };
  await withGame(problem, ENDLESS, async (game) => {
    const { menu, promised } = await descend(game, await firstSchedule(game, 0.3), 1e-2);
    const { score } = new Referee(problem, game).menu(menu);
    const rated = await rate(game, menu.options, "none");
    expect(score).toBeGreaterThanOrEqual(promised - 1e-6);
    expect(score).toBeGreaterThan(0.3);
    expect(score).toBeLessThanOrEqual(rated.score + 1e-6);
  });
});

it("intervals six decades apart close to 2e-3 around their closed form", async () => {
  const result = await quickly({ set: union(box([1], [3]), box([5e5], [1e6])) }, { tolerance: 2e-3 });
  expectSolved(result, withGap(1, 3, 5e5, 1e6), 2e-3);
});

it("two segments close to 1e-3, narrowing as they go, and alike on every run", async () => {
  const run = () => quickly({ set: SEGMENTS }, { tolerance: 1e-3 });
  const result = await run();
  // From a separate program, with curves of options and buyers on segments.
  expectSolved(result, [0.42552, 0.42596], 1e-3);
  const widths = result.history
    .filter(({ stage }) => stage === "slab")
    .map(({ lower, upper }) => upper - lower);
  expect(widths[0]).toBeGreaterThan(1e-2);
  expect(widths).toEqual(widths.toSorted((a, b) => b - a));
  expect(formatResult(await run())).toBe(formatResult(result));
});

it("three items in a hull, a slab and three single buyers close to the default tolerance", async () => {
  const result = await quickly(randomProblem(2127).problem);
  expectClosed(result, 1e-2);
  expectVerified(result);
});

it("a piece with two shapes is left to the slab LP", async () => {
  const lens = intersection(hull([3], [5]), { type: "ball", center: [3], radius: 1 });
  const problem = { set: union(box([1], [2]), lens) };
  expect(await withGame(problem, ENDLESS, async (game) => canDescend(game))).toBe(false);
  expectSolved(await quickly(problem), withGap(1, 2, 3, 4), 1e-2);
});

it("the rounds end before they outgrow the memory, whatever the tolerance", async () => {
  await withGame({ set: SEGMENTS }, ENDLESS, async (game) => {
    const first = await firstSchedule(game, 0.42);
    const round = await descend(game, first, 1e-9);
    const network = await round.network();
    const after = (targets) => nextSchedule(game, first, { ...round, targets }, network, [0.4, 0.5], 1e-9);
    expect(after(round.targets)).not.toBeNull();
    expect(after(range(1e5).map(() => round.targets[0]))).toBeNull();
  });
});
