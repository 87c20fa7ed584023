import { describe, expect, test } from "vitest";
import { unusedParameters } from "../../src/formats/changes/parameter.js";
import { parseProblem, type ReadOptions } from "../../src/index.js";
import { refusal } from "./refusal.js";

const constraints = ["2 <= tea <= 12", "4 <= jam <= 12"];
const LINES = constraints.join("\n");

describe("lines of constraints", () => {
  test.each<[string, ReadOptions?]>([
    [LINES],
    [LINES, { fileName: "bounds.csv" }],
    [`# in euros\r\n${constraints[0]}  # a guess\r\n\r\n${constraints[1]}\r\n`],
    [`Bounds for the two items\n${LINES}`],
    [LINES.replace(/^/gm, "- ")],
    [constraints.join(", ")],
    [constraints.join("; ")],
    [constraints.map((text) => `  "${text}",`).join("\n")],
    [LINES.replaceAll(" ", ",")],
  ])("%j is a set", (text, options) => {
    const { problem, buyers, notes } = parseProblem(text, options);
    expect(problem).toEqual({ items: ["tea", "jam"], set: { type: "constraints", constraints } });
    expect(buyers).toBeUndefined();
    expect(notes.at(-1)).toMatch(/^Read two constraints on the items "tea", "jam"/);
  });

  test("they take parameters and more constraints", () => {
    const { problem } = parseProblem("1 ≤ tea ≤ top", { parameter: "top=3", where: "tea >= 2" });
    const set = { type: "constraints", constraints: ["1 ≤ tea ≤ top", "tea >= 2"] };
    expect(problem).toEqual({ items: ["tea"], parameters: { top: 3 }, set });
  });

  test.each<[string, RegExp, ReadOptions?]>([
    ["2 <= tea <= 12\n\n4 < jam < 12", /^line 3: .*<=/],
    ["2,5 <= tea <= 12", /^line 1: .*decimal point/],
    [`${LINES}\n3 4`, /^line 3: /],
    [LINES, /--missing-codes applies to tables only/, { missingCodes: [9] }],
  ])("%j is refused", (text, message, options) => {
    expect(refusal(() => parseProblem(text, options))).toMatch(message);
  });

  test.each([
    "who,tea\nage<25,4\nage>=25,7",
    "who;tea\nage<25;4\nage>=25;7",
    "tea\tage\n4\t<25\n7\t>=25",
    "<25,4\n>=25,7",
  ])("%j is a table", (text) => {
    expect(parseProblem(text).buyers?.values).toEqual([[4], [7]]);
  });
});

describe("a parameter that nothing uses", () => {
  const written = {
    parameters: { base: 2, top: "3 base", cost: 1, box: 5, idle: "box" },
    set: { type: "box", lower: [1], upper: ["top"] },
    costs: ["cost/2"],
  } as const;
  const notesUnder = (options: ReadOptions): string[] => parseProblem(JSON.stringify(written), options).notes;

  test("is one that no field reaches, even through another", () => {
    expect(unusedParameters(written)).toEqual(["box", "idle"]);
  });

  test("gets a warning when it is given a value", () => {
    expect(notesUnder({ parameter: "box=6" })).toEqual([expect.stringMatching(/^Nothing .* "box"/)]);
    expect(notesUnder({ parameter: "base=3" })).toEqual([]);
    expect(notesUnder({ parameter: "box=6", where: "item 1 <= box" })).toEqual([]);
    expect(notesUnder({ parameter: "box=0", costs: "box" })).toEqual([]);
  });
});
