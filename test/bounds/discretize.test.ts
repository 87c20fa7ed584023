import { describe, expect, it } from "vitest";
import { dot, sum } from "../../src/base/vector.js";
import { discretize } from "../../src/bounds/grid/discretize.js";
import { withGame } from "../../src/game/open.js";
import { box, expectWithin, hull, onInterval, quickly, rows, union } from "../cases/cases.js";

const gridOn = (set, spacing, perAxis) =>
  withGame({ set }, {}, async (game) =>
    (await discretize(game.set, { spacing, perAxis }, game.clock)).map(({ point }) => point),
  );

const rounded = (points) => points.map((v) => v.map((x) => Number(x.toPrecision(10))).join()).sort();

describe("on a box", () => {
  it("a uniform grid is the lattice, ends included", async () => {
    const lattice = [1, 2, 3].flatMap((x) => [0, 4, 8].map((y) => [x, y]));
    expect(rounded(await gridOn(box([1, 0], [3, 8]), "uniform", 3))).toEqual(rounded(lattice));
  });

  it("a geometric grid has equal ratios, and one point for a fixed item", async () => {
    expect(rounded(await gridOn(box([1, 5], [8, 5]), "geometric", 4))).toEqual(["1,5", "2,5", "4,5", "8,5"]);
  });

  it("a geometric axis may start at zero", async () => {
    const values = (await gridOn(box([0], [8]), "geometric", 5)).flat();
    expect([new Set(values).size, Math.min(...values), Math.max(...values)]).toEqual([5, 0, 8]);
  });
});

// Hardly a point of the bounding box's lattice lies in any of these. All have totals from 3 to 12.
describe.each([
  [
    "a thin strip",
    [
      [-1, -1, -3],
      [1, 1, 12],
      [2, -1, 1e-6],
      [-2, 1, 1e-6],
    ],
  ],
  [
    "a segment",
    [
      [-1, -1, -3],
      [1, 1, 12],
      [Math.PI, -1, 0],
      [-Math.PI, 1, 0],
    ],
  ],
  [
    "a flat triangle in space",
    [
      [-1, -1, -1, -3],
      [1, 1, 1, 12],
      [1, 1.3, -1, 0],
      [-1, -1.3, 1, 0],
    ],
  ],
])("on %s", (_, list) => {
  it("the points are in the set, reach both ends, and leave no wide gap in the totals", async () => {
    const points = await gridOn(rows(...list), "uniform", 9);
    const outside = (v) => v.some((x) => x < 0) || list.some((row) => dot(v, row) > row.at(-1) + 1e-9);
    expect(points.filter(outside)).toEqual([]);
    const totals = points.map(sum).sort((a, b) => a - b);
    expectWithin(totals[0], 3, 1e-9);
    expectWithin(totals.at(-1), 12, 1e-9);
    expect(Math.max(...totals.slice(1).map((total, i) => total - totals[i]))).toBeLessThan(1.5 * (9 / 8));
  });
});

it("a segment's grid is at least as good as that of its totals alone", async () => {
  const { grid } = await quickly({ set: hull([1, 2], [4, 8]) }, { method: "grid", grid: "geometric:9" });
  expect(grid.value).toBeGreaterThan(onInterval(1, 4));
  expect(grid.value).toBeLessThanOrEqual(1 / (1 + 8 * (1 - 4 ** (-1 / 8))) + 1e-9);
});

it("a union's grid has no point in the gap", async () => {
  expect(rounded(await gridOn(union(box([1], [2]), box([4], [5])), "uniform", 9))).toEqual(
    rounded([1, 1.5, 2, 4, 4.5, 5].map((x) => [x])),
  );
});
