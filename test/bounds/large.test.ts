import { describe, expect, it } from "vitest";
import { jobOf } from "../../src/api/plan.js";
import { dot, filled, range, sum } from "../../src/base/vector.js";
import { unexplored } from "../../src/bounds/bracket.js";
import { solveDownward } from "../../src/bounds/grid/downward.js";
import { solveByInterior } from "../../src/bounds/grid/interior.js";
import { inParts } from "../../src/bounds/grid/parts.js";
import { GridProgram } from "../../src/bounds/grid/program.js";
import { typesOf } from "../../src/bounds/grid/solve.js";
import { withGame } from "../../src/game/open.js";
import { seededRandom } from "../../src/index.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { resultText } from "../../src/report/text/result.js";
import { marginFrom, scoreOn } from "../api/all-pairs.js";
import {
  expectClosed,
  expectOverlap,
  expectSolved,
  expectVerified,
  expectWithin,
  FIGURE_3,
  finite,
  quickly,
} from "../cases/cases.js";

function withJob(input, work) {
  const problem = checkProblem(input);
  return withGame(problem, {}, (game) => work(jobOf(problem, game, {})));
}

const evenly = (points) => ({
  ...finite(...points),
  probabilities: filled(points.length, 1 / points.length),
});

/** One price is best for one item (Myerson). */
const monopolyOn = (values) =>
  Math.max(...values.map((p) => (p * values.filter((v) => v >= p).length) / values.length));

/** Eren and Maglaras (2010), for increasing values. */
const ratioOn = (values) => 1 / sum(values.map((v, i) => 1 - (values[i - 1] ?? 0) / v));

describe.each(["ratio", "regret", "worst-revenue", "expected-revenue"])(
  "each method for large programs, under %s",
  (objective) => {
    it.each([
      ["plainly", [0, 0, 0], [[0], [1], [2]], {}],
      ["with costs and a group", [1, 0.5, 3], [[0, 1], [2]], { costs: [1, 0.5, 3], exclusive: [[0, 1]] }],
    ])("meets the all-pairs value from both sides, %s", async (_, costs, groups, terms) => {
      const random = seededRandom(7);
      const points = range(36).map(() => range(3).map(() => Math.round(150 + 900 * random() ** 2) / 100));
      const probabilities = filled(36, 1 / 36);
      const mean = range(3).map((j) =>
        Number(
          dot(
            probabilities,
            points.map((v) => v[j]),
          ).toFixed(2),
        ),
      );
      const hasMean = objective === "worst-revenue";
      const sides = (hasMean ? mean : []).flatMap((bound, j) =>
        [1, -1].map((sign) => ({ g: (v) => sign * v[j], bound: sign * bound })),
      );
      const model = { points, costs, groups, objective, probabilities, sides };
      const set = objective === "expected-revenue" ? evenly(points) : finite(...points);
      await withJob({ set, objective, ...terms, ...(hasMean && { mean }) }, async (job) => {
        const types = await typesOf(job, null);
        const solutions = [
          // With no rows to start from, it has to find every one that it needs.
          await solveByInterior(job, new GridProgram(types, job, 10, job.set.names), { pairs: [] }),
          ...(["ratio", "regret"].includes(objective) ? [await solveDownward(job, types, {})] : []),
        ];
        const expected = scoreOn(model);
        for (const solution of solutions) {
          const earned = scoreOn(
            model,
            points.map((v) => marginFrom(model, solution.options, v)),
          );
          expect(solution.complete).toBe(true);
          for (const score of [earned, job.referee.types(types, solution).score])
            expectWithin(score, expected, 3e-7 * Math.max(1, Math.abs(expected)));
        }
      });
    });
  },
);

describe("many buyers", () => {
  const values = range(900).map((i) => Number((1 + (i / 100) ** 1.5).toFixed(3)));

  it("close on the one-item formula, and report the bracket as it narrows", async () => {
    const widths = [];
    const onProgress = ({ lower, upper }) => widths.push(upper - lower);
    expectSolved(
      await quickly({ set: finite(...values.map((v) => [v])) }, { method: "grid", grid: "auto", onProgress }),
      ratioOn(values),
    );
    // The last is the proved bracket, which is rounded outward.
    widths.pop();
    expect(new Set(widths).size).toBeGreaterThan(2);
    expect(widths).toEqual(widths.toSorted((a, b) => b - a));
  });

  it.each(["ratio", "regret"])(
    "in tight clusters close under the %s, though their prices all but tie",
    async (objective) => {
      const random = seededRandom(5);
      const centres = range(4).map(() => range(3).map(() => 1 + 20 * random()));
      const points = range(300).map((i) =>
        centres[i % 4].map((x) => Number((x + 0.01 * random()).toFixed(3))),
      );
      const result = await quickly({ set: finite(...points), objective }, { method: "grid", grid: "auto" });
      expectClosed(result, 1e-6 * result.optimum.upper);
      expectVerified(result);
    },
  );

  it("who give the same answers are solved once", async () => {
    const answers = range(600).map((i) => 1 + ((i * i) % 17));
    const problem = { set: evenly(answers.map((v) => [v])), objective: "expected-revenue" };
    const expected = monopolyOn(answers);
    expectSolved(await quickly(problem, { method: "grid", grid: "auto" }), expected, 1e-6 * expected);
  });

  it.each([
    ["ratio", finite(...values.map((v) => [v])), ratioOn(values)],
    ["expected-revenue", evenly(values.map((v) => [v])), monopolyOn(values)],
  ])("are bounded closely from their parts under %s", (objective, set, expected) =>
    withJob({ set, objective }, async (job) => {
      const { nature } = await inParts(job, unexplored(job.referee));
      expect(nature.score).toBeGreaterThanOrEqual(expected);
      expect(nature.score).toBeLessThan(1.03 * expected);
    }),
  );
});

describe("a grid of 41 by 41", () => {
  /** From the program with all pairs, on native HiGHS. */
  const VALUE = 0.4344551;

  it("has the all-pairs value by both methods", () =>
    withJob({ set: FIGURE_3.set }, async (job) => {
      const types = await typesOf(job, { spacing: "uniform", perAxis: 41 });
      const program = new GridProgram(types, job, 12, job.set.names);
      for (const solution of [await solveByInterior(job, program, {}), await solveDownward(job, types, {})])
        expectWithin(job.referee.types(types, solution).score, VALUE, 1.5e-7);
    }));

  it.each([
    ["after its first round", {}, 0.6],
    ["before it begins", { timeLimit: 0 }, 1],
  ])("gives its own bracket when it is cut short %s", async (_, limit, most) => {
    const stop = new AbortController();
    const options = {
      method: "grid",
      grid: "uniform:41",
      signal: stop.signal,
      onProgress: () => stop.abort(),
    };
    const result = await quickly({ set: FIGURE_3.set }, { ...options, ...limit });
    const { points, lower, upper } = result.gridSoFar;
    expect([result.grid, points, upper]).toEqual([null, 1_681, result.optimum.upper]);
    expectOverlap({ lower, upper }, VALUE);
    expect(upper).toBeLessThanOrEqual(most);
    expect(resultText(result, { verbose: true }).replace(/\s+/g, " ")).toMatch(
      /Not finished.* \(proved\), and at least [\d.]+ \(an estimate\)/,
    );
    expectVerified(result);
  });
});
