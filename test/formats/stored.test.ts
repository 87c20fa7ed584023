// Files as the command line saved them in format 1. Users hold such files, so these are never written again.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  evaluate,
  formatMenuCsv,
  formatProblem,
  formatResult,
  parseMenu,
  parseProblem,
  parseResult,
  verify,
} from "../../src/index.js";
import { refusal } from "./refusal.js";

const stored = (name: string) => readFileSync(new URL(`fixtures/format-1/${name}`, import.meta.url), "utf8");
const ITEMS = ["tea", "jam"];

test("a problem opens whole", () => {
  const text = stored("problem.json");
  const { problem, notes } = parseProblem(text);
  expect({ problem, notes }).toEqual({ problem: JSON.parse(text), notes: [] });
  expect(JSON.parse(formatProblem(problem))).toEqual(JSON.parse(text));
});

describe.each(["polytope", "ellipsoid", "union", "mean", "points"])("the result for %s", (kind) => {
  const text = stored(`result-${kind}.json`);

  test("opens whole", () => {
    expect(parseResult(text)).toEqual(JSON.parse(text));
    expect(JSON.parse(formatResult(parseResult(text)))).toEqual(JSON.parse(text));
  });

  test("verifies, and does not once its bracket is narrowed", () => {
    const result = parseResult(text);
    expect(verify(result).checks.filter(({ holds }) => !holds)).toEqual([]);
    const { lower, upper } = result.optimum;
    expect(verify({ ...result, optimum: { lower: upper, upper } }).valid).toBe(false);
    expect(verify({ ...result, optimum: { lower, upper: lower } }).valid).toBe(false);
  });
});

test.each(["menu.csv", "menu.json", "result-polytope.json"])(
  "the menu in %s keeps its digits and its guarantee",
  async (name) => {
    const saved = JSON.parse(stored("result-polytope.json"));
    const { menu, notes } = parseMenu(stored(name), ITEMS);
    expect({ options: menu.options, notes }).toEqual({ options: saved.menu.options, notes: [] });
    expect(formatMenuCsv(menu, ITEMS)).toBe(stored("menu.csv"));
    const { guarantee } = await evaluate(saved.problem, menu, { tolerance: 0.1 });
    expect(guarantee).toBeCloseTo(saved.menu.guarantee, 9);
  },
);

test("a newer format is refused by name, as a result and as a menu", () => {
  const newer = stored("result-polytope.json").replace('"format": 1', '"format": 3');
  expect(refusal(() => parseResult(newer))).toMatch(/format 3, newer than format 2/);
  expect(refusal(() => parseMenu(newer, ITEMS))).toMatch(/format 3, newer than format 2/);
});

test("a result saved again in UTF-16 opens, and one in a code page is refused", () => {
  const text = stored("result-polytope.json").replaceAll('"tea"', '"thé"');
  expect(parseResult(Buffer.from(`\uFEFF${text}`, "utf16le")).problem.items).toEqual(["thé", "jam"]);
  expect(refusal(() => parseResult(Buffer.from(text, "latin1")))).toMatch(
    /^line 4: .*save the file as UTF-8$/,
  );
});
