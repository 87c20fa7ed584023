import { describe, expect, it } from "vitest";
import { choose, formatResult, parseResult, seededRandom, verify } from "../../src/index.js";
import { box, FIGURE_3, finite, hull, intersection, option, quickly, rows, union } from "../cases/cases.js";

const saved = async (problem, options) => JSON.parse(formatResult(await quickly(problem, options)));
const judged = (result) => verify(parseResult(JSON.stringify(result)));
const reasons = (result) =>
  judged(result)
    .checks.filter(({ holds }) => !holds)
    .map(({ reason }) => reason)
    .join("\n");

/** For one item, row 0 is the lower bound and row 1 the upper. */
const [LOWER, UPPER] = [0, 1].map((row) => (weight = 1) => ({ rows: [[row, weight]] }));
const template = await saved({ set: box([1], [4]) });

const bare = (problem, claims) => ({
  ...template,
  problem,
  status: "open",
  optimum: { lower: 0, upper: 1 },
  seller: null,
  nature: null,
  menu: null,
  totals: [{ top: UPPER(), low: LOWER() }],
  ...claims,
});

const onePrice = (price, slope, multipliers) => ({
  type: "ladder",
  knots: [0],
  allocations: [[1]],
  slope: [slope],
  prices: [price],
  multipliers: multipliers.map((entry) => [entry]),
});
const alongShape = (...share) => ({ rows: [], shapes: [share] });

