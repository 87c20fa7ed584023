import { expect, test } from "vitest";
import { formatProblem } from "../../src/formats/problem.js";
import { settingsOf } from "../../src/web/fields.js";
import { linkTo, workIn } from "../../src/web/link.js";
import { BLANK, linesFor, lineWith, rowsIn, rowsInUse, textOf } from "../../src/web/lists.js";
import { posedBy } from "../../src/web/posed.js";
import { read } from "../../src/web/reading.js";
import { withSource, type Work } from "../../src/web/work.js";

const ITEMS = ["tea", "jam", "cake"];
const SURVEY = "who,tea,jam,cake\nAnn,1,2,3\nBo,4,3,1\nCy,5,6,2\n";

const row = (name: string, price: string, ...items: string[]) => ({ ...lineWith(items, name), price });
const groups = (...lists: string[][]) => textOf(lists.map((items) => lineWith(items)));
const reading = (content: string, fields: Work["fields"]) =>
  read({ source: { name: "file", content }, fields });

test("a blank price is to be found, a price of 0 is kept, and a blank line is passed over", () => {
  const text = textOf([
    row("Free", "0", "tea"),
    BLANK,
    row(" Pro ", " ", "tea", "cake"),
    row("", "2,5", "jam"),
  ]);
  expect(rowsIn(text, ITEMS)).toStrictEqual([
    { name: "Free", allocation: [1, 0, 0], price: 0 },
    { name: "Pro", allocation: [1, 0, 1] },
    { allocation: [0, 1, 0], price: 2.5 },
  ]);
});

test("the lotteries in a file keep their chances", () => {
  const options = [{ name: "Raffle", allocation: [0.5, 0, 1], price: 3 }];
  expect(rowsInUse(textOf(linesFor(options, ITEMS)), ITEMS)).toEqual(options);
});

test.each([
  [row("Pro", "3"), '--against: "Pro" gives nothing; tick its items'],
  [row("", "3", "soup"), '--against: the second row gives "soup", which is not among the items'],
  [row("Pro", "", "tea"), '--against: "Pro" has no price'],
  [row("Pro", "3 euros", "tea"), '--against: "Pro": "3 euros" is not a plain number'],
])("a row that makes no sense is refused by its name or its place: %#", (line, message) => {
  expect(() => rowsInUse(textOf([BLANK, line]), ITEMS)).toThrow(message);
});

test("a rule makes a price list, and the controls for a survey count only with one", () => {
  const fields = {
    ending: ",99",
    "round-chances": "0.3",
    "new-buyers": "market",
    against: textOf([row("", "", "x")]),
  };
  const settings = settingsOf(fields, ITEMS, false);
  expect(settings).toMatchObject({ ending: ".99", deterministic: true, roundChances: undefined });
  expect([settings.fit, settings.against]).toEqual([undefined, undefined]);
});

test("groups replace a file's own, can all be taken away, and pass over items that are gone", async () => {
  const set = { type: "box", lower: [1, 1, 1], upper: [2, 2, 2] };
  const file = JSON.stringify({ items: ITEMS, set, exclusive: [["tea", "jam"]] });
  const groupsUnder = async (exclusive?: string) =>
    (await reading(file, { exclusive })).reading?.problem.exclusive;
  expect(await groupsUnder()).toEqual([["tea", "jam"]]);
  expect(await groupsUnder(groups(["jam", "cake", "soup"], ["tea"]))).toEqual([["jam", "cake"]]);
  const { written } = await reading(file, { exclusive: groups() });
  expect(JSON.parse(formatProblem(written!))).toEqual({ items: ITEMS, set });
});

test("a survey's link holds its groups, rows, rules and list in use", async () => {
  const fields = {
    exclusive: groups(["tea", "jam"]),
    rows: textOf([row("A & B", "", "tea", "cake")]),
    price: '"A & B" <= 9\n"A & B" >= 2',
    against: textOf([row("Old", "3", "tea")]),
    "new-buyers": "validate",
  };
  const posed = async (work: Work) => {
    const answer = await read({ source: work.source!, fields: work.fields });
    const { task, written } = posedBy(work, answer);
    return { problem: task?.problem, settings: task?.settings, link: linkTo(work, answer, written!) };
  };
  const first = await posed({ source: { name: "file", content: SURVEY }, fields });
  expect(first).toMatchObject({
    problem: { exclusive: [["tea", "jam"]] },
    settings: { rows: [{ name: "A & B" }], validate: true, against: { options: [{ price: 3 }] } },
  });
  expect(await posed(workIn(first.link!))).toEqual(first);
  expect(() => workIn(first.link!.replace("gives", "gifts"))).toThrow("damaged");
});

test("rows outlast an edit of the problem's text, but not another file", () => {
  const work = { fields: { rows: textOf([row("Pro", "", "tea")]), ending: "9" } };
  expect(withSource(work, { name: "text", content: "", isTyped: true }).fields).toEqual(work.fields);
  expect(withSource(work, { name: "file", content: "" }).fields).toEqual({ ending: "9" });
});
