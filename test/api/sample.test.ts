import { describe, expect, test } from "vitest";
import { Clock } from "../../src/base/clock.js";
import {
  evaluate,
  formatResult,
  parseMenu,
  parseProblem,
  parseResult,
  seededRandom,
  solve,
  verify,
} from "../../src/index.js";
import type { Buyers, Menu, Problem, ReadOptions } from "../../src/index.js";
import { alikeAmong } from "../../src/survey/buyers.js";
import { weightOnEdge } from "../../src/survey/outside.js";

const QUICK = { grid: "none", tolerance: 0.01, compare: [] } as const;
const sum = (v: readonly number[]) => v.reduce((a, b) => a + b, 0);
const bundleAt = (price: number, items = 2): Menu => ({
  options: [{ allocation: Array(items).fill(1), price }],
});

function table(rows: number[][], options: ReadOptions = {}) {
  const names = rows[0].map((_, j) => `x${j}`);
  const columns = names.filter((name) => name !== options.weights);
  const { problem, buyers } = parseProblem([names, ...rows].join("\n"), { columns, ...options });
  return { problem, buyers: buyers as Buyers };
}

async function rated(rows: number[][], options: ReadOptions = {}, menu = bundleAt(1, rows[0].length)) {
  const { problem, buyers } = table(rows, options);
  const { sample, notes } = await evaluate(problem, menu, { buyers, tolerance: 0.01 });
  return { ...sample!, notes };
}

function randomRows(count: number, items: number, seed: number, digits = 2): number[][] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () =>
    Array.from({ length: items }, () => Number((1 + 9 * random()).toFixed(digits))),
  );
}

/** The most that one price earns per buyer, by trying each value. */
const mostFrom = (values: number[]) =>
  Math.max(...values.map((p) => (p * values.filter((x) => x >= p - 1e-9).length) / values.length));

const SIX = [
  [2.5, 4],
  [6, 1.25],
  [12, 9],
  [3, 11],
  [8.75, 7],
  [5, 5],
];

describe("revenue", () => {
  test.each<ReadOptions>([
    {},
    { as: "box" },
    { as: "points" },
    { objective: "regret" },
    { objective: "worst-revenue" },
    { objective: "worst-revenue", as: "box" },
    { objective: "worst-revenue", as: "points" },
    { objective: "expected-revenue" },
  ])("under %o it is the mean over all the buyers", async (options) => {
    const rows = [...randomRows(20, 2, 1), [0, 0]];
    const { problem, buyers } = table(rows, options);
    const { menu, sample } = await solve(problem, { ...QUICK, options: 8, buyers });
    const paid = rows.map((v) => {
      const offers = menu!.options.map(({ allocation: [a, b], price }) => [
        a * v[0] + b * v[1] - price,
        price,
      ]);
      const best = Math.max(0, ...offers.map(([utility]) => utility));
      return Math.max(0, ...offers.filter(([utility]) => utility >= best - 1e-12).map(([, price]) => price));
    });
    expect(sample!.buyers).toBe(21);
    expect(sample!.leftOut).toEqual(options.objective ? [] : [20]);
    expect(sample!.revenue).toBeCloseTo(sum(paid) / 21, 10);
    expect(sample!.buying).toBeCloseTo(paid.filter((x) => x > 0).length / 21, 10);
    expect(sample!.bundle.revenue).toBeCloseTo(mostFrom(rows.map(sum)), 10);
    expect(sample!.separate.revenue).toBeCloseTo(sum([0, 1].map((j) => mostFrom(rows.map((v) => v[j])))), 10);
  });

  test("a price is the decimal total of a buyer, and he buys at it", async () => {
    const { bundle } = await rated([
      [0.1, 0.2],
      [0.7, 0.1],
      [0.1, 0.7],
    ]);
    expect(bundle.price).toBe(0.8);
    expect(bundle.revenue).toBeCloseTo(1.6 / 3, 12);
  });

  test.each<ReadOptions>([
    {},
    { as: "box" },
    { as: "points" },
    { objective: "worst-revenue" },
    { objective: "expected-revenue" },
  ])("under %o a weight is as many rows", async (options) => {
    const weights = [1, 3, 1, 2, 1, 4];
    const figures = async (rows: number[][], more: ReadOptions) => {
      const { revenue, buying, outside, bundle, separate } = await rated(
        rows,
        { ...options, ...more },
        bundleAt(7),
      );
      return [
        revenue,
        buying,
        outside,
        bundle.price,
        bundle.revenue,
        bundle.guarantee,
        ...separate.prices,
        separate.revenue,
        separate.guarantee,
      ];
    };
    const weighted = await figures(
      SIX.map((v, i) => [...v, weights[i]]),
      { weights: "x2" },
    );
    const repeated = await figures(
      SIX.flatMap((v, i) => Array(weights[i]).fill(v)),
      {},
    );
    expect(weighted).toEqual(repeated.map((x) => expect.closeTo(x, 8)));
  });
});

