import { expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import { verify } from "../../src/check/verify.js";
import { parseMenu } from "../../src/formats/menu.js";
import { formatProblem, parseProblem, parseWrittenProblem } from "../../src/formats/problem.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { FRACTION_PATTERN } from "../../src/model/problem/parameters.js";
import { pointsOf, problemAt, type Family } from "../../src/sweep/family.js";
import { refusal } from "./refusal.js";

const read = (problem: unknown) => parseProblem(JSON.stringify(problem));
const upTo = (upper: string) => ({ set: { type: "box", lower: [0], upper: [upper] } });
const pattern = new RegExp(FRACTION_PATTERN, "u");

test.each<[string, number]>([
  ["1/3", 1 / 3],
  [" 2 / 7 ", 2 / 7],
  ["−2/-7", 2 / 7],
  ["0.5", 0.5],
  ["+1.5E2/4", 37.5],
])("%j is a number", (text, value) => {
  expect(read(upTo(text)).problem.set).toMatchObject({ upper: [value] });
  expect(text).toMatch(pattern);
});

test.each(["a/b", "", "1/", "1/2/3", "1 1/2", "1,5", "50%", "0x10", "Infinity"])("%j is not", (text) => {
  expect(refusal(() => read(upTo(text)))).toMatch(/^line 1, set.upper.0: .* is not a number such as/);
  expect(text).not.toMatch(pattern);
});

test.each<[unknown, RegExp]>([
  [upTo("1/0"), /set.upper.0: "1\/0" divides by zero/],
  [upTo("1/1e-999"), /set.upper.0: .* limit/],
  [upTo("1".repeat(1001)), /longer than/],
  [upTo("-1/4"), /-0.25/],
  [{ set: { type: "polytope", A: [[1, "x"]], b: [1] } }, /set.A.0.1: "x"/],
  [{ set: { type: "polytope", A: [[1]], b: ["1/0"] } }, /set.b.0: "1\/0"/],
  [{ set: { type: "polytope", A: [["1/3"], [1]], b: [1] } }, /set.b: one number, but "A" has two rows/],
])("refusal %#: $1", (problem, message) => {
  expect(refusal(() => read(problem))).toMatch(message);
});

test("every number may be text, and names that look like numbers stay names", () => {
  const problem = (x: unknown) => ({
    name: "1/4",
    items: ["1"],
    set: {
      type: "union",
      sets: [
        { type: "box", lower: [x], upper: [x] },
        { type: "bundles", bundles: [{ items: ["1"], lower: x, upper: x }] },
        { type: "polytope", A: [[x]], b: [x], equalities: { A: [[x]], b: [x] } },
        { type: "hull", points: [[x]] },
        { type: "points", points: [[x], [1]], probabilities: [x, 0.75] },
        { type: "ellipsoid", center: [x], shape: [[x]] },
        { type: "ball", center: [x], radius: x, norm: "inf" },
      ],
    },
    objective: "worst-revenue",
    mean: [x],
    known: { lower: x, upper: x, source: "2" },
  });
  expect(read(problem("1/4"))).toEqual({ problem: problem(0.25), notes: [] });
  expect(JSON.parse(formatProblem(checkProblem(problem("1/4"))))).toEqual(problem(0.25));
});

test("a row is scaled where doubles hold the result, and all else is rounded", () => {
  const A = [
    ["1/3", 0.1],
    ["1/3", 1e-20],
  ];
  const { problem, notes } = read({ set: { type: "polytope", A, b: [1, 1] }, mean: ["2/3", 0] });
  expect(problem.set).toMatchObject({
    A: [
      [10, 3],
      [1 / 3, 1e-20],
    ],
    b: [30, 1],
  });
  expect(notes).toEqual([
    expect.stringMatching(/^Scaled set.A.0 /),
    expect.stringMatching(/^Rounded .* set.A.1, mean.0 /),
  ]);
});

test("equalities in thirds leave their one point, which a seller takes all of", async () => {
  const equalities = {
    A: [
      [1, 0],
      [0, 1],
      [1, 1],
    ],
    b: ["1/3", "2/3", 1],
  };
  const result = await solve({ set: { type: "polytope", A: [], b: [], equalities } });
  expect(result.optimum.lower).toBeCloseTo(1, 5);
  expect(verify(result).valid).toBe(true);
});

test("three equally likely buyers with values 1, 2 and 3 pay 2 two times in three", async () => {
  const set = { type: "points", points: [[1], [2], [3]], probabilities: ["1/3", "1/3", "1/3"] };
  const result = await solve({ set, objective: "expected-revenue" });
  expect(result.optimum.lower).toBeCloseTo(4 / 3, 6);
  expect(verify(result).valid).toBe(true);
});

test("a menu in fractions", () => {
  const menu = (chance: string) => `{ "options": [{ "allocation": ["${chance}"], "price": "5/2" }] }`;
  expect(parseMenu(menu("1/3"), ["a"])).toEqual({
    menu: { options: [{ allocation: [1 / 3], price: 2.5 }] },
    notes: [expect.stringMatching(/^Rounded .* options.0.allocation.0 /)],
  });
  expect(refusal(() => parseMenu(menu("3/2"), ["a"]))).toMatch(/1.5 .* not between 0 and 1/);
});

test("a problem that was not changed has no second form, so its sweeps keep their ids", () => {
  expect(parseWrittenProblem(JSON.stringify(upTo("1/4"))).written).toBeUndefined();
});

test("a sweep varies a row as it was written", () => {
  const { written } = parseWrittenProblem(
    '{ "set": { "type": "polytope", "A": [["1/3", 1]], "b": ["2/3"] } }',
  );
  const variations = [{ path: "set.b.0", from: 1, to: 2, count: 2, spacing: "even" }] as const;
  const family: Family = { type: "varied", problem: written!, variations };
  expect(pointsOf(family).map((point) => problemAt(family, point).set)).toEqual([
    { type: "polytope", A: [[1, 3]], b: [3] },
    { type: "polytope", A: [[1, 3]], b: [6] },
  ]);
});
