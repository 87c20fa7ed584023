import { describe, expect, test } from "vitest";
import { parseProblem, type ReadOptions } from "../../../src/index.js";
import { refusal } from "../refusal.js";

const PAIR = "2,6,7\n8,3,10\n5,5,8\n1,9,9\n6,4,9\n7,7,12";
const FOUR = "1,3,6,10\n2,5,9,14\n4,6,8,12\n3,7,12,20\n2,4,5,9";
const ACCEPTS = "1,1,0\n1,0,0\n1,1,1\n0,0,0\n1,1,0";
const UTILITIES = "0.8,1.4,-0.2\n-0.3,0.9,-0.4\n1.1,0.2,-0.1\n0.5,-0.6,-0.3";

/** The same table with a row per answer. */
function lengthened(header: string, body: string): string {
  const items = header.split(",");
  const rows = body.split("\n").flatMap((row, i) => row.split(",").map((x, j) => `p${i},${items[j]},${x}`));
  return ["who,what,answer", ...rows].join("\n");
}

/** The same table with a row per item. */
function turned(header: string, body: string): string {
  const rows = [header, ...body.split("\n")].map((row, i) => [i ? `p${i}` : "item", ...row.split(",")]);
  return rows[0].map((_, j) => rows.map((row) => row[j]).join()).join("\n");
}

const BUNDLE = /seems to be the value of .* together.*--exclusive/;
const QUESTIONS = /questions about one product.*--columns/;
const LADDER = /at listed prices.*highest price/;
const CONJOINT = /utilities from a conjoint study.*price's coefficient/;

describe.each<[string, string, RegExp]>([
  ["milk,rye,milk & rye", PAIR, BUNDLE],
  ["wtp_A,wtp_B,wtp_AB", PAIR, BUNDLE],
  ["maito,ruis,maito ja ruis", PAIR, BUNDLE],
  ["茶,菓子,茶と菓子", PAIR, BUNDLE],
  ["milk only,rye only,milk + rye", PAIR, BUNDLE],
  ["milk,rye,breakfast set", PAIR, BUNDLE],
  ["Milch,Brot,Paket", PAIR, BUNDLE],
  ["lait,pain,les deux", PAIR, BUNDLE],
  ["leche,pan,Total", PAIR, BUNDLE],
  ["TooCheap,Cheap,Expensive,TooExpensive", FOUR, QUESTIONS],
  ["zu billig,günstig,teuer,zu teuer", FOUR, QUESTIONS],
  ["trop bon marché,bon marché,cher,trop cher", FOUR, QUESTIONS],
  ["demasiado barato,barato,caro,demasiado caro", FOUR, QUESTIONS],
  ["liian halpa,halpa,kallis,liian kallis", FOUR, QUESTIONS],
  ["vw1,vw2,vw3,vw4", FOUR, QUESTIONS],
  ["At what price is it a bargain?,At what price does it feel expensive?", "1,4\n2,6\n3,5", QUESTIONS],
  ["min price,max price", "1,4\n2,6\n3,5", QUESTIONS],
  ["Kauf bei 4 €,Kauf bei 8 €,Kauf bei 12 €", ACCEPTS, LADDER],
  ["p10,p20,p30", ACCEPTS, LADDER],
  ["intent at $10,intent at $20", "5,3\n4,1\n2,2", LADDER],
  ["Marke,Service,Preis", UTILITIES, CONJOINT],
  ["util_wifi,util_seat,slope", UTILITIES, CONJOINT],
  ["x1,x2,x3", "0.5,0.25,-0.75\n-1,0.3,0.7\n0.2,0.2,-0.41", CONJOINT],
])("%s", (header, body, message) => {
  const layouts: [string, ReadOptions][] = [
    [`${header}\n${body}`, {}],
    [lengthened(header, body), { long: ["1-3"] }],
    [turned(header, body), { transpose: true }],
  ];

  test("is refused in every layout, with what it seems to be", () => {
    for (const [text, options] of layouts)
      expect(refusal(() => parseProblem(text, { ...options, negative: "zero" }))).toMatch(message);
  });

  test("is read as it stands under --columns, with a warning", () => {
    const { problem, buyers } = parseProblem(layouts[0][0], { columns: header.split(","), negative: "zero" });
    expect(problem.items).toEqual(header.split(","));
    expect(buyers?.warnings).toEqual([expect.stringMatching(/ seems? to | rise /)]);
  });
});

test.each([
  "id;5 €;10 €\na;ja;nein\nb;ja;ja\nc;nein;nein",
  `5,10,15\n${ACCEPTS}`,
  "id,Buy at $5?,Buy at $9?\n1,Yes,No\n2,Yes,Yes\nTotal,2,1",
  "id,price,would buy\n1,5,yes\n2,10,no\n3,5,yes\n4,10,yes",
  "Teilnehmer,Preis,Kauf\n1,5,1\n1,10,0\n2,5,1\n2,10,1",
])("%j holds answers at listed prices", (text) => {
  expect(refusal(() => parseProblem(text))).toMatch(LADDER);
});

test("the group that a bundle's refusal names is its way on, also where the bundle is the exact sum", () => {
  for (const body of [PAIR, "1.5,2,3.5\n4,1,5\n2,2.5,4.5"]) {
    const text = `a,b,a + b\n${body}`;
    expect(refusal(() => parseProblem(text))).toContain('--exclusive "a,b,a + b"');
    const { problem, notes } = parseProblem(text, { exclusive: "a,b,a + b" });
    expect([problem.exclusive?.[0].length, notes]).toEqual([3, []]);
  }
});

test("bids that won are values, though a column says who bought", () => {
  expect(parseProblem("bid,bought\n5,no\n9,yes\n5,no\n9,yes").problem.items).toEqual(["bid"]);
});

test("one question for each product is read with no warning", () => {
  const text = `tea cheap,tea too dear,jam cheap,jam too dear\n${FOUR}`;
  expect(parseProblem(text, { columns: ["*dear"] }).notes).toEqual([]);
});

test.each<[string, string, RegExp?]>([
  ["gin,tonic,gin and tonic", "9,4,3\n8,2,5\n12,3,6"],
  ["news,films,sports package", "2,6,7\n8,3,10\n5,5,8"],
  ["Paket A,Paket B,Paket C", "2,6,7\n8,3,10\n5,5,8"],
  ["Pro,Pro Plus,Pro Plus Max", "2,6,7\n3,8,10\n5,5,8"],
  ["cheap seats,expensive seats", "3,4\n2,6\n3,5"],
  ["small tea,large tea,small jam,large jam", "2,3,4,6\n5,6,1,7\n3,4,3,5"],
  ["wtp low,wtp high", "3,4\n2,6\n3,5", /price questions/],
  ["$5 voucher,$10 voucher", "3,7\n4,6\n2,5"],
  ["item 1,item 2,item 3", "1,0,0\n0,1,0\n0,0,1\n1,1,1"],
  ["Q1,Q2,Q3", PAIR, /"Q3" .* as a bundle does/],
  ["Q1,Q2,Q3,Q4", FOUR, /four questions/],
])("%s are items", (header, body, note = /^$/) => {
  const { problem, buyers, notes } = parseProblem(`${header}\n${body}`);
  expect(problem.items).toEqual(header.split(","));
  expect(buyers?.warnings).toBeUndefined();
  expect(notes.join("\n")).toMatch(note);
});
