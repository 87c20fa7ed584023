import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { solve, verify } from "../../src/index.js";
import { PointTree } from "../../src/model/geometry/point-tree.js";
import { randomProblem } from "../api/random-problems.js";

const QUICK = { grid: "none", options: 1 };

test("rows that conflict by less than the solver's tolerance make an empty set", async () => {
  const set = {
    type: "polytope",
    A: [
      [1, 1],
      [-1, -1],
    ],
    b: [1, -1.00000000001],
  };
  await expect(solve({ set }, QUICK)).rejects.toThrow(/the set is empty/);
});

test("a stated lower bound counts however small it is", async () => {
  const { structure } = await solve(
    { set: { type: "box", lower: [1e-30], upper: [1] } },
    { method: "analytic" },
  );
  expect(structure.kind).toBe("box");
  expect(structure.value).toBeCloseTo(1 / (1 + 30 * Math.LN10), 12);
});

test("a segment is no box, even if one of its items is worth next to nothing", async () => {
  const { structure } = await solve(
    {
      set: {
        type: "hull",
        points: [
          [1e6, 2e-5],
          [4e6, 9e-5],
        ],
      },
    },
    QUICK,
  );
  expect(structure.kind).not.toBe("box");
});

test("with no time at all, the menu is the best ladder of lotteries on the grand bundle", async () => {
  const set = { type: "box", lower: [2, 4], upper: [12, 12] };
  const result = await solve({ set }, { timeLimit: 0, tradeOff: true });
  const best = 1 / (1 + 50 * (4 ** (1 / 50) - 1));
  // The trade-off rates that menu before its rounding to seven digits, which may cost a share of 1e-4.
  expect(result.tradeOff.find(({ options }) => options === 50).guarantee).toBeCloseTo(best, 8);
  expect(result.menu.guarantee / best).toBeCloseTo(1, 4);
  expect(verify(result).valid).toBe(true);
});

test("a known mean closes where an item is best sold at its lower bound", async () => {
  const [lower, upper, mean] = [
    [0.48, 4.24],
    [7.14, 7.07],
    [5.475, 6.3625],
  ];
  // One item earns r with r (1 + ln(upper / r)) = mean, or its lower bound if that is more.
  const alone = (j) => {
    let r = mean[j] / 2;
    for (let step = 0; step < 500; step++) r = mean[j] / (1 + Math.log(upper[j] / r));
    return Math.max(lower[j], r);
  };
  const { status, optimum } = await solve(
    { set: { type: "box", lower, upper }, objective: "worst-revenue", mean },
    QUICK,
  );
  expect(status).toBe("optimal");
  expect(optimum.lower).toBeLessThanOrEqual(alone(0) + alone(1));
  expect(optimum.upper).toBeGreaterThanOrEqual(alone(0) + alone(1));
});

test("the point tree finds what a scan finds, repeats and all", () => {
  const random = seededRandom(1);
  const points = Array.from({ length: 3000 }, () => [
    Math.floor(5 * random()),
    random(),
    1e6 * random() ** 8,
  ]);
  const tree = new PointTree([...points, ...points]);
  for (let trial = 0; trial < 100; trial++) {
    const c = [random() - 0.5, random() - 0.5, (random() - 0.5) * 1e-6];
    expect(tree.farthest(c).value).toBe(
      Math.max(...points.map((v) => c[0] * v[0] + c[1] * v[1] + c[2] * v[2])),
    );
  }
});

// Each has a bend of q that the first knots pin to the wrong place, or a mean on a face or among items of unlike size.
test.each([955, 2781, 3153, 3952, 810, 2916, 3147])("random problem %i closes", async (seed) => {
  const result = await solve(randomProblem(seed).problem, QUICK);
  expect(result.status).toBe("optimal");
  expect(verify(result).valid).toBe(true);
});
