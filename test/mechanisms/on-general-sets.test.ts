import { describe, expect, it } from "vitest";
import { range, sum } from "../../src/base/vector.js";
import { seededRandom, solve } from "../../src/index.js";
import { box, expectOverlap, expectWithin, finite, hull, onInterval, quickly, rows } from "../cases/cases.js";
import { rootOfPhi } from "./reference.js";

const mechanismsOf = async (set) => (await quickly({ set }, { method: "analytic" })).mechanisms;

/** The payment of the paper's `M_γ` on the totals of these bundles, for the box that the points span. */
function paymentFor(bundles, points) {
  const totals = (v) => bundles.map((items) => sum(items.map((j) => v[j])));
  const [lower, upper] = [Math.min, Math.max].map((end) =>
    bundles.map((_, b) => end(...points.map((v) => totals(v)[b]))),
  );
  const gamma = rootOfPhi({ lower, upper });
  const pays = (x, b) => {
    const start = Math.max(lower[b], upper[b] * Math.exp(-1 / gamma));
    // A sampled point may be a rounding error outside the set.
    return x < start * (1 - 1e-14)
      ? 0
      : start * (1 + gamma * Math.log(start / upper[b])) + gamma * (x - start);
  };
  return (v) => sum(totals(v).map(pays));
}

const worstAmong = (buyers, payment) => Math.min(...buyers.map((v) => payment(v) / sum(v)));

function randomPoints(seed, count, items) {
  const random = seededRandom(seed);
  return range(count).map(() => range(items).map((j) => Math.exp((1 + 2 * j) * random())));
}

/** Every labelling of the items, which gives each partition at least once. */
function partitions(items) {
  return range(items ** items).map((code) =>
    range(items)
      .map((label) => range(items).filter((j) => Math.floor(code / items ** j) % items === label))
      .filter(({ length }) => length > 0),
  );
}

describe("the worst ratio of the separable mechanism", () => {
  it.each([1, 2, 3, 4])("on a polygon is the least along its edges: seed %i", async (seed) => {
    const points = randomPoints(seed, 4, 2);
    const steps = range(4001).map((i) => i / 4000);
    const edges = points.flatMap((a, i) =>
      points.slice(0, i).flatMap((b) => steps.map((t) => a.map((x, j) => x + t * (b[j] - x)))),
    );
    const sampled = worstAmong(edges, paymentFor([[0], [1]], points));
    const { separable } = await mechanismsOf(hull(...points));
    expect(separable.exact).toBe(true);
    expect(separable.guarantee).toBeLessThanOrEqual(sampled);
    expectWithin(separable.guarantee, sampled, 1e-4);
  });

  it("on a disc is the least around its edge", async () => {
    const circle = range(40_000).map((i) => [
      2.1 + 2 * Math.cos((i * Math.PI) / 20_000),
      6 + 2 * Math.sin((i * Math.PI) / 20_000),
    ]);
    const sampled = worstAmong(
      circle,
      paymentFor(
        [[0], [1]],
        [
          [0.1, 4],
          [4.1, 8],
        ],
      ),
    );
    const { separable } = await mechanismsOf({ type: "ball", center: [2.1, 6], radius: 2 });
    expect(separable.guarantee).toBeLessThanOrEqual(sampled);
    expectWithin(separable.guarantee, sampled, 1e-5);
  });
});

describe("the search for a partition", () => {
  it.each([1, 2, 3, 4, 5])("finds the best of all on a finite set: seed %i", async (seed) => {
    const points = randomPoints(seed, 6, 4);
    const earns = (bundles) => worstAmong(points, paymentFor(bundles, points));
    const { partition } = await mechanismsOf(finite(...points));
    expect(partition.search).toBe("exhaustive");
    expectWithin(partition.guarantee, Math.max(...partitions(4).map(earns)), 1e-9);
    expectWithin(partition.guarantee, earns(partition.bundles), 1e-9);
  });

  it("is labelled a heuristic beyond eight items, and finds the groups that the rows tie together", async () => {
    const [lower, upper] = [
      [0.1, 3, 1],
      [9, 4, 7],
    ];
    const groups = range(3).map((g) => [g, g + 3, g + 6]);
    const row = (g, sign) => range(9).map((j) => (j % 3 === g ? sign : 0));
    // The cap on the first item hides the partition from the recognition, and changes no bundle's range.
    const set = rows(
      ...range(3).flatMap((g) => [
        [...row(g, 1), upper[g]],
        [...row(g, -1), -lower[g]],
      ]),
      [1, 0, 0, 0, 0, 0, 0, 0, 0, 2],
    );
    const { partition } = await mechanismsOf(set);
    expect(partition.search).toBe("heuristic");
    expect(partition.bundles.toSorted()).toEqual(groups);
    expectWithin(partition.guarantee, rootOfPhi({ lower, upper }), 1e-7);
  });
});

describe("the ceiling on all separable mechanisms", () => {
  const separableOn = async (set) => (await solve({ set }, { options: 1 })).mechanisms.separable;

  it("proves Example 4.4", async () => {
    const { guarantee, ceiling } = await separableOn(rows([-1, 0, -2], [0, -1, -1], [1, 1, 9]));
    expect(ceiling).toBeGreaterThanOrEqual(guarantee);
    expect(ceiling).toBeLessThan(onInterval(3, 9) - 0.05);
  });

  it("is exact on a finite set", async () => {
    // The price 1 with chance x, and else 3, earns x and 3 − 2x from an item's two values: at most 3 of 4.
    const { ceiling } = await separableOn(finite([1, 3], [3, 1]));
    expect(ceiling).toBeGreaterThanOrEqual(3 / 4);
    expectWithin(ceiling, 3 / 4, 1e-7);
  });

  it("is left out where the separable mechanism is optimal", async () => {
    expect(await separableOn(box([2, 4], [12, 12]))).not.toHaveProperty("ceiling");
  });
});

it("an interval whose ends have no finite quotient gets a true bracket", async () => {
  const { optimum } = await quickly({ set: box([1e-250], [1e100]) });
  expectOverlap(optimum, 1 / (1 + 350 * Math.LN10));
});
