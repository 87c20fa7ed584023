import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { filled, range, scaled } from "../../src/base/vector.js";
import { separableMechanism, separableRatio, thresholds, type Box } from "../../src/mechanisms/paper/box.js";
import { decomposedMechanism, itemRatio } from "../../src/mechanisms/paper/decomposed.js";
import {
  FIGURE_1,
  FIGURE_3,
  gainFromDeviating,
  gridOf,
  product,
  randomBox,
  rootOfPhi,
  ROOTS,
  worstRatioAmong,
} from "./reference.js";

const BOXES = range(100).map((seed) => randomBox(seed));

describe("γ*", () => {
  it.each(ROOTS)("is accurate on %j", (box, root) => {
    expect(separableRatio(box) / root).toBeCloseTo(1, 14);
  });

  it("is the root of φ, in any unit of money", () => {
    for (const box of BOXES)
      for (const unit of [1, 1e-200, 1e90])
        expect(
          separableRatio({ lower: scaled(box.lower, unit), upper: scaled(box.upper, unit) }),
        ).toBeCloseTo(rootOfPhi(box), 13);
  });

  it("is 0 at the origin and 1 on a point, and ignores a worthless item", () => {
    expect(separableRatio({ lower: [0, 0], upper: [1, 0] })).toBe(0);
    expect(separableRatio({ lower: [2, 3], upper: [2, 3] })).toBe(1);
    expect(separableRatio({ lower: [1, 0], upper: [4, 0] })).toBeCloseTo(1 / (1 + Math.log(4)), 15);
  });

  it("takes 100,000 items", () => {
    const box = randomBox(1, 100_000);
    expect(separableRatio(box)).toBeCloseTo(rootOfPhi(box), 11);
  });

  it.each([
    [{ lower: [], upper: [] }, "empty"],
    [{ lower: [1, 2], upper: [3] }, "upper: expected 2"],
    [{ lower: [1, -1], upper: [3, 3] }, "lower.1: -1"],
    [{ lower: [1], upper: [Infinity] }, "upper.0: Infinity"],
    [{ lower: [NaN], upper: [1] }, "lower.0: NaN"],
    [{ lower: ["1"], upper: [2] }, 'lower.0: "1"'],
    [{ upper: [2] }, "not a list"],
    [{ lower: [1, 13], upper: [3, 12] }, "13 is above the upper bound 12"],
  ])("refuses %j", (box, message) => {
    expect(() => separableRatio(box as Box)).toThrow(InputError);
    expect(() => separableRatio(box as Box)).toThrow(message);
  });
});

describe("M_γ", () => {
  it("has the allocation and the payment of Corollary 2.7", () => {
    const gamma = ROOTS[0][1];
    const mechanism = separableMechanism(FIGURE_1);
    for (const [x, y] of gridOf(FIGURE_1, 20)) {
      const [first, second] = mechanism.allocation([x, y]);
      expect(first).toBeCloseTo(Math.max(0, 1 + gamma * Math.log(x)), 14);
      expect(second).toBeCloseTo(1 + gamma * Math.log(y), 14);
      expect(mechanism.payment([x, y])).toBeCloseTo(gamma * (Math.max(x, Math.exp(-1 / gamma)) + y), 14);
    }
  });

  it.each([undefined, 0, 0.1, 0.45, 1])("is truthful and earns its stated ratio at γ = %s", (gamma) => {
    for (const box of BOXES) {
      const mechanism = separableMechanism(box, gamma);
      const cut = Math.exp(-1 / (gamma ?? rootOfPhi(box)));
      const kinks = product(box.lower.map((l, j) => [l, Math.max(l, cut * box.upper[j]), box.upper[j]]));
      expect(mechanism.ratio).toBeCloseTo(worstRatioAmong(mechanism, [...kinks, ...gridOf(box, 3)]), 12);
      expect(gainFromDeviating(mechanism, kinks)).toBeLessThan(1e-12);
    }
  });

  it("treats buyers outside the box as posted prices would, and forgives rounding", () => {
    const { allocation, payment } = separableMechanism(FIGURE_3);
    expect(allocation([1, 100])).toEqual([0, 1]);
    expect(payment([100, 100])).toBeCloseTo(24 * ROOTS[1][1], 13);
    expect(payment([2 - 1e-13, 4])).toBeCloseTo(6 * ROOTS[1][1], 12);
  });

  it("has the thresholds of equation 10", () => {
    expect(thresholds(FIGURE_1, 0.5)).toEqual([expect.closeTo(Math.exp(-2), 15), 0.5]);
    expect(Math.log(thresholds({ lower: [0], upper: [1e100] }, 1 / 800)[0])).toBeCloseTo(
      100 * Math.LN10 - 800,
      10,
    );
  });

  it("refuses a bad γ or valuation", () => {
    expect(() => separableMechanism(FIGURE_1, 1.5)).toThrow("gamma: 1.5");
    expect(() => separableMechanism(FIGURE_1).payment([1])).toThrow("valuation: expected 2");
  });
});

describe("the decomposed mechanism", () => {
  it("is equation 4", () => {
    const { allocation, payment, ratio } = decomposedMechanism({ lower: [1], upper: [4] });
    expect(ratio).toBeCloseTo(1 / (1 + Math.log(4)), 15);
    expect(allocation([3])[0]).toBeCloseTo((1 + Math.log(3)) / (1 + Math.log(4)), 15);
    expect(payment([3])).toBeCloseTo(3 / (1 + Math.log(4)), 15);
  });

  it("is truthful, and its ratio is the least over all corners", () => {
    for (const box of BOXES) {
      const mechanism = decomposedMechanism(box);
      expect(mechanism.ratio).toBeCloseTo(worstRatioAmong(mechanism, gridOf(box, 1)), 13);
      expect(gainFromDeviating(mechanism, gridOf(box, 2))).toBeLessThan(1e-12);
    }
  });

  it("has the limit of Corollary 2.9 on 100,000 items", () => {
    const box = { lower: filled(100_000, 0).with(7, 0.01), upper: filled(100_000, 1) };
    expect(decomposedMechanism(box).ratio * 99_999.01 * (1 + Math.log(100))).toBeCloseTo(0.01, 15);
  });

  it("handles zero and extreme bounds", () => {
    expect(decomposedMechanism({ lower: [0, 0], upper: [0, 0] }).ratio).toBe(0);
    expect(itemRatio(0, 1)).toBe(0);
    expect(1 / itemRatio(1e-300, 1e100)).toBeCloseTo(1 + 400 * Math.LN10, 11);
    expect(() => itemRatio(2, 1)).toThrow(InputError);
  });
});
