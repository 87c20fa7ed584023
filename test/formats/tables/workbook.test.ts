import { strFromU8, strToU8, Zip, ZipDeflate, zipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { InputError, readMenu, readProblem, type ReadOptions } from "../../../src/index.js";

// A low limit keeps the test of it quick.
vi.mock("../../../src/base/limits.js", async (original) => {
  const { LIMITS } = await original<typeof import("../../../src/base/limits.js")>();
  return { LIMITS: { ...LIMITS, workbookBytes: 2 ** 20 } };
});

/** A cell is a number, a text, or its own attributes and content. */
type Cell = number | string | [attributes: string, content: string];
interface Tab {
  rows: Cell[][];
  state?: string;
  before?: string;
  after?: string;
}

function cellXml(cell: Cell, address: string): string {
  if (cell === "") return `<c r="${address}" s="0"/>`;
  const [attributes, content] =
    typeof cell === "number"
      ? ["", `<v>${cell}</v>`]
      : typeof cell === "string"
        ? [' t="inlineStr"', `<is><t>${cell}</t></is>`]
        : cell;
  return `<c r="${address}"${attributes}>${content}</c>`;
}

function partsOf(tabs: Record<string, Tab>, settings = ""): Record<string, Uint8Array> {
  const entries = Object.entries(tabs);
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const sheets = entries.map(
    ([name, { state = "visible" }], k) => `<sheet name="${name}" state="${state}" r:id="r${k}"/>`,
  );
  const links = entries.map(
    (_, k) => `<Relationship Id="r${k}" Type="${type}/worksheet" Target="worksheets/${k}.xml"/>`,
  );
  const parts: Record<string, string> = {
    "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${sheets.join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs></styleSheet>',
  };
  entries.forEach(([, { rows, before = "", after = "" }], k) => {
    const lines = rows.map(
      (row, i) =>
        `<row r="${i + 1}">${row.map((cell, j) => cellXml(cell, "ABCDE"[j] + (i + 1))).join("")}</row>`,
    );
    parts[`xl/worksheets/${k}.xml`] =
      `<worksheet>${before}<sheetData>${lines.join("")}</sheetData>${after}</worksheet>`;
  });
  return Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]));
}

const workbook = (tabs: Record<string, Tab>): Uint8Array => zipSync(partsOf(tabs));
const PLAIN: Tab = {
  rows: [
    ["milk", "rye"],
    [1.125, 8],
    [7, 2.5],
  ],
};
const DAY: Cell = [' s="1"', "<v>47000</v>"];
const only = (...rows: Cell[][]): Uint8Array => workbook({ A: { rows } });

