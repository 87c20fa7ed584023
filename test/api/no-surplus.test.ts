import { expect, test } from "vitest";
import { jobOf } from "../../src/api/plan.js";
import { unexplored } from "../../src/bounds/bracket.js";
import { inParts } from "../../src/bounds/grid/parts.js";
import { solveGrid } from "../../src/bounds/grid/solve.js";
import { withGame } from "../../src/game/open.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { expectWithin, finite } from "../cases/cases.js";
import { range } from "./all-pairs.js";

// Of 1,000 buyers, 900 value nothing above its cost. The others have the net values 2 and 3 for one item, half each.
const points = range(1000).map((i) => (i < 900 ? [0, (i % 3) / 2] : [3 + (i % 2), 0]));
const problem = checkProblem({
  set: { ...finite(...points), probabilities: points.map(() => 0.001) },
  ...{ objective: "expected-revenue", costs: [1, 1], exclusive: [[0, 1]] },
});

test("a large table's blocks are solved although most buyers have no surplus", () =>
  withGame(problem, {}, async (game) => {
    const job = jobOf(problem, game, {});
    const { nature } = await inParts(job, unexplored(job.referee));
    expect([...game.clock.setbacks.failures]).toEqual([]);
    expectWithin(nature.score, 0.1 * 2, 1e-9);
  }));

test("the grid LP earns nothing from buyers of whom none has a surplus", () =>
  withGame(problem, {}, async (game) => {
    const types = points.slice(0, 3).map((point) => ({ point }));
    const { estimate } = await solveGrid({ ...game, floors: game.floors.among([1, 1, 1]) }, types);
    expectWithin(estimate, 0, 1e-12);
  }));
