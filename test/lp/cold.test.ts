import { afterEach, describe, expect, it, vi } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { dot, range } from "../../src/base/vector.js";
import { flawOf } from "../../src/lp/check.js";
import { coldSolver } from "../../src/lp/cold.js";
import { dualOf } from "../../src/lp/dual.js";
import { loadSolver } from "../../src/lp/load.js";
import { importPeer } from "../../src/lp/peer.js";
import type { LpOutcome, LpSolution } from "../../src/lp/solver.js";
import type { SolverName } from "../../src/model/options.js";
import { dense, planted, screening, wyndor } from "./cases.js";

const claim = (values: number[], duals: number[]): LpSolution => ({
  status: "optimal",
  values: Float64Array.from(values),
  duals: Float64Array.from(duals),
});

afterEach(() => vi.restoreAllMocks());

describe("the check of a solution", () => {
  it("accepts the optimum", () => {
    expect(flawOf(wyndor(), claim([2, 6], [0, 1.5, 1]))).toBeNull();
  });

  it.each([
    [[2.001, 6], [0, 1.5, 1], "violated"],
    [[2, 6], [0, -1.5, 1], "wrong sign"],
    [[2, 6], [0, 1, 1], "wrong sign"],
    [[4, 3], [0, 1.5, 1], "gap"],
    [[NaN, 6], [0, 1.5, 1], "not finite"],
  ])("rejects %j with duals %j", (values, duals, reason) => {
    expect(flawOf(wyndor(), claim(values, duals))).toContain(reason);
  });
});

describe("a back end that errs", () => {
  const answering = (...outcomes: LpOutcome[]) =>
    coldSolver({ name: "jslp", attempts: outcomes.map((outcome) => ({ zoom: 1, solve: () => outcome })) })
      .open(wyndor())
      .solve().status;
  const infeasible = { status: "infeasible", native: "" } as const;

  it("tries again after a slight error, and keeps the better answer", () => {
    // The back end sees Wyndor Glass with its values divided by 4.
    const off = (by: number) => claim([0.5 + by, 1.5], [0, 0.75, 1]);
    const first = (...outcomes: LpOutcome[]) => {
      const attempts = outcomes.map((outcome) => ({ zoom: 1, solve: () => outcome }));
      return (coldSolver({ name: "jslp", attempts }).open(wyndor()).solve() as LpSolution).values[0];
    };
    expect(first(off(1e-7), off(0))).toBe(2);
    expect(first(off(2e-8), off(1e-7), infeasible)).toBe(2 + 8e-8);
  });

  it("fails rather than pass on a wrong optimum or a lone verdict", () => {
    expect(answering(claim([0, 0], [0, 0, 0]))).toBe("failed");
    expect(answering(infeasible, { status: "unbounded", native: "" })).toBe("failed");
    expect(answering(infeasible, infeasible)).toBe("infeasible");
  });
});

it("the dual program has the primal's optimum, and its solution gives valid duals", async () => {
  const highs = await loadSolver();
  for (const seed of range(50)) {
    const { program, optimum } = planted(seed, 6, 7);
    const dual = dualOf(program);
    const [x, y] = [program, dual.program].map((each) => {
      const session = highs.open(each);
      const { values } = session.solve() as LpSolution;
      session.dispose();
      return values;
    });
    expect(dot(dual.program.variables.cost, [...y])).toBeCloseTo(optimum, 8);
    expect(flawOf(program, { status: "optimal", values: x, duals: dual.rowDuals(y) })).toBeNull();
  }
});

describe.each(["glpk", "jslp"] as const)("%s", (name) => {
  it("takes a program with no variables, and fails on NaN", async () => {
    const solver = await loadSolver(name);
    expect(solver.open(dense("minimize", [], [[[], { upper: 1 }]])).solve()).toEqual(claim([], [0]));
    expect(solver.open(dense("minimize", [], [[[], { lower: 1 }]])).solve().status).toBe("infeasible");
    expect(solver.open(dense("minimize", [NaN], [])).solve().status).toBe("failed");
  });

  it("stops in the middle of the simplex method", async () => {
    const session = (await loadSolver(name)).open(screening(range(30).map((i) => i + 1)));
    // Both clocks jump a second at every reading. GLPK reads `Date`.
    let now = 0;
    for (const clock of [performance, Date]) vi.spyOn(clock, "now").mockImplementation(() => (now += 1000));
    expect(session.solve(8).status).toBe("stopped");
  });
});

it("jslp refuses a program whose tableau would not fit", async () => {
  const program = dense("maximize", range(6000), []);
  for (const j of range(6000)) program.row(`cap_${j}`, [[j, 1]], { upper: 1 });
  expect((await loadSolver("jslp")).open(program).solve()).toEqual({
    status: "failed",
    native: expect.stringContaining("tableau"),
  });
});

describe("loading", () => {
  it("keeps one instance", async () => {
    expect(await loadSolver("glpk")).toBe(await loadSolver("glpk"));
  });

  it.each(["cplex", "constructor"])("refuses the name %s", async (name) => {
    await expect(loadSolver(name as SolverName)).rejects.toThrow(/not one of highs, glpk, jslp/);
  });

  it("gives the install command of a missing package", async () => {
    const loading = importPeer("absent-solver", "/node");
    await expect(loading).rejects.toThrow(InputError);
    await expect(loading).rejects.toThrow(/npm install absent-solver$/);
  });

  it("refuses another version of a package that is pinned", async () => {
    await expect(importPeer("javascript-lp-solver", "", "0.4.24")).rejects.toThrow(
      /must be version 0.4.24, not 1.0.3; .* javascript-lp-solver@0.4.24$/,
    );
  });

  it("leaves the optional packages out of a bundle", async () => {
    const { build } = await import("esbuild");
    const { metafile, warnings } = await build({
      entryPoints: ["src/lp/load.ts"],
      external: ["highs"],
      bundle: true,
      format: "esm",
      minify: true,
      write: false,
      metafile: true,
    });
    expect(warnings).toEqual([]);
    expect(Object.keys(metafile.inputs).filter((path) => /glpk\.js|javascript-lp-solver/.test(path))).toEqual(
      [],
    );
  });
});