describe("the guarantees of simple prices", () => {
  // Everyone buys both items at 4 and 5, or the bundle at 10. The largest total is 13, and the box's is 14.
  const CLOSE = [
    [4, 6],
    [5, 5],
    [6, 7],
    [7, 5],
  ];

  test.each<[ReadOptions, number, number]>([
    [{}, 10 / 13, 9 / 13],
    [{ as: "points" }, 10 / 13, 9 / 13],
    [{ as: "box" }, 0, 9 / 14],
    [{ objective: "regret" }, 3, 4],
    [{ objective: "regret", as: "box" }, 10, 5],
    [{ objective: "worst-revenue" }, 10, 9],
    [{ objective: "expected-revenue" }, 10, 9],
  ])("under %o are %d and %d, on the safe side", async (options, ofBundle, ofItems) => {
    const { bundle, separate } = await rated(CLOSE, options);
    expect([bundle.price, separate.prices]).toEqual([10, [4, 5]]);
    const side = options.objective === "regret" ? -1 : 1;
    for (const [found, exact] of [
      [bundle.guarantee, ofBundle],
      [separate.guarantee, ofItems],
    ]) {
      expect(found).toBeCloseTo(exact, 7);
      expect(side * found).toBeLessThanOrEqual(side * exact);
    }
  });

  test("count a mixture of buyers who buys nothing, though each of them buys", async () => {
    const opposed = [
      [10, 1],
      [1, 10],
    ];
    expect((await rated(opposed, { as: "points" })).separate.guarantee).toBeCloseTo(10 / 11, 9);
    expect((await rated(opposed)).separate.guarantee).toBe(0);
  });

  test("are exact on points with many items, and sound on their hull and box", async () => {
    const rows = randomRows(30, 14, 2);
    const { separate } = await rated(rows, { as: "points" });
    const paid = (v: number[]) => sum(separate.prices.filter((p, j) => v[j] >= p));
    expect(separate.guarantee).toBeCloseTo(Math.min(...rows.map((v) => paid(v) / sum(v))), 9);
    expect(separate.mayBeLoose).toBeUndefined();

    const hull = (await rated(rows, { objective: "regret" })).separate;
    expect(hull.mayBeLoose).toBe(true);
    expect(hull.guarantee).toBeGreaterThanOrEqual(Math.max(...rows.map((v) => sum(v) - paid(v))));

    // Each item sells to all at 4, and is worth at most 5.
    const narrow = [Array(8).fill(4), Array(8).fill(5)];
    expect((await rated(narrow, { as: "box" })).separate.guarantee).toBeCloseTo(0.8, 7);
  });
});

