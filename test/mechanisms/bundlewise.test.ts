import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { range } from "../../src/base/vector.js";
import {
  bestPartitionOf,
  bundlewiseMechanism,
  type BundleBounds,
} from "../../src/mechanisms/paper/bundlewise.js";
import { gainFromDeviating, gridOf, rootOfPhi } from "./reference.js";

const bundle = (items: number[], lower = 1, upper = 2): BundleBounds => ({ items, lower, upper });

function subsets(count: number): number[][] {
  return range(2 ** count - 1).map((k) => range(count).filter((j) => ((k + 1) >> j) & 1));
}

function partitionsOf(items: number[], collection: BundleBounds[]): BundleBounds[][] {
  if (items.length === 0) return [[]];
  return collection
    .filter((b) => b.items.includes(items[0]) && b.items.every((j) => items.includes(j)))
    .flatMap((b) =>
      partitionsOf(
        items.filter((j) => !b.items.includes(j)),
        collection,
      ).map((rest) => [b, ...rest]),
    );
}

const ratioOf = (partition: BundleBounds[]) =>
  rootOfPhi({ lower: partition.map((b) => b.lower), upper: partition.map((b) => b.upper) });

describe("the bundlewise mechanism", () => {
  it("is equation 12 on Figure 5", () => {
    const gamma = 1 / (1 + Math.LN2);
    const { ratio, allocation, payment } = bundlewiseMechanism([bundle([2], 1, 2), bundle([0, 1], 2, 4)]);
    const pair = expect.closeTo(1 + gamma * Math.log(3 / 4), 14);
    expect(ratio).toBeCloseTo(gamma, 15);
    expect(allocation([0.5, 2.5, 2])).toEqual([pair, pair, 1]);
    expect(payment([0.5, 2.5, 2])).toBeCloseTo(5 * gamma, 14);
  });

  it("is truthful, with the root of φ in 80 digits as its ratio", () => {
    const mechanism = bundlewiseMechanism([bundle([0, 2], 0.1, 9), bundle([1, 3], 3, 4)]);
    expect(mechanism.ratio).toBeCloseTo(0.5589582336134934, 14);
    expect(
      gainFromDeviating(mechanism, gridOf({ lower: [0, 1, 0, 1], upper: [4, 2, 4, 2] }, 3)),
    ).toBeLessThan(1e-12);
  });

  it.each([
    [[bundle([0, 1]), bundle([1])], "item 1 is in bundles 0 and 1"],
    [[bundle([0, 2])], "item 1 is in no bundle"],
    [[bundle([0, 0])], "listed twice"],
    [[bundle([0.5])], "0.5 is not an integer"],
    [[bundle([])], "empty"],
    [[bundle([0], 3, 2)], "bundles.0.lower: 3"],
  ])("refuses %j", (bundles, message) => {
    expect(() => bundlewiseMechanism(bundles)).toThrow(message);
  });
});

describe("the best partition of a collection", () => {
  it("agrees with trying every partition", () => {
    for (const seed of range(150)) {
      const random = seededRandom(seed);
      const count = 2 + (seed % 5);
      const collection = subsets(count)
        .filter((items) => items.length === 1 || random() < 0.6)
        .map((items) => {
          const upper = items.length * Math.exp(3 * random());
          return bundle(items, items[0] > 0 && random() < 0.3 ? 0 : upper * Math.exp(-5 * random()), upper);
        });
      const best = Math.max(...partitionsOf(range(count), collection).map(ratioOf));
      const { partition, ratio } = bestPartitionOf(collection);
      expect(ratio).toBeCloseTo(best, 11);
      expect(ratioOf(partition)).toBeCloseTo(best, 11);
      expect(partition.flatMap((b) => b.items).sort()).toEqual(range(count));
    }
  });

  it("finds the one partition of known totals among all bundles of 12 items", () => {
    const known = ["0,3,6,9", "1,4,7,10", "2,5,8,11"];
    const { partition, ratio } = bestPartitionOf(
      subsets(12).map((items) => bundle(items, 1, known.includes(items.join()) ? 1 : 2)),
    );
    expect(partition.map((b) => b.items.join())).toEqual(known);
    expect(ratio).toBe(1);
  });

  it("takes a chain of 100,000 items and their grand bundle", () => {
    const singles = range(100_000).map((j) => bundle([j], 1, 4));
    const pairs = range(99_999).map((j) => bundle([j, j + 1], 2, 4));
    expect(bestPartitionOf([...singles, ...pairs, bundle(range(100_000), 1e5, 3e5)]).ratio).toBeCloseTo(
      1 / (1 + Math.LN2),
      10,
    );
  });

  it("gives 0 when no partition has a positive lower bound", () => {
    expect(bestPartitionOf([bundle([0], 0), bundle([1], 0)]).ratio).toBe(0);
  });

  it("refuses a collection with no partition, and one past the limit", () => {
    expect(() => bestPartitionOf([bundle([0, 1]), bundle([1, 2])])).toThrow("exactly once");
    expect(() => bestPartitionOf(subsets(14).map((items) => bundle(items)))).toThrow("too many");
  });
});
