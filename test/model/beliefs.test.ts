import { expect, test } from "vitest";
import { beliefsOf } from "../../src/model/problem/beliefs.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { costsOf } from "../../src/model/problem/costs.js";
import { formatOf } from "../../src/model/problem/format.js";
import { groupsOf } from "../../src/model/problem/groups.js";
import { setOfShapes, withSet } from "../../src/web/shapes.js";
import { refusal } from "../formats/refusal.js";

const BASE = {
  items: ["a", "b"],
  parameters: { rho: 0.5 },
  set: { type: "box", lower: [0, 0], upper: [9, 9] },
};
const POINTS = { type: "points", points: [[1, 2]], probabilities: [1] };

const MOMENTS = [
  { mean: "a", equal: 2 },
  { mean: "b", equal: 3 },
  { variance: "a", equal: 4 },
  { variance: "3 b + 1", equal: 81 },
];

const check = (fields: object, notes?: string[]) => checkProblem({ ...BASE, ...fields }, notes);
const last = (beliefs: object[], fields = {}) => beliefsOf(check({ beliefs, ...fields })).at(-1);

test.each<[object, string, object]>([
  [
    { mean: "a + b", lower: 5, upper: 6 },
    "mean of a + b from 5 to 6",
    { weights: [1, 1], lower: 5, upper: 6 },
  ],
  [
    { mean: [-2, 1], equal: "-2 rho" },
    "mean of -2 a + b equal to -1",
    { weights: [-2, 1], lower: -1, upper: -1 },
  ],
  [{ mean: "rho a + 0.1", upper: 0.3 }, "mean of rho a + 0.1 at most 0.3", { weights: [0.5, 0], upper: 0.2 }],
  [{ mean: "a", equal: "1/3" }, "mean of a equal to 1/3", { weights: [3, 0], lower: 1, upper: 1, scale: 3 }],
  [
    { mean: ["1/3", "-1/7"], lower: 1 },
    "mean of 1/3 a - 1/7 b at least 1",
    { weights: [7, -3], lower: 21, scale: 21 },
  ],
  [
    { deviation: "b/3 + 1", around: 2, upper: 1 },
    "deviation of b/3 + 1 around 2 at most 1",
    { weights: [0, 1], centre: 3, upper: 3, scale: 3 },
  ],
  [
    { variance: "total/3", around: 2, lower: 0, upper: 0.5 },
    "variance of total/3 around 2 from 0 to 0.5",
    { weights: [1, 1], centre: 6, upper: 4.5, scale: 3 },
  ],
  [
    { chance: "a >= 3", lower: 0.2 },
    "chance of a >= 3 at least 0.2",
    { weights: [1, 0], least: 3, lower: 0.2 },
  ],
  [{ chance: "3 >= a", lower: 0 }, "chance of 3 >= a at least 0", { weights: [1, 0], most: 3, lower: 0 }],
  [
    { chance: "a = b", upper: 1 },
    "chance of a = b at most 1",
    { weights: [1, -1], least: 0, most: 0, upper: 1 },
  ],
  [
    { chance: "2 <= a/3 + 1 <= 4", equal: 0.5 },
    "chance of 2 <= a/3 + 1 <= 4 equal to 0.5",
    { weights: [1, 0], least: 3, most: 9, lower: 0.5, upper: 0.5, scale: 3 },
  ],
  [
    { chance: "b - 1 <= a <= b + 2", upper: 0.5 },
    "chance of b - 1 <= a <= b + 2 at most 0.5",
    { weights: [-1, 1], least: -2, most: 1, upper: 0.5 },
  ],
])("%j", (belief, label, numbers) => {
  const notes: string[] = [];
  const problem = check({ beliefs: [belief] }, notes);
  const [kind] = Object.keys(belief);
  expect(beliefsOf(problem)).toEqual([{ kind, label, path: "beliefs.0", scale: 1, ...numbers }]);
  expect([checkProblem(JSON.parse(JSON.stringify(problem))), notes]).toEqual([problem, []]);
});

test("a centre defaults to a mean that is known, or follows from those that are", () => {
  const spread = { variance: "a + b + 1", upper: 1 };
  const fixed = (mean: string, equal: number | string) => ({ mean, equal });
  expect(last([spread], { objective: "worst-revenue", mean: [0.1, 0.2] })).toMatchObject({
    centre: 0.3,
    label: "variance of a + b + 1 around 1.3 at most 1",
  });
  expect(last([fixed("2 total - 1", 5), spread])).toMatchObject({ centre: 3 });
  expect(last([fixed("a", "1/3"), fixed("b", "2/3"), spread])).toMatchObject({ centre: 1, scale: 1 });
  expect(last([fixed("a - b", 1), fixed("2 a + b", 8), spread])).toMatchObject({ centre: 5 });
  expect(last([fixed("a", "1/3"), { deviation: "a", upper: 1 }])).toMatchObject({
    weights: [3, 0],
    centre: 1,
    upper: 3,
  });
});