/** As programs that stream their output write it, with each size after the data. */
function streamed(tabs: Record<string, Tab>): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [path, bytes] of Object.entries(partsOf(tabs))) {
    const file = new ZipDeflate(path);
    zip.add(file);
    file.push(bytes, true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

/** The plain workbook, with each part's XML and path as another program writes them. */
function rewritten(edit: (xml: string) => string, move = (path: string) => path, more = {}): Uint8Array {
  const parts = Object.entries(partsOf({ A: PLAIN })).map(([path, xml]) => [
    move(path),
    edit(strFromU8(xml)),
  ]);
  const all = { ...Object.fromEntries(parts), ...more } as Record<string, string>;
  return zipSync(Object.fromEntries(Object.entries(all).map(([path, xml]) => [path, strToU8(xml)])));
}

/** The plain workbook, whose second buyer's first value has this number format. */
const formatted = (id: number, code: string): Uint8Array =>
  rewritten((xml) =>
    xml
      .replace('r="A3"', 'r="A3" s="1"')
      .replace('"14"', `"${id}"`)
      .replace("<cellXfs>", `<numFmts><numFmt numFmtId="${id}" formatCode="${code}"/></numFmts>$&`),
  );

const formula = (text: string, saved?: number): Cell => ["", `<f>${text}</f><v>${saved ?? ""}</v>`];
const uncalculated = (...rows: Cell[][]): Uint8Array =>
  zipSync(partsOf({ A: { rows } }, '<calcPr fullCalcOnLoad="1"/>'));
const HUGE = " ".repeat(2 ** 21);
const STRAY: Tab = { ...PLAIN, after: cellXml(1, "XFD1048576") };
const TWO = only(...PLAIN.rows, [], ["shop", "units"], [1, 120]);

test.each<[string, Uint8Array, RegExp, ReadOptions?]>([
  ["cells and rows with no address", rewritten((xml) => xml.replace(/ r="\w+"/g, "")), /^$/],
  ["a namespace on every element", rewritten((xml) => xml.replace(/<(\/?)/g, "<$1x:")), /^$/],
  [
    "outside xl/, and linked in another case",
    rewritten(
      (xml) => xml.replace('Target="worksheets', 'Target="/Worksheets'),
      (path) => path.replace("xl/", ""),
      {
        "_rels/.rels":
          '<Relationships><Relationship Type="a/officeDocument" Target="workbook.xml"/></Relationships>',
      },
    ),
    /^$/,
  ],
  [
    "a shared text in runs, with a reading aid",
    rewritten((xml) => xml.replace('t="inlineStr"><is><t>milk</t></is>', 't="s"><v>1</v>'), undefined, {
      "xl/sharedStrings.xml":
        "<sst><si><t/></si><si><r><t>m&#x69;</t></r><r><t>lk</t></r><rPh><t>x</t></rPh></si></sst>",
    }),
    /^$/,
  ],
  ["a built-in date format that is redefined", formatted(50, "0.00"), /^$/],
  ["a currency whose letters a date has too", formatted(164, "#,##0.00 USD;[Red]-0"), /^$/],
  ["a quoted percent sign", formatted(164, "0&quot;%&quot;"), /^$/],
  ["a huge part that is not used", rewritten((xml) => xml, undefined, { "xl/pivot.xml": HUGE }), /^$/],
  [
    "beside huge notes",
    workbook({ Log: { rows: [["words"]], after: HUGE.slice(2 ** 20 + 999) }, A: PLAIN }),
    /"Log"/,
  ],
  [
    "beside a huge hidden sheet",
    workbook({ A: PLAIN, B: { ...PLAIN, state: "hidden", after: HUGE } }),
    /"B"/,
  ],
  ["chosen beside a stray cell's sheet", workbook({ A: STRAY, B: PLAIN }), /^$/, { sheet: "B" }],
  ["a range without the stray cell", workbook({ A: STRAY }), /^$/, { range: "A:B" }],
  ["the first of two tables", TWO, /^$/, { range: "A1:B3" }],
  [
    "a range in a corner",
    only([9, 9], ...PLAIN.rows.map((row) => [9, ...row, 9])),
    /^$/,
    { range: "$b$2:$c$4" },
  ],
  [
    "formulas whose values were saved, though they are to be calculated again",
    uncalculated(["milk", "rye"], [1.125, formula("2*4", 8)], [7, formula("5/2", 2.5)]),
    /^$/,
  ],
  [
    "a column of totals never worked out",
    uncalculated(...PLAIN.rows.map((row, i) => [...row, i ? formula("A2+B2", 0) : "Total"])),
    /"Total", which has no values/,
  ],
  ["plain", workbook({ A: PLAIN }), /^$/],
  ["streamed", streamed({ A: PLAIN }), /^$/],
  [
    "beside notes",
    workbook({ Notes: { rows: [["Wave", 2]] }, Data: PLAIN }),
    /sheet "Data", and left out "Notes"/,
  ],
  ["beside a hidden sheet", workbook({ Old: { ...PLAIN, state: "hidden" }, New: PLAIN }), /sheet "New"/],
  ["chosen", workbook({ A: { rows: [[1], [2]] }, B: PLAIN }), /^$/, { sheet: "b" }],
  [
    "formulas, and numbers as text",
    only(["milk", "rye"], [1.125, ["", "<f>2*4</f><v>8</v>"]], ["7", "2,5"]),
    /^$/,
  ],
  ["dates", only(["day", "milk", "rye"], [DAY, 1.125, 8], [DAY, 7, 2.5]), /"day", which holds text/],
  [
    "an error",
    only(...PLAIN.rows, [3, [' t="e"', "<v>#N/A</v>"]]),
    /line 4, for a missing/,
    { missing: "skip" },
  ],
  [
    "a total never worked out",
    only(...PLAIN.rows, [["", "<f>SUM(A2:A3)</f><v></v>"]]),
    /no saved value.*"A4"/,
  ],
  [
    "a hidden column",
    workbook({
      A: {
        rows: PLAIN.rows.map((row, i) => [...row, i || "old"]),
        before: '<cols><col min="3" max="3" hidden="1"/></cols>',
      },
    }),
    /"old", which is hidden/,
  ],
  [
    "merged cells",
    workbook({
      A: {
        rows: [
          ["who", "what", "wtp"],
          ["Al", "milk", 1.125],
          ["", "rye", 8],
          ["Bo", "milk", 7],
          ["", "rye", 2.5],
        ],
        after: '<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="A4:A5"/></mergeCells>',
      },
    }),
    /^$/,
    { long: ["1-3"] },
  ],
])("%s", async (_, bytes, note, options) => {
  const { problem, notes } = await readProblem(bytes, options);
  expect(problem).toEqual({ items: ["milk", "rye"], set: { type: "hull", points: PLAIN.rows.slice(1) } });
  expect(notes.join("\n")).toMatch(note);
});

/** A workbook past the limit, whose headers give each part 100 bytes. */
function understated(): Uint8Array {
  const bytes = Buffer.from(workbook({ A: { ...PLAIN, after: " ".repeat(2 ** 21) } }));
  for (const [mark, offset] of [
    ["PK\x03\x04", 22],
    ["PK\x01\x02", 24],
  ] as const) {
    for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at + 1))
      bytes.writeUInt32LE(100, at + offset);
  }
  return bytes;
}

