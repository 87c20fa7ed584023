import { describe, expect, it, vi } from "vitest";
import { dot, filled, range, sum } from "../../src/base/vector.js";
import { InputError, seededRandom } from "../../src/index.js";
import * as digits from "../../src/menus/design/digits.js";
import { optimumByHighs } from "../api/outside-solvers.js";
import {
  box,
  expectOverlap,
  expectVerified,
  expectWithin,
  FIGURE_3,
  finite,
  quickly,
} from "../cases/cases.js";

const linear = (terms) => terms.map(([a, name]) => `${a < 0 ? "-" : "+"} ${Math.abs(a)} ${name}`).join(" ");

/** The textbook program, in allocations and payments, with the incentive row of every pair. */
function allPairs({ set: { points, probabilities }, objective, mean }) {
  const utility = (i, k, sign = 1) => [
    ...points[i].map((x, j) => [sign * x, `q${k}_${j}`]),
    [-sign, `t${k}`],
  ];
  const slope = (v, sign) => v.map((x, j) => [sign * x, `a${j}`]);
  const [goal, floor] = {
    ratio: () => [[[1, "c"]], (v, i) => `t${i} ${linear([[-sum(v), "c"]])} >= 0`],
    regret: () => [[[1, "c"]], (v, i) => `t${i} - c >= ${sum(v)}`],
    "worst-revenue": () => [
      [[1, "c"], ...slope(mean, 1)],
      (v, i) => `t${i} - c ${linear(slope(v, -1))} >= 0`,
    ],
    "expected-revenue": () => [
      probabilities.map((chance, i) => [chance, `t${i}`]),
      (_, i) => `t${i} - c >= 0`,
    ],
  }[objective]();
  const constraints = points.flatMap((v, i) => [
    floor(v, i),
    `${linear(utility(i, i))} >= 0`,
    ...range(points.length)
      .filter((k) => k !== i)
      .map((k) => `${linear([...utility(i, i), ...utility(i, k, -1)])} >= 0`),
  ]);
  const bounds = points.flatMap((v, i) => [`t${i} free`, ...v.map((_, j) => `0 <= q${i}_${j} <= 1`)]);
  const free = ["c", ...(mean ?? []).map((_, j) => `a${j}`)].map((name) => `${name} free`);
  const text = [
    "Maximize",
    linear(goal),
    "Subject To",
    ...constraints,
    "Bounds",
    ...bounds,
    ...free,
    "End",
  ].join("\n");
  return (objective === "regret" ? -1 : 1) * optimumByHighs("lp", text);
}

describe.each(["ratio", "regret", "worst-revenue", "expected-revenue"])(
  "lazy rows give the value of all pairs: %s",
  (objective) => {
    it.each([2, 3, 4])("on 30 random buyers of %i items", async (items) => {
      const random = seededRandom(items);
      // Whole numbers give equal totals and repeated buyers.
      const points = range(30).map(() => range(items).map(() => 1 + Math.floor(9 * random())));
      const probabilities = filled(30, 1 / 30);
      const mean = range(items).map((j) =>
        dot(
          probabilities,
          points.map((v) => v[j]),
        ),
      );
      const problem = {
        set: { ...finite(...points), ...(objective === "expected-revenue" && { probabilities }) },
        objective,
        ...(objective === "worst-revenue" && { mean }),
      };
      const rounding = vi.spyOn(digits, "typeable");
      const result = await quickly(problem, { method: "grid", grid: "auto", options: 30 });
      const [, designed, scoreOf] = rounding.mock.lastCall;
      rounding.mockRestore();
      const [expected, unit] = [allPairs(problem), objective === "ratio" ? 1 : Math.max(...points.map(sum))];
      expectOverlap(result.optimum, expected, 1e-10);
      for (const figure of [result.grid.value, result.grid.guarantee, Math.abs(scoreOf(designed))])
        expectWithin(figure, expected, 1e-7 * unit);
      // Seven digits, to which the menu is then rounded, may cost this share.
      expectWithin(result.menu.guarantee, expected, 1e-4 * expected);
      expectVerified(result);
    });
  },
);

describe("the grid method", () => {
  it("gives the all-pairs value at 15 by 15 as the upper bound, and stays open", async () => {
    const result = await quickly({ set: FIGURE_3.set }, { method: "grid", grid: "uniform:15" });
    expect(result).toMatchObject({ method: "grid", status: "open", grid: { points: 225 } });
    expectWithin(result.grid.value, 0.44390788, 1e-8);
    expect(result.optimum.upper).toBe(result.grid.value);
    expectOverlap(result.optimum, FIGURE_3.optimum);
    expect(result.history.map(({ stage }) => stage)).toEqual(["grid"]);
    expectVerified(result);
  });

  it("rates the grid's menu between the grid's points", async () => {
    // On {1, 4} the menu is 4/7 of the item for 4/7, and all for 16/7. A buyer just under 4 takes the first.
    const { grid } = await quickly({ set: box([1], [4]) }, { method: "grid", grid: "uniform:2" });
    expectWithin(grid.value, 4 / 7, 1e-9);
    expectWithin(grid.guarantee, 1 / 7, 1e-7);
  });

  it.each([
    ["uniform:1000", /1000\^10 points, and the limit is 20000/],
    ["uniform:1", /N at least 2/],
    ["fine", /"fine" is not auto, none/],
    ["none", /needs a grid/],
  ])("refuses the grid %s on ten items", async (grid, message) => {
    const error = await quickly({ set: box(filled(10, 1), filled(10, 2)) }, { method: "grid", grid }).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
