import { expect, it } from "vitest";
import { Clock } from "../../src/base/clock.js";
import { loadSolver } from "../../src/lp/load.js";
import { separableCeiling } from "../../src/mechanisms/paper/ceiling.js";

it("bounds separate selling where one value is 0, another is rounding noise, and an item is worthless", async () => {
  // Only the second item counts, with the values 1 and 2.
  const points = [
    [0, 1, 0],
    [2e-16, 2, 0],
  ];
  // The chances x and 1 − x for those prices have the ratio min(x, 1 − x / 2), which is largest at x = 2/3.
  expect(await separableCeiling(points, await loadSolver(), new Clock())).toBeCloseTo(2 / 3, 9);
});
