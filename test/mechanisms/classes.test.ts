import { describe, expect, test } from "vitest";
import {
  compare,
  evaluate,
  formatResult,
  parseResult,
  seededRandom,
  separableRatio,
  verify,
} from "../../src/index.js";
import { resultText } from "../../src/report/text/result.js";
import { range, sum } from "../api/all-pairs.js";
import {
  box,
  expectOverlap,
  expectVerified,
  expectWithin,
  finite,
  hull,
  onInterval,
  quickly,
  rows,
} from "../cases/cases.js";

const ALL = ["separable", "bundle", "partition", "additive"];

function expectBracket(found, known, width) {
  expectOverlap(found, known, 1e-12);
  expect(found.upper - found.lower).toBeLessThanOrEqual(width);
}

const changed = (result, name, change) => ({
  ...result,
  classes: { ...result.classes, [name]: { ...result.classes[name], ...change } },
});

const faultsOf = (result) => verify(result).checks.flatMap(({ holds, reason }) => (holds ? [] : reason));

describe("on the hull of (1, 1), (6, 1) and (1, 3)", async () => {
  const problem = { items: ["a", "b"], set: hull([1, 1], [6, 1], [1, 3]) };
  const result = parseResult(formatResult(await quickly(problem, { compare: ALL })));
  // The separable class is from a separate program on native HiGHS. The additive one is optimal.
  const truth = {
    separable: [0.4130879, 0.4161907],
    bundle: onInterval(2, 7),
    partition: onInterval(2, 7),
    additive: 2 / (2 + 2 * Math.log(17 / 7) + 0.6 * Math.log(42 / 17)),
  };

  test("a class's random prices can stand as the seller's strategy, for no more than they earn", () => {
    const { randomPrices, evidence } = result.classes.bundle;
    const seller = { type: "prices", randomPrices, evidence: evidence.floor };
    const saved = (lower, format = 3) => {
      const optimum = { ...result.optimum, lower };
      return parseResult(
        formatResult({ ...result, format, seller, optimum, status: "open", stopped: "time-limit" }),
      );
    };
    expect(faultsOf(saved(truth.bundle - 1e-6))).toEqual([]);
    expect(faultsOf(saved(truth.bundle + 1e-6))).not.toEqual([]);
    expect(() => saved(truth.bundle - 1e-6, 2)).toThrow(/its seller needs format 3/);
  });

  test.each(ALL)("the class %s is bracketed, and no bound can be moved past the truth", (name) => {
    const [least, most = least] = [truth[name]].flat();
    expectBracket(result.classes[name], [least, most], 2e-3);
    expect(result.classes[name].lower).toBeGreaterThan(least - 5e-4);
    expect(faultsOf(changed(result, name, { lower: most + 1e-7 }))).toEqual([
      expect.stringMatching(/not enough/),
    ]);
    expect(faultsOf(changed(result, name, { upper: least - 1e-7 }))).toEqual([
      expect.stringMatching(/not enough/),
    ]);
  });

  test("verify checks both ends, and evaluate agrees with the lower one", async () => {
    expect(verify(result)).toMatchObject({
      valid: true,
      checked: expect.arrayContaining(["classes.additive.upper"]),
    });
    const { bracket } = await evaluate(problem, result.classes.separable);
    expect(bracket.upper).toBeGreaterThanOrEqual(result.classes.separable.lower);
    expect(bracket.lower).toBeLessThanOrEqual(result.classes.separable.upper);
  });

  test("a member of a larger class, a second sale of an item and a missing cell are refuted", () => {
    const { additive, separable } = result.classes;
    const { floor } = separable.evidence;
    const twice = [...separable.randomPrices, separable.randomPrices[0]];
    const pieces = [{ ...floor.pieces[0], cells: floor.pieces[0].cells.slice(0, -1) }];
    expect(faultsOf(changed(result, "separable", additive))[0]).toMatch(/not of the class separable/);
    expect(faultsOf(changed(result, "separable", { randomPrices: twice }))[0]).toMatch(/more than 1/);
    const evidence = { ...separable.evidence, floor: { ...floor, pieces } };
    expect(faultsOf(changed(result, "separable", { evidence }))[0]).toMatch(/do not cover/);
  });

  test("the text marks the winner, names its bundles, and keeps the paper's rows apart", () => {
    const text = resultText(result, { verbose: true }).replace(/\s+/g, " ");
    expect(text).toMatch(
      /best separable \[0\.41.* best additive \[0\.46.* paper's separable at least 0\.4089668.* the best additive wins/,
    );
    expect(text).toContain("The best additive mechanism has a random price for each of {a} {b} {a, b}.");
  });
});

test("separate selling is found optimal where the paper's formula is 10 % short", async () => {
  const { classes, mechanisms, optimum } = await quickly(
    { set: hull([1, 1], [10, 1], [10, 3]) },
    { compare: undefined },
  );
  expect(Object.keys(classes)).toEqual(["separable", "bundle"]);
  expect(classes.separable.lower).toBeGreaterThan(optimum.upper - 5e-4);
  expect(mechanisms.separable.guarantee).toBeLessThan(0.91 * optimum.lower);
});

describe("the classes agree with the paper's theorems", () => {
  test("on a box, with no bracket on the optimum to help", async () => {
    const set = box([2, 4, 1], [12, 12, 30]);
    const { classes } = await compare({ set }, { compare: ALL });
    for (const name of ["separable", "partition", "additive"])
      expectBracket(classes[name], separableRatio(set), 1e-9);
    expectBracket(classes.bundle, onInterval(7, 54), 1e-9);
  });

  test("on a partition", async () => {
    const bundles = [
      { items: [0, 1], lower: 2, upper: 9 },
      { items: [2], lower: 1, upper: 20 },
    ];
    const result = await quickly({ set: { type: "partition", bundles } }, { compare: ["partition"] });
    expectBracket(result.classes.partition, separableRatio({ lower: [2, 1], upper: [9, 20] }), 1e-6);
    expect(result.classes.partition.randomPrices.map((price) => price.for)).toEqual([
      ["item 1", "item 2"],
      ["item 3"],
    ]);
    expectVerified(result);
  });

  test("on a ρ-scaled set, with costs that every buyer covers", async () => {
    const problem = { set: rows([-1, 0, -3], [0, -1, -1.5], [1, 1, 10.5]), costs: [1, 0.5] };
    const result = await quickly(problem, { compare: ["bundle"] });
    expectBracket(result.classes.bundle, onInterval(3, 9), 1e-6);
    expectVerified(result);
  });
});

test("the least regret of separate selling needs buyers whose values move against each other", async () => {
  const result = await quickly(
    { set: hull([0, 1], [1, 0]), objective: "regret" },
    { compare: ["separable"] },
  );
  // If `a` is uniform, no price earns more than 1/4 on either item, so the regret is at least 1/2.
  expect(result.classes.separable.upper).toBeGreaterThanOrEqual(0.5);
  expect(result.classes.separable.upper - result.classes.separable.lower).toBeLessThan(2e-3);
  expectVerified(result);
});

test.each(range(4))(
  "under known chances the best partition is that of enumeration, with seed %i",
  async (seed) => {
    const random = seededRandom(seed + 1);
    const [points, costs] = [
      range(6).map(() => range(3).map(() => Math.floor(20 * random()))),
      [seed, 2, 0.5],
    ];
    const profitOf = (items) => {
      const margins = points.map((v) => sum(items.map((j) => v[j] - costs[j])));
      return Math.max(0, ...margins.map((m) => (m * margins.filter((other) => other >= m).length) / 6));
    };
    const partitions = [[[0], [1], [2]], [[0, 1], [2]], [[0, 2], [1]], [[1, 2], [0]], [[0, 1, 2]]];
    const profits = partitions.map((parts) => sum(parts.map(profitOf)));
    const halves = (profitOf([0, 1]) + profitOf([0, 2]) + profitOf([1, 2])) / 2;
    const set = { ...finite(...points), probabilities: points.map(() => 1 / 6) };
    const result = await quickly({ set, costs, objective: "expected-revenue" }, { compare: ALL });
    const known = [profits[0], profits[4], Math.max(...profits), Math.max(...profits, halves)];
    ALL.forEach((name, k) => {
      expectBracket(result.classes[name], known[k], 1e-9);
    });
    expectVerified(result);
  },
);

test("a group's bracket allows for a price for each of its items", async () => {
  const set = { ...finite([10, 0], [0, 4]), probabilities: [0.5, 0.5] };
  const { classes } = await compare({ set, exclusive: [[0, 1]], objective: "expected-revenue" });
  // The prices 10 and 4 earn 7, and one price for both earns 5.
  expectWithin(classes.separable.lower, 5, 1e-9);
  expectWithin(classes.separable.upper, 7, 1e-9);
});

test("on a finite set the optimal benchmark rates the classes too", async () => {
  const problem = {
    set: finite([1, 1], [2, 2]),
    beliefs: [{ mean: [1, 0], equal: 1.5 }],
    benchmark: "optimal",
  };
  const result = await quickly(problem, { compare: undefined });
  // The beliefs leave one distribution, from which the price 2 earns all that can be earned. That is 2/3 of the surplus.
  expectBracket(result.classes.bundle, 1, 1e-6);
  expect(result.mechanisms.separable).toMatchObject({ exact: true, provedBest: true });
  expectVerified(result);
  expectWithin((await evaluate(problem, result, { use: "bundle" })).guarantee, 1, 1e-5);
});

test("an unknown class is refused", async () => {
  await expect(compare({ set: box([1], [2]) }, { compare: ["mixed"] })).rejects.toThrow(
    /compare: .*separable, bundle/,
  );
});