test.each<[RegExp, Uint8Array, ReadOptions?]>([
  [/"A", "B" each hold a table; choose one with --sheet/, workbook({ A: PLAIN, B: PLAIN })],
  [/did you mean "Answers"/, workbook({ Answers: PLAIN }), { sheet: "Answer" }],
  [/no visible sheet/, workbook({ A: { rows: [["words"]] }, B: { rows: [] } })],
  [/^line 2: "20%" for "b" is not an amount/, only(["a", "b"], [1, [' s="2"', "<v>0.2</v>"]])],
  [/^line 3: "2028-09-04" for "b"/, only(["a", "b"], [1, 2], [3, DAY])],
  [/unzips to more than the limit of 1 MiB/, understated()],
  [/1048576 rows and 16384 columns.*--range/, workbook({ A: STRAY })],
  [/two tables, in A1:B3 and in A5:B6; set --range/, TWO],
  [/^line 3: "1900-01-06" for "milk"/, formatted(164, "[$-407]d. mmm")],
  [
    /^line 2: the formula "=A2\*2" for "b" was never calculated/,
    uncalculated(["a", "b"], [1, formula("A2*2", 0)]),
  ],
  [
    /the formula "=Raw!A1"/,
    only(["a", "b"], [formula("Raw!A1"), formula("Raw!B1")], [1, 2]),
    { missing: "zero" },
  ],
  [/the formula "=Raw!A1"/, only(["a", "b"], [formula("Raw!A1"), formula("Raw!B1")])],
  [/the formula "=A2"/, only(["a", "b"], ...[2, 3, 4].map((i) => [i, formula(`A${i}`, 0)]))],
  [
    /^line 4: "#REF!" for "milk".*--missing skip/,
    only(...PLAIN.rows, Array<Cell>(2).fill([' t="e"', "<v>#REF!</v>"])),
  ],
  [/damaged/, rewritten((xml) => xml.replace("</sheetData></worksheet>", ""))],
  [/damaged/, workbook({ A: PLAIN }).slice(0, 120)],
  [/not an \.xlsx workbook/, zipSync({ "a.csv": strToU8("1,2") })],
])("refusal: %s", async (message, bytes, options) => {
  const reading = readProblem(bytes, options);
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow(message);
});

test("a chart's tab is passed over", async () => {
  const parts = partsOf({ Chart: { rows: [] }, Data: PLAIN });
  const links = "xl/_rels/workbook.xml.rels";
  parts[links] = strToU8(new TextDecoder().decode(parts[links]).replace('/worksheet"', '/chartsheet"'));
  expect((await readProblem(zipSync(parts))).problem.items).toEqual(["milk", "rye"]);
});

test("a menu is on the sheet that has prices", async () => {
  const bytes = workbook({
    Buyers: PLAIN,
    List: {
      rows: [
        ["rye", "milk", "price"],
        [[' s="2"', "<v>0.07</v>"], 1, 4.125],
      ],
    },
  });
  expect((await readMenu(bytes, ["milk", "rye"])).menu).toEqual({
    options: [{ allocation: [1, 0.07], price: 4.125 }],
  });
});
