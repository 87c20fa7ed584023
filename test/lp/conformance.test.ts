import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it, vi } from "vitest";
import { dot, range } from "../../src/base/vector.js";
import { loadSolver } from "../../src/lp/load.js";
import type { LinearProgram } from "../../src/lp/program.js";
import type { LpOutcome, LpRequest } from "../../src/lp/solver.js";
import { dense, EXTREME, planted, screening, SOLVED, SOLVERS, UNSOLVABLE, wyndor } from "./cases.js";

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

function expectClose(actual: number[], expected: number[], within = 1e-8): void {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((x, i) => expect(Math.abs(actual[i] - x)).toBeLessThan(within * (1 + Math.abs(x))));
}

describe.each(SOLVERS)("%s", async (name) => {
  const solver = await loadSolver(name);
  const solve = (program: LinearProgram, seconds?: number, request?: LpRequest) => {
    const session = solver.open(program);
    const outcome = session.solve(seconds, request);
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

  it.each([1e10, 1e25])("finds planted optima with %d for infinity", (far) => {
    for (const seed of range(30)) {
      const { program, optimum } = planted(seed, 2 + (seed % 9), 1 + (seed % 11));
      for (const bounds of [program.variables, program.rows]) {
        bounds.lower = bounds.lower.map((bound) => Math.max(bound, -far));
        bounds.upper = bounds.upper.map((bound) => Math.min(bound, far));
      }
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

  it.each([1, 1024])("removes rows of unit %d, and keeps the others' numbers", (unit) => {
    const program = wyndor();
    const session = solver.open(program);
    const expectSolution = (values: number[], duals: number[]) => {
      const found = solutionOf(session.solve());
      expectClose([...found.values, ...found.duals], [...values, ...duals]);
    };
    const loose = program.row("loose", [[0, 1]], { upper: 9, unit });
    expectSolution([2, 6], [0, 1.5, 1, 0]);
    program.removeRows([0]);
    expectSolution([2, 6], [0, 1.5, 1, 0]);
    program.removeRows([1, 0, program.row("unseen", [[1, 1]], { upper: 1 })]);
    const cap = program.row("cap", [[1, 1]], { upper: 7.5, unit });
    expectSolution([1, 7.5], [0, 0, 1, 0, 0, 3]);
    program.variable("overtime", {
      cost: -1,
      upper: 1,
      rows: [
        [1, 5],
        [cap, -1],
      ],
    });
    program.rows.upper[2] = 20;
    expectSolution([1, 8.5, 1], [0, 0, 1, 0, 0, 3]);
    program.rows.upper[1] = 1;
    expect(session.solve()).toEqual({ status: "failed", native: "row_1 was removed, but has a bound" });
    program.removeRows([1, 2, cap, loose]);
    expect(session.solve().status).toBe("unbounded");
    session.dispose();
  });

  it("keeps a planted optimum as the rows with no dual are removed", () => {
    for (const seed of range(20)) {
      const { program, optimum } = planted(seed, 6, 14);
      const session = solver.open(program);
      for (const round of range(3)) {
        const { values, duals } = solutionOf(session.solve());
        expectClose([dot(program.variables.cost, values)], [optimum]);
        program.removeRows(range(14).filter((i) => i % 2 === round && duals[i] === 0));
      }
      session.dispose();
    }
  });

  if (solver.abilities.warmStart) {
    it("stays warm when rows are removed, binding or not", () => {
      const program = screening(range(30).map((i) => i + 1));
      const session = solver.open(program);
      const { duals } = solutionOf(session.solve());
      const binding = range(duals.length).filter((i) => duals[i] !== 0);
      program.removeRows([binding[20], ...range(duals.length).filter((i) => i % 9 === 1 && duals[i] === 0)]);
      const [before, cold] = [session.work, solver.open(program)];
      const [warmly, coldly] = [session, cold].map((each) => solutionOf(each.solve()).values[0]);
      expectClose([warmly], [coldly]);
      expect(session.work - before).toBeLessThan(cold.work / 2);
      expect(session.warm?.get().rows).toHaveLength(duals.length);
      for (const each of [session, cold]) each.dispose();
    });
  }

  it("starts warm exactly if it says so", () => {
    expect(solver.open(wyndor()).warm !== undefined).toBe(solver.abilities.warmStart);
  });

  describe.each(["interior-point", "first-order"] as const)("the %s method", (algorithm) => {
    if (!solver.abilities.algorithms.includes(algorithm)) {
      it("is refused", () => {
        const native = `${name} has no ${algorithm} method, only simplex`;
        expect(solve(wyndor(), 60, { algorithm })).toEqual({ status: "failed", native });
      });
      return;
    }
    // A first-order solution is held only to the check's looser threshold.
    const within = algorithm === "first-order" ? 1e-6 : 1e-8;

    it.each(SOLVED)("solves $name", ({ program, optimum, duals }) => {
      const found = solutionOf(solve(program, 60, { algorithm }));
      expectClose([dot(program.variables.cost, found.values)], [optimum], within);
      if (duals) expectClose(found.duals, duals, within);
    });

    it.each(UNSOLVABLE)("reports $name as $status", ({ program, status }) => {
      expect(solve(program, 60, { algorithm }).status).toBe(status);
    });

    it("stops when its time is up", () => {
      // Both clocks jump a second at every reading.
      let now = Date.now();
      for (const clock of [performance, Date]) vi.spyOn(clock, "now").mockImplementation(() => (now += 1000));
      const { status } = solve(screening(range(12).map((i) => i + 1)), 2, { algorithm });
      vi.restoreAllMocks();
      expect(status).toBe("stopped");
    });

    it("holds for one solve, and leaves the next to the simplex method", () => {
      const program = dense("maximize", [1, 1], [[[1, 1], { upper: 2 }]]);
      const session = solver.open(program);
      const product = (request?: LpRequest) =>
        solutionOf(session.solve(60, request)).values.reduce((x, y) => x * y);
      expect(product()).toBe(0);
      // Only a first-order method ends inside the optimal edge, at its middle by symmetry.
      expectClose([product({ algorithm })], [algorithm === "first-order" ? 1 : 0], within);
      expect(product()).toBe(0);
      session.dispose();
    });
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