test("a bound that no scale clears is rounded outward, with a note", () => {
  const notes: string[] = [];
  const beliefs = [
    { chance: "a = 1", equal: "2/3" },
    { mean: "a - 1e-30", equal: 2 },
  ];
  const problem = check({ beliefs }, notes);
  expect(problem.beliefs?.[0]).toEqual({
    chance: "a = 1",
    lower: 0.666666666666666,
    upper: 0.666666666666667,
  });
  expect(beliefsOf(problem)[1]).toMatchObject({ lower: 2, upper: 2.00000000000001 });
  expect(notes).toEqual([
    expect.stringMatching(/^Rounded .* beliefs.0 /),
    expect.stringMatching(/^Rounded .* beliefs.1 /),
  ]);
});

test("a finite set takes a lower bound on a spread", () => {
  const set = { type: "intersection", sets: [POINTS, BASE.set] };
  expect(last([{ variance: "a", around: 0, equal: 1 }], { set })).toMatchObject({ lower: 1, upper: 1 });
});

const one = (belief: unknown, fields = {}) => ({ beliefs: [belief], ...fields });

test.each<[object, RegExp]>([
  [one({ lower: 1 }), /^beliefs.0: it is about nothing/],
  [one({ mean: "a", variance: "a", upper: 1 }), /^beliefs.0.variance: a belief has one kind/],
  [one({ median: "a", upper: 1 }), /^beliefs.0.median: state it by chances/],
  [one({ mean: "a" }), /no bound/],
  [one({ mean: "a", lower: 2, upper: 1 }), /^beliefs.0.lower: the lower bound 2 is above/],
  [one({ chance: "a <= 1", equal: "1/3", upper: 1 }), /^beliefs.0.equal: /],
  [one({ mean: 0, equal: 1 }), /^beliefs.0.mean: expected an expression or a list of weights/],
  [one({ mean: [1], equal: 1 }), /one weight, but the problem has two items/],
  [one({ mean: [1, null], equal: 1 }), /^beliefs.0.mean.1: /],
  [one({ mean: [0, "0"], equal: 1 }), /depends on no item/],
  [one({ mean: "a + c", equal: 1 }), /^beliefs.0.mean: column 5/],
  [one({ mean: "a <= 1", equal: 1 }), /not a comparison/],
  [one({ mean: "a", around: 1, equal: 1 }), /^beliefs.0.around: /],
  [one({ chance: "a >= 1", lower: 20 }), /^beliefs.0.lower: the chance 20 is not between 0 and 1/],
  [one({ chance: "a", lower: 1 }), /expected <=, >= or =/],
  [one({ chance: "a >= 1 or b >= 1", lower: 1 }), /at "or": .*the chance of its opposite/],
  [one({ chance: "a >= 1, b >= 1", lower: 1 }), /join the comparisons of an event with "and"/],
  [one({ chance: "a >= 1 and", lower: 1 }), /its end: expected a number/],
  [one({ chance: "a >= 2 and b >= 1 and 2 a <= 3", lower: 1 }), /never holds/],
  [one({ mean: "a and b", lower: 1 }), /at "and"/],
  [one({ chance: "2 <= a <= 1", lower: 1 }), /never holds/],
  [one({ deviation: "a", around: 1, upper: -1 }), /the deviation -1 is negative/],
  [one({ independent: ["a", "b"] }), /^beliefs.0.independent: independence cannot be stated/],
  [{ independence: true }, /^independence: independence cannot be stated/],
  [one({ covariance: ["a"], upper: 1 }), /^beliefs.0.covariance: expected two expressions/],
  [one({ covariance: ["a", "c"], upper: 1 }), /^beliefs.0.covariance.1: column 1/],
  [one({ covariance: ["a", "b"], upper: 1 }), /^beliefs.0.around: missing, and the mean of "a"/],
  [one({ covariance: ["a", "b"], around: 1, upper: 1 }), /^beliefs.0.around: .*two centres/],
  [one({ variance: "a", around: [1, 2], upper: 1 }), /^beliefs.0.around: .*one centre/],
  [one({ correlation: ["a", "b"], upper: 2 }), /the correlation 2 is not between -1 and 1/],
  [one({ correlation: ["a", "b"], upper: 0 }), /^beliefs.0: the mean of "a" is not known/],
  [{ beliefs: [...MOMENTS.slice(0, 3), { correlation: ["a", "b"], upper: 0 }] }, /the variance of "b"/],
  [one({ variance: "a", upper: 1 }, { mean: [1, 1] }), /^beliefs.0.around: missing.*"ratio" does not use/],
  [
    {
      beliefs: [
        { mean: "total", equal: 1 },
        { mean: "b", lower: 0 },
        { variance: "a", upper: 1 },
      ],
    },
    /^beliefs.2.around/,
  ],
  [one({ mean: "a", equal: 1 }, { objective: "expected-revenue", set: POINTS }), /^beliefs: .*no beliefs/],
  [{ beliefs: Array(2501).fill({ mean: "a", equal: 1 }) }, /limit of 2500/],
  [{ objective: "worst-revenue", beliefs: [] }, /^mean: missing.* or "beliefs"/],
  [{ benchmark: "optimum" }, /did you mean "optimal"/],
  [{ benchmark: "optimal", objective: "regret" }, /^benchmark: .* of the ratio/],
  [{ costs: [1] }, /^costs: one number, but "items" has two/],
  [{ costs: [1, "-rho"] }, /^costs.1: the cost -0.5 of the second item \("b"\) is negative/],
  [{ exclusive: ["a", "b"] }, /^exclusive.0: expected a list/],
  [{ exclusive: [[]] }, /no items/],
  [{ exclusive: [["a", "c"]] }, /^exclusive.0.1: "c" is not an item/],
  [{ exclusive: [[0, 2]] }, /no item with index 2/],
  [{ exclusive: [["a", 0]] }, /twice/],
  [{ exclusive: [["a", "b"], [1]] }, /^exclusive.1.0: .* both the first and the second group/],
])("refusal %#: $1", (fields, message) => {
  expect(refusal(() => check(fields))).toMatch(message);
});

