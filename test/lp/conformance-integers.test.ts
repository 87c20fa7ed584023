import { afterEach, describe, expect, it, vi } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { dot, range } from "../../src/base/vector.js";
import { loadSolver } from "../../src/lp/load.js";
import { exactly, type LinearProgram } from "../../src/lp/program.js";
import { rescale } from "../../src/lp/scale.js";
import type { SearchOutcome, SearchRequest } from "../../src/lp/solver.js";
import { dense, EXTREME, SOLVERS, wyndor } from "./cases.js";

const [INTEGER, BINARY] = [{ integer: true }, { integer: true, upper: 1 }];

/** A knapsack with three capacities, and its optimum over all subsets. A `sign` of −1 minimizes the negated value. */
function knapsack(seed: number, items: number, sign: number) {
  const random = seededRandom(seed);
  const [values, ...weights] = range(4).map(() => range(items).map(() => 50 + Math.floor(50 * random())));
  const capacity = 37 * items;
  const fits = (x: number[]) => weights.every((row) => dot(row, x) <= capacity);
  const subsets = range(2 ** items).map((bits) => range(items).map((j) => (bits >> j) & 1));
  const optimum = subsets.filter(fits).reduce((most, x) => Math.max(most, dot(values, x)), 0);
  const program = dense(
    sign > 0 ? "maximize" : "minimize",
    values.map((value) => sign * value),
    weights.map((row) => [row, { upper: capacity }]),
    values.map(() => BINARY),
  );
  /** The solution's value and the bound, as in a maximization. */
  const bracketOf = ({ best, bound }: SearchOutcome) => {
    const x = [...(best ?? [])];
    expect(x.length === items && fits(x) && x.every((each) => each === 0 || each === 1)).toBe(true);
    return [dot(values, x), sign * bound];
  };
  return { program, optimum, bracketOf, first: values[0], start: range(items).map((j) => Number(j === 0)) };
}

/** Serving 2.5 units earns 3 each, from machines that make 2 and cost 2: 3.5 with two, 4 with one, 5 if divisible. */
const machines = (unit = 1) =>
  dense(
    "maximize",
    [3, -2],
    [[[1, -2], { upper: 0 }]],
    [
      { upper: 2.5, unit },
      { ...INTEGER, unit },
    ],
  );

afterEach(() => vi.restoreAllMocks());

