import { describe, expect, test } from "vitest";
import { parseProblem, solve, type ReadOptions } from "../../../src/index.js";
import { refusal } from "../refusal.js";

const VALUES = [
  [1.5, 8],
  [7.25, 2.5],
  [4, 6.5],
  [9.5, 3],
  [2, 10.75],
  [6, 5],
];
const items = ["milk", "rye"];

/** A header, and a row per buyer with `before(i)` ahead of his values. */
const table = (header: string, before: (i: number) => string | number = () => "", foot = ""): string =>
  `${header}\n${VALUES.map((v, i) => [before(i), ...v].join().replace(/^,/, "")).join("\n")}\n${foot}`;
const coded = (foot: string): string => table("who,milk,rye", (i) => `p${i}`, foot);
const named = (last: string, foot = ""): string =>
  table("who,milk,rye", (i) => ["Al", "Bo", "Cy", "Di", "Ed", last][i], foot);
const beside = (heading: string, column: readonly (number | string)[]): string =>
  table(`${heading},milk,rye`, (i) => column[i]);
const LONG = `person,good,wtp\n${VALUES.map(([a, b], i) => `${i + 1},milk,${a}\n${i + 1},rye,${b}`).join("\n")}`;
const long = ["person", "good", "wtp"];
const TURNED = "Produkt,Al,Bo,Cy,Di,Ed,Fay\nmilk,1.5,7.25,4,9.5,2,6\nrye,8,2.5,6.5,3,10.75,5";
const QUALTRICS = table(
  'Duration (in seconds),ResponseId,Q1_1,Q1_2\nDuration (in seconds),Response ID,Top price - milk,Top price - rye\n"{""ImportId"":""a""}",b,c,d',
  (i) => `${90 + i * i},R_${i}x`,
);

describe("the same six buyers", () => {
  test.each<[string, string, RegExp, ReadOptions?]>([
    ["Qualtrics", QUALTRICS, /"Duration \(in seconds\)", which is a survey/],
    [
      "Qualtrics, by position",
      QUALTRICS,
      /"Response ID", which --columns does not name/,
      { columns: ["3-4"] },
    ],
    [
      "SurveyMonkey",
      table("Respondent ID,Collector ID,Your price?,\n,,milk,rye", (i) => `${118000 - 7 * i},42`),
      /lines 1, 2 as one header/,
    ],
    ["Google Forms", table("Zeitstempel,milk,rye", (i) => `0${i + 1}.02.2031 10:00:00`), /"Zeitstempel"/],
    ["R's write.table", table("milk,rye", (i) => `"${i + 1}"`).replaceAll(",", " "), /as R writes/],
    ["a filtered pandas frame", table(",milk,rye", (i) => 3 * i + 2), /as an index does/],
    ["pandas with two levels", table(",wtp,wtp\n,milk,rye\nwho,,", (i) => `p${i}`), /one header/],
    ["NumPy", table("# milk,rye").replaceAll(",", " "), /Read 6 buyers/],
    ["a comment over the header", table("# spring, north\nmilk,rye"), /line 1/],
    ["two files joined", table("milk,rye").replace("4,6.5", "milk,rye\n4,6.5"), /line 4 .* header again/],
    ["a Japanese ID", beside("回答者番号", [5, 3, 9, 1, 7, 2]), /identifies/],
    ["an ID in camel case", beside("panelID", [5, 3, 9, 1, 7, 2]), /identifies/],
    ["statistics and costs", coded("Min,1.5,2.5\nMax,9.5,10.75\nWholesale,1,1"), /lines 8, 9, 10 .* summary/],
    ["a total in Finnish", named("Fay", "Yhteensä,30.25,35.75"), /line 8 .* summary/],
    ["a mean in Polish", coded("Średnia,5.04,5.96"), /line 8 .* summary/],
    ["a total with no label", table("milk,rye", undefined, "30.25,35.75"), /line 8 .* summary/],
    [
      "a mean under numbered buyers",
      table("id,milk,rye", (i) => i + 1, "Keskiarvo,5.04,5.96"),
      /line 8 .* as a summary/,
    ],
    ["a subtotal", named("Fay").replace("Cy", "Subtotal,8.75,10.5\nCy"), /line 4 .* summary/],
    ["a maximum under names", named("Fay", "Max,9.5,10.75"), /line 8 .* summary/],
    ["a buyer called Max", named("Max"), /Read 6 buyers/],
    [
      "an answer that is a statistic's name",
      table("mood,milk,rye", (i) => (i % 2 ? "average" : "good")),
      /Read 6 buyers/,
    ],
    ["dashes for units", table("who,milk,rye\n,-,-", (i) => `p${i}`), /line 2/],
    ["a header commented with no space", table("#milk,rye"), /Read 6 buyers/],
    [
      "pandas's description",
      table(",milk,rye", (i) => `${i}`, "count,6,6\nmin,1.5,2.5\n50%,5,5.75\nmax,9.5,10.75"),
      /lines 8, 9, 10, 11/,
    ],
    ["buyers called Min and Max", named("Max").replace("Ed", "Min"), /Read 6 buyers/],
    ["a footnote", coded("Source: our panel"), /line 8 .* footnote/],
    ["a row per answer", LONG, /Read 6 buyers/, { long }],
    ["an item in two spellings", LONG.replace("3,milk", "3,MILK"), /Read 6 buyers/, { long }],
    ["an answer given twice", `${LONG}\n2,Rye,2.50`, /line 14 .* same answer again/, { long }],
    ["a range", `Costs,1\n${beside("x", [1, 1, 2, 2, 3, 3])}\nshop,a,b\nx,1,2`, /Read 6/, { range: "B2:C8" }],
    ["a row per item", TURNED, /Read 6 buyers/, { transpose: true }],
    ["gaps", table("milk,rye", undefined, "3,\nNA,1"), /lines 8, 9, for a missing/, { missing: "skip" }],
    ["a pattern and a name", beside("x", [1, 1, 2, 2, 3, 3]), /Left out "x"/, { columns: ["M*k", "rye"] }],
  ])("%s", (_, text, told, options) => {
    const { problem, notes, summary = [] } = parseProblem(text, options);
    expect(problem).toEqual({ items, set: { type: "hull", points: VALUES } });
    expect([...summary, ...notes].join("\n")).toMatch(told);
  });
});

