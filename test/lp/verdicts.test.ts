import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { loadSolver } from "../../src/lp/load.js";
import { Model } from "../../src/lp/model.js";
import { FREE, type LinearProgram } from "../../src/lp/program.js";
import { confirmed } from "../../src/lp/verdicts.js";
import { randomProblem } from "../api/random-problems.js";
import { wyndor } from "./cases.js";

/** What becomes of a back end's word that this program is unbounded. */
async function verdictOn(program: LinearProgram) {
  const highs = await loadSolver();
  return confirmed(
    { status: "unbounded", native: "unbounded" },
    program,
    () => [],
    (copy) => {
      const session = highs.open(copy);
      const outcome = session.solve();
      session.dispose();
      return outcome;
    },
  );
}

/** Maximizes `(1 + gain) x − y` on the line `x = y`, with a third unknown that may be at most `room`. */
function alongLine(gain: number, room = 1): Model {
  const program = new Model("maximize");
  const [x, y] = program.unknowns("x", 2, FREE);
  program.require("line", x.equals(y));
  program.require("room", program.unknown("z").atMost(room));
  program.optimize(x.times(1 + gain).minus(y));
  return program;
}

const DOUBTED = { status: "failed", native: "reported unbounded, but no ray shows it" };

it("calls a program unbounded only if it has a feasible point and a ray", async () => {
  expect((await verdictOn(alongLine(0.5))).status).toBe("unbounded");
  expect(await verdictOn(wyndor())).toEqual(DOUBTED);
  expect(await verdictOn(alongLine(Number.EPSILON))).toEqual(DOUBTED);
  expect(await verdictOn(alongLine(0.5, -1))).toEqual(DOUBTED);
});

it("solves the tariffs' LP on a triangle in five items, where a known mean leaves it a line of optima", async () => {
  const { problem } = randomProblem(194);
  expect(problem).toMatchObject({ set: { type: "hull", points: { length: 3 } }, mean: { length: 5 } });
  const { notes } = await solve(problem, { grid: "none", options: 1 });
  expect(notes).toEqual([]);
});
