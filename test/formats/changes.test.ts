import { expect, test } from "vitest";
import { editable, parseProblem, parseWrittenProblem, type ReadOptions } from "../../src/formats/problem.js";
import { describe } from "../../src/model/problem/describe.js";
import { pointsOf, problemAt, type Family } from "../../src/sweep/family.js";
import { refusal } from "./refusal.js";

const FILE = JSON.stringify({
  items: ["tea", "jam"],
  parameters: { rho: 2, top: "4 rho" },
  set: { type: "box", lower: ["rho", 1], upper: ["top", 9] },
  known: { lower: 0, upper: 1, source: "by definition" },
});
const TABLE = "tea,jam,n\n1,2,1\n3,5,1\n6,1,2\n";
const TABLE_OPTIONS = { weights: "n", where: "tea >= 2" };

test("a box may name its items, and use parameters", () => {
  expect(
    parseProblem("", { box: 'ice cream=2:12, "a, b=c" = low:2 low', parameter: "low=4" }).problem,
  ).toEqual({
    items: ["ice cream", "a, b=c"],
    parameters: { low: 4 },
    set: { type: "box", lower: [2, 4], upper: [12, 8] },
  });
});

test("constraints alone make a problem", () => {
  const where = ["b <= a + step", "a <= 3"];
  expect(parseProblem("", { where, parameter: { step: "1/2" } }).problem).toEqual({
    items: ["b", "a"],
    parameters: { step: 0.5 },
    set: { type: "constraints", constraints: where },
  });
});

test("a parameter's new value reaches all that uses it, and only a change drops what is known", () => {
  expect(parseProblem(FILE, { parameter: ["rho=1.5"] }).problem).toEqual({
    items: ["tea", "jam"],
    parameters: { rho: 1.5, top: 6 },
    set: { type: "box", lower: [1.5, 1], upper: [6, 9] },
  });
  expect(parseProblem(FILE, { parameter: "rho=2", where: [] }).problem.known).toBeDefined();
  expect(parseProblem(FILE, { where: "tea <= jam" }).problem.known).toBeUndefined();
});

test("a table is cut as a hull, as points, and with its probabilities", () => {
  const hull = parseProblem(TABLE, TABLE_OPTIONS);
  expect(hull.problem.set).toMatchObject({ sets: [{ type: "hull" }, { constraints: ["tea >= 2"] }] });
  expect(hull.notes).toContain("--where leaves 1 of the 3 buyers outside the set.");
  const points = [
    [3, 5],
    [6, 1],
  ];
  const finite = parseProblem(TABLE, { ...TABLE_OPTIONS, as: "points" }).problem;
  expect(describe(finite)).toEqual({ finite: true, points });
  const { problem } = parseProblem(TABLE, { ...TABLE_OPTIONS, objective: "expected-revenue" });
  expect(problem.set).toEqual({ type: "points", points, probabilities: [1 / 3, 2 / 3] });
});

test("items without names go by their defaults, or take names that are given for all", () => {
  expect(parseProblem("", { box: "1:2,3:4", where: "item 2 <= 3.5" }).problem.items).toEqual([
    "item 1",
    "item 2",
  ]);
  const { problem, notes } = parseProblem("", { box: "1:2,3:4", where: "x + y <= 5" });
  expect([problem.items, notes]).toEqual([["x", "y"], [expect.stringMatching(/^Took the items/)]]);
});

test.each<[string, ReadOptions, RegExp]>([
  [FILE, { where: ["tea <= 9", "jan <= 3"] }, /^--where: column 1 of "jan <= 3".*did you mean "jam"/],
  ['{"set": {"type": "constraints", "constraints": ["tea <= 1"]}}', { where: "tee <= 1" }, /mean "tea"/],
  ["", { where: "a < 1" }, /^--where: column 3/],
  ["", { box: "1:2,3:4", where: "tea <= 1" }, /^--where: .*the choices are "item 1"/],
  [TABLE, { weights: "n", where: "tea >= 7", objective: "expected-revenue" }, /the set is empty/],
  [FILE, { parameter: "roh=1" }, /^--parameter: the problem has no parameter "roh".*"rho"/],
  [FILE, { parameter: "rho=0,5" }, /not NAME=VALUE/],
  [FILE, { parameter: ["rho=1", "rho=2"] }, /given twice/],
  [FILE, { parameter: "rho=x" }, /^--parameter: "x" is not a number/],
  ["", { where: "a <= rho", parameter: "rho=1/0" }, /^--parameter: .*divides by zero/],
  ["", { box: "tea=1:2,3:4" }, /^--box: .*name every item or none/],
  ["", { box: "a=1:2,a=3:4" }, /both named "a"/],
  ["", { where: "a <= 1", columns: ["a"] }, /tables only/],
  [FILE, { box: "1:2" }, /stands in for a file/],
  [FILE, { where: [1 as unknown as string] }, /the option where must be/],
  ["", {}, /the file is empty/],
])("refusal %#: $2", (text, options, message) => {
  expect(refusal(() => parseProblem(text, options))).toMatch(message);
});

