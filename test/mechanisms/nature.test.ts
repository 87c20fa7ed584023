import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { range, sum } from "../../src/base/vector.js";
import { grandBundleMechanism, grandBundleNature } from "../../src/mechanisms/paper/grand-bundle.js";
import { boxNature, natureFrom } from "../../src/mechanisms/paper/nature.js";
import { checkSaddle } from "../../src/mechanisms/paper/saddle.js";
import {
  FIGURE_1,
  FIGURE_3,
  gainFromDeviating,
  gridOf,
  integral,
  randomBox,
  rootOfPhi,
  ROOTS,
} from "./reference.js";

const mean = (list: number[]) => sum(list) / list.length;

describe("nature from ω = (3, 4) in Figure 3", () => {
  const nature = natureFrom(FIGURE_3, [3, 4]);
  const ratio = 7 / (3 * Math.log(4) + 3 + 4 * Math.log(3) + 4);

  it("follows equation 7", () => {
    expect(nature.path(1)).toEqual([3, 4]);
    expect(nature.path(3.5)).toEqual([expect.closeTo(10.5, 13), 12]);
    expect(nature.path(Infinity)).toEqual([12, 12]);
  });

  it("has the cdf of equation 8 and the ratio of Proposition 3.4", () => {
    const density = (x: number) => ((ratio / 7) * (Math.min(3 * x, 12) + Math.min(4 * x, 12))) / x ** 2;
    for (const xi of [1, 2, 3.5, 20]) expect(nature.cdf(xi)).toBeCloseTo(integral(density, 1, xi), 6);
    expect([nature.cdf(0), nature.cdf(Infinity)]).toEqual([0, expect.closeTo(1, 15)]);
    expect(nature.ratio).toBeCloseTo(ratio, 15);
  });

  it("makes every pair of prices from ω up earn the same, and the others less", () => {
    const buyers = nature.sample(100_000, 1);
    const earned = (prices: number[]) =>
      mean(buyers.map((v) => sum(prices.filter((p, j) => p <= v[j])) / sum(v)));
    for (const prices of [
      [3, 4],
      [5, 11],
      [12, 12],
    ])
      expect(earned(prices)).toBeCloseTo(ratio, 2);
    expect(earned([2, 4])).toBeCloseTo((ratio * 6) / 7, 2);
    expect(nature.sample(3, 1)).toEqual(buyers.slice(0, 3));
  });
});

describe("F_η", () => {
  it.each(ROOTS)("holds the seller to γ* on %j, with finite samples", (box, root) => {
    const nature = boxNature(box);
    expect(nature.ratio / root).toBeCloseTo(1, 13);
    for (const v of nature.sample(200, 3))
      expect(v.every((x, j) => x >= box.lower[j] && x <= box.upper[j])).toBe(true);
  });

  it("concedes more at any other η", () => {
    for (const eta of [0, 0.2, 0.45, 0.55, 1])
      expect(boxNature(FIGURE_1, eta).ratio).toBeGreaterThan(ROOTS[0][1]);
  });

  it("has the normalizing constant printed after Proposition 3.8", () => {
    const gamma = ROOTS[0][1];
    const zeta = gamma / (0.5 * (Math.log(0.5) + 1 / gamma));
    expect(boxNature(FIGURE_1).cdf(1.5)).toBeCloseTo(zeta * (Math.exp(-1 / gamma) + 0.5) * Math.log(1.5), 14);
  });

  it("is refused where it does not exist", () => {
    expect(() => boxNature({ lower: [0], upper: [1] })).toThrow("the optimum is 0");
    expect(() => boxNature(FIGURE_1, 2)).toThrow("eta: 2");
    expect(() => natureFrom(FIGURE_3, [1, 4])).toThrow("omega.0: 1");
    expect(() => natureFrom({ lower: [0], upper: [1] }, [0])).toThrow(InputError);
  });
});

describe("the saddle point", () => {
  it("is met from both sides at γ*", () => {
    const random = range(40).map((seed) => randomBox(seed));
    for (const [box, root] of [...ROOTS, ...random.map((box) => [box, rootOfPhi(box)] as const)]) {
      const { seller, nature } = checkSaddle(box);
      expect(seller / root).toBeCloseTo(1, 10);
      expect(Math.abs(nature / root - 1)).toBeLessThan(1e-5);
    }
  });

  it.each([0.3, 0.7])("is missed on both sides at γ = %d", (gamma) => {
    const { seller, nature } = checkSaddle(FIGURE_1, { gamma });
    expect(seller).toBeLessThan(ROOTS[0][1] - 0.01);
    expect(nature).toBeGreaterThan(ROOTS[0][1] + 0.01);
  });

  it("is checked on 100,000 items, on a point and at the origin", () => {
    const box = randomBox(2, 100_000);
    const root = rootOfPhi(box);
    expect(checkSaddle(box, { step: 0.2 })).toEqual({
      seller: expect.closeTo(root, 9),
      nature: expect.closeTo(root, 2),
    });
    expect(checkSaddle({ lower: [2], upper: [2] })).toEqual({ seller: 1, nature: 1 });
    expect(checkSaddle({ lower: [0], upper: [2] })).toEqual({ seller: 0, nature: 0 });
  });
});

describe("the grand bundle for totals from 3 to 9", () => {
  const ratio = 1 / (1 + Math.log(3));

  it("is equation 13, and truthful", () => {
    const mechanism = grandBundleMechanism(3, 9);
    expect(mechanism.ratio).toBeCloseTo(ratio, 15);
    expect(mechanism.payment([1, 5])).toBeCloseTo(6 * ratio, 14);
    expect(mechanism.allocation([1, 5, 0])).toEqual(
      range(3).map(() => expect.closeTo((1 + Math.LN2) * ratio, 14)),
    );
    expect(gainFromDeviating(mechanism, gridOf({ lower: [0, 0], upper: [6, 6] }, 8))).toBeLessThan(1e-12);
  });

  it("faces a nature on the ray, against which every price earns the ratio", () => {
    const nature = grandBundleNature(3, 9, [0.75, 0.25]);
    expect([nature.start, nature.path(4), nature.path(20)]).toEqual([
      [2.25, 0.75],
      [3, 1],
      [6.75, 2.25],
    ]);
    expect([1, 6, 9].map(nature.cdf)).toEqual([0, expect.closeTo(ratio * Math.LN2, 15), 1]);
    const totals = nature.sample(100_000, 2).map(sum);
    for (const price of [3, 5, 9])
      expect(mean(totals.map((x) => (x >= price ? price / x : 0)))).toBeCloseTo(ratio, 2);
  });

  it("refuses bad shares and bounds", () => {
    expect(() => grandBundleNature(3, 9, [0.5, 0.6])).toThrow("rho");
    expect(() => grandBundleNature(0, 9, [1])).toThrow("the optimum is 0");
    expect(() => grandBundleMechanism(9, 3)).toThrow(InputError);
  });
});
