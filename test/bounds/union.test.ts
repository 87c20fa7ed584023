import { expect, it } from "vitest";
import {
  box,
  expectOverlap,
  expectSolved,
  FIGURE_3,
  finite,
  hull,
  onInterval,
  quickly,
  union,
} from "../cases/cases.js";

const GAP = union(box([1], [2]), box([3], [4]));
const WITH_GAP = 1 / (1 + Math.log(2) + 1 / 3 + Math.log(4 / 3));

it("one item with a gap closes to 1e-3, and the gap is worth the difference of the closed forms", async () => {
  const result = await quickly({ set: GAP }, { tolerance: 1e-3 });
  expectSolved(result, WITH_GAP, 1e-3);
  expectOverlap(result.hull.optimum, onInterval(1, 4));
  expectOverlap(result.hull.worthOfGaps, WITH_GAP - onInterval(1, 4));
  expect(result.hull.worthOfGaps.lower).toBeGreaterThan(0.01);
});

it("two segments of customers beat their hull", async () => {
  const result = await quickly({ set: union(box([1, 1], [2, 3]), box([4, 2], [6, 3])) }, { tolerance: 3e-3 });
  expectSolved(result, [0.423951, 0.428316], 3e-3);
  expectOverlap(result.hull.optimum, 0.40897, 5e-6);
  expect(result.optimum.lower).toBeGreaterThan(result.hull.optimum.upper);
});

it.each([
  ["overlapping halves of a box", union(box([2, 4], [8, 12]), box([6, 4], [12, 12])), FIGURE_3.optimum],
  ["a box and a point inside it", union(FIGURE_3.set, finite([5, 5])), FIGURE_3.optimum],
  ["an interval and a point", union(box([1], [2]), finite([5])), 1 / (1 + Math.log(2) + 3 / 5)],
  ["two stretches of a ray", union(hull([1, 2], [2, 4]), hull([3, 6], [4, 8])), WITH_GAP],
  [
    "two balls of one item",
    union(...[1.5, 3.5].map((x) => ({ type: "ball", center: [x], radius: 0.5 }))),
    WITH_GAP,
  ],
  ["an interval and the zero valuation", union(box([1], [4]), box([0], [0])), onInterval(1, 4)],
  ["a piece that reaches the origin", union(box([0], [1]), box([3], [4])), 0],
])("%s", async (_, set, optimum) => {
  expectSolved(await quickly({ set }), optimum, 1e-2);
});

it("the regret with a gap", async () => {
  // Against P(v ≥ x) = 2/x on the set, no price earns over 2. The regret is the mean value less that.
  const regret = 2 * (Math.log(2.5 / 2) + 1 / 3.5 + Math.log(4 / 3.5));
  const set = union(box([2], [2.5]), box([3.5], [4]));
  expectSolved(await quickly({ set, objective: "regret" }), regret, 4e-2);
});