function sweep(text: string, options: ReadOptions, path: string) {
  const variations = [{ path, from: 1, to: 2, count: 2, spacing: "even" }] as const;
  const family: Family = {
    type: "varied",
    problem: editable(parseWrittenProblem(text, options)),
    variations,
  };
  return pointsOf(family).map((point) => problemAt(family, point));
}

test("a sweep varies a parameter in every field, and any number of a set that was cut", () => {
  expect(sweep(FILE, {}, "rho").map(({ set }) => set)).toEqual([
    { type: "box", lower: [1, 1], upper: [4, 9] },
    { type: "box", lower: [2, 1], upper: [8, 9] },
  ]);
  expect(sweep(FILE, { where: "tea <= jam" }, "set.lower.tea")[0].set).toMatchObject({
    sets: [{ lower: [1, 1], upper: [8, 9] }, {}],
  });
  const hull = '{"parameters": {"x": 5}, "set": {"type": "hull", "points": [["1/x"], [3]]}}';
  expect(sweep(hull, { as: "points" }, "x")[1].set).toEqual({ type: "points", points: [[0.5], [3]] });
  expect(() => sweep(FILE, {}, "rh")).toThrow(/no parameter "rh"; did you mean "rho"/);
});

test.each<[ReadOptions, object]>([
  [{ costs: "1, 2.5" }, { costs: [1, 2.5] }],
  [{ costs: [1, "rho"] }, { costs: [1, 2] }],
  [{ costs: "jam=c/2", parameter: "c=3" }, { costs: [0, 1.5] }],
  [{ costs: { jam: 1, tea: 2 } }, { costs: [2, 1] }],
  [{ exclusive: "jam, 0" }, { exclusive: [["jam", 0]] }],
  [{ exclusive: [["tea", "jam"]] }, { exclusive: [["tea", "jam"]] }],
  [{ benchmark: "optimal" }, { benchmark: "optimal" }],
])("%j sets a field, and drops what is known", (options, fields) => {
  const { problem } = parseProblem(FILE, options);
  expect(problem).toMatchObject(fields);
  expect(problem.known).toBeUndefined();
});

test("flags build on the problem's own fields and on one another", () => {
  const own = JSON.stringify({ ...JSON.parse(FILE), costs: ["rho", 5], benchmark: "optimal" });
  expect(sweep(own, { costs: "jam=3" }, "rho").map(({ costs }) => costs)).toEqual([
    [1, 3],
    [2, 3],
  ]);
  expect(parseProblem(own, { objective: "regret" }).problem).not.toHaveProperty("benchmark");
  expect(parseProblem(FILE, { benchmark: "surplus" }).problem).toEqual(parseProblem(FILE).problem);
  expect(parseProblem("", { where: "a <= b <= 3", costs: "b=1" }).problem.costs).toEqual([0, 1]);
});

test.each<[ReadOptions, RegExp]>([
  [{ costs: "1" }, /^--costs: one cost, but the problem has two items/],
  [{ costs: "tee=1" }, /^--costs: "tee" is not an item; did you mean "tea"/],
  [{ costs: "tea=1,5" }, /decimals with a point/],
  [{ costs: "tea=1,tea=2" }, /twice/],
  [{ costs: "tea=-1" }, /^--costs: the cost -1 .* is negative/],
  [{ exclusive: ["tea", "jam"] }, /^--exclusive: "tea" is one item/],
  [{ exclusive: "tea,jan" }, /^--exclusive: "jan" is not an item/],
  [{ exclusive: ["tea,jam", "jam,tea"] }, /disjoint/],
  [{ benchmark: "optimal", objective: "regret" }, /^--benchmark: /],
  [{ benchmark: "best" as "optimal" }, /the option benchmark must be/],
])("%j is refused", (options, message) => {
  expect(refusal(() => parseProblem(FILE, options))).toMatch(message);
});