describe("the chance of falling outside", () => {
  const SQUARE = [
    [1, 1],
    [1, 5],
    [5, 1],
    [5, 5],
    [5, 5],
    [3, 1],
    [3, 3],
    [2, 4],
    [6, 3],
    [0, 0],
  ];

  test.each<[ReadOptions, number]>([
    // Three corners and the tip, but not the repeated corner nor the middle of an edge; and the one left out.
    [{}, 5],
    [{ as: "box" }, 2],
    [{ as: "points" }, 8],
  ])("under %o is %d in ten", async (options, count) => {
    expect((await rated(SQUARE, options)).outside).toBeCloseTo(count / 10, 12);
  });

  test("takes a row for one person where weights are not whole", async () => {
    const { outside } = await rated(
      [
        [1, 0.5],
        [2, 2],
        [3, 1.5],
      ],
      { weights: "x1" },
      bundleAt(1, 1),
    );
    expect(outside).toBeCloseTo(0.5, 12);
  });

  const onEdge = (values: number[][], work = Infinity) =>
    weightOnEdge(
      { type: "hull", points: values },
      alikeAmong({ values }),
      new Clock(Infinity, undefined, work),
    );

  test.each([1, 2, 3, 4])("counts the corners that a monotone chain finds, seed %d", async (seed) => {
    const rows = randomRows(60, 2, seed, 0);
    const sorted = [...new Map(rows.map((v) => [String(v), v])).values()].sort(
      (a, b) => a[0] - b[0] || a[1] - b[1],
    );
    const chain = (points: number[][]) => {
      const kept: number[][] = [];
      const turn = (o: number[], a: number[], b: number[]) =>
        (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
      for (const v of points) {
        while (kept.length > 1 && turn(kept.at(-2)!, kept.at(-1)!, v) <= 0) kept.pop();
        kept.push(v);
      }
      return kept.slice(1);
    };
    const corners = [...chain(sorted), ...chain(sorted.toReversed())];
    const alone = corners.filter((v) => rows.filter((w) => String(w) === String(v)).length === 1);
    expect(await onEdge(rows)).toEqual({ weight: alone.length });
    // The same polygon, lying flat among four items of very different sizes.
    expect(await onEdge(rows.map(([a, b]) => [a, 1e6 * b, a + b, 7]))).toEqual({ weight: alone.length });
  });

  test("finds the 32 corners of a grid on five items, and the one of a single buyer", async () => {
    const grid = Array.from({ length: 243 }, (_, k) =>
      [1, 3, 9, 27, 81].map((step) => 1 + (Math.floor(k / step) % 3)),
    );
    expect(await onEdge(grid)).toEqual({ weight: 32 });
    expect(await onEdge([[1, 2]])).toEqual({ weight: 1 });
  });

  test("rests on a random part of a large table, the same on every run", async () => {
    // Every fourth buyer is on a circle, and the rest are well inside it.
    const rows = Array.from({ length: 4000 }, (_, k) =>
      [Math.cos(k), Math.sin(k)].map((x) => 2 + x / (k % 4 ? 2 : 1)),
    );
    const found = await onEdge(rows, 2e7);
    expect(found.tried).toBeLessThan(rows.length);
    expect(Math.abs(found.weight / rows.length - 0.25)).toBeLessThan(0.05);
    expect(await onEdge(rows, 2e7)).toEqual(found);
  });
});

test.each<[Problem["set"], number[]]>([
  [
    {
      type: "hull",
      points: [
        [1, 1],
        [9, 1],
        [1, 9],
      ],
    },
    [2, 3],
  ],
  [{ type: "box", lower: [0, 0], upper: [5, 5] }, [2, 3]],
  [{ type: "ball", center: [5, 5], radius: 2 }, [0, 3]],
  [
    {
      type: "points",
      points: [
        [6, 6],
        [1, 2],
      ],
    },
    [0, 1, 3],
  ],
])("buyers need not be those of the set %j", async (set, leftOut) => {
  const buyers = {
    values: [
      [2, 2],
      [5, 5],
      [6, 6],
      [0, 0],
    ],
  };
  expect((await evaluate({ set }, bundleAt(2), { buyers, tolerance: 0.1 })).sample?.leftOut).toEqual(leftOut);
});

describe("the buyers who bind", () => {
  test.each<[ReadOptions, number, number[]]>([
    [{}, 6, [2]],
    [{ as: "points" }, 6, [2]],
    [{ as: "box" }, 3, [2, 3]],
    [{ objective: "regret" }, 6, [2]],
    [{}, 8, [0, 1]],
    [{ objective: "expected-revenue" }, 6, []],
  ])("under %o and a bundle at %d are %j", async (options, price, binding) => {
    expect((await rated(SIX, options, bundleAt(price))).binding).toEqual(binding);
  });

  test.each(["hull", "points"] as const)(
    "on the %s, the best single price is bound by both ends",
    async (as) => {
      const { problem, buyers } = table(SIX, { as });
      const { sample } = await solve(problem, { ...QUICK, options: 1, buyers });
      expect(sample?.binding).toEqual([0, 2]);
    },
  );
});

describe("the note on low revenue", () => {
  const rows = [[0.5, 0.5], ...Array.from({ length: 19 }, (_, k) => [5 + k / 10, 5])];

  test("has both figures, and the flags that apply", async () => {
    const { problem, buyers } = table(rows);
    const { notes } = await solve(problem, { ...QUICK, options: 1, buyers });
    expect(notes[0]).toMatch(
      /about 1\.00 each.* price of 10 .* about 9\.50\..*--objective expected-revenue.*--cover 0\.95/,
    );
    expect(notes[0]).not.toMatch(/--as|--round/);
  });

  test("does not offer the objective that is in use, nor --cover for one's own menu", async () => {
    expect((await rated(rows, { objective: "expected-revenue" })).notes[0]).not.toMatch(/--/);
    expect((await rated(rows)).notes[0]).not.toMatch(/--cover/);
  });

  test("starts under 90 %", async () => {
    expect((await rated(rows, {}, bundleAt(9.1))).notes).toEqual([]);
    expect((await rated(rows, {}, bundleAt(8.9))).notes).toHaveLength(1);
  });
});

test("a saved result keeps its sample and what was asked, and verify calls them unchecked", async () => {
  const { problem, buyers } = table(SIX);
  const result = await solve(problem, { ...QUICK, options: 3, round: 0.5, deterministic: true, buyers });
  const text = formatResult(result);
  expect([result.format, result.menu?.asked]).toEqual([1, { options: 3, round: 0.5, deterministic: true }]);
  expect(parseResult(text).sample).toEqual(result.sample);
  expect(formatResult(parseResult(text))).toBe(text);
  expect(verify(parseResult(text))).toMatchObject({
    valid: true,
    unchecked: expect.arrayContaining(["sample", "menu.asked"]),
  });
  expect(parseMenu(JSON.stringify(result.menu), ["x0", "x1"]).menu.options).toEqual(result.menu?.options);
  expect(() => parseResult(text.replace('"buyers": 6', '"buyers": "6"'))).toThrow(/sample\.buyers/);
});

test("buyers change nothing else, and nothing is asked by default", async () => {
  const { problem, buyers } = table(SIX);
  const [plain, sampled] = [await solve(problem, QUICK), await solve(problem, { ...QUICK, buyers })];
  expect({ ...sampled, sample: undefined, notes: [] }).toEqual(plain);
  expect(plain.menu).not.toHaveProperty("asked");
});

test("with no time, or after an abort, there is still a sample", async () => {
  const { problem, buyers } = table(SIX);
  for (const options of [{ timeLimit: 0 }, { signal: AbortSignal.abort() }])
    expect((await solve(problem, { ...options, buyers })).sample?.bundle).toMatchObject({
      price: 14,
      revenue: 7,
      guarantee: 0,
    });
});

test.each<[unknown, RegExp]>([
  [[[1, 2]], /^buyers: expected an object/],
  [{ values: [] }, /^buyers.values: the list is empty/],
  [{ values: [[1]] }, /^buyers.values.0: expected two entries/],
  [{ values: [[1, NaN]] }, /^buyers.values.0.1: NaN/],
  [{ values: [[1, 2]], weights: [-1] }, /^buyers.weights.0: -1/],
  [{ values: [[1, 2]], weights: [0] }, /every weight is 0/],
  [{ values: [[1, 2]], labels: [] }, /^buyers.labels: expected one entry/],
])("the buyers %j are refused", async (buyers, message) => {
  await expect(solve(table(SIX).problem, { buyers: buyers as Buyers })).rejects.toThrow(message);
});
