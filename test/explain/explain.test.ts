import { describe, expect, test } from "vitest";
import { bound, formatResult, parseResult, randomPolytope, seededRandom, verify } from "../../src/index.js";
import type { Explanation, ProblemInput, SolveOptions } from "../../src/index.js";

const items = ["a", "b"];
const hull = (...points: number[][]) => ({ type: "hull", points }) as const;
const CORNERS = hull([1, 1], [6, 1], [1, 3]);

const explained = (problem: object, options: SolveOptions = {}) =>
  bound(problem as ProblemInput, { explain: true, ...options });

const near = (x: number | number[]): unknown => (Array.isArray(x) ? x.map(near) : expect.closeTo(x, 6));

describe("on the triangle (1, 1), (6, 1), (1, 3)", () => {
  // Nature runs along a = b to the long edge 2a + 5b = 17, and then along that edge with a in proportion to exp(τ).
  const [first, last] = [Math.log(17 / 7), Math.log(6)];
  const ratio = 2 / (2 + last + first - 0.4 * Math.log(42 / 17));
  const phases = (binding: string[]) => [
    {
      from: 0,
      to: near(first),
      rates: near([ratio, ratio]),
      start: [1, 1],
      binding: [],
      price: near(2 * ratio),
    },
    { to: near(last), rates: near([0.6 * ratio, 0]), start: near([17 / 7, 17 / 7]), end: [6, 1], binding },
  ];
  const atom = { values: [6, 1], chance: near(1 / 6), allocation: [1, 1], price: near(7 * ratio) };
  const rows = {
    type: "polytope",
    A: [
      [-1, 0],
      [0, -1],
      [2, 5],
    ],
    b: [-1, -1, 17],
  };

  test.each([
    [CORNERS, ["corner (6, 1)", "corner (1, 3)"]],
    [{ type: "constraints", constraints: ["a >= 1", "b >= 1", "2a + 5b <= 17"] }, ["2a + 5b <= 17"]],
    [rows, ["row 3"]],
  ])("the phases are those of the closed form: %j", async (set, binding) => {
    expect((await explained({ items, set })).explanation).toMatchObject({ phases: phases(binding), atom });
  });

  test.each([{ tolerance: 0.05 }, { method: "grid", grid: "uniform:3" }] as const)(
    "so they are under %j",
    async (options) => {
      const { explanation } = await explained({ items, set: CORNERS }, options);
      expect(explanation).toMatchObject({ phases: phases(["corner (6, 1)", "corner (1, 3)"]), atom });
    },
  );

  test("costs that every buyer covers move the path and raise the prices", async () => {
    const { explanation } = await explained({ items, set: hull([2, 3], [7, 3], [2, 5]), costs: [1, 2] });
    expect(explanation).toMatchObject({
      phases: [{ to: near(first), start: [2, 3] }, { to: near(last) }],
      atom: { values: [7, 3], price: near(7 * ratio + 3) },
    });
  });

  test("a saved result keeps the explanation, and verify does not vouch for it", async () => {
    const result = await explained({ items, set: CORNERS });
    const saved = parseResult(formatResult(result));
    expect(saved.explanation).toEqual(result.explanation);
    expect(verify(saved)).toMatchObject({ valid: true, unchecked: expect.arrayContaining(["explanation"]) });
  });
});

test("on the box of Corollary 2.7, the cheap item starts from its threshold and not from its lower bound", async () => {
  // With w e^w = 1/e, the ratio is 1 / (1 + ln 2 + w), and the threshold is exp(−1/ratio).
  const w = 0.2784645427610738;
  const length = 1 + Math.log(2) + w;
  const { explanation } = await explained({ items, set: { type: "box", lower: [0.01, 0.5], upper: [1, 1] } });
  expect(explanation).toMatchObject({
    phases: [
      {
        to: near(Math.log(2)),
        rates: near([1 / length, 1 / length]),
        start: near([Math.exp(-length), 0.5]),
        allocation: near([0, 1 - Math.log(2) / length]),
        binding: [],
      },
      { to: near(length), rates: near([1 / length, 0]), binding: ["upper bound of b"] },
    ],
    atom: { values: [1, 1], chance: near(Math.exp(-length)) },
  });
});

test("each bundle of a partition has a phase's end at the logarithm of its range, and equal ranges share one", async () => {
  const bundles = [
    { items: [0, 1], lower: 2, upper: 6 },
    { items: [2], lower: 1, upper: 2 },
    { items: [3], lower: 3, upper: 6 },
  ];
  const ratio = 6 / (6 + 2 * Math.log(3) + 4 * Math.log(2));
  expect((await explained({ set: { type: "partition", bundles } })).explanation?.phases).toMatchObject([
    { to: near(Math.log(2)), rates: near([ratio, ratio, ratio, ratio]) },
    { to: near(Math.log(3)), rates: near([ratio, ratio, 0, 0]) },
  ]);
});

test("under regret one item's buyer starts at 1/e of the top, as Bergemann and Schlag have it", async () => {
  const { explanation } = await explained({
    set: { type: "box", lower: [0], upper: [5] },
    objective: "regret",
  });
  expect(explanation).toMatchObject({
    phases: [{ to: near(1), rates: [1], start: near([5 / Math.E]), allocation: [0], price: 0 }],
    atom: { values: [5], chance: near(1 / Math.E) },
  });
});

test("a hull with no interior holds its buyer throughout", async () => {
  const { explanation } = await explained({ set: hull([0, 1], [4, 0]) });
  expect(explanation?.phases).toMatchObject([{ end: [4, 0], binding: ["corner (0, 1)", "corner (4, 0)"] }]);
});