test.each<[string, RegExp, ReadOptions?]>([
  [beside("Alter (Jahre)", [30, 40, 50, 20, 30, 60]), /"Alter \(Jahre\)" may not be an item.*--columns/],
  [beside("ikä", [31, 47, 22, 58, 36, 44]), /as an age does/],
  [beside("tunnus", [5012, 5003, 5140, 5077, 5101, 5033]), /as an ID/],
  [beside("arvio", [1, 5, 3, 3, 4, 2]), /as a rating/],
  [beside("kesto", [312, 95, 1804, 240, 77, 501]), /a duration/],
  [beside("kaikki", [9.5, 9.75, 10.5, 12.5, 12.75, 11]), /sum of "milk", "rye"/],
  [beside("osuus", [0.1, 0.2, 0.3, 0.15, 0.15, 0.1]), /adds up to 1.*--weights/],
  [beside("人数", [10, 20, 10, 5, 5, 8]), /--weights/],
  [LONG, /--long "person,good,wtp"/],
  [LONG.replace("person,good", "henkilö,tuote"), /--long "henkilö,tuote,wtp"/],
  [`${LONG}\n2,rye,1`, /^line 14: "2" has valued "rye" already, on line 5.*remove one/, { long }],
  [`${LONG}\n2,rye,2.5\n2,rye,2.5`.replace("person,good", "henkilö,tuote"), /--long "henkilö,tuote,wtp"/],
  ["tuote,hinta,koodi\na,2,7001\na,3,7002\nb,4,7001\nb,1,7002", /--long "koodi,tuote,hinta"/],
  ["product id,buyer id,wtp\n1,7,2\n2,7,3\n1,8,4\n2,8,1", /--long "buyer id,product id,wtp"/],
  ["x,y,wtp\n501,1,2\n501,2,3\n502,1,4\n502,2,1\n503,1,5\n503,2,2", /--long "x,y,wtp"/],
  ["id,sku,wtp\n1,10,2\n1,20,3\n2,10,4\n2,20,1\n3,10,5\n3,20,2", /--long "id,sku,wtp"/],
  ["pnr,tuote,hinta,ikä\n1,a,2,31\n1,b,3,31\n2,a,4,45\n2,b,1,45", /--long "pnr,tuote,hinta"/],
  [table("milk,rye", undefined, "\nSales\nprice,units\n6,120"), /--range A1:B7 or --range A9:B11/],
  [table("id,milk,rye", (i) => i + 1, "\nshop,price,units\n1,6,120"), /--range A1:C7 or --range A9:C10/],
  [
    "who,a,,shop,units\nAl,1,,north,5\nBo,2,,south,7\nCy,3",
    /--range A1:B4 or --range D1:E3/,
    { missing: "zero" },
  ],
  [table("milk,rye", undefined, `\nx,y,z${"\n6,120,3".repeat(4)}`), /--range A1:B7 or --range A9:C13/],
  ["a,b\n1,2", /"B3:A1" is not a range/, { range: "B3:A1" }],
  ["a,b\n1,2", /name the sheet with --sheet/, { range: "Data!A1:B2" }],
  ["a,b\n1,2\n#¡VALOR!,#¡REF!", /^line 3: .*--missing skip/],
  ["a,b\n1,=A2*2\n2,=A3*2", /the formula "=A2\*2"/],
  ["Größe,b\n120,2.5\n80,9", /"Größe" may not be an item.*--weights/],
  ["Anteil,b\n0.4,2.5\n0.6,9", /"Anteil" may not be an item.*--weights/],
  [`${LONG}\n7,rye,1`, /"7" has no value for "milk".*--missing/, { long }],
  [LONG, /--long takes three columns/, { long: ["person", "wtp"] }],
  [TURNED, /--transpose/],
  [TURNED.replace("7.25", "row"), /^column 3: "row" for "milk"/, { transpose: true }],
  ["a,b\n1,\n2,3", /--missing skip/],
  ["a,b\n1,\n,3\n", /no buyer is left/, { missing: "skip" }],
  ["a,b\n1,x\n2,3", /"x" for "b" is not a number/, { missing: "zero" }],
  ["a,b\n1,Inf\n2,3", /"Inf" for "b" is not a number/, { missing: "zero" }],
  ["a,b\n1,$ (2.00)", /is negative; set --negative zero/],
  ["n,a\n-1,2", /"-1" for "n" is negative$/, { weights: "n", negative: "zero" }],
  ["a,b\n1,2", /"2-3" is not a rising range/, { columns: ["2-3"] }],
  ["a,b\n1,2", /"Q\*" fits no column/, { columns: ["Q*"] }],
  ["a,b\n1,2", /leave out --as box/, { objective: "expected-revenue", as: "box" }],
  ["a,b\n0,0", /nothing to price/],
  ["a,b\n1,2", /workbooks only/, { sheet: "1" }],
  ['{"set":{"type":"hull","points":[[1]]}}', /--weights applies to tables only/, { weights: "n" }],
])("refusal %#: $1", (text, message, options) => {
  expect(refusal(() => parseProblem(text, options))).toMatch(message);
});

