import { describe, expect, it } from "vitest";
import { dot, filled, indicator, range } from "../../src/base/vector.js";
import { formatResult, InputError, verify } from "../../src/index.js";
import {
  box,
  expectClosed,
  expectOverlap,
  expectSolved,
  FIGURE_3,
  finite,
  hull,
  intersection,
  onInterval,
  polytope,
  quickly,
  rows,
  union,
} from "../cases/cases.js";

const ball = (center, radius, norm = 2) => ({ type: "ball", center, radius, norm });
const CORNERS = [
  [2, 4],
  [12, 4],
  [2, 12],
  [12, 12],
];

describe("one box, however it is written", () => {
  it.each(
    Object.entries({
      "a hull with inner and repeated points": hull([5, 5], ...CORNERS, [2, 4], [7, 12]),
      "bundles of one item": {
        type: "bundles",
        bundles: [
          { items: [0], lower: 2, upper: 12 },
          { items: [1], lower: 4, upper: 12 },
          { items: [0, 1], lower: 0, upper: 30 },
        ],
      },
      "two boxes": intersection(box([0, 4], [12, 20]), box([2, 0], [20, 12])),
      "two unbounded polytopes": intersection(rows([-1, 0, -2], [0, 1, 12]), rows([0, -1, -4], [1, 0, 12])),
      "two hulls": intersection(hull([2, 4], [40, 4], [2, 40]), hull([12, 12], [0, 12], [12, 0], [0, 0])),
      "a box inside a disc": intersection(FIGURE_3.set, ball([7, 8], 9)),
      "a square, cut": intersection(ball([7, 7], 5, "inf"), rows([0, -1, -4])),
      "a union whose other piece is empty": intersection(
        union(FIGURE_3.set, box([30, 1], [40, 2])),
        rows([1, 0, 20]),
      ),
      "a third item fixed at zero": {
        ...polytope(
          [
            [1, 0, 0],
            [-1, 0, 0],
            [0, 1, 0],
            [0, -1, 0],
          ],
          [12, -2, 12, -4],
        ),
        equalities: { A: [[0, 0, 1]], b: [0] },
      },
    }),
  )("%s", async (_, set) => {
    expectSolved(await quickly({ set }), FIGURE_3.optimum);
  });
});

// Each of these holds the diagonal from its lowest total to its highest, so Theorem 4.3 gives the optimum.
describe("symmetric sets", () => {
  it.each([
    ["a ball of three items", ball([3, 3, 3], 2), 9 - 2 * Math.sqrt(3), 9 + 2 * Math.sqrt(3)],
    ["a diamond", ball([3, 3, 3], 2, 1), 7, 11],
    [
      "a correlated ellipse",
      {
        type: "ellipsoid",
        center: [4, 4],
        shape: [
          [2, 1.5],
          [1.5, 2],
        ],
      },
      8 - Math.sqrt(7),
      8 + Math.sqrt(7),
    ],
    ["a ball under a budget", intersection(ball([3, 3], 2), rows([1, 1, 7])), 6 - Math.sqrt(8), 7],
    ["a lens", intersection(ball([3, 3], 2), ball([4, 4], 2)), 8 - Math.sqrt(8), 6 + Math.sqrt(8)],
    ["a ball and a hull", intersection(ball([3, 3], 2), hull([0, 0], [7, 0], [0, 7])), 6 - Math.sqrt(8), 7],
    ["a ball that crosses the axes", ball([2, 2], 2.5), 4 - 2.5 * Math.SQRT2, 4 + 2.5 * Math.SQRT2],
    ["a ball of radius zero", ball([2, 2], 0), 4, 4],
  ])("%s", async (_, set, low, top) => {
    expectSolved(await quickly({ set }), onInterval(low, top));
  });

  it("a ball of ten items closes to 1e-4", async () => {
    const result = await quickly({ set: ball(filled(10, 3), 2) }, { tolerance: 1e-4 });
    expectSolved(result, onInterval(30 - 2 * Math.sqrt(10), 30 + 2 * Math.sqrt(10)), 1e-4);
  });
});

describe("a support function", () => {
  const custom = (support) => ({ type: "custom", dimension: 2, support });
  const corner = (c) => [c[0] > 0 ? 12 : 2, c[1] > 0 ? 12 : 4];
  const tilted = (c) => {
    const pushed = [dot([3, 0.9], c), dot([0.9, 1], c)];
    return [2, 5].map((x, j) => x + pushed[j] / (Math.sqrt(dot(c, pushed)) || 1));
  };

  it.each([
    ["a box", custom(corner), FIGURE_3.optimum],
    ["a box, cut along its diagonal", intersection(custom(corner), rows([1, -1, 0])), FIGURE_3.optimum],
    ["the tilted ellipse", custom(tilted), [0.6420214, 0.6420379]],
  ])("of %s", async (_, set, known) => {
    const result = await quickly({ set });
    expectOverlap(result.optimum, known);
    expectClosed(result);
    expect(verify(result).valid).toBe(true);
    expect(() => formatResult(result)).toThrow(InputError);
  });

  it.each([[[1]], [[1, NaN]], [undefined]])("that returns %j is refused", async (answer) => {
    await expect(quickly({ set: custom(() => answer) })).rejects.toThrow(InputError);
  });
});