test("every item is in one group, and has a cost", () => {
  const set = { type: "hull", points: [[1, 1, 1, 1, 1]] };
  const bare = checkProblem({ set });
  expect([groupsOf(bare), costsOf(bare), beliefsOf(bare)]).toEqual([
    [[0], [1], [2], [3], [4]],
    [0, 0, 0, 0, 0],
    [],
  ]);
  const problem = checkProblem({
    set,
    costs: [0, "1/4", 2, 0, 0],
    exclusive: [
      [4, "item 3"],
      [3, 0],
    ],
  });
  expect([groupsOf(problem), costsOf(problem)]).toEqual([
    [[0, 3], [1], [2, 4]],
    [0, 0.25, 2, 0, 0],
  ]);
});

const LATER = {
  costs: [1, 1],
  exclusive: [[0, 1]],
  benchmark: "optimal",
  beliefs: [{ mean: "rho a", lower: 1 }],
};

test.each(["costs", "exclusive", "benchmark"] as const)("%s needs format 2", (field) => {
  expect(formatOf(checkProblem({ set: BASE.set, [field]: LATER[field] }))).toBe(2);
});

test("beliefs need format 2, and are enough for worst-revenue", () => {
  const beliefs = [{ mean: "total", lower: 1 }];
  expect(formatOf(checkProblem({ set: BASE.set, objective: "worst-revenue", beliefs }))).toBe(2);
});

test("the explorer keeps all of them when a corner moves", () => {
  const moved = withSet(
    check({ ...LATER, name: "Before" }),
    setOfShapes([{ type: "hull", corners: [[3, 4]] }]),
  );
  expect(moved).toEqual({ ...BASE, ...LATER, set: { type: "hull", points: [[3, 4]] } });
});

test("an event joins the comparisons on each expression into one range", () => {
  expect(last([{ chance: "a >= 1 and 2 <= b and 2 a <= 8", lower: 0.5 }]).joint).toEqual([
    { weights: [1, 0], least: 1, most: 4 },
    { weights: [0, 1], least: 2 },
  ]);
  expect(last([{ chance: "a >= 1 and a <= 4", lower: 0.5 }])).toMatchObject({
    weights: [1, 0],
    least: 1,
    most: 4,
  });
});

test("a covariance is around the known means, and its constants go into the centres", () => {
  expect(last([...MOMENTS, { covariance: ["a + 1", [1, "rho"]], upper: -1 }])).toMatchObject({
    label: "covariance of a + 1 and a + 0.5 b around 3 and 3.5 at most -1",
    upper: -1,
    joint: [
      { weights: [1, 0], centre: 2 },
      { weights: [1, 0.5], centre: 3.5 },
    ],
  });
});

test("a correlation is a covariance over the standard deviations, rounded outward if they are no fractions", () => {
  expect(last([...MOMENTS, { correlation: ["a", "b"], lower: -0.5, upper: 0.25 }])).toMatchObject({
    lower: -3,
    upper: 1.5,
    per: 6,
  });
  const notes = [];
  const beliefs = [
    ...MOMENTS.with(2, { variance: "a", equal: 2 }),
    { correlation: ["a", "b"], equal: -1 / 2 },
  ];
  const { lower, upper } = beliefsOf(check({ beliefs }, notes)).at(-1);
  // 3 √2 / 2 = 2.1213203435596425732…
  expect([lower, upper]).toEqual([-2.12132034355965, -2.12132034355964]);
  expect(notes).toEqual([expect.stringContaining("beliefs.4")]);
});
