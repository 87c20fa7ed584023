import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { describe } from "../../src/model/problem/describe.js";
import { nameInText } from "../../src/model/problem/expressions/tokens.js";
import { refusal } from "../formats/refusal.js";

const ITEMS = ["a", "b", "c"];

function rowsOf(text: string, items = ITEMS) {
  const set = { type: "constraints", constraints: [text] };
  const description = describe(checkProblem({ items, parameters: { rho: 0.5, third: "1/3" }, set }));
  return description.finite ? [] : description.pieces[0].rows;
}

/** Each row as its coefficients and then its bound. */
const dense = (text: string, items = ITEMS) =>
  rowsOf(text, items).map(({ terms, bound }) => [...items.map((_, j) => new Map(terms).get(j) ?? 0), bound]);

test.each<[string, ...number[][]]>([
  ["2 a - b <= 3", [2, -1, 0, 3]],
  ["2a+.5*b≥c", [-2, -0.5, 1, 0]],
  ["(a + b)/2 <= 1e1", [0.5, 0.5, 0, 10]],
  ["1 <= a <= 2 b", [-1, 0, 0, -1], [1, -2, 0, 0]],
  ["0.1 a + 0.2 a <= 0.1 + 0.2", [0.3, 0, 0, 0.3]],
  ["total - a <= 3(1 - rho)", [0, 1, 1, 1.5]],
  ["(1 - rho)(a - -b) <= c rho", [0.5, 0.5, -0.5, 0]],
  ["1/2 a + rho/2 b <= 1/2 rho", [0.5, 0.25, 0, 0.25]],
  ["\na +\n b <= 1\n", [1, 1, 0, 1]],
  ["a/3 + b <= 1/7", [7, 21, 0, 3]],
  ["3 third a <= 1", [1, 0, 0, 1]],
  ["a − 2×b ≦ rho·c ÷ 2", [1, -2, -0.25, 0]],
  ["２（a＋b）＜＝\u00a0３", [2, 2, 0, 3]],
  ["0 <= rho <= a - a", [0, 0, 0, 0.5], [0, 0, 0, -0.5]],
])("%j", (text, ...rows) => {
  expect(dense(text)).toEqual(rows);
});

test("an equality is one row", () => {
  expect(rowsOf("a = b == 2 <= c").map(({ equality }) => equality)).toEqual([true, true, false]);
});

test.each<[string, string[]]>([
  ["2茶 + दूध <= 3", ["茶", "दूध"]],
  [`2 "ice cream" + 'add-on' <= 3`, ["ice cream", "add-on"]],
  ['2 “x y” + "12"" pizza" <= 3', ["x y", '12" pizza']],
  ["2 cafe\u0301 + total <= 3", ["café", "total"]],
  ["2 item 1 + item 2 <= 3", ["item 1", "item 2"]],
  ['2 "1" + "2" <= 3', ["1", "2"]],
  ["2 constructor + __proto__ <= 3", ["constructor", "__proto__"]],
])("the names in %j", (text, items) => {
  expect(dense(text, items)).toEqual([[2, 1, 3]]);
});

