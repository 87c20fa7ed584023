import { expect, test } from "vitest";
import { convexHull, nearestPoint } from "../../src/report/plots/polygon.js";
import { contourBands, regionsOf, zonesOf } from "../../src/report/plots/regions.js";
import type { Polygon } from "../../src/report/plots/outline.js";
import { outcomeOf } from "../../src/report/objectives.js";

const SQUARE: Polygon = [
  [0, 0],
  [4, 0],
  [4, 4],
  [0, 4],
];

function area(polygon: Polygon): number {
  const next = (k: number) => polygon[(k + 1) % polygon.length];
  return polygon.reduce((total, [x, y], k) => total + x * next(k)[1] - y * next(k)[0], 0) / 2;
}

test("mixed bundling splits a square into the textbook regions", () => {
  const options = [
    { allocation: [1, 0], price: 3 },
    { allocation: [0, 1], price: 3 },
    { allocation: [1, 1], price: 4 },
    { allocation: [1, 1], price: 5 },
  ];
  const areas = regionsOf({ options }, [SQUARE]).map(({ index, polygon }) => [index, area(polygon)]);
  expect(areas).toEqual([
    [null, 7],
    [0, 1],
    [1, 1],
    [2, 7],
  ]);
});

test("one item's interval splits at the price, and a point on it buys", () => {
  const regions = regionsOf({ options: [{ allocation: [1], price: 3 }] }, [
    [
      [1, 0],
      [5, 0],
    ],
    [[3, 0]],
  ]);
  expect(regions.map(({ index, polygon }) => [index, polygon.map(([x]) => x)])).toEqual([
    [null, [1, 3]],
    [0, [3, 5]],
    [0, [3]],
  ]);
});

test("contours cut a region where the ratio or the regret has that level", () => {
  const polygon: Polygon = [
    [2, 0],
    [6, 0],
    [0, 6],
    [0, 2],
  ];
  const [region] = zonesOf({ polygon, index: 0, allocation: [1, 1], price: 2 }, {});
  // Totals from a to b have the area (b² − a²) / 2.
  expect(contourBands(region, outcomeOf({}), [0.5]).map((band) => area(band.polygon))).toEqual([10, 6]);
  expect(
    contourBands(region, outcomeOf({ objective: "regret" }), [1]).map((band) => area(band.polygon)),
  ).toEqual([2.5, 13.5]);
});

test("the hull drops inner, repeated and collinear points", () => {
  expect(convexHull([[2, 2], [4, 4], [2, 0], ...SQUARE])).toEqual(SQUARE);
  expect(
    convexHull([
      [1, 1],
      [3, 3],
      [2, 2],
    ]),
  ).toEqual([
    [1, 1],
    [3, 3],
  ]);
});

test("the nearest point is the point itself, on an edge, or at a corner", () => {
  expect(nearestPoint(SQUARE, [1, 2])).toEqual([1, 2]);
  expect(nearestPoint(SQUARE, [6, 1])).toEqual([4, 1]);
  expect(nearestPoint(SQUARE, [6, 7])).toEqual([4, 4]);
});
