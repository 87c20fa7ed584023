import { afterEach, expect, it, vi } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { dot, range, sparse } from "../../src/base/vector.js";
import { residualOf } from "../../src/lp/check.js";
import { DenseSimplex } from "../../src/lp/dense-simplex.js";
import { HighsModel } from "../../src/lp/highs/model.js";
import { loadSolver } from "../../src/lp/load.js";
import { exactly, FREE, type LinearProgram } from "../../src/lp/program.js";
import { withSession } from "../../src/lp/run.js";
import { openSmall } from "../../src/lp/small.js";
import type { LpOutcome } from "../../src/lp/solver.js";
import { dense, screening, wyndor } from "./cases.js";

const solver = await loadSolver();
const solved = (program: LinearProgram) => withSession(openSmall(solver, program), (each) => each.solve());
const valueOf = ({ variables }: LinearProgram, outcome: LpOutcome) =>
  outcome.status === "optimal" ? dot(variables.cost, [...outcome.values]).toFixed(8) : outcome.status;

afterEach(() => vi.restoreAllMocks());

it("solves a small program, and again after each change, without the back end", async () => {
  const [run, program] = [vi.spyOn(HighsModel.prototype, "run"), wyndor()];
  await withSession(openSmall(solver, program), (session) => {
    expect(session.solve()).toMatchObject({
      values: Float64Array.of(2, 6),
      duals: Float64Array.of(0, 1.5, 1),
    });
    program.rows.upper[2] = 12;
    expect(Number(valueOf(program, session.solve()))).toBe(30);
    program.row("cap", [[1, 1]], { upper: 3 });
    expect(Number(valueOf(program, session.solve()))).toBe(21);
    program.variable("third", { cost: 4, rows: [[2, 1]] });
    expect(Number(valueOf(program, session.solve()))).toBe(48);
  });
  expect(run).not.toHaveBeenCalled();
});

it("agrees with the back end on degenerate programs with every kind of bound", async () => {
  const random = seededRandom(1);
  const whole = (most: number) => Math.round(most * (2 * random() - 1));
  const bounds = () => [{}, FREE, { lower: -2, upper: 1 }, { upper: 2 }, exactly(whole(1))][2 + whole(2)];
  const seen = new Set<string>();
  for (const seed of range(300)) {
    const items = range(1 + (seed % 7));
    const program = dense(
      seed % 2 ? "maximize" : "minimize",
      items.map(() => whole(3)),
      range(seed % 9).map(() => [items.map(() => whole(2)), bounds()]),
      items.map(bounds),
    );
    const expected = await withSession(solver.open(program), (session) => session.solve());
    const own = new DenseSimplex(program, null).solve();
    expect(own !== null).toBe(expected.status === "optimal");
    if (own) expect(residualOf(program, own).error).toBeLessThan(1e-12);
    expect((await solved(program)).status).toBe(expected.status);
    seen.add(expected.status);
  }
  expect([...seen].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
});

it("leaves a program to the back end if its own answer is wrong", async () => {
  const wrong = { status: "optimal", values: Float64Array.of(4, 3), duals: new Float64Array(3) } as const;
  vi.spyOn(DenseSimplex.prototype, "solve").mockReturnValue(wrong);
  expect(Number(valueOf(wyndor(), await solved(wyndor())))).toBe(36);
});

it("leaves a large program to the back end, and one that has grown large", async () => {
  const [own, program] = [vi.spyOn(DenseSimplex.prototype, "solve"), screening([1, 2, 4])];
  await withSession(openSmall(solver, program), (session) => {
    const before = valueOf(program, session.solve());
    for (const i of range(5_000)) program.row(`spare_${i}`, sparse([1]), { upper: 2 + i });
    expect(valueOf(program, session.solve())).toBe(before);
  });
  expect(own).toHaveBeenCalledTimes(1);
});

it("is not put in front of a back end that was chosen for a second opinion", async () => {
  const own = vi.spyOn(DenseSimplex.prototype, "solve");
  await withSession(openSmall(await loadSolver("glpk"), wyndor()), (session) => session.solve());
  expect(own).not.toHaveBeenCalled();
});
