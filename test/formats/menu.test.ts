import fc from "fast-check";
import { expect, test } from "vitest";
import { csvLine } from "../../src/formats/tables/csv-writer.js";
import { formatMenuCsv, parseMenu } from "../../src/formats/menu.js";
import { readRows } from "../../src/formats/read.js";
import { refusal } from "./refusal.js";

const ITEMS = ["tea", "jam"];
const options = [
  { allocation: [1, 0.07], price: 2.5 },
  { allocation: [0, 1], price: 1200 },
];
const SAVED = "tea,jam,price\n1,0.07,2.5\n0,1,1200\n";
const swapped = options.map(({ allocation, price }) => ({ allocation: allocation.toReversed(), price }));

test("a menu is saved as plain CSV", () => {
  expect(formatMenuCsv({ options }, ITEMS)).toBe(SAVED);
  expect(formatMenuCsv({ items: ["jam", "tea"], options: swapped }, ITEMS)).toBe(SAVED);
});

test.each<[string, RegExp?]>([
  [SAVED],
  ["Price (€);JAM;Tea\r\n2,50 €;7 %;100 %\r\n1.200 €;1,000;0\r\n"],
  ["tea\tjam\tprice\nyes\t7/100\t2.5\nno\tyes\t1200"],
  [JSON.stringify({ options, guarantee: 0.1 })],
  [JSON.stringify({ items: ["jam", "tea"], options: swapped })],
  [
    JSON.stringify({
      format: 1,
      problem: { items: ["jam", "tea"], set: { type: "hull", points: [[1, 1]] } },
      menu: { options: swapped },
    }),
  ],
  [`Winter prices\n\n${SAVED}`, /line 1/],
  ["plan,tea,jam,price\nSmall,1,0.07,2.5\nTotal,0,1,1200", /Left out "plan"/],
  ["1,0.07,2.5\n0,1,1200", /no header/],
])("%j reads in the problem's order", (text, note) => {
  expect(parseMenu(text, ITEMS)).toEqual({
    menu: { options },
    notes: note ? [expect.stringMatching(note)] : [],
  });
});

test("a problem without names takes the columns in order, with a note", () => {
  const text = "option,tea,jam,price\n1,1,0.07,2.5\n2,0,1,1200";
  const { menu, notes } = parseMenu(text, ["item 1", "item 2"]);
  expect(menu).toEqual({ options });
  expect(notes[0]).toMatch(/"tea", "jam" were matched to them in order/);
});

test.each<[string, RegExp]>([
  ["tea,jam,cost\n1,1,2", /no "price" column/],
  ["tea,jamm,price\n1,1,2", /^line 1: "jamm" is not an item; did you mean "jam"/],
  ["tea,price\n1,2", /leaves out "jam"/],
  ["tea,jam,bun,price\n1,1,1,2", /"bun" holds chances/],
  ["tea,jam,price,price\n1,1,1,2", /both hold a price/],
  ["tea,jam,price\n1,50,2", /^line 2: "50" for "jam" is above 1/],
  ["tea,jam,price\n1,,2", /^line 2: there is no value for "jam"/],
  ["tea,jam,price\n1,1,-2", /the price is negative/],
  ["1,2", /two items and then the price/],
  ['{"format": 1, "menu": null}', /holds no menu/],
  ['{"format": 99, "menu": {}}', /format 99/],
  ['{"menu": {"options": [{"allocation": [1, 2], "price": 1}]}}', /menu.options.0.allocation.1/],
])("%j is refused", (text, message) => {
  expect(refusal(() => parseMenu(text, ITEMS))).toMatch(message);
});

test("text stays text in a spreadsheet", () => {
  expect(csvLine(["=cmd", "+x", "-y", "@z", "1", "1/2", "'tis", 'a "b", c', "3D", "", -1.5])).toBe(
    `'=cmd,'+x,'-y,'@z,'1,'1/2,''tis,"a ""b"", c",3D,,-1.5`,
  );
  expect(formatMenuCsv({ options: [] }, ["price", "é"])).toBe("\uFEFF'price,é,price\n");
});

test("any names and numbers read back bit for bit", () => {
  const awkward = [
    "price",
    "Price",
    "'price",
    "=cmd",
    "1",
    "a",
    "'a",
    " a",
    "a ",
    "é",
    "#",
    "{",
    "a;b",
    ";0; ",
    "a\nb",
    "a\tb",
    "---",
    "n/a",
    "€",
    "DIM = 2",
    "sep=;",
    "item 2",
    "```",
  ];
  const name = fc.oneof(
    fc.constantFrom(...awkward),
    fc.string({ minLength: 1 }).filter((text) => text.trim() !== ""),
  );
  const number = (max: number) =>
    fc.oneof(fc.double({ min: 0, max, noNaN: true }), fc.constantFrom(0.125, 1, Math.min(max, 1.234)));
  const cases = fc.uniqueArray(name, { minLength: 1, maxLength: 5 }).chain((items) => {
    const allocation = fc.array(number(1), { minLength: items.length, maxLength: items.length });
    return fc.tuple(
      fc.constant(items),
      fc.array(fc.record({ allocation, price: number(1e100) }), { maxLength: 3 }),
    );
  });
  fc.assert(
    fc.property(cases, ([items, options]) => {
      const bytes = new TextEncoder().encode(formatMenuCsv({ options }, items));
      expect(parseMenu(bytes, items).menu.options).toEqual(options);
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) },
  );
});

test("rows keep their names, also those that a spreadsheet would run", () => {
  const named = [
    { allocation: [1, 0], price: 2, name: "=Tea, plain" },
    { allocation: [1, 1], price: 3, name: "2024" },
    { allocation: [0, 1], price: 4 },
  ];
  const text = formatMenuCsv({ options: named }, ITEMS);
  expect(text).toBe(`name,tea,jam,price\n"'=Tea, plain",1,0,2\n'2024,1,1,3\n,0,1,4\n`);
  expect(parseMenu(text, ITEMS)).toEqual({ menu: { options: named }, notes: [] });
  const awkward = ["name", "price"];
  expect(parseMenu(formatMenuCsv({ options: named }, awkward), awkward).menu.options).toEqual(named);
});

test("a list of names and prices sells each item that it names", () => {
  expect(parseMenu("Name,Price\nJam,3\n", ITEMS).menu.options).toEqual([
    { allocation: [0, 1], price: 3, name: "Jam" },
  ]);
  expect(() => parseMenu("name,price\ntea,2\njamm,3\n", ITEMS)).toThrow(/line 3: "jamm" is not an item/);
});

test("a price that is left out of the rows to offer is to be found", async () => {
  const rows = [
    { name: "tea", allocation: [1, 0], price: 0 },
    { name: "jam", allocation: [0, 1] },
  ];
  for (const text of [
    "name,price\ntea,0\njam,\n",
    "name;price\ntea;0\njam\n",
    JSON.stringify({ options: rows }),
  ])
    expect((await readRows(text, ITEMS)).rows).toEqual(rows);
  await expect(readRows("name,price\ntea,-\n", ITEMS)).rejects.toThrow(/line 2: "-" is not a price/);
});
