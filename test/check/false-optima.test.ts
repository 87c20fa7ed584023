// Results whose claims are false by a closed form. Each must fail with its cause.
import { describe, expect, it } from "vitest";
import { InputError, parseResult, solve, verify } from "../../src/index.js";
import { isPositiveDefinite } from "../../src/model/geometry/ellipsoid.js";
import { box, expectSolved, finite, option, quickly, union } from "../cases/cases.js";

const forged = (problem, claims) => ({
  format: 2,
  problem,
  method: "auto",
  status: "open",
  tolerance: 1e-6,
  optimum: { lower: 0, upper: 1 },
  seller: null,
  nature: null,
  totals: [],
  menu: null,
  grid: null,
  mechanisms: {},
  structure: { kind: "unchecked", theorem: null, reason: "" },
  history: [],
  notes: [],
  ...claims,
});
const judged = (result) => verify(parseResult(JSON.stringify(result)));
const reasons = (result) =>
  judged(result)
    .checks.flatMap(({ holds, reason }) => (holds ? [] : reason))
    .join("\n");
const posted = (options, guarantee, more = {}) => ({
  options,
  guarantee,
  worst: null,
  provedBest: false,
  evidence: { regions: [] },
  ...more,
});

/** Nature's whole chance on one buyer, who meets the beliefs alone. */
function surely(v) {
  const buyer = { points: [v], witnesses: [{ piece: 0 }] };
  return {
    type: "points",
    ...buyer,
    probabilities: [1],
    flows: [[]],
    correction: { share: 0, ...buyer, masses: [1] },
  };
}

it("a multiplier that overflows does not hide the buyers from the optimal benchmark", () => {
  const problem = {
    items: ["a"],
    set: box([3], [9]),
    benchmark: "optimal",
    beliefs: [{ mean: "a", equal: 5 }],
  };
  const evidence = { regions: [], informed: { cuts: [10], slopes: [[0]] } };
  const claims = (weight) => ({
    totals: [{ top: { rows: [[1, 1]] }, low: { rows: [[0, weight]] } }],
    anyNature: surely([5]),
    menu: posted([option([1], 500)], 1, { evidence }),
  });
  expect(reasons(forged(problem, claims(1e308)))).toMatch(/overflow/);
  expect(reasons(forged(problem, claims(1)))).toMatch(/proves 0, which is not enough/);
});

describe("where the buyer picks the item of a group", () => {
  // Half of the buyers value a at 3 and half at 9. The price 9 earns 4.5, and b sold to the others at 1 adds 0.5.
  const problem = {
    items: ["a", "b"],
    set: finite([3, 1], [9, 1]),
    exclusive: [["a", "b"]],
    objective: "worst-revenue",
    mean: [6, 1],
  };

  it("a floor may not fall with an item's value", () => {
    const seller = {
      type: "ladder",
      knots: [0],
      allocations: [[0, 0]],
      prices: [0],
      slope: [1.1, -1.1, 0],
      multipliers: [[], []],
      picks: true,
    };
    expect(reasons(forged(problem, { seller, optimum: { lower: 5.4, upper: 7.1 } }))).toMatch(/Lemma 12/);
  });

  it("the optimum is the one by hand", async () => expectSolved(await quickly(problem), 5, 1e-5));
});

describe("a loss on a buyer who has no surplus", () => {
  const [costs, options] = [
    [50, 2],
    [option([1, 0], 1), option([0, 1], 7)],
  ];

  it("leaves a menu no ratio on a finite set", () => {
    const problem = { set: finite([3, 0], [0, 7]), costs };
    expect(reasons(forged(problem, { menu: posted(options, 0.99, { costs }) }))).toMatch(
      /buyer \(3, 0\) has no surplus and takes an option that makes a loss/,
    );
  });

  it("does not count if nobody takes that option", () => {
    const problem = { set: finite([0.5, 0], [0, 7]), costs };
    expect(reasons(forged(problem, { menu: posted(options, 0.99, { costs }) }))).toBe("");
  });

  it("leaves a menu no ratio on a piece of a union", async () => {
    const problem = { set: union(box([2, 0], [3, 1]), box([0, 7], [0, 8])), costs };
    const { menu, ...result } = await quickly(problem);
    const unaffordable = { rivals: [[2, 1]], multipliers: { rows: [[1, 1]] }, empty: true };
    const [taken, nothing] = menu.evidence.regions[1];
    const shifted = { ...nothing, rivals: nothing.rivals.map(([k, weight]) => [k + 1, weight]) };
    const evidence = { regions: [[], [unaffordable, taken, shifted]] };
    const losing = { ...menu, options: [options[0], ...menu.options], provedBest: false, evidence };
    expect(reasons({ ...result, menu: losing })).toMatch(
      /has no surplus may take an option that makes a loss/,
    );
  });
});

describe("beliefs that leave no surplus", () => {
  const problem = { items: ["a"], costs: [4], beliefs: [{ mean: "a", upper: 2 }] };

  it("have no ratio to verify", () => {
    const seller = { type: "menu", options: [], evidence: { regions: [], informed: { corners: [] } } };
    const claims = { seller, anyNature: surely([2]), optimum: { lower: 1, upper: 1 } };
    expect(reasons(forged({ ...problem, set: finite([2], [9]), benchmark: "optimal" }, claims))).toMatch(
      /leaves a surplus, without which the ratio is 0\/0\n.*the informed seller earns nothing/,
    );
  });

  describe.each(["optimal", "surplus"])("under the benchmark %s", (benchmark) => {
    it.each([finite([2], [9]), box([2], [9])])("are refused on the $type", async (set) => {
      const error = await solve({ ...problem, set, benchmark }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^beliefs: .*no surplus/);
    });

    it("but a trace of surplus is solved: one price takes it all", async () => {
      const beliefs = [{ mean: "a", upper: 2.000001 }];
      expectSolved(await quickly({ ...problem, set: finite([2], [9]), benchmark, beliefs }), 1);
    });
  });
});

describe("a price that sells nothing is not the best", () => {
  const menu = posted([option([1], 500)], 0, { provedBest: true });

  it.each([
    [2, { set: finite([2], [5]), costs: [0] }],
    [2, { set: finite([2], [5]) }],
    [1, { set: finite([2], [5]) }],
  ])("in format %i", (format, problem) => {
    expect(reasons(forged(problem, { format, menu }))).toMatch(/the bounds show only/);
  });

  it("nor is a menu the best of 50 options by a limit on one", async () => {
    const { menu: own, ...result } = await quickly({ set: box([2], [5]) });
    expect(reasons({ ...result, menu: own })).toBe("");
    expect(reasons({ ...result, menu: { ...own, asked: { options: 50 } } })).toMatch(/allow longer menus/);
  });
});

it("a problem in a program's own spelling is read before it is checked", async () => {
  const result = await quickly({ set: box([0.5], [2]) });
  expect(verify({ ...result, problem: { set: box(["1/2"], [2]) } }).valid).toBe(true);
  expect(verify({ ...result, problem: { set: box(["1/3"], [2]) } }).valid).toBe(false);
});

it("a matrix that is changed in place is judged as it now is", () => {
  // The determinants are 1e-17 or so from 0, on either side, so only exact arithmetic tells.
  const shape = [
    [0.1, 0.3],
    [0.3, 0.9000000000000001],
  ];
  expect(isPositiveDefinite(shape)).toBe(true);
  shape[1][1] = 0.8999999999999999;
  expect(isPositiveDefinite(shape)).toBe(false);
});
