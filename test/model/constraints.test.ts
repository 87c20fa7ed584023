import { expect, test } from "vitest";
import { exportProgram } from "../../src/api/export.js";
import { solve } from "../../src/api/solve.js";
import { verify } from "../../src/check/verify.js";
import { formatResult, parseResult } from "../../src/formats/json/result.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { formatOf } from "../../src/model/problem/format.js";
import { refusal } from "../formats/refusal.js";

const where = (...constraints: string[]) => ({ type: "constraints", constraints }) as const;
const BOX = { type: "box", lower: [1], upper: [2] } as const;
const QUICK = { grid: "none", options: 1 } as const;

/** The optimal ratio for one item. */
const oneItem = (lower: number, upper: number): number => 1 / (1 + Math.log(upper / lower));

test("without items, the names become them in order, and the text is kept", () => {
  const data = { parameters: { step: 1 }, set: where("total <= 9", "pro >= 'the basic' + step", "x <= pro") };
  expect(checkProblem(data)).toEqual({ items: ["pro", "the basic", "x"], ...data });
  const bundles = { type: "bundles", bundles: [{ items: ["a", "b"], lower: 1, upper: 2 }] };
  expect(checkProblem({ set: { type: "union", sets: [where("b + a <= 1"), bundles] } }).items).toEqual([
    "b",
    "a",
  ]);
});

test("names that may be slips get a note", () => {
  const notes: string[] = [];
  checkProblem({ set: where("tea <= Tea", "Total <= 3") }, notes);
  checkProblem({ set: { type: "intersection", sets: [BOX, where("tea <= 3")] } }, notes);
  expect(notes.join("\n")).toMatch(/^"Tea" is an item .*\n"Total" is an item .*\nTook the items to be "tea"/);
});

test("parameters reach every number, and stay exact", () => {
  const set = { type: "ball", center: ["3 third", "2 rho"], radius: "rho/2" };
  const problem = checkProblem({ parameters: { rho: "1.5 third", third: "2/6" }, set, mean: ["1 + rho", 0] });
  expect(problem).toEqual({
    parameters: { rho: 0.5, third: "1/3" },
    set: { type: "ball", center: [1, 1], radius: 0.25 },
    mean: [1.5, 0],
  });
  expect(checkProblem(problem)).toEqual(problem);
});

const chain = Object.fromEntries(Array.from({ length: 40 }, (_, k) => [`p${k}`, k < 39 ? `p${k + 1}` : 1]));
const many = Array.from({ length: 1000 }, (_, j) => `x${j}`);

test.each<[unknown, RegExp]>([
  [{ set: where() }, /^set.constraints: the list is empty/],
  [{ set: { type: "constraints", constraints: "a <= 1" } }, /^set.constraints: expected a list/],
  [{ set: where("a <= 1", "1 <= 2") }, /^set.constraints.1: "1 <= 2" names no item/],
  [{ set: where("total <= 1") }, /no item is named/],
  [{ set: { type: "union", sets: [BOX, where("a < 1")] } }, /^set.sets.1.constraints.0: column 3/],
  [{ set: { type: "union", sets: [BOX, where("a <= b")] } }, /one number, but the constraints name two/],
  [{ items: many, set: where(...Array(1000).fill("total <= 1")) }, /limit of 1000000/],
  [{ set: where("a <= 1e101") }, /limit of 1e\+100/],
  [{ items: ["a"], parameters: { a: 1 }, set: BOX }, /^parameters.a: .* both an item and a parameter/],
  [{ parameters: { total: 1 }, set: BOX }, /sum of the items/],
  [{ parameters: { "a b": 1 }, set: BOX }, /cannot name a parameter/],
  [{ parameters: [1], set: BOX }, /^parameters: expected an object/],
  [{ parameters: { a: null }, set: BOX }, /^parameters.a: expected a finite number/],
  [{ parameters: { a: "b", b: "2 a" }, set: BOX }, /depends on itself: a → b → a/],
  [{ parameters: chain, set: BOX }, /limit of 32/],
  [{ parameters: { rho: 1 }, set: { ...BOX, upper: ["2 rh"] } }, /^set.upper.0: .*column 3 .*mean "rho"/],
  [{ set: { ...BOX, upper: ["2026-01-02"] } }, /like a date/],
])("refusal %#: $1", (problem, message) => {
  expect(refusal(() => checkProblem(problem))).toMatch(message);
});

test("a box in words is a box to the theorems", async () => {
  const result = await solve({ set: where("1 <= 3 tea <= 4", "jam/7 >= 1/21", "0.75 jam ≤ 1") }, QUICK);
  expect(result.structure.kind).toBe("box");
  expect(result.optimum.lower).toBeCloseTo(oneItem(1, 4), 5);
});

test("a shadow price quotes its comparison, and is per unit of it as written", async () => {
  const { shadowPrices } = await solve({ set: where("1/3 <= a/3 <= 4/3") }, QUICK);
  // The derivatives of 1 / (1 + ln(u/l)) in l/3 and in u/3.
  const square = oneItem(1, 4) ** 2;
  const path = "set.constraints.0";
  expect(shadowPrices).toEqual([
    { label: "1/3 <= a/3 (in 1/3 <= a/3 <= 4/3)", path, rate: expect.closeTo(3 * square, 2) },
    { label: "a/3 <= 4/3 (in 1/3 <= a/3 <= 4/3)", path, rate: expect.closeTo((3 * square) / 4, 2) },
  ]);
});

test("a conflict quotes the constraints that are in it", async () => {
  await expect(solve({ set: where("a >= 3", "b <= 9", "a+b ≤ 2") })).rejects.toThrow(
    /; a >= 3 and a\+b ≤ 2 conflict$/,
  );
});

test("a row that had to be rounded is noted in the result", async () => {
  const { notes } = await solve({ set: where("1 <= a <= 2.00000000000000000001") }, QUICK);
  expect(notes).toEqual(["Rounded the numbers in set.constraints.0 to about 16 digits."]);
});

test("a long constraint gives no name too long for an LP file", async () => {
  const set = where("a >= 1", `${"a + ".repeat(200)}a <= 900`);
  const text = await exportProgram({ set }, { program: "seller", format: "lp", knots: 2 });
  expect(text).not.toMatch(/\S{256}/);
});

test("a result holds its parameters, is in format 2, and is verified on them", async () => {
  const set = { type: "union", sets: [where("low <= a <= 2"), where("2 <= a <= 4")] } as const;
  const text = formatResult(await solve({ parameters: { low: "4/3" }, set }, QUICK));
  const result = parseResult(text);
  expect(result).toMatchObject({ format: 2, problem: { parameters: { low: "4/3" }, set } });
  expect(result.optimum.lower).toBeCloseTo(oneItem(1, 3), 2);
  expect(verify(result).valid).toBe(true);
  expect(verify(parseResult(text.replace('"4/3"', "1"))).valid).toBe(false);
  expect(verify({ ...result, format: 1 }).valid).toBe(false);
  expect(refusal(() => parseResult(text.replace('"format": 2', '"format": 1')))).toMatch(/needs format 2/);
});

test("only a new field needs format 2", () => {
  expect(formatOf(checkProblem({ set: { ...BOX, upper: ["2 * 3"] } }))).toBe(1);
  expect(formatOf({ parameters: {}, set: BOX })).toBe(2);
  expect(formatOf({ set: { type: "intersection", sets: [BOX, where("total <= 2")] } })).toBe(2);
});
