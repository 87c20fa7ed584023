import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Order, Read } from "../../src/web/messages.js";
import { ReaderClient } from "../../src/web/reader-client.js";
import { read } from "../../src/web/reading.js";

const order = (content: Order["source"]["content"], fields: Order["fields"] = {}): Order => ({
  source: { name: "file", content },
  fields,
});
const problemOf = ({ reading, refusal }: Read) => reading?.problem ?? refusal;
const ticks = ({ preview }: Read) =>
  preview?.candidates.map(({ key, name }) => (preview.chosen.includes(key) ? "+" : "-") + name);

test("a refused table still shows its columns, their first cells and the guess", async () => {
  const answer = await read(order("buyer,tea,,jam\nAnn,1,,2\nBo,,,4\nCy,5,,6\nDi,7,,8\n"));
  expect(problemOf(answer)).toMatch(/no value for "tea"/);
  expect(ticks(answer)).toEqual(["-buyer", "+tea", "+jam"]);
  expect(answer.preview?.columns[2]).toEqual({ key: "4", name: "jam", cells: ["2", "4", "6"] });
});

test("a key picks its own column, even where another is headed by its position", async () => {
  const [table, header] = ["id,1,2,3\na,10,20,30\nb,11,21,31\n", "yes"];
  const { preview } = await read(order(table, { header }));
  const columns = preview?.columns.find(({ name }) => name === "1")?.key;
  expect(problemOf(await read(order(table, { header, columns })))).toMatchObject({
    items: ["1"],
    set: { points: [[10], [11]] },
  });
});

test("in the other layouts, the items are chosen among lines or among the names in a column", async () => {
  const turned = await read(order("Survey\nitem,a,b\ntea,1,2\njam,3,4\n", { layout: "items", columns: "4" }));
  expect(ticks(turned)).toEqual(["-buyer", "-tea", "+jam"]);
  const table = "who,what,wtp\na,tea,1\na,jam,3\nb,Tea,2\nb,jam,4\n";
  const long = await read(order(table, { layout: "answers", columns: "2" }));
  expect(ticks(long)).toEqual(["-tea", "+jam"]);
  expect(long.preview?.candidates[0].cells).toEqual(["1", "2"]);
  for (const answer of [turned, long])
    expect(problemOf(answer)).toMatchObject({ set: { points: [[3], [4]] } });
});

test("a wrong column of items does not list thousands of them, and can still be changed", async () => {
  const rows = Array.from({ length: 2500 }, (_, i) => `b${i},tea,${i}`);
  const { preview } = await read(
    order(["who,what,wtp", ...rows].join("\n"), { layout: "answers", "long-buyer": "2", "long-item": "1" }),
  );
  expect(preview?.candidates).toEqual([]);
  expect(preview?.columns).toHaveLength(3);
});

test("a workbook lists its sheets before one is chosen, and a problem file has no preview", async () => {
  const { preview } = await read(order(readFileSync("docs/data/club.xlsx")));
  expect(preview).toMatchObject({ sheets: ["Answers", "Prices"], columns: [] });
  expect((await read(order('{ "set": { "type": "box", "lower": [1], "upper": [2] } }'))).preview).toBeNull();
});

test("a cost for an item that is no longer chosen is passed over", async () => {
  const answer = await read(
    order("tea,jam\n2,5\n3,4\n", { columns: "2", "cost:tea": "1", "cost:jam": "1/2" }),
  );
  expect(problemOf(answer)).toMatchObject({ items: ["jam"], costs: [0.5] });
});

test("what the controls get wrong leaves the file's columns, items and text at hand", async () => {
  const workbook = await read(
    order(readFileSync("docs/data/club.xlsx"), { sheet: "Answers", columns: "Gym", cover: "85" }),
  );
  expect(workbook.refusal).toMatch(/^--cover 85 is not a share/);
  expect(ticks(workbook)).toContain("+Gym");
  expect((await read(order("tea\n1\n2\n", { columns: "" }))).refusal).toBe("tick at least one item");
  const problem = { items: ["tea"], set: { type: "box", lower: [1], upper: [2] }, costs: [0.5] };
  expect(await read(order(JSON.stringify(problem), { "cost:tea": "-1" }))).toMatchObject({
    refusal: expect.stringMatching(/^--costs/) as string,
    items: [{ field: "cost:tea", own: 0.5 }],
    written: problem,
  });
  const { refusal } = await read(order(JSON.stringify(problem), { objective: "worst-revenue" }));
  expect(refusal).toMatch(/^--objective worst-revenue needs a survey, or .*mean: missing/);
});

test("a new order ends the one before, and its worker", async () => {
  const workers: { isEnded: boolean; onmessage?: (event: { data: Read }) => void }[] = [];
  const client = new ReaderClient(() => {
    const worker = { isEnded: false, postMessage: () => undefined, terminate: () => (worker.isEnded = true) };
    workers.push(worker);
    return worker as unknown as Worker;
  });
  const answers = Promise.all([client.read(order("slow")), client.read(order("next"))]);
  const data = { preview: null, items: [], refusal: "of the next" };
  workers[1].onmessage?.({ data });
  expect(await answers).toEqual([null, data]);
  expect(workers.map(({ isEnded }) => isEnded)).toEqual([true, false]);
});
