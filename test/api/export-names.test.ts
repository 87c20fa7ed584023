import { describe, expect, it } from "vitest";
import { exportProgram } from "../../src/api/export.js";
import { identifiersOf } from "../../src/lp/write/names.js";
import { hasGlpsol, optimumByGlpsol, optimumByHighs } from "./outside-solvers.js";

function legendOf(file: string): Record<string, string> {
  const entries = file.matchAll(/^[\\*] ([\w' ]+) = (".*"(?:\n[\\*] +\+ ".*")*)$/gm);
  const joined = (pieces: string) =>
    pieces
      .match(/".*"/g)!
      .map((piece) => JSON.parse(piece))
      .join("");
  return Object.fromEntries([...entries].map(([, label, pieces]) => [label, joined(pieces)]));
}

it.each([
  [
    ["茶", "果酱", "чай 500", "🍵"],
    ["item_1", "item_2", "item_3_500", "item_4"],
  ],
  [
    ["thé", "Straße", "ice cream", "ice-cream"],
    ["the", "Strasse", "ice_cream", "ice_cream_2"],
  ],
  [
    ["茶", "item_1", "a b", "a_b"],
    ["item_1_2", "item_1", "a_b_2", "a_b"],
  ],
  [
    ["x".repeat(40), "x".repeat(41)],
    ["x".repeat(32), `${"x".repeat(32)}_2`],
  ],
])("identifiers of %j", (items, identifiers) => {
  expect(identifiersOf(items)).toEqual(identifiers);
});

describe.each(["lp", "mps"] as const)("the %s file", (format) => {
  const items = ["茶", "果酱".repeat(300), '\nEnd\r\nENDATA\u2028\u0085\x7f\0\u202e"\\ \ud800'];
  const name = "Прайс\nMinimize";
  const set = { type: "box", lower: [1, 2, 3], upper: [2, 5, 4] } as const;

  it.each(["grid", "seller", "nature"] as const)("of the %s keeps every name as text", async (program) => {
    const options = { program, format, grid: "uniform:2", knots: 3 } as const;
    const file = await exportProgram({ name, items, set }, options);
    expect(legendOf(file)).toEqual({
      "The problem's name": name,
      item_1: items[0],
      item_2: items[1],
      _End_ENDATA_: items[2],
    });
    expect(file).toContain(program === "grid" ? "q_0_item_2" : "upper_bound_of_item_2");
    for (const line of file.split("\n")) {
      expect(line).toMatch(/^([ -~]*|[\\*][^\p{C}\p{Zl}]*)$/u);
      expect(Buffer.byteLength(line)).toBeLessThan(160);
    }
    const optimum = optimumByHighs(format, await exportProgram({ set }, options));
    expect(optimumByHighs(format, file)).toBeCloseTo(optimum, 9);
    if (hasGlpsol) expect(optimumByGlpsol(format, file)).toBeCloseTo(optimum, 7);
  });
});
