import { expect, test } from "vitest";
import { shortNames } from "../../src/report/plots/short-names.js";
import { settingsOf } from "../../src/web/fields.js";
import { History } from "../../src/web/history.js";
import { Intake } from "../../src/web/intake.js";
import type { Order, Read } from "../../src/web/messages.js";
import { placeOf } from "../../src/web/problem-text.js";
import { withField, withSource, type Work } from "../../src/web/work.js";

test("a gesture is one step, and a new step ends what could be redone", () => {
  const history = new History<string>();
  history.record("opened");
  expect(history.canUndo).toBe(false);
  for (const value of ["a", "ab"]) history.record(value, "typing");
  history.undo();
  expect(history.present).toBe("opened");
  history.redo();
  history.record("abc", "typing");
  history.undo();
  expect(history.present).toBe("ab");
  history.record("other");
  expect(history.canRedo).toBe(false);
});

test("a change drops only what it makes meaningless", () => {
  const set = { type: "box", lower: [1, 1], upper: [2, 2] } as const;
  const work: Work = {
    fields: { range: "A:C", columns: "2, 3", "cost:tea": "1", "cost:column 3": "1", round: "1" },
    set,
    draft: "{",
  };
  expect(withField(work, "sheet", "B", true)).toEqual({
    fields: { sheet: "B", "cost:tea": "1", round: "1" },
    draft: "{",
  });
  expect(withField(work, "objective", "regret", true).set).toBe(set);
  expect(withField(work, "objective", "expected-revenue", false).set).toBe(set);
  expect(withField(work, "objective", "expected-revenue", true).set).toBeUndefined();
});

test("a comma is a decimal mark only where it cannot part thousands", () => {
  expect(settingsOf({ round: "0,125", "time-limit": "2,5" })).toMatchObject({ round: 0.125, timeLimit: 2.5 });
  expect(() => settingsOf({ round: "1,000" })).toThrow('--round: "1,000" is not a plain number');
});

/** An intake whose reader answers the last order when told to, and refuses a file that is named `bad`. */
function setUp() {
  let answer = (): void => undefined;
  const read = ({ source, fields }: Order) =>
    new Promise<Read>((resolve) => {
      const items = [{ name: "", field: "", label: `${source.name} ${fields.objective ?? ""}`.trim() }];
      answer = () => resolve({ preview: null, items, ...(source.name === "bad" && { refusal: "no" }) });
    });
  const intake = new Intake({ read }, () => undefined);
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  return {
    intake,
    open(name: string) {
      void intake.open("file", name, () => (work) => withSource(work, { name, content: "" }));
      return pause();
    },
    async finish() {
      answer();
      await pause();
      return intake.isBusy ? "busy" : intake.read?.items[0].label;
    },
  };
}

test("a menu that is chosen while a file is on its way stays", async () => {
  const { intake, open, finish } = setUp();
  await open("a");
  intake.change(withField(intake.work, "kind", "combine", false));
  expect(await finish()).toBe("a");
  expect(intake.work.fields).toEqual({ kind: "combine" });
});

test("a file that is refused does not end the reading that it interrupted, and undo ends an opening", async () => {
  const { intake, open, finish } = setUp();
  await open("a");
  await finish();
  intake.change(withField(intake.work, "objective", "regret", false));
  await open("bad");
  expect([await finish(), await finish()]).toEqual(["busy", "a regret"]);
  expect(intake.setback?.message).toBe("bad: no");
  await open("b");
  intake.travel("undo");
  expect(await finish()).toBe("a");
});

test.each([
  ["line 2, column 3: expected a colon", '"set"'],
  ["line 2, set.lower.1: expected a number", "true"],
  ["set.upper: missing", '{ "lower"'],
  ["line 2: the field is given twice", '  "set"'],
])("the caret for %s", (message, rest) => {
  const text = '{\n  "set": { "lower": [1, true] } }';
  expect(placeOf(message, text)).toBe(text.indexOf(rest));
});

test("a message that names no place moves no caret", () => {
  expect(placeOf("the set is unbounded", "{}")).toBeUndefined();
  expect(placeOf("line 1: the JSON ends early", '{ "set": \n')).toBe(8);
});

test("short names differ wherever the long ones do", () => {
  const question = "How much would you pay each month for";
  expect(shortNames(["tea", `${question} plan 10`, `${question} plan 12`])).toEqual([
    "tea",
    "How much would you pay ea…10",
    "How much would you pay ea…12",
  ]);
  const grid = ["gym", "pool"].flatMap((a) =>
    ["am", "pm"].map((b) => `${question} the ${a}, ${question} ${b}`),
  );
  const alike = [
    ...grid,
    "x".repeat(40),
    "x".repeat(41),
    "a\u0001",
    "a\u0002",
    "😀".repeat(30),
    "😀".repeat(29) + "😁",
  ];
  const labels = shortNames(alike);
  expect(new Set(labels).size).toBe(alike.length);
  expect(labels.filter((label) => Array.from(label).length > 28 || /\p{Cs}/u.test(label))).toEqual([]);
  expect(labels[3]).toMatch(/^How.*pool.*pm$/);
});
