import { Worker } from "node:worker_threads";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { assembleKernel } from "../../scripts/build-kernel.js";
import { Clock, OutOfTime } from "../../src/base/clock.js";
import { range } from "../../src/base/vector.js";
import { seededRandom, SolverError } from "../../src/index.js";
import { Approach, hasInterior } from "../../src/lp/interior/approach.js";
import { Cholesky } from "../../src/lp/interior/cholesky.js";
import { Dense } from "../../src/lp/interior/dense.js";
import { orderFor, planFor } from "../../src/lp/interior/fronts.js";
import { KERNEL } from "../../src/lp/interior/kernel-bytes.js";
import { Rows } from "../../src/lp/interior/rows.js";
import { LinearProgram } from "../../src/lp/program.js";

it("carries the kernel that its source gives (npm run kernel)", async () => {
  expect(KERNEL).toEqual(await assembleKernel());
});

/** A row for each variable alone, and one for each list of variables. The right-hand side is that of a known solution. */
function system(size, supports, seed = 1) {
  const random = seededRandom(seed);
  const terms = [...range(size).map((x) => [x]), ...supports].map((xs) => xs.map((x) => [x, random() + 0.2]));
  const [rows, weights] = [new Rows(size), Float64Array.from(terms, () => 10 ** (2 * random() - 1))];
  const [solution, side] = [range(size).map(() => random() - 0.5), new Float64Array(size)];
  terms.forEach((row, r) => {
    for (const [x, a] of row) rows.term(x, a);
    rows.atMost(0, 1);
    const reached = row.reduce((total, [x, a]) => total + a * solution[x], 0);
    for (const [x, a] of row) side[x] += a * weights[r] * reached;
  });
  return { rows, weights, solution, side };
}

function solved(
  { rows, weights, side },
  { order = orderFor(rows), dense = new Dense(), check = () => {} } = {},
) {
  const [cholesky, x] = [new Cholesky(rows, planFor(rows, order), dense), side.slice()];
  cholesky.factor(weights, check);
  cholesky.solve(x);
  return x;
}

const errorOf = (x, { solution }) => Math.max(...solution.map((value, j) => Math.abs(value - x[j])));

function scattered(size, count, length, seed = 2) {
  const random = seededRandom(seed);
  return range(count).map(() => [...new Set(range(length).map(() => Math.floor(size * random())))]);
}

const lattice = (side) =>
  range(side * side).flatMap((x) => [
    ...(x % side ? [[x - 1, x]] : []),
    ...(x >= side ? [[x - side, x]] : []),
  ]);

describe("the sparse factorization", () => {
  it.each([
    ["one variable", 1, []],
    ["variables that share no row", 9, []],
    ["a lattice", 900, lattice(30)],
    ["a lattice with a variable in every row", 901, lattice(30).map((row) => [...row, 900])],
    ["scattered rows, which fill it", 701, scattered(701, 3_000, 4)],
    ["long rows", 203, [...scattered(203, 37, 90), ...scattered(203, 300, 2)]],
  ])("recovers a known solution: %s", (_, size, supports) => {
    const built = system(size, supports);
    expect(errorOf(solved(built), built)).toBeLessThan(1e-9);
  });

  it("does so in any order, such as one that was found for fewer rows", () => {
    const built = system(400, [...lattice(20), ...scattered(400, 30, 40)]);
    for (const order of [orderFor(system(400, lattice(20)).rows), range(400).map((x) => [399 - x])])
      expect(errorOf(solved(built, { order }), built)).toBeLessThan(1e-9);
  });

  it("keeps a lattice's factor far smaller than its square", () => {
    const { rows } = system(3_600, lattice(60));
    expect(planFor(rows, orderFor(rows)).size).toBeLessThan(3_600 ** 2 / 40);
  });

  it.each([
    ["a lattice", 900, lattice(30)],
    ["scattered rows", 701, scattered(701, 3_000, 4)],
    ["long rows", 203, [...scattered(203, 37, 90), ...scattered(203, 300, 2)]],
  ])("gives the same bits in JavaScript once its memory cannot grow: %s", (_, size, supports) => {
    const [built, dense] = [system(size, supports), new Dense()];
    const fast = solved(built);
    solved(system(4, []), { dense });
    expect(dense.setbacks).toEqual([]);
    const grow = vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
      throw new RangeError("full");
    });
    onTestFinished(() => grow.mockRestore());
    expect(solved(built, { dense })).toEqual(fast);
    expect(dense.setbacks.map(({ message }) => message)).toEqual([
      expect.stringMatching(/kernel .*\(full\)/),
    ]);
  });

  it("fails as a solver does where there is no memory of any kind", () => {
    expect(() => new Dense().reserve(2 ** 50)).toThrow(SolverError);
  });

  it("gives the same bits beside a second thread, also after it was cut short", async () => {
    const built = system(701, scattered(701, 3_000, 4));
    let worker;
    const dense = new Dense((workerData) => {
      worker = new Worker(new URL("../../dist/cli/partner-worker.js", import.meta.url), { workerData });
    });
    const check = () => new Clock(0).check();
    expect(() => solved(built, { dense, check })).toThrow(OutOfTime);
    await new Promise((resolve, reject) => worker.once("online", resolve).once("error", reject));
    const alone = solved(built);
    for (let run = 0; run < 5; run++) expect(solved(built, { dense })).toEqual(alone);
    await worker.terminate();
  });
});

describe("the interior-point method", () => {
  /** Dantzig's rule solves it: fill by value per weight, and the dual is that of the item that is split. */
  function knapsack() {
    const program = new LinearProgram("maximize");
    const items = [60, 100, 120].map((cost) => program.variable("x", { upper: 1, cost }));
    program.row(
      "weight",
      items.map((x) => [x, 10 * (x + 1)]),
      { upper: 50 },
    );
    program.row(
      "some",
      items.map((x) => [x, 1]),
      { lower: 1 },
    );
    return program;
  }

  it("finds a knapsack's fill and its dual", async () => {
    const { values, duals } = await new Approach(knapsack()).solve(new Clock(), 1e-8, 1e-7);
    [1, 1, 2 / 3].forEach((x, j) => expect(values[j]).toBeCloseTo(x, 7));
    expect(duals[0]).toBeCloseTo(4, 7);
    expect(duals[1]).toBe(0);
  });

  it("says so where a program has no solution, and is not offered an equation", async () => {
    const program = knapsack();
    program.rows.lower[1] = 4;
    await expect(new Approach(program).solve(new Clock(), 1e-8)).rejects.toThrow(/interior-point method/);
    expect(hasInterior(program)).toBe(true);
    program.rows.upper[1] = 4;
    expect(hasInterior(program)).toBe(false);
  });
});
