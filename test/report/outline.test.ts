import { expect, test } from "vitest";
import type { AmbiguitySet } from "../../src/model/problem/problem.js";
import { outlineSet } from "../../src/report/plots/outline.js";

async function piecesOf(set: AmbiguitySet, pair: [number, number] = [0, 1]) {
  const [{ pieces }] = await outlineSet({ set }, [pair]);
  return pieces;
}

const corners = (piece: readonly (readonly number[])[], unit = 1) =>
  piece.map((v) => v.map((x) => Math.abs(Number((x / unit).toFixed(6)))).join(" ")).sort();

test.each([1e-9, 1, 1e9])("a simplex in units of %d has a triangle for its shadow", async (unit) => {
  const A = [
    [-1, 0, 0],
    [0, -1, 0],
    [0, 0, -1],
    [1, 1, 1],
  ];
  const [piece] = await piecesOf({ type: "polytope", A, b: [-1, -2, -3, 10].map((x) => x * unit) }, [0, 2]);
  expect(corners(piece, unit)).toEqual(["1 3", "1 7", "5 3"]);
});

test("a union keeps its pieces, a segment and a point among them", async () => {
  const pieces = await piecesOf({
    type: "union",
    sets: [
      { type: "box", lower: [1, 1], upper: [2, 3] },
      {
        type: "hull",
        points: [
          [4, 1],
          [5, 2],
          [6, 3],
        ],
      },
      { type: "box", lower: [7, 1], upper: [7, 2] },
      { type: "points", points: [[8, 8]] },
    ],
  });
  expect(pieces.map((piece) => corners(piece))).toEqual([
    ["1 1", "1 3", "2 1", "2 3"],
    ["4 1", "6 3"],
    ["7 1", "7 2"],
    ["8 8"],
  ]);
});

test("one item's set is an interval", async () => {
  expect(corners((await piecesOf({ type: "box", lower: [1], upper: [4] }))[0])).toEqual(["1 0", "4 0"]);
});

test("a disc is traced on its rim, finely but with few corners", async () => {
  const [piece] = await piecesOf({ type: "ball", center: [3, 3], radius: 2 });
  for (const [x, y] of piece) expect(Math.hypot(x - 3, y - 3)).toBeCloseTo(2, 6);
  expect(piece.length).toBeGreaterThan(40);
  expect(piece.length).toBeLessThan(200);
});
