import { expect, test } from "vitest";
import { linkTo, workIn } from "../../src/web/link.js";
import { posedBy } from "../../src/web/posed.js";
import { read } from "../../src/web/reading.js";
import type { Work } from "../../src/web/work.js";

const workOn = (content: string, fields: Work["fields"] = {}): Work => ({
  source: { name: "file", content },
  fields,
});

/** What the work poses, and its link. */
async function shared(work: Work) {
  const reading = await read({ source: work.source!, fields: work.fields });
  const { task, written, refusal } = posedBy(work, reading);
  if (!task || !written) throw new Error(refusal);
  const { problem, settings, buyers } = task;
  return {
    posed: [problem, settings, buyers?.values, buyers?.weights],
    link: linkTo(work, reading, written),
  };
}

const SURVEY = "who;age;tea;jam;n\nAnn;31;1,125;2;3\nBo;45;4;;1\nCy;27;5;6;2\n";
const CHOSEN = { columns: "jam, tea", weights: "n", missing: "zero", decimal: "comma" };

test.each<[string, Work]>([
  ["a problem", workOn('{ "set": { "type": "box", "lower": [1], "upper": [2] } }', { "cost:item 1": "1/3" })],
  ["a survey", workOn(SURVEY, { ...CHOSEN, objective: "expected-revenue", "cost:tea": "1", round: "0,5" })],
  ["a dragged survey", { ...workOn(SURVEY, CHOSEN), set: { type: "box", lower: [1, 1], upper: [2, 3] } }],
  ["a table with no header", workOn("4,7,5\n6,3,8\n", { columns: "2, 3", "cost:column 3": "2", as: "box" })],
  ["a value that looks like a code", workOn("a,b\n1,2\n3,999\n2,1\n4,3\n", { "missing-codes": "none" })],
  ["odd names", workOn('2-3,"a, ""b""",n\n1,2,3\n4,1,1\n', { header: "yes", columns: "1, 2", weights: "3" })],
  [
    "a last buyer who has the sum of the others",
    workOn("age,a,b\n30,1,2\n40,2,1\n50,1,1\n60,2,2\n35,6,6\n", { columns: "a, b" }),
  ],
])("the link to %s poses the same, and no cut of it opens", async (_, work) => {
  const { posed, link } = await shared(work);
  const again = await shared(workIn(link!));
  expect(again.posed).toEqual(posed);
  expect(again.link).toBe(link);
  for (let length = 2; length < link!.length; length++)
    expect(() => workIn(link!.slice(0, length))).toThrow(/cut short/);
});

test("a survey's link holds neither its IDs nor its other columns", async () => {
  const { link } = await shared(workOn(SURVEY, CHOSEN));
  expect(workIn(link!).source?.content).toBe('"buyer","jam","tea","weight"\n1,2,1.125,3\n2,0,4,1\n3,6,5,2');
});

test("a link from an earlier release opens with its controls", () => {
  const problem = '{"name":"a + b","set":{"type":"box","lower":[1],"upper":[2]}}';
  expect(workIn(`#problem=${encodeURIComponent(problem)}&kind=combine&round=0.5`)).toMatchObject({
    source: { content: problem },
    fields: { kind: "combine", round: "0.5" },
  });
});

test("a problem that is too long has no link", async () => {
  const problem = {
    description: "long ".repeat(20),
    set: { type: "hull", points: Array(6000).fill([1, 2]) },
  };
  expect((await shared(workOn(JSON.stringify(problem)))).link).toBeNull();
});