describe.each(SOLVERS)("%s", async (name) => {
  const solver = await loadSolver(name);
  const search = (program: LinearProgram, request?: SearchRequest, seconds?: number) => {
    const session = solver.open(program);
    const outcome = session.search(seconds, request);
    session.dispose();
    return outcome;
  };

  it.each([1, 1024])("ignores integrality only when asked to, in the unit %d", (unit) => {
    const session = solver.open(machines(unit));
    expect(session.solve()).toEqual({ status: "failed", native: expect.stringContaining("integer") });
    expect(session.solve(60, { relaxed: true })).toMatchObject({ values: Float64Array.of(2.5, 1.25) });
    session.dispose();
  });

  if (!solver.abilities.integers) {
    it("refuses to search", () => {
      const native = `${name} has no search for integers`;
      expect(search(machines())).toEqual({ status: "failed", native, best: null, bound: Infinity });
    });
    return;
  }

  it("finds the best subset", () => {
    for (const seed of range(4)) {
      const { program, optimum, bracketOf } = knapsack(seed, 8, (-1) ** seed);
      const outcome = search(program);
      expect(outcome.status).toBe("optimal");
      for (const end of bracketOf(outcome)) expect(end).toBeCloseTo(optimum, 7);
    }
  });

  it.each([1, 1024, 2 ** 14])("mixes whole and real variables, in the unit %d", (unit) => {
    expect(search(machines(unit))).toMatchObject({
      status: "optimal",
      best: Float64Array.of(2, 1),
      bound: 4,
    });
    expect(search(machines(unit), { start: [2.5, 2] }, 0).best).toEqual(Float64Array.of(2.5, 2));
  });

  it("sees changes between searches, and solves between them", () => {
    const program = machines();
    const session = solver.open(program);
    const none = program.row("none", [[1, 1]], { upper: 0.9 });
    expect(session.search().best).toEqual(Float64Array.of(0, 0));
    program.removeRows([none]);
    expect(session.solve(60, { relaxed: true })).toMatchObject({ values: Float64Array.of(2.5, 1.25) });
    program.variables.cost[1] = -1;
    const before = session.work;
    expect(session.search().best).toEqual(Float64Array.of(2.5, 2));
    expect(session.work).toBeGreaterThan(before);
    session.dispose();
  });

  it("takes a program with no integers, or no variables", () => {
    expect(search(wyndor())).toMatchObject({ status: "optimal", best: Float64Array.of(2, 6), bound: 36 });
    expect(search(dense("minimize", [], []))).toMatchObject({ status: "optimal", bound: 0 });
  });

  it("tells an infeasible program from an unbounded one", () => {
    const odd = dense("maximize", [0, 1], [[[2, 0], exactly(1)]], [INTEGER, INTEGER]);
    expect(search(odd)).toMatchObject({ status: "infeasible", best: null, bound: -Infinity });
    const ray = dense("maximize", [1, 1], [[[1, -1], { upper: 1 }]], [INTEGER, INTEGER]);
    expect(search(ray)).toMatchObject({ status: "unbounded", bound: Infinity });
  });

  describe.each([1, -1])("stopped early, with the sign %d", (sign) => {
    const { program, optimum, bracketOf, first, start } = knapsack(2, 12, sign);

    it("brackets the optimum after one node, the same on every run", () => {
      const outcome = search(program, { mostNodes: 1 });
      const [value, bound] = bracketOf(outcome);
      expect(outcome.status).toBe("stopped");
      expect(value).toBeLessThanOrEqual(optimum);
      expect(bound).toBeGreaterThanOrEqual(optimum);
      expect(bound).toBeLessThan(Infinity);
      expect(search(program, { mostNodes: 1 })).toEqual(outcome);
    });

    it("stops when it is asked to, with its start or better", () => {
      const outcome = search(program, { start, mustStop: () => true });
      const [value, bound] = bracketOf(outcome);
      expect(outcome.status).toBe("stopped");
      expect(first <= value && value <= optimum && optimum <= bound).toBe(true);
    });

    it("keeps the start when it has no nodes or no time", () => {
      for (const outcome of [search(program, { start, mostNodes: 0 }), search(program, { start }, 0)]) {
        expect(outcome.status).toBe("stopped");
        expect(bracketOf(outcome)).toEqual([first, Infinity]);
      }
    });

    it("brackets the optimum wherever time runs out", () => {
      // The clock jumps a second at every reading.
      let now = 0;
      vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
      const bounds = [2, 10, 30, 100, 200].map((seconds) => {
        const outcome = search(program, { start }, seconds);
        const [value, bound] = bracketOf(outcome);
        expect(outcome.status).toBe("stopped");
        expect(first <= value && value <= optimum && optimum <= bound).toBe(true);
        return bound;
      });
      expect(bounds.at(-1)).toBeLessThan(Infinity);
    });

    it("settles for a gap", () => {
      const outcome = search(program, { gap: 0.2 });
      const [value, bound] = bracketOf(outcome);
      expect(outcome.status).toBe("optimal");
      expect(value < bound && optimum <= bound && bound <= 1.2 * value).toBe(true);
    });
  });

  it("takes an integer's bounds inward to whole numbers", () => {
    // The integers from −1.5 to 2.5 are −1 to 2. With x ≤ 0 the greatest −3x is 3, and with −3x ≤ 1 the greatest 2x is 4.
    const bounded = { ...INTEGER, lower: -1.5, upper: 2.5 };
    for (const [cost, a, upper, x] of [
      [-3, 1, 0, -1],
      [2, -3, 1, 2],
    ]) {
      const outcome = search(dense("maximize", [cost], [[[a], { upper }]], [bounded]));
      expect(outcome).toMatchObject({ status: "optimal", best: Float64Array.of(x), bound: cost * x });
    }
    const between = dense("maximize", [1], [], [{ ...INTEGER, lower: 0.2, upper: 0.8 }]);
    expect(search(between).status).toBe("infeasible");
  });

  it("passes over a start that is one step beyond a large bound", () => {
    const program = dense("maximize", [1], [], [{ ...INTEGER, upper: 1e8 }]);
    expect(search(program, { start: [1e8 + 1] })).toMatchObject({ best: Float64Array.of(1e8), bound: 1e8 });
  });

  it("passes over an infeasible start, and refuses a malformed request", () => {
    expect(search(machines(), { start: [2.5, 0] }).best).toEqual(Float64Array.of(2, 1));
    expect(search(machines(), { start: [2.5, 0] }, 0).best).toBeNull();
    for (const request of [{ start: [1] }, { start: [NaN, 1] }, { mostNodes: -1 }, { gap: NaN }])
      expect(search(machines(), request)).toMatchObject({
        status: "failed",
        native: expect.stringContaining("must"),
      });
  });

  it.each(EXTREME)("is right about $name, or says why not", ({ program: linear, truth, cause }) => {
    const program = rescale(linear, 1, 1).program;
    program.variable("bystander", BINARY);
    const { status, native, best } = search(program);
    if (cause && status === "failed") expect(native).toMatch(/too large|overlooks|NaN|Infinity/);
    else if (typeof truth === "string") expect(status).toBe(truth);
    else expect(dot(program.variables.cost, [...(best ?? [])])).toBeCloseTo(truth, 8);
  });
});
