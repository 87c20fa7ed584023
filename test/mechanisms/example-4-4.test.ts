import { expect, it } from "vitest";
import { range, sum } from "../../src/base/vector.js";
import { loadSolver } from "../../src/lp/load.js";
import { LinearProgram } from "../../src/lp/program.js";
import { grandBundleMechanism } from "../../src/mechanisms/paper/grand-bundle.js";

const terms = (variables, coefficients, factor = 1) => variables.map((x, j) => [x, factor * coefficients[j]]);

/** The best ratio of two random prices on a grid of the triangle, which bounds every separable mechanism's. */
async function bestSeparable(floors: number[], cap: number, steps = 60): Promise<number> {
  const program = new LinearProgram("maximize");
  const gamma = program.variable("gamma", { cost: 1 });
  const values = floors.map((floor) =>
    range(steps + 1).map((k) => floor + ((cap - sum(floors)) * k) / steps),
  );
  const chances = values.map((axis) => axis.map(() => program.variable("chance")));
  for (const list of chances)
    program.row(
      "total",
      list.map((chance) => [chance, 1]),
      { upper: 1 },
    );
  const paid = (j: number, k: number) => terms(chances[j].slice(0, k + 1), values[j]);
  for (const a of range(steps + 1))
    for (const b of range(steps + 1 - a))
      program.row("ratio", [...paid(0, a), ...paid(1, b), [gamma, -values[0][a] - values[1][b]]], {
        lower: 0,
      });
  const session = (await loadSolver()).open(program);
  const outcome = session.solve();
  session.dispose();
  return outcome.status === "optimal" ? outcome.values[gamma] : NaN;
}

// The ceilings come from the same program in SciPy.
it.each([
  { floors: [2, 1], cap: 9, ceiling: 0.3949636 },
  { floors: [1, 0], cap: 4, ceiling: 0.3954758 },
])("separate selling falls short of the bundle above $floors", async ({ floors, cap, ceiling }) => {
  expect(await bestSeparable(floors, cap)).toBeCloseTo(ceiling, 6);
  expect(grandBundleMechanism(sum(floors), cap).ratio).toBeGreaterThan(ceiling + 0.02);
});

it("the two tie when the triangle is a point", async () => {
  expect(await bestSeparable([2, 1], 3, 1)).toBeCloseTo(1, 9);
  expect(grandBundleMechanism(3, 3).ratio).toBe(1);
});