test.each([
  "phone,case,server,client\n300,20,900,40\n450,15,700,35",
  "a,b,c\n1,2,3\n2,2,4\n3,1,4",
  "Größe,Tee\n1.5,4\n9,2",
  "Alter,Region,Total\n2.5,4.5,1\n9,3,0.5",
  "a,b\n2,5\n4,1\n3,3\n5,2\n1,4\n2,2\n3,5",
  "car,radio\n21000,300\n24500,450\n19999,200\n23000,500\n22000,250",
  "a,b\n2.5,4\n6,1\n12.25,3\n3,5\n8.75,2\n5,5",
])("plain values stay items: %j", (text) => {
  expect(parseProblem(text).problem.items).toEqual(text.split("\n")[0].split(","));
});

test.each<[string, number[], ReadOptions?]>([
  ['a,b\n" $ -   "," $ 1,200.50 "', [0, 1200.5]],
  ["a;b\n -   € ;12,- €", [0, 12]],
  ["a,b\n(3),2", [0, 2], { negative: "zero" }],
  ["a,b\nNA,2\n1,1", [0, 2], { missing: "zero" }],
])("%j starts with the buyer %j", (text, values, options) => {
  expect(parseProblem(text, options).buyers?.values[0]).toEqual(values);
});

test.each<[string | Uint8Array, string[], ReadOptions?]>([
  ['"Pro" plan\tBasic\n4\t2', ['"Pro" plan', "Basic"]],
  ['a, "b, large"\n4, 2', ["a", "b, large"]],
  ["# of seats,b\n4,2", ["# of seats"], { columns: ["1"] }],
  ["milk,,rye,\nlow,high,low,high\n1,2,3,5", ["milk high", "rye high"], { columns: ["* high"] }],
  [QUALTRICS, ["Q1_1", "Q1_2"], { columns: ["Q1_*"] }],
  [Buffer.from("92832c87400a342c32", "hex"), ["茶", "①"], { encoding: "cp932" }],
  [Buffer.from("c2f72c8c630a342c32", "hex"), ["차", "똠"], { encoding: "CP949" }],
])("names %#: $1", (input, names, options) => {
  expect(parseProblem(input, options).problem.items).toEqual(names);
});

