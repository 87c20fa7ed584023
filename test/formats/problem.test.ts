import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { boxIn } from "../../src/formats/changes/box.js";
import { formatProblem, parseProblem, type ReadOptions } from "../../src/formats/problem.js";
import type { Problem } from "../../src/model/problem/problem.js";
import { problemJsonSchema } from "../../src/model/problem/schema.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { refusal } from "./refusal.js";

const parseBox = (text: string) => checkProblem(boxIn(text));

const problem: Problem = {
  items: ["tea", "jam"],
  set: {
    type: "hull",
    points: [
      [1, 0.1],
      [3, 1e-9],
    ],
  },
};
const SAVED = `{
  "items": ["tea", "jam"],
  "set": {
    "type": "hull",
    "points": [
      [1, 0.1],
      [3, 1e-9]
    ]
  }
}
`;

test("a problem is saved with a row on each line, and opens again", () => {
  expect(formatProblem(problem)).toBe(SAVED);
  expect(parseProblem(SAVED)).toEqual({ problem, notes: [] });
});

test("comments and trailing commas are allowed", () => {
  expect(parseProblem(`// spring\n${SAVED.replace("1e-9]", "1e-9], /* last */")}`).problem).toEqual(problem);
});

test.each<[string, RegExp, ReadOptions?]>([
  [SAVED.slice(0, 53), /^line 4: the JSON ends early/],
  [SAVED.replace('"hull",', '"hull"'), /^line 5, column 5: expected a comma/],
  [SAVED.replace('"tea"', "'tea'"), /^line 2, column 13: .*double quotes/],
  [SAVED.replace('"points"', '"type"'), /^line 5: the field "type" is given twice/],
  [SAVED.replace('"items"', '"__proto__"'), /"__proto__" is not a field/],
  [SAVED.replace("1e-9", "-4"), /^line 7, set.points.1.1: the value -4 of the second item \("jam"\)/],
  [SAVED.replace("1e-9", "1e999"), /^line 7, .*Infinity/],
  [`${SAVED}{}`, /^line 11, column 1: expected nothing/],
  ["[".repeat(100_000), /nested too deeply/],
  ['{"set": {"type": "custom", "dimension": 1}}', /only the library/],
  ["a,b\n1,2", /^line 1, column 1/, { fileName: "PRICES.JSON" }],
  [SAVED, /--columns applies to tables/, { columns: ["tea"] }],
  ['{"set": {"type": "box", "lower": [1], "upper": [2]}}', /--as applies/, { as: "points" }],
  [SAVED, /--format "jsn".*did you mean "json"/, { format: "jsn" as "json" }],
])("refusal %#: $1", (text, message, options) => {
  expect(refusal(() => parseProblem(text, options))).toMatch(message);
});

test("a custom set cannot be saved", () => {
  const custom: Problem = { set: { type: "custom", dimension: 1, support: () => [1] } };
  expect(refusal(() => formatProblem(custom))).toMatch(/^set.support: a custom set/);
});

test("a box is a range per item", () => {
  expect(parseBox("1e-2:1, .5 : 2.")).toEqual({ set: { type: "box", lower: [0.01, 0.5], upper: [1, 2] } });
  expect(refusal(() => parseBox("1:2,:3"))).toMatch(/second range ":3"/);
  expect(refusal(() => parseBox("0x1:2"))).toMatch(/first range/);
  expect(refusal(() => parseBox("3:2"))).toMatch(/lower bound 3 .* above its upper bound 2/);
});

test("the published JSON Schema is current, and offers no custom set", () => {
  const published = readFileSync(new URL("../../problem.schema.json", import.meta.url), "utf8");
  expect(JSON.parse(published), "docs/background/architecture.md tells how to write it again").toEqual(
    problemJsonSchema(),
  );
  expect(published).not.toContain("custom");
});