describe("finite sets", () => {
  /** Eren and Maglaras (2010), for values in rising order. */
  const onValues = (values) => 1 / values.reduce((total, x, i) => total + 1 - (values[i - 1] ?? 0) / x, 0);
  const VALUES = finite([1], [2], [3], [5], [10]);

  it.each([
    ["points within a box, its ends included", intersection(VALUES, box([2], [5])), [2, 3, 5]],
    ["points within a ball, its edge included", intersection(VALUES, ball([2.1], 1.1)), [1, 2, 3]],
    ["the points that two lists share", intersection(VALUES, finite([10], [4], [2])), [2, 10]],
    ["two lists together", union(finite([1], [5]), finite([5], [2])), [1, 2, 5]],
    ["a ray's points", finite([1, 2], [2, 4], [7, 14]), [1, 2, 7]],
    [
      "a point on a row in decimals",
      intersection(finite([0.1, 0.2], [0.05, 0.1], [1, 2]), rows([1, 1, 0.3])),
      [1, 2],
    ],
  ])("%s", async (_, set, values) => {
    expectSolved(await quickly({ set }), onValues(values), 1e-7);
  });

  it("points within a hull", async () => {
    const set = intersection(VALUES, hull([1.5], [6]));
    expectSolved(await quickly({ set }, { tolerance: 1e-6 }), onValues([2, 3, 5]));
  });
});

it("a set at the origin has the ratio 0, and points to the regret objective", async () => {
  const result = await quickly({ set: hull([0, 0], [1, 3], [2, 1]) });
  expectSolved(result, 0, 0);
  expect(result.structure).toMatchObject({ kind: "origin", reason: expect.stringContaining("regret") });
});

describe("refusals", () => {
  const cube = (items) => box(filled(items, 1), filled(items, 2));
  const manyPieces = union(...range(15).map((i) => box([i + 1], [i + 2])));

  it.each([
    [
      "conflicting rows",
      rows([1, 1, 3], [1, 0, 9], [-1, 0, -2], [0, -1, -2]),
      /empty.*; row 1, row 3 and row 4 conflict/,
    ],
    ["a row against the signs", rows([1, 1, -1]), /empty: no nonnegative valuation meets row 1/],
    ["a zero row", rows([1, 1, 5], [0, 0, -1]), /empty.*row 2/],
    [
      "conflicting equalities",
      {
        ...rows([1, 1, 9]),
        equalities: {
          A: [
            [1, 1],
            [2, 2],
          ],
          b: [1, 3],
        },
      },
      /equality 1 and equality 2 conflict/,
    ],
    [
      "disjoint boxes",
      intersection(box([1], [2]), box([3], [4])),
      /upper bound of item 1.*lower bound of item 1.*conflict/,
    ],
    ["a ball out of reach", intersection(ball([5, 5], 1), rows([1, 1, 8])), /empty.*the ball or ellipsoid/],
    ["a ball among the negatives", ball([-5, 5], 1), /empty/],
    ["disjoint hulls", intersection(hull([1, 1], [2, 1]), hull([1, 2], [2, 3])), /empty.*the hull/],
    ["no point left", intersection(finite([1], [5]), box([2], [4])), /empty: none of the points/],
    [
      "an item with no cap",
      rows([-1, 0, -1], [0, -1, -1], [1, 0, 5]),
      /unbounded: nothing bounds .*(second item|item 2)/,
    ],
    ["a diagonal strip", rows([1, -1, 1], [-1, 1, 1]), /unbounded/],
    ["an unbounded piece", union(box([1], [2]), rows([-1, -3])), /unbounded/],
    ["zero alone", box([0, 0], [0, 0]), /nothing to price/],
    ["too many items", cube(1001), /1001 items.*limit is 1000/],
    ["too many pieces", intersection(manyPieces, manyPieces), /225 convex pieces.*limit is 200/],
    [
      "too many points",
      { type: "points", points: range(100_001).map((i) => [i + 1]) },
      /100001 distinct points.*limit is 100000/,
    ],
  ])("%s", async (_, set, message) => {
    const error = await quickly({ set }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it("a mean outside the set's hull", async () => {
    const problem = {
      set: hull(...range(2).map((j) => indicator(2, [j]))),
      objective: "worst-revenue",
      mean: [0.6, 0.6],
    };
    await expect(quickly(problem)).rejects.toThrow(/no distribution on the set has the mean 0.6, 0.6/);
  });
});
