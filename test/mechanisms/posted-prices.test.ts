import { expect, it } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { range, sum } from "../../src/base/vector.js";
import { separableMechanism } from "../../src/mechanisms/paper/box.js";
import { postedPrices, samplePrices } from "../../src/mechanisms/paper/posted-prices.js";
import { FIGURE_1, integral, randomBox, ROOTS } from "./reference.js";

it("the density and the atom integrate to the allocation and the payment of M_γ", () => {
  for (const box of range(12).map((seed) => randomBox(seed))) {
    const prices = postedPrices(box);
    const v = prices.map(({ lowest, highest }) => (lowest + highest) / 2);
    const { allocation, payment } = separableMechanism(box);
    const paid = prices.map(({ atom, lowest, highest, density, cdf }, j) => {
      expect(atom + integral(density, lowest, highest)).toBeCloseTo(1, 5);
      expect(atom + integral(density, lowest, v[j])).toBeCloseTo(cdf(v[j]), 5);
      expect(cdf(v[j])).toBe(allocation(v)[j]);
      return atom * lowest + integral((p) => p * density(p), lowest, v[j]);
    });
    expect(sum(paid)).toBeCloseTo(payment(v), 9);
  }
});

it("quantiles invert the cdf, over 400 decades too", () => {
  for (const [box] of [ROOTS[0], ROOTS[3]])
    for (const { atom, lowest, highest, cdf, quantile } of postedPrices(box)) {
      for (const p of [0.001, 0.3, 0.7, 0.99]) expect(cdf(quantile(p))).toBeCloseTo(Math.max(p, atom), 12);
      expect([quantile(0), quantile(1)]).toEqual([lowest, highest]);
      expect([cdf(lowest / 2), cdf(Infinity)]).toEqual([0, 1]);
    }
});

it("samples depend on the seed alone, and have the atom and the mean of Figure 1's prices", () => {
  const gamma = ROOTS[0][1];
  const prices = postedPrices(FIGURE_1);
  const lists = samplePrices(prices, 40_000, 7);
  expect(samplePrices(prices, 5, 7)).toEqual(lists.slice(0, 5));
  expect(samplePrices(prices, 5, 8)).not.toEqual(lists.slice(0, 5));
  expect(lists.filter((list) => list[1] === 0.5).length / lists.length).toBeCloseTo(1 - gamma * Math.LN2, 2);
  expect(sum(lists.map(sum)) / lists.length).toBeCloseTo(2 * gamma, 2);
});

it("bad arguments are refused", () => {
  const prices = postedPrices(FIGURE_1);
  expect(() => prices[0].quantile(1.1)).toThrow(InputError);
  expect(() => prices[0].cdf(NaN)).toThrow(InputError);
  expect(() => samplePrices(prices, -1, 0)).toThrow("count: -1");
  expect(() => samplePrices(prices, 1, 0.5)).toThrow("seed: 0.5");
});