describe("buyers and objectives", () => {
  const TEXT = "id,n,a,b\nx,1,0,0\ny,3,4,2\nz,4,2,6\nw,0,9,9";
  const values = [
    [0, 0],
    [4, 2],
    [2, 6],
  ];
  const read = (options: ReadOptions) => parseProblem(TEXT, { weights: "n", ...options });

  test("one who values nothing is a buyer, but has no ratio", () => {
    const { problem, buyers, notes, summary } = read({ as: "box" });
    expect(buyers).toEqual({ values, weights: [1, 3, 4], labels: ["x", "y", "z"] });
    expect(problem.set).toEqual({ type: "box", lower: [2, 2], upper: [4, 6] });
    expect(notes.join()).toMatch(/no ratio: "x"/);
    expect(summary).toEqual([
      "Read 3 buyers and 2 items, with a total weight of 8.",
      '  "a": 0 to 4',
      '  "b": 0 to 6',
    ]);
    expect(parseProblem("a\n\n3").buyers?.labels).toEqual(["line 3"]);
  });

  test("the weights give probabilities and means", () => {
    const probabilities = [0.125, 0.375, 0.5];
    expect(read({ objective: "expected-revenue" }).problem.set).toEqual({
      type: "points",
      points: values,
      probabilities,
    });
    expect(read({ objective: "worst-revenue" }).problem).toMatchObject({
      set: { points: values },
      mean: [2.5, 3.75],
    });
  });

  test.each([
    ["n,a,b\n1,1.1,7.3\n2,4.2,0.5", [9.5 / 3, 8.3 / 3]],
    ["n,a,b\n1,0.1,1\n1,0.1,2\n1,0.1,4", [0.1, 7 / 3]],
    ["n,a,b,c\n1,1,2,3\n2,4,1,5\n4,2,7,9", [17 / 7, 32 / 7, 7]],
  ])("the mean of a flat table is in its hull: %j", async (text, mean) => {
    const { problem } = parseProblem(text, { weights: "n", objective: "worst-revenue" });
    expect(problem.mean).toEqual(mean.map((x) => expect.closeTo(x, 10)));
    await expect(solve(problem, { method: "grid", grid: "uniform:2", timeLimit: 0 })).resolves.toBeDefined();
  });

  test("another objective drops the known optimum", () => {
    const set = { type: "box", lower: [1], upper: [2] };
    const text = JSON.stringify({ set, known: { lower: 0, upper: 1, source: "" } });
    expect(parseProblem(text, { objective: "regret" }).problem).toEqual({ set, objective: "regret" });
    expect(parseProblem(text, { objective: "ratio" }).problem.known).toBeDefined();
  });
});

test("a last buyer who values nothing is not the sum of the decimals above", () => {
  const { buyers } = parseProblem("tea,jam\n7.2,1.91\n1.07,4.14\n4.53,9.19\n9.29,2.04\n0,0\n");
  expect(buyers?.values).toHaveLength(5);
});