test("a value that is held at 0 is named, though no constraint says so", async () => {
  // The total runs from 1 to 4, and is 4 only where b is 0.
  const { explanation } = await explained({
    set: { type: "constraints", constraints: ["a + b >= 1", "a + 2b <= 4"] },
  });
  expect(explanation).toMatchObject({
    phases: [{ to: near(Math.log(4)), binding: ["b >= 0"] }],
    atom: { values: [4, 0] },
  });
});

test("a buyer who is known has no phase, only the atom", async () => {
  expect((await explained({ set: hull([2, 3]) })).explanation).toEqual({
    phases: [],
    atom: { values: [2, 3], chance: 1, allocation: [1, 1], price: 5 },
  });
});

const total = (v: readonly number[]) => v.reduce((a, b) => a + b, 0);

/** What no mechanism beats against the phases' buyer, by Lemma 4. */
function ratioAgainst({ phases, atom }: Explanation): number {
  let [revenue, value] = [atom.chance * total(atom.values), atom.chance * total(atom.values)];
  for (const { from, to, start, end } of phases) {
    const [early, late] = [start.map((x) => x * Math.exp(-from)), end.map((x) => x * Math.exp(-to))];
    const share = (to - from) / Math.expm1(to - from);
    revenue += total(early.map((x, j) => Math.max(0, x - late[j])));
    value += (1 - share) * total(early) + (share + to - from - 1) * total(late);
  }
  return revenue / value;
}

describe("on random polytopes", () => {
  const random = seededRandom(7);
  const points = (count: number, size: number, draw: () => number) =>
    Array.from({ length: count }, () => Array.from({ length: size }, draw));
  const hulls = [
    ...Array.from({ length: 5 }, () => points(5, 2, () => 0.2 + 10 * random() ** 2)),
    // Whole numbers make ties and flat faces.
    ...Array.from({ length: 4 }, () => points(5, 3, () => 1 + Math.floor(4 * random()))),
    // Here the bracket's ladder misses two phases of about 1e-3, in one of which a chance falls.
    [
      [0.36, 2.95, 0.4],
      [4.23, 5.87, 2.43],
      [4.46, 3.2, 2.23],
      [9.74, 10.04, 6.57],
      [3.43, 2.72, 5.84],
      [2.76, 1.19, 5.01],
    ],
  ];

  test.each(hulls.map((corners, k) => [k, corners] as const))(
    "hull %i has a saddle point",
    async (_, corners) => {
      const { explanation, optimum } = await explained({ set: hull(...corners) });
      const ratio = ratioAgainst(explanation);
      expect([ratio > optimum.lower - 1e-8, ratio < optimum.upper + 1e-8]).toEqual([true, true]);
      for (const [k, { from, to, rates, start, end, allocation, binding }] of explanation.phases.entries()) {
        // No corner does better for nature than either end of the phase, and those that are named do as well.
        const gain = (v: readonly number[]) => total(v.map((x, j) => (ratio - rates[j]) * x));
        const best = Math.max(...corners.map(gain));
        const named = corners.filter((v) => binding.includes(`corner (${v.join(", ")})`));
        for (const v of [start, end, ...named]) expect(gain(v)).toBeCloseTo(best, 4);
        // A chance that changes belongs to a value that grows as exp(τ).
        for (const j of rates.keys())
          if (rates[j] !== 0) expect(Math.log(end[j] / start[j])).toBeCloseTo(to - from, 5);
        const next = explanation.phases.at(k + 1) ?? explanation.atom;
        expect(next.allocation).toEqual(near(allocation.map((q, j) => q + rates[j] * (to - from))));
      }
    },
  );

  test.each([1, 3])(
    "rows give the same ends from a coarse bracket as from a fine one: seed %i",
    async (seed) => {
      const fine = await explained(randomPolytope(3, seed));
      const coarse = await explained(randomPolytope(3, seed), { tolerance: 0.01 });
      expect(ratioAgainst(fine.explanation)).toBeCloseTo(fine.optimum.lower, 5);
      expect(coarse.explanation.phases.map(({ to }) => to)).toEqual(
        near(fine.explanation.phases.map(({ to }) => to)),
      );
    },
  );
});

const BOX = { type: "box", lower: [1, 1], upper: [2, 3] };

test.each([
  [{ set: { ...CORNERS, type: "points" } }, /finite set/],
  [{ set: { type: "union", sets: [BOX, hull([4, 4], [5, 4])] } }, /a union/],
  [{ set: { type: "ball", center: [3, 3], radius: 1 } }, /curved/],
  [{ set: hull([0, 0], [1, 2]) }, /nothing can be earned/],
  [{ set: BOX, objective: "worst-revenue", mean: [1.5, 2] }, /known mean/],
  [{ set: BOX, costs: [0, 2] }, /differ from buyer to buyer/],
])("where there are no phases, a note says why: %j", async (problem, reason) => {
  const { explanation, notes } = await explained(problem, { tolerance: 0.2 });
  expect([explanation, notes]).toEqual([undefined, expect.arrayContaining([expect.stringMatching(reason)])]);
});

test("a solve that is stopped says that it had no time for the phases", async () => {
  const { explanation, notes } = await explained({ set: CORNERS }, { signal: AbortSignal.abort() });
  expect([explanation, notes]).toEqual([
    undefined,
    expect.arrayContaining([expect.stringMatching(/no time/)]),
  ]);
});
