import { describe, expect, it } from "vitest";
import { dot, filled, range, sum } from "../../src/base/vector.js";
import { withGame } from "../../src/game/open.js";
import { typesOf } from "../../src/grid/discretize.js";
import { solveByInterior } from "../../src/grid/interior.js";
import { GridProgram } from "../../src/grid/program.js";
import { seededRandom, solve } from "../../src/index.js";
import { checkProblem } from "../../src/problem/check.js";
import { resultText } from "../../src/report/text/result.js";
import { unexplored } from "../../src/solve/bracket.js";
import { jobOf } from "../../src/solve/close.js";
import { inParts } from "../../src/solve/parts.js";
import { expectSolved, expectVerified, expectWithin, FIGURE_3, finite, quickly } from "../cases/cases.js";
import { marginFrom, scoreOn } from "../solve/all-pairs.js";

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
  "the interior-point method under %s",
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
        // With no rows to start from, it has to find every one that it needs.
        const solution = await solveByInterior(job, new GridProgram(types, job, 10, job.set.names), {
          pairs: [],
        });
        const expected = scoreOn(model);
        const earned = scoreOn(
          model,
          points.map((v) => marginFrom(model, solution.options, v)),
        );
        expect(solution.complete).toBe(true);
        for (const score of [earned, job.referee.types(types, solution).score])
          expectWithin(score, expected, 3e-7 * Math.max(1, Math.abs(expected)));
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
    expect(new Set(widths).size).toBeGreaterThan(5);
    expect(widths).toEqual(widths.toSorted((a, b) => b - a));
  });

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

  it("are refused at once past the limit", async () => {
    const set = { type: "points", points: range(100_001).map((i) => [i + 1]) };
    await expect(solve({ set })).rejects.toThrow(/100001 distinct points, and the limit is 100000/);
  });
});

describe("a grid of 41 by 41", () => {
  /** From the program with all pairs, on native HiGHS. */
  const VALUE = 0.4344551;

  it("has the all-pairs value", () =>
    withJob({ set: FIGURE_3.set }, async (job) => {
      const types = await typesOf(job, { spacing: "uniform", perAxis: 41 });
      const solution = await solveByInterior(job, new GridProgram(types, job, 12, job.set.names), {});
      expectWithin(job.referee.types(types, solution).score, VALUE, 1.5e-7);
    }));

  it("gives its own bracket when it is cut short", async () => {
    const stop = new AbortController();
    const onProgress = ({ upper }) => upper < 0.45 && stop.abort();
    const options = { method: "grid", grid: "uniform:41", signal: stop.signal, onProgress };
    const result = await quickly({ set: FIGURE_3.set }, options);
    const { points, lower, upper } = result.gridSoFar;
    expect([result.grid, points, upper]).toEqual([null, 1_681, result.optimum.upper]);
    expect([0.3, lower, VALUE, upper, 0.45]).toSatisfy((list) => list.every((x, i) => !(x <= list[i - 1])));
    expect(resultText(result).replace(/\s+/g, " ")).toMatch(
      /Not finished.* \(proved\), and at least 0\.\d+ \(an estimate\)/,
    );
    expectVerified(result);
  });
});
