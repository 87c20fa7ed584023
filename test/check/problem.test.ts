import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { verify } from "../../src/check/verify.js";
import { beliefsOf } from "../../src/model/problem/beliefs.js";
import { checkForm } from "../../src/model/problem/check.js";
import { describeZones } from "../../src/model/problem/zones.js";

const box = { type: "box", lower: [1, 2], upper: [3, 4] };
const bundle = (...items) => ({ items, lower: 1, upper: 5 });
const points = {
  type: "points",
  points: [
    [1, 2],
    [3, 1],
  ],
  probabilities: [0.5, 0.5],
};
const items = ["a", "b"];

const PROBLEMS = [
  { name: "n", set: box, known: { lower: 0.1, upper: 0.9, source: "s" } },
  { items, set: { type: "partition", bundles: [bundle("a"), bundle(1)] }, exclusive: [["a", 1]] },
  { set: { type: "bundles", bundles: [bundle(0, 1), bundle(1)] }, costs: [0.5, 0] },
  { set: { type: "polytope", A: [[1, 1]], b: [4], equalities: { A: [[1, -1]], b: [0] } } },
  { items, parameters: { r: "1/3" }, set: { type: "constraints", constraints: ["r <= a <= b <= 4"] } },
  { set: points, objective: "expected-revenue" },
  { set: { type: "hull", points: points.points }, objective: "worst-revenue", mean: [2, 1.5] },
  {
    set: {
      type: "ellipsoid",
      center: [3, 3],
      shape: [
        [2, 1],
        [1, 2],
      ],
    },
  },
  {
    set: {
      type: "union",
      sets: [
        { type: "ball", center: [3, 3], radius: 1, norm: 1 },
        { type: "intersection", sets: [box] },
      ],
    },
  },
  { set: { type: "custom", dimension: 2, support: () => [1, 1] } },
  {
    items,
    set: box,
    benchmark: "optimal",
    beliefs: [
      { mean: [1, 0], equal: 2 },
      { variance: "a", upper: 1 },
      { chance: "b >= 3", lower: 0.5 },
    ],
  },
];

const JUNK = [
  undefined,
  null,
  NaN,
  1e101,
  -1,
  0,
  0.5,
  1,
  7,
  "",
  "a",
  "total",
  "regret",
  true,
  [],
  new Array(2),
  [[]],
  {},
];

/** Copies of a value with one part replaced, dropped, repeated or added. */
function* damaged(value) {
  yield* JUNK;
  if (typeof value !== "object") return;
  const isList = Array.isArray(value);
  yield* isList
    ? [value.slice(1), [...value, value[0]]]
    : [
        { ...value, stray: 1 },
        { ...value, lower: 9 },
      ];
  for (const [key, part] of Object.entries(value))
    for (const other of damaged(part))
      yield isList ? value.with(Number(key), other) : { ...value, [key]: other };
}

const resultFor = (problem, totals = []) => ({
  ...{ format: 2, method: "auto", status: "open", optimum: { lower: 0, upper: 1 } },
  ...{ problem, totals, seller: null, nature: null, menu: null },
});

/** With no evidence for the totals, a problem that is well formed fails only for the lack of that. */
function isWellFormed(problem) {
  const [{ holds, reason }] = verify(resultFor(problem)).checks;
  return holds || /one entry per piece|the set has no buyer/.test(reason);
}

function readerTakes(problem) {
  try {
    return checkForm(problem);
  } catch {
    return undefined;
  }
}

test.each(PROBLEMS.map((problem, i) => [i, problem]))(
  "problem %i, damaged: verify refuses what the reader does, takes what it leaves as it is, and never throws",
  (_, problem) => {
    expect(isWellFormed(problem)).toBe(true);
    const disagreed = [...damaged(problem)].filter((other) => {
      const [read, passes] = [readerTakes(other), isWellFormed(other)];
      return read ? !passes && isDeepStrictEqual(read, other) : passes;
    });
    expect(disagreed).toEqual([]);
  },
);

test("a set that holds itself is refused", () => {
  const set = { type: "union", sets: [box] };
  set.sets.push(set);
  expect(verify(resultFor({ set })).checks[0].reason).toMatch(/nested too deep/);
});

test("beliefs and zones are read once, and again when their owner changes them", () => {
  const problem = {
    items: ["a"],
    set: { type: "box", lower: [1], upper: [4] },
    beliefs: [{ mean: "a", upper: 3 }],
  };
  const [first] = beliefsOf(problem);
  expect(beliefsOf({ ...problem })[0]).toBe(first);
  expect(describeZones(problem)).toBe(describeZones(problem));
  problem.beliefs[0].upper = 2;
  expect(beliefsOf(problem)[0].upper).toBe(2);

  const result = resultFor(problem, [{ top: { rows: [[1, 1]] }, low: { rows: [[0, 1]] } }]);
  expect(verify(result).checks[0].holds).toBe(true);
  problem.set = { type: "union", sets: [problem.set, problem.set] } as never;
  expect(verify(result).checks[0].reason).toMatch(/one entry per piece/);
});
