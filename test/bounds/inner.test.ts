import { expect, it } from "vitest";
import { evenKnots } from "../../src/bounds/ladder/knots.js";
import { ladderGame } from "../../src/bounds/ladder/method.js";
import { refine } from "../../src/bounds/ladder/refine.js";
import { Referee } from "../../src/bounds/referee.js";
import { withGame } from "../../src/game/open.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { casesOf, expectOverlap, FIGURE_3 } from "../cases/cases.js";

const polytope = casesOf("polytopes").find(({ name }) => name.includes("10 items"));

it.each([
  ["a box", { set: FIGURE_3.set }, FIGURE_3.optimum],
  [polytope.name, polytope.problem, polytope.optimum],
])("a ladder by the interior-point method closes on the known optimum: %s", (_, input, optimum) => {
  const problem = checkProblem(input);
  return withGame(problem, {}, async (game) => {
    const from = {
      knots: evenKnots(3, 8).toSpliced(1, 0, 1e-6),
      start: { share: 0.3, isInterior: true },
      idleRounds: 0,
      wasted: 0,
    };
    const { seller, nature } = await refine(ladderGame(game), 5e-6, from);
    const referee = new Referee(problem, game);
    const [lower, upper] = [
      referee.ladder(seller.knots, seller.ladder).score,
      referee.path(game.set.hull, nature.path).score,
    ];
    expect([seller.ladder.isInterior, ...game.clock.setbacks.failures]).toEqual([true]);
    expectOverlap({ lower, upper }, optimum, 1e-9);
    expect(upper - lower).toBeLessThan(6e-6);
  });
});
