import { expect, it } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { filled, range } from "../../src/base/vector.js";
import { lambertOfExp } from "../../src/mechanisms/paper/logarithm.js";
import { twoItemRatio, zeroLowerBoundRatios } from "../../src/mechanisms/paper/special-cases.js";
import { FIGURE_3, randomBox, rootOfPhi, ROOTS } from "./reference.js";

it("Lambert's W inverts w e^w", () => {
  for (const w of [1e-300, 1e-17, 1e-9, 0.01, 0.5, 1, 1.01, 2, 30, 1200])
    expect(lambertOfExp(w + Math.log(w)) / w).toBeCloseTo(1, 12);
  expect(lambertOfExp(-Infinity)).toBe(0);
});

it.each(ROOTS)("Corollary 2.7 is accurate on %j", (box, root) => {
  expect(twoItemRatio(box) / root).toBeCloseTo(1, 14);
});

it("Corollary 2.7 is the root of φ on random boxes, and on both sides of its condition", () => {
  const nearTheEdge = [0.9, 0.999, 1, 1.001, 1.1].map((x) => ({
    lower: [1, 2],
    upper: [x * 3 * Math.exp(1.5), 6],
  }));
  for (const box of [...nearTheEdge, ...range(500).map((seed) => randomBox(seed, 2))])
    expect(twoItemRatio(box)).toBeCloseTo(rootOfPhi(box), 13);
});

it("Corollary 2.7 copes with zero bounds", () => {
  expect(twoItemRatio({ lower: [0, 0], upper: [1, 1] })).toBe(0);
  expect(twoItemRatio({ lower: [0, 1], upper: [0, Math.E] })).toBeCloseTo(0.5, 15);
});

it.each([
  [10, 0.14911633992624174],
  [1000, 0.09974393945394461],
  [1_000_000, 0.06221835426367602],
])("Corollary 2.9 on %i items matches the root of φ in 80 digits", (items, root) => {
  const ratios = zeroLowerBoundRatios({ lower: filled(items, 0).with(3, 0.01), upper: filled(items, 1) });
  expect(ratios.separable).toBeCloseTo(root, 15);
  expect(ratios.decomposed).toBeCloseTo(0.01 / (items - 0.99) / (1 + Math.log(100)), 15);
});

it("Corollary 2.9 holds for unequal upper bounds", () => {
  const box = { lower: [0, 2, 0], upper: [30, 7, 0.5] };
  expect(zeroLowerBoundRatios(box).separable).toBeCloseTo(rootOfPhi(box), 13);
});

it("each refuses a box that it does not cover", () => {
  expect(() => twoItemRatio({ lower: [1], upper: [2] })).toThrow(InputError);
  expect(() => zeroLowerBoundRatios(FIGURE_3)).toThrow("found 2");
});
