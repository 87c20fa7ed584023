import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it, vi } from "vitest";
import { dot, range } from "../../src/base/vector.js";
import { loadSolver } from "../../src/lp/load.js";
import type { LinearProgram } from "../../src/lp/program.js";
import type { LpOutcome } from "../../src/lp/solver.js";
import { dense, EXTREME, planted, screening, SOLVED, UNSOLVABLE, wyndor } from "./cases.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

/** `external` counts the memory of WebAssembly. */
function megabytesHeld(): number {
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

function solutionOf(outcome: LpOutcome): { values: number[]; duals: number[] } {
  if (outcome.status !== "optimal") throw new Error(`${outcome.status}: ${outcome.native}`);
  return { values: [...outcome.values], duals: [...outcome.duals] };
}

function expectClose(actual: number[], expected: number[]): void {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((x, i) => expect(Math.abs(actual[i] - x)).toBeLessThan(1e-8 * (1 + Math.abs(x))));
}

describe.each(["highs", "glpk", "jslp"] as const)("%s", async (name) => {
  const solver = await loadSolver(name);
  const solve = (program: LinearProgram, seconds?: number) => {
    const session = solver.open(program);
    const outcome = session.solve(seconds);
    session.dispose();
    return outcome;
  };

  it.each(SOLVED)("solves $name", ({ program, optimum, values, duals }) => {
    const found = solutionOf(solve(program));
    expectClose([dot(program.variables.cost, found.values)], [optimum]);
    if (values) expectClose(found.values, values);
    if (duals) expectClose(found.duals, duals);
  });

  it.each(UNSOLVABLE)("reports $name as $status", ({ program, status }) => {
    expect(solve(program).status).toBe(status);
  });

  it("finds planted optima", () => {
    for (const seed of range(200)) {
      const { program, optimum } = planted(seed, 2 + (seed % 11), 1 + (seed % 13));
      expectClose([dot(program.variables.cost, solutionOf(solve(program)).values)], [optimum]);
    }
  });

  it("sees rows, columns, costs and bounds that change between solves", () => {
    const program = wyndor();
    const session = solver.open(program);
    const values = () => solutionOf(session.solve()).values;
    expectClose(values(), [2, 6]);
    const cap = program.row("cap", [[1, 1]], { upper: 3 });
    expectClose(values(), [4, 3]);
    program.variable("overtime", { cost: -1, upper: 1, rows: [[cap, -1]] });
    expectClose(values(), [10 / 3, 4, 1]);
    program.variables.cost[2] = -10;
    expectClose(values(), [4, 3, 0]);
    program.variables.upper[0] = 1;
    expectClose(values(), [1, 3, 0]);
    program.rows.lower[0] = 2;
    expect(session.solve().status).toBe("infeasible");
    program.rows.lower[0] = -Infinity;
    program.rows.upper[cap] = 5;
    expectClose(values(), [1, 5, 0]);
    session.dispose();
  });

  it("takes a program with no variables, which may then grow", () => {
    expect(solutionOf(solve(dense("maximize", [], [])))).toEqual({ values: [], duals: [] });
    expect(solve(dense("maximize", [], [[[], { lower: 1 }]])).status).toBe("infeasible");
    const program = dense("maximize", [], [[[], { upper: 2 }]]);
    const session = solver.open(program);
    expect(solutionOf(session.solve())).toEqual({ values: [], duals: [0] });
    program.variable("x", { cost: 3, rows: [[0, 1]] });
    expectClose(solutionOf(session.solve()).duals, [3]);
    session.dispose();
  });

  it.each(EXTREME)("is right about $name, or says why not", ({ program, truth, cause }) => {
    const outcome = solve(program);
    if (cause && outcome.status === "failed") expect(outcome.native).toMatch(cause);
    else if (typeof truth === "string") expect(outcome.status).toBe(truth);
    else expectClose([dot(program.variables.cost, solutionOf(outcome).values)], [truth]);
  });

  it("recovers once a bad number is put right", () => {
    const program = wyndor();
    const session = solver.open(program);
    session.solve();
    program.variable("spare", { upper: 1, cost: 1 });
    const cap = program.row("cap", [[1, 1]], { upper: NaN });
    expect(session.solve()).toEqual({ status: "failed", native: "a bound of cap is NaN" });
    program.rows.upper[cap] = 3;
    expectClose(solutionOf(session.solve()).values, [4, 3, 1]);
    session.dispose();
  });

  it("counts the same work on every run, and more for a larger program", () => {
    const workOn = (program: LinearProgram) => {
      const session = solver.open(program);
      expect(session.work).toBe(0);
      session.solve();
      session.dispose();
      return session.work;
    };
    const [small, again, large] = [wyndor(), wyndor(), screening(range(9).map((i) => i + 1))].map(workOn);
    expect(small).toBeGreaterThan(0);
    expect(again).toBe(small);
    expect(large).toBeGreaterThan(small);
  });

  it("solves after a guessed basis as it does after its own", () => {
    const [own, guessed] = [false, true].map((guesses) => {
      const program = screening(range(12).map((i) => i + 1));
      const session = solver.open(program);
      session.solve();
      if (guesses) session.warm?.set(session.warm.get());
      session.solve();
      for (const q of range(9)) program.row("cap", [[q + 1, 1]], { upper: q / 20 });
      const before = session.work;
      const found = { values: solutionOf(session.solve()).values, work: session.work - before };
      session.dispose();
      return found;
    });
    expectClose(guessed.values, own.values);
    expect(guessed.work).toBe(own.work);
  });

  it("takes a basis of the wrong size or rank", () => {
    for (const length of [0, 2, 3, 9]) {
      const session = solver.open(wyndor());
      session.warm?.set({ variables: new Int32Array(length).fill(1), rows: new Int32Array(length).fill(1) });
      expectClose(solutionOf(session.solve()).values, [2, 6]);
      session.dispose();
    }
  });

  it("stops when there is no time, or far too little, and works afterwards", () => {
    expect(solve(wyndor(), 0).status).toBe("stopped");
    expect(solve(planted(1, 700, 700).program, 0.002).status).toBe("stopped");
    expectClose(solutionOf(solve(wyndor(), 60)).values, [2, 6]);
  });

  it("prints nothing", () => {
    const spies = [
      ...(["log", "warn", "error"] as const).map((method) => vi.spyOn(console, method)),
      ...[process.stdout, process.stderr].map((stream) => vi.spyOn(stream, "write")),
    ];
    for (const { program } of [...SOLVED, ...UNSOLVABLE]) solve(program);
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
    vi.restoreAllMocks();
  });

  it("holds no more memory after 5,000 solves", () => {
    const program = screening([1, 2, 3, 5, 10]);
    const optimalOf = (count: number) =>
      range(count).filter(() => solve(program).status === "optimal").length;
    optimalOf(500);
    const before = megabytesHeld();
    expect(optimalOf(5000)).toBe(5000);
    expect(megabytesHeld() - before).toBeLessThan(4);
  });
});
