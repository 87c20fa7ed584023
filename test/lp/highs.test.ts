import { afterEach, describe, expect, it, vi } from "vitest";
import { Clock } from "../../src/base/clock.js";
import { range } from "../../src/base/vector.js";
import { solve } from "../../src/index.js";
import { loadHighsSolver } from "../../src/lp/highs/session.js";
import { HighsModel, PAUSED } from "../../src/lp/highs/model.js";
import { loadSolver } from "../../src/lp/load.js";
import { solveInTime, withSession } from "../../src/lp/run.js";
import type { LpOutcome } from "../../src/lp/solver.js";
import { dense, screening, wyndor } from "./cases.js";

const solver = await loadSolver();
const firstOf = (outcome: LpOutcome) => (outcome.status === "optimal" ? outcome.values[0] : outcome.native);

afterEach(() => vi.restoreAllMocks());

describe("an inexact answer", () => {
  /** Wyndor Glass's first value, 2, where the runs of HiGHS are off by these amounts. */
  const after = (...errors: number[]) => {
    const run = HighsModel.prototype.run;
    vi.spyOn(HighsModel.prototype, "run").mockImplementation(function (this: HighsModel) {
      const outcome = run.call(this);
      if (outcome.status === "optimal") outcome.values[0] += errors.shift() ?? 0;
      return outcome;
    });
    const restarts = vi.spyOn(HighsModel.prototype, "forgetBasis");
    return withSession(solver.open(wyndor()), (session) => [
      firstOf(session.solve()),
      restarts.mock.calls.length,
    ]);
  };

  it("is mended from the same basis", async () => {
    expect(await after(1e-7)).toEqual([2, 0]);
  });

  it("is passed on if the error is slight and stays", async () => {
    expect(await after(1e-7, 2e-7)).toEqual([2 + 1e-7, 0]);
  });

  it("is solved from nothing if the error is gross", async () => {
    expect(await after(1, 1)).toEqual([2, 1]);
  });

  it("fails when nothing helps", async () => {
    expect(await after(1, 1, 1, 1, 1)).toEqual([expect.stringContaining("a bound is violated"), 3]);
  });
});

it("tries again after a run that left no basis", async () => {
  vi.spyOn(HighsModel.prototype, "run").mockReturnValueOnce({ status: "failed", native: "solveError" });
  expect(await withSession(solver.open(wyndor()), (session) => firstOf(session.solve()))).toBe(2);
});

it("pauses at the same iterations whatever the clock or the signal", async () => {
  const set = HighsModel.prototype.set;
  // A real slice takes a second.
  vi.spyOn(HighsModel.prototype, "set").mockImplementation(function (this: HighsModel, options) {
    set.call(
      this,
      "simplex_iteration_limit" in options ? { ...options, simplex_iteration_limit: 25 } : options,
    );
  });
  const open = () => solver.open(screening(range(25).map((i) => i + 1)));
  const whole = await withSession(open(), (session) => session.solve());
  expect(whole.status).toBe("optimal");
  expect(await withSession(open(), (session) => session.solve(60, { pausing: true }))).toEqual(PAUSED);
  for (const clock of [new Clock(), new Clock(600, new AbortController().signal)]) {
    const spend = vi.spyOn(clock, "spend");
    await withSession(open(), async (session) => {
      expect(await solveInTime(session, clock, "it")).toEqual(whole);
      expect(spend.mock.calls.length).toBeGreaterThan(1);
      expect(spend.mock.calls.reduce((total, [work]) => total + work, 0)).toBe(session.work);
    });
  }
});

it("solves a program that hinges on an entry that HiGHS drops", async () => {
  const program = wyndor([1, 1e-14, 1]);
  expect(await withSession(solver.open(program), (session) => firstOf(session.solve()))).toBeCloseTo(2, 9);
});

it("recovers from rows that HiGHS refused after it took the columns", async () => {
  const program = wyndor();
  await withSession(solver.open(program), (session) => {
    session.solve();
    program.variable("spare", { upper: 1 });
    program.row("twice", [[1, 1]], { upper: 3 });
    for (const list of Object.values(program.entries)) list.push(list[list.length - 1]);
    expect(session.solve().status).toBe("failed");
    for (const list of Object.values(program.entries)) list.pop();
    expect(session.solve()).toMatchObject({ values: Float64Array.of(4, 3, 0) });
  });
});

describe("out of memory", () => {
  const capMemory = () =>
    vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
      throw new RangeError("capped");
    });

  it("fails with the cause, silently, and leaves every session usable", async () => {
    const fresh = await loadHighsSolver();
    const bystander = fresh.open(wyndor());
    bystander.solve();
    const program = dense("maximize", [1], []);
    for (const i of range(100_000)) program.row("cap", [[0, 1]], { upper: 1 + i });
    const noise = [vi.spyOn(console, "error"), vi.spyOn(process.stderr, "write")];
    const cap = capMemory();
    const session = fresh.open(program);
    expect(firstOf(session.solve())).toBe("the solver ran out of its 2 GiB of memory");
    expect(session.warm?.get().rows).toHaveLength(100_000);
    expect(firstOf(bystander.solve())).toBe(2);
    cap.mockRestore();
    expect(await withSession(fresh.open(wyndor()), (next) => firstOf(next.solve()))).toBe(2);
    await fresh.recovered?.();
    expect(firstOf(bystander.solve())).toBe(2);
    expect(firstOf(session.solve())).toBe(1);
    session.dispose();
    bystander.dispose();
    for (const spy of noise) expect(spy).not.toHaveBeenCalled();
  });

  it("leaves a bracket and a note", async () => {
    const run = HighsModel.prototype.run;
    vi.spyOn(HighsModel.prototype, "run").mockImplementation(function (this: HighsModel) {
      const outcome = run.call(this);
      if ((this.getBasis()?.rows.length ?? 0) > 60)
        throw new WebAssembly.RuntimeError("Aborted(). Build with");
      return outcome;
    });
    const points = range(30).map((i) => [1 + i, 1 + ((7 * i) % 30)]);
    const { notes, optimum } = await solve({ set: { type: "points", points } }, { method: "grid" });
    expect(notes.join()).toContain("2 GiB");
    expect(optimum.lower).toBeLessThan(optimum.upper);
  });
});