test.each<[string, number, RegExp, string[]?]>([
  ["1 + a*b <= 3", 5, /at "a\*b": .*not linear/],
  ["a b <= 3", 1, /not linear; a sign may be missing/],
  ["1/(a + 1) <= 3", 3, /not linear/],
  ["a^2 <= 3", 2, /not linear/],
  ["max(a, b) <= 3", 1, /no functions/],
  ["|a - b| <= 3", 1, /not linear/],
  ["a <= rhoo", 6, /did you mean "rho"/],
  ["a < 3", 3, /write <= rather than </],
  ["a > 3", 3, /write >= rather than >/],
  ["a != 3", 3, /cannot leave out/],
  ["a <= 1,5", 6, /decimal point/],
  ["a <= 1 000", 6, /thousands/],
  ["a <= 1 1/2", 8, /expected a sign/],
  ["a <= 1.2.3", 6, /one decimal point/],
  ["a <= $3", 6, /currency/],
  ["a <= 30% b", 8, /decimal/],
  ["a <= 1, b <= 2", 7, /by itself/],
  ["a <= 4\n-b <= 2", 8, /a new line/],
  ["a <= 1 or b <= 2", 8, /union/],
  ["a <= ", 6, /at its end: expected a number/],
  ["", 1, /expected a number/],
  ["a + b", 6, /expected <=, >= or =/],
  ["2 <= (a + b", 6, /never closed/],
  ["a) <= 2", 2, /never opened/],
  ['"a <= 2', 1, /never closed/],
  ["a/(1 - 2 rho) <= 2", 3, /divides by zero/],
  ["a/2 rho <= 2", 5, /multiply or divide/],
  ["a * 1e400 * 1e400 <= 2", 13, /limit of 500/],
  ["𠮷 + ? <= 2", 5, /at "\?"/, ["𠮷"]],
  ["ice cream <= 2", 1, /in quotes, as "ice cream"/, ["ice cream"]],
  ["a+b <= 2", 1, /in quotes, as "a\+b"/, ["a", "b", "a+b"]],
  ["2e1 <= e2", 1, /could be one number/, ["e1", "e2"]],
  [`${"(".repeat(33)}a${")".repeat(33)} <= 1`, 33, /limit of 32/],
  [`${"a + ".repeat(100)}? <= 1`, 401, /of "….{51,60}", at "\?"/],
])("refusal of %j", (text, column, cause, items) => {
  const message = refusal(() => rowsOf(text, items));
  expect(message).toContain(`set.constraints.0: column ${column} of `);
  expect(message).toMatch(cause);
});

test("a text is refused past its length, and no run of signs is too long for the stack", () => {
  expect(refusal(() => rowsOf(`${"a+".repeat(10_000)}a <= 1`))).toMatch(/limit of 20000 characters/);
  expect(dense(`${"-".repeat(19_001)}a <= 1`)).toEqual([[-1, 0, 0, 1]]);
});

const SEEDED = { seed: 14, numRuns: 500 };

test("any text gives finite rows, or a refusal that is about it", () => {
  const words = `a b total rho ( ( ) ) + - * / <= <= >= = < 0 1 2.5 1e99 1e-300 e , . " ' 茶 ^ \\ \u0000 \ud800`;
  const pieces = fc.array(fc.constantFrom(" ", " ", ...words.split(" ")), { maxLength: 12 });
  const texts = fc.oneof(
    pieces.map((list) => list.join("")),
    pieces.map((list) => `a <= ${list.slice(0, 4).join(" ")}`),
    fc.string({ unit: "binary" }),
  );
  fc.assert(
    fc.property(texts, (text) => {
      try {
        return dense(text).flat().every(Number.isFinite);
      } catch (error) {
        return error instanceof InputError && error.message.startsWith("set.constraints.0: ");
      }
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test("a random expression has the value that plain arithmetic gives it", () => {
  type Sample = [text: string, value: number];
  const at = { a: 3, b: 5, c: 11 };
  const whole = fc.integer({ min: 1, max: 9 });
  const { expression } = fc.letrec<{ expression: Sample }>((self) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom<Sample>(...Object.entries(at), ["total", 19], ["rho", 0.5], ["7", 7]),
      fc
        .tuple(self("expression"), self("expression"))
        .map(([[s, x], [t, y]]): Sample => [`${s} + ${t}`, x + y]),
      fc
        .tuple(self("expression"), self("expression"))
        .map(([[s, x], [t, y]]): Sample => [`${s}-(${t})`, x - y]),
      fc.tuple(whole, self("expression")).map(([k, [s, x]]): Sample => [`-${k}(${s})`, -k * x]),
      fc.tuple(whole, self("expression")).map(([k, [s, x]]): Sample => [`(${s})/${k}`, x / k]),
    ),
  }));
  fc.assert(
    fc.property(expression, ([text, value]) => {
      const [{ terms, bound, scale = 1 }] = rowsOf(`${text} <= a`);
      const excess = terms.reduce((total, [j, x]) => total + x * Object.values(at)[j], -bound) / scale;
      expect(excess).toBeCloseTo(value - at.a, 6);
    }),
    SEEDED,
  );
});

test("any name can be written", () => {
  const names = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string(),
    fc.constantFrom("or", "max", "1,5", '""'),
  );
  fc.assert(
    fc.property(names, (name) => {
      fc.pre(name.trim() !== "");
      expect(dense(`${nameInText(name)}<=2`, [name])).toEqual([[1, 2]]);
    }),
    SEEDED,
  );
});