describe("a false premise is rejected with its cause", () => {
  it("a set with no buyer, even under the trivial bracket", () => {
    const problem = { set: rows([-1, -5], [1, 4]) };
    expect(reasons(bare(problem))).toMatch(/the set is empty/);
    expect(
      reasons(bare(problem, { seller: onePrice(5, 1, [LOWER(), UPPER()]), optimum: { lower: 1, upper: 1 } })),
    ).toMatch(/the set is empty/);
  });

  it("a mean that no distribution has", () => {
    const claims = { seller: onePrice(6.5, 2, [LOWER(), UPPER(2)]), optimum: { lower: 0, upper: 4.5 } };
    expect(reasons(bare({ set: box([1], [4]), objective: "worst-revenue", mean: [4.5] }, claims))).toMatch(
      /no distribution on the set has/,
    );
  });

  it("a matrix whose determinant is under 0 by rounding", () => {
    // 0.3 · 0.3 is 0.09, which is just more than 0.1 times this.
    const set = {
      type: "ellipsoid",
      center: [3, 3],
      shape: [
        [0.1, 0.3],
        [0.3, 0.8999999999999999],
      ],
    };
    const totals = [{ top: alongShape(1, 1), low: alongShape(-1, -1) }];
    expect(reasons(bare({ set }, { totals }))).toMatch(/not positive definite/);
  });

  it("a ball taken for a point because its radius squared underflows", () => {
    const [low, top] = [alongShape(-1), alongShape(1)];
    const claims = {
      totals: [{ top, low }],
      seller: onePrice(3e-200, 1, [low, top]),
      optimum: { lower: 0.99, upper: 1 },
    };
    expect(reasons(bare({ set: { type: "ball", center: [3e-200], radius: 1e-200 } }, claims))).toMatch(
      /the seller's price 0 is 3e-200/,
    );
  });

  it("a price that only a steep slope makes look like rounding", () => {
    const claims = { seller: onePrice(3, 1e11, [LOWER(2), UPPER(1e11)]), optimum: { lower: -1, upper: 1 } };
    expect(reasons(bare({ set: box([2], [2]) }, claims))).toMatch(/the seller's price 0 is 3/);
  });

  it("a piece that is called empty and is not", () => {
    const totals = [{ top: UPPER(), low: LOWER() }, { empty: { rows: [] } }];
    expect(reasons(bare({ set: union(box([1], [4]), box([9], [9])) }, { totals }))).toMatch(
      /piece 1 is said to be empty/,
    );
  });

  it("bounds that cross", () => {
    expect(reasons(bare({ set: box([1], [4]) }, { optimum: { lower: 0, upper: -1 } }))).toMatch(
      /0 is above -1/,
    );
  });

  it("a menu that is called the best and is not", async () => {
    const result = await saved({ set: FIGURE_3.set }, { options: 3 });
    expect(reasons({ ...result, menu: { ...result.menu, provedBest: true } })).toMatch(
      /the bounds show only/,
    );
  });

  it("a limit on short menus that its buyers do not give", async () => {
    const result = await saved({ set: box([1], [4]) }, { options: 2 });
    // Two options on [1, 4] earn 1 / (1 + 2 (√4 − 1)).
    expect(result.menu.limit.bound).toBeCloseTo(1 / 3, 9);
    expect(reasons(result)).toBe("");
    result.menu.limit.bound = 0.333333;
    expect(reasons(result)).toMatch(/do not hold 2 options to/);
  });
});

describe("ties that chain", () => {
  /** A buyer of value 1 likes each option `step` better than the next dearer one. */
  const chained = (step) => {
    const options = [0.25, 0.5, 0.75].map((price, k) => option([price + (2 - k) * step], price));
    const leaves = (rival, gap) => ({
      empty: true,
      rivals: [[rival, 1]],
      multipliers: LOWER(gap * (1 - 1e-15)),
    });
    const regions = [
      leaves(1, 0.25 - step),
      leaves(2, 0.25 - step),
      { rivals: [], multipliers: UPPER() },
      leaves(0, 0.25 + 2 * step),
    ];
    const menu = {
      options,
      guarantee: 0.7499,
      provedBest: false,
      worst: null,
      evidence: { regions: [regions] },
    };
    return { paid: choose(menu, [1]).price, faults: reasons(bare({ set: box([1], [1]) }, { menu })) };
  };

  it("carry the buyer along while they add up to one tie", () => {
    expect(chained(3e-14)).toEqual({ paid: 0.75, faults: "" });
  });

  it("and not further", () => {
    expect(chained(7e-14)).toEqual({ paid: 0.5, faults: expect.stringMatching(/its ties chain/) });
  });

  it("are measured exactly", () => {
    const paid = (price) => choose({ options: [option([1, 1], price)] }, [0.7, 0.3]).price;
    expect([paid(1.0000000000001), paid(1.0000000000001001)]).toEqual([1.0000000000001, 0]);
  });
});

it("a result with no time for nature still shows that the set has a buyer", async () => {
  const set = union(intersection({ type: "ball", center: [0, 9], radius: 5 }, rows([-1, 0, -3])), {
    type: "ball",
    center: [9, 0],
    radius: 1,
  });
  for (const problem of [{ set }, { set, objective: "worst-revenue", mean: [6.5, 4.5] }]) {
    const result = await saved(problem, { timeLimit: 0 });
    expect([result.nature, reasons(result)]).toEqual([null, ""]);
  }
});

describe("change any one number of an honest result", () => {
  const PROBLEMS = [
    { set: FIGURE_3.set, known: { lower: 0.4, upper: 0.5, source: "the paper" } },
    { set: hull([1, 1], [7, 1], [1, 4]) },
    { set: { type: "ball", center: [3, 4], radius: 2 } },
    { set: union(box([1], [2]), box([3], [4])) },
    { set: box([1], [5]) },
    { set: finite([1, 0], [0, 2], [3, 3]) },
    { set: box([2, 0], [3, 2]), objective: "regret" },
    { set: box([0, 0], [1, 2]), objective: "worst-revenue", mean: [0.5, 0.6] },
    {
      set: { ...finite([1, 0], [0, 2], [3, 3]), probabilities: [0.25, 0.25, 0.5] },
      objective: "expected-revenue",
    },
  ];
  const OPTIONS = { tolerance: 2e-2, options: 2, grid: "uniform:3" };

  const numbersIn = (value, path = []) =>
    typeof value === "number"
      ? [path]
      : Object.entries(value && typeof value === "object" ? value : {}).flatMap(([key, part]) =>
          numbersIn(part, [...path, key]),
        );
  const isUnder = (path, list) => list.some((field) => `${path.join(".")}.`.startsWith(`${field}.`));

  /** Buyers all over the set, with which a claim about a menu can be tried without the checker. */
  function buyersOf({ set }, random) {
    if (set.type === "union") return set.sets.flatMap((part) => buyersOf({ set: part }, random));
    if (set.type === "points") return set.points;
    const share = () => Math.min(1, Math.max(0, 1.4 * random() - 0.2));
    const draw = {
      box: () => set.lower.map((x, j) => x + share() * (set.upper[j] - x)),
      hull: () => set.points.reduce((v, p) => ((t) => v.map((x, j) => x + t * (p[j] - x)))(share())),
      ball: (angle = 7 * random()) =>
        set.center.map((x, j) => Math.max(0, x + set.radius * Math.cos(angle - (j * Math.PI) / 2))),
    };
    return Array.from({ length: 400 }, () => draw[set.type]());
  }

  it.each(PROBLEMS.map((problem, i) => [i, problem]))(
    "problem %i: it is rejected, still true, or listed as unchecked",
    async (seed, problem) => {
      const random = seededRandom(seed);
      const honest = await saved(problem, OPTIONS);
      const { valid, checked, unchecked } = judged(honest);
      const paths = numbersIn(honest);
      expect([valid, paths.filter((path) => isUnder(path, checked) === isUnder(path, unchecked))]).toEqual([
        true,
        [],
      ]);

      const sign = problem.objective === "regret" ? -1 : 1;
      const fine = { tolerance: 5e-3 };
      const truth = (await quickly(problem, fine)).optimum;
      const claims = paths.filter((path) => isUnder(path, checked));
      const picked = claims.filter(
        (path) => path.length < 3 || path[0] === "problem" || random() < 80 / claims.length,
      );
      let rejected = 0;
      for (const path of picked) {
        const forged = structuredClone(honest);
        const holder = path.slice(0, -1).reduce((part, key) => part[key], forged);
        const change = [(x) => x * 1.3, (x) => x * 0.7, (x) => x + 1, (x) => x * (1 + 1e-4), () => 0][
          Math.floor(5 * random())
        ];
        holder[path.at(-1)] = change(holder[path.at(-1)]);
        const passes = await Promise.resolve()
          .then(() => judged(forged).valid)
          .catch((error) => (expect(error.name).toBe("InputError"), false));
        rejected += Number(!passes);
        if (!passes) continue;

        const { optimum, menu, tolerance } = forged;
        const known = path[0] === "problem" ? (await quickly(forged.problem, fine)).optimum : truth;
        const scores = buyersOf(forged.problem, random).map((v) => {
          const [total, paid] = [v.reduce((a, b) => a + b), choose(menu, v).price];
          return problem.objective === "regret" ? paid - total : problem.objective ? Infinity : paid / total;
        });
        const holds =
          optimum.lower <= known.upper &&
          known.lower <= optimum.upper &&
          optimum.upper - optimum.lower <= tolerance &&
          sign * menu.guarantee <= Math.min(sign * known[sign > 0 ? "upper" : "lower"], ...scores) + 1e-12;
        expect(holds, path.join(".")).toBe(true);
      }
      expect(rejected).toBeGreaterThan(picked.length / 4);
    },
  );

  it("a field that the checker does not know is listed as unchecked", () => {
    const result = structuredClone(template);
    result.extra = { count: 3 };
    result.totals[0].top.note = 7;
    expect(judged(result).unchecked).toEqual(
      expect.arrayContaining(["extra", "totals.0.top.note", "history", "mechanisms"]),
    );
  });
});
