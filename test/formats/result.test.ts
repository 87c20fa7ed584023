import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatResult, parseResult } from "../../src/formats/json/result.js";
import { refusal } from "./refusal.js";

const SAVED = readFileSync(new URL("fixtures/result-shape.json", import.meta.url), "utf8");

test("a result keeps every field, known or not, and is saved as it was read", () => {
  expect(parseResult(SAVED)).toEqual(JSON.parse(SAVED));
  expect(formatResult(parseResult(SAVED))).toBe(SAVED);
});

test.each<[string, string, RegExp]>([
  ['"format": 1', '"format": 7', /format 7, newer than format 3/],
  ['"format": 1,', "", /not a result/],
  ['"upper": [2]', '"upper": [1]', /^line 4, problem.set.lower.0: /],
  ['"optimal"', '"optimum"', /^line 7, status: .*did you mean "optimal"/],
  ['"lower": 1,', '"lower": "1",', /^line 9, optimum.lower: expected a finite number/],
  ['"type": "points"', '"type": "point"', /nature.type: .*did you mean "points"/],
  ["[0, 0.5]", "[0.5, 0]", /nature.flows.0: expected pairs/],
  ["[0, 0.5]", "null", /nature.flows.0.0: expected a list/],
  ['"totals": [],', "", /^totals: missing/],
])("%s changed to %j is refused", (before, after, message) => {
  expect(refusal(() => parseResult(SAVED.replace(before, after)))).toMatch(message);
});

test("what would not read back is not saved", () => {
  const result = parseResult(SAVED);
  const set = { type: "custom", dimension: 1, support: () => [2] } as const;
  expect(refusal(() => formatResult({ ...result, problem: { set } }))).toMatch(/custom set/);
  expect(refusal(() => formatResult({ ...result, tolerance: NaN }))).toMatch(/^tolerance: NaN/);
});
