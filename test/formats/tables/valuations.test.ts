import { describe, expect, test } from "vitest";
import { parseProblem, type ReadOptions } from "../../../src/formats/problem.js";
import { refusal } from "../refusal.js";

const CLEAN = "tea,café\n1200.5,3\n7,0.25\n";
const items = ["tea", "café"];
const set = {
  type: "hull",
  points: [
    [1200.5, 3],
    [7, 0.25],
  ],
};
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
const latin = (text: string): Buffer => Buffer.from(text, "latin1");
const setOf = (text: string, options?: ReadOptions) => parseProblem(text, options).problem.set;

describe("saved another way, a table gives the same problem and no note", () => {
  test.each<[string, string | Uint8Array]>([
    ["as it is", CLEAN],
    ["a byte-order mark", Buffer.from(`\uFEFF${CLEAN}`)],
    ["UTF-16", utf16(`\uFEFF${CLEAN}`)],
    ["UTF-16, big-endian, unmarked", utf16(CLEAN).swap16()],
    ["mixed line ends", "tea,café\r\n1200.5,3\r7,0.25"],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["spaces", "tea  café\n1200.5  3\n  7  0.25\n"],
    ["semicolons and decimal commas", "tea;café\n1.200,50 €;3 €\n7 €;0,25 €\n"],
    ["dollars and thousands", 'tea, "café"\n"$1,200.50",$3\n$7,$.25\n'],
    ["no-break spaces", "tea;café\n1\u00a0200,5;3\n7;0,25\n"],
    ["a sep line", "sep=|\ntea|café\n1200.5|3\n7|2.5E-1\n"],
    ["empty rows and columns", ",tea,café,\n,,,\n,1200.5,3,\n\n  \n,7,0.25,\n"],
    ["a Markdown table", "| tea | café |\n|---|---|\n| 1200.5 | 3 |\n| 7 | 0.25 |\n"],
    ["a Markdown fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ])("%s", (_, input) => {
    expect(parseProblem(input)).toEqual({ problem: { items, set }, notes: [] });
  });
});

describe("what is left out or guessed gets a note", () => {
  test.each<[string | Uint8Array, RegExp]>([
    [`Spring survey\nAnswers,2\n\n${CLEAN}`, /lines 1, 2 \("Spring survey"\)/],
    ["tea,café\n€,-\n1200.5,3\n7,0.25", /line 2/],
    ["tea,café\n1200.5,3\n# late answer\n7,0.25", /line 3 .* comment/],
    ["who,tea,café\nAl,1200.5,3\nBo,7,0.25\nTotal,1207.5,3.25", /line 4 .* summary/],
    ["tea,day,café\n1200.5,2031-01-02,3\n7,2031-01-03,0.25", /"day", which holds text/],
    ["Customer ID,tea,café\n907,1200.5,3\n412,7,0.25", /"Customer ID", which identifies/],
    [",tea,café\n0,1200.5,3\n1,7,0.25", /column 1, which holds row numbers/],
    [latin("tea;caf\xe9\n\x801200,5;\x803\n\x807;\x800,25"), /windows-1252.*--encoding/],
  ])("%#: $1", (input, note) => {
    const { problem, notes } = parseProblem(input);
    expect(problem).toEqual({ items, set });
    expect(notes.join("\n")).toMatch(note);
  });

  test("no header", () => {
    const { problem, notes } = parseProblem("1200.5,3\n7,0.25");
    expect(problem).toEqual({ set });
    expect(notes).toEqual([expect.stringContaining("--header")]);
  });

  test("a named column that counts up is kept if short, and left out if long", () => {
    const table = (rows: number): string =>
      `k,a\n${Array.from({ length: rows }, (_, i) => `${i + 1},9`).join("\n")}`;
    expect(parseProblem(table(3))).toMatchObject({
      problem: { items: ["k", "a"] },
      notes: [expect.stringMatching(/^Kept "k"/)],
    });
    expect(parseProblem(table(5))).toMatchObject({
      problem: { items: ["a"] },
      notes: [expect.stringMatching(/row numbers/)],
    });
  });

  test("a Cyrillic code page", () => {
    const bytes = latin("\xef\xee\xe4\xef\xe8\xf1\xea\xe0;\xe4\xee\xf1\xf2\xe0\xe2\xea\xe0\n1;2\n");
    expect(parseProblem(bytes).problem.items).toEqual(["подписка", "доставка"]);
  });
});

describe("an ambiguous table is refused with the flag that settles it", () => {
  test.each<[string, string, ReadOptions, number[][]]>([
    ["a;b\n1.250;3", "--decimal point", { decimal: "point" }, [[1.25, 3]]],
    ["a;b\n1.250;3", "--decimal comma", { decimal: "comma" }, [[1250, 3]]],
    ['a,b\n"1,250",3', "--decimal point", { decimal: "point" }, [[1250, 3]]],
    ["a\n2,5\n3,5", "--delimiter semicolon", { delimiter: "semicolon" }, [[2.5], [3.5]]],
    [
      "Title\n2,5\n3,5",
      "--delimiter comma",
      { delimiter: "comma" },
      [
        [2, 5],
        [3, 5],
      ],
    ],
    ["a b\n10 200", "--delimiter space", { delimiter: "space" }, [[10, 200]]],
    ["0,1\n4,5", "--header", { header: true }, [[4, 5]]],
    [
      "0,1\n4,5",
      "--no-header",
      { header: false },
      [
        [0, 1],
        [4, 5],
      ],
    ],
    ["a,2030\n4,5", "--header", { header: true }, [[4, 5]]],
    ["a,age\n4,51", "--columns", { columns: ["a"] }, [[4]]],
    [
      "a,b,c\n4,5,6\n7,x,8",
      "--columns",
      { columns: ["3", "A"] },
      [
        [6, 4],
        [8, 7],
      ],
    ],
    ["q1,q2\nYour price?,And now?\n4,5", "--columns", { columns: ["q1", "q2"] }, [[4, 5]]],
  ])("%j with %s", (text, flag, options, points) => {
    expect(refusal(() => parseProblem(text))).toContain(flag);
    expect(setOf(text, options)).toEqual({ type: "hull", points });
  });
});

test.each<[string | Uint8Array, RegExp, ReadOptions?]>([
  ['"a\nb",c\n1,2\n\n3,\n', /^line 5: there is no value for "c"/],
  ["a,b\nn/a,n/a\n1,2", /^line 2: "n\/a" for "a"/],
  ["a,b\n1,2 euros\n3,4 euros", /^line 2: "2 euros"/],
  ["a,b\n1,10²\n3,4", /^line 2: "10²"/],
  ["a,b\n1,(2)", /^line 2: "\(2\)" for "b" is negative/],
  ["a,b\n1,20%", /not an amount of money/],
  ["a,b\n1,1e200", /limit/],
  ["a,b\n$1,€2", /another currency/],
  ["a;b\n1.5;2\n3;4,5", /^line 3: "4,5" has a decimal comma, but "1.5" on line 2/],
  ["a;b\n1.5;2", /not a number under --decimal comma/, { decimal: "comma" }],
  ["a,b\n1,2\n1,200,3", /^line 3: 3 cells, but line 1 has 2/],
  ["a,a\n1,2", /both named "a"/],
  ['a,b\n1,"2\n3,4', /^line 2: a quoted cell is not closed/],
  ["a,b\n", /no rows of numbers/],
  [" \n", /empty/],
  [CLEAN, /did you mean "café"/, { columns: ["cafe"] }],
  [Buffer.from(CLEAN), /--encoding "klingon"/, { encoding: "klingon" }],
  [latin("a,b\n1,\xff"), /^line 2: .*not utf-8/, { encoding: "utf-8" }],
  [latin("PK\x03\x04…"), /save the sheet as CSV/],
])("refusal %#: $1", (input, message, options) => {
  expect(refusal(() => parseProblem(input, options))).toMatch(message);
});

test("--as chooses the set", () => {
  expect(setOf(CLEAN, { as: "points" })).toEqual({ ...set, type: "points" });
  expect(setOf(CLEAN, { as: "box" })).toEqual({ type: "box", lower: [7, 0.25], upper: [1200.5, 3] });
});

test("a long table is read to its last row", () => {
  const rows = Array.from({ length: 150_000 }, (_, i) => `${i + 2}.5,3`);
  expect(setOf(`a,b\n${rows.join("\n")}`, { as: "box" })).toEqual({
    type: "box",
    lower: [2.5, 3],
    upper: [150_001.5, 3],
  });
});
