import { expect, test } from "vitest";
import { bodyOf } from "../../src/sets/bodies.js";
import { Constraints } from "../../src/sets/constraints.js";
import { cutEllipsoidSupport } from "../../src/sets/cut-ellipsoid.js";

const IDENTITY = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The ball of radius 5 around (3, 10, 10), under these rows `[terms, bound]`. */
const cut = (...rows) =>
  new Constraints(
    3,
    rows.map(([terms, bound]) => ({ terms, bound, equality: false, label: "", path: "" })),
    [bodyOf({ type: "ellipsoid", center: [3, 10, 10], shape: IDENTITY, radius: 5 })],
  );

test.each([
  ["an item's bound", cut([[[0, 1]], 6]), [1, 1, 0], [6, 14, 10]],
  ["an axis", cut(), [-1, 0, 1], [0, 10, 14]],
  [
    "a row on two items",
    cut([
      [
        [0, 2],
        [1, -2],
      ],
      -16,
    ]),
    [1, 1, 0],
    [6, 14, 10],
  ],
])(
  "the best point of a ball that %s cuts is on the rim, and its multipliers prove that",
  (_, constraints, c, best) => {
    const { point, multipliers } = cutEllipsoidSupport(constraints, c);
    for (const [j, x] of best.entries()) expect(point[j]).toBeCloseTo(x, 12);
    expect(constraints.bound(c, multipliers, 40)).toBeCloseTo(
      c[0] * best[0] + c[1] * best[1] + c[2] * best[2],
      11,
    );
  },
);

test("a corner inside the ball is left to the LP", () => {
  expect(cutEllipsoidSupport(cut([[[0, 1]], 4], [[[1, 1]], 11], [[[2, 1]], 11]), [1, 1, 1])).toBeNull();
});
