import { describe, expect, test } from "vitest";
import { parseProblem, solve, type ReadOptions } from "../../../src/index.js";
import { refusal } from "../refusal.js";

const VALUES = [
  [4, 9],
  [7, 3],
  [5, 8],
  [9, 6],
];
const ROWS = VALUES.join("\n");
const valuesIn = (text: string, options?: ReadOptions) => parseProblem(text, options).buyers?.values;

describe("codes for no answer", () => {
  const LONG = `b,i,v\n${VALUES.map(([x, y], i) => `${i},tea,${x}\n${i},jam,${y}`).join("\n")}\n9,tea,2\n9,jam,9999`;

  test.each<[string, string, ReadOptions?]>([
    [`tea,jam\n${ROWS}\n3,999`, "999"],
    [`tea,jam\n${ROWS}\n99,4`, "99"],
    [`tea,jam\n${ROWS}\n998,999`, "998,999"],
    [`tea,jam\n${ROWS}\n−99,999`, "-99,999"],
    [`tea,jam\n${ROWS}\n-77,2`, "-77", { negative: "zero" }],
    [`Tee;Brot\n${ROWS.replaceAll(",", ";")}\n3,5;9.999,00`, "9999"],
    [`tea,jam\n${ROWS}\n$888.00,$1`, "888", { columns: ["1-2"] }],
    [LONG, "9999", { long: ["b", "i", "v"] }],
    ["item,a,b,c,d,e\ntea,4,7,5,9,999\njam,9,3,8,6,2", "999", { transpose: true }],
  ])("%j is refused until %s is listed", (text, codes, options) => {
    expect(refusal(() => parseProblem(text, options))).toContain(`set --missing-codes ${codes} with`);
    const missingCodes = codes.split(",");
    expect(refusal(() => parseProblem(text, { ...options, missingCodes }))).toContain("--missing skip");
    expect(valuesIn(text, { ...options, missingCodes, missing: "skip" })).toEqual(VALUES);
  });

  test("a code that is not listed is still refused, at its line, and `none` says that it is a value", () => {
    const text = `tea,jam\n${ROWS}\n-99,2\n3,999`;
    const options = { missingCodes: [-99], missing: "skip" } as const;
    expect(refusal(() => parseProblem(text, options))).toMatch(
      /^line 7: "999" for "jam".*-99,999 .*-99,none/,
    );
    expect(valuesIn(text, { ...options, missingCodes: [-99, "none"] })).toEqual([...VALUES, [3, 999]]);
  });

  test("a code is told among a few dear answers by how often it comes, and a doubtful one gets a note", () => {
    const rows = Array.from({ length: 60 }, (_, i) => (i % 6 ? 10 + ((7 * i) % 40) : 999));
    expect(refusal(() => parseProblem(`tea\n700\n${rows.join("\n")}`))).toContain("--missing-codes 999");
    expect(parseProblem("tea\n200\n999\n450\n120").notes).toEqual([
      expect.stringMatching(/"999" .* line 3 as a value/),
    ]);
  });

  test("words match in any case, also where a whole row has them", () => {
    const text = `tea,jam\nDon’t know,refused\n${ROWS}\n2,REFUSED`;
    expect(refusal(() => parseProblem(`tea,jam\n${ROWS}\n2,refused`))).toContain("--missing-codes");
    const missingCodes = ["don't know", "refused"];
    expect(valuesIn(text, { missingCodes, missing: "zero" })).toEqual([[0, 0], ...VALUES, [2, 0]]);
  });

  test("an ID or a weight that equals a code stays", () => {
    const { buyers } = parseProblem("id,n,tea\n99,99,4", { weights: "n", missingCodes: [99] });
    expect(buyers).toEqual({ values: [[4]], weights: [99], labels: ["99"] });
  });

  test.each([
    "phone,case\n599,20\n999,35\n750,15\n999,25",
    "basic,pro\n9,19\n19,99\n9,29\n19,99\n9,29",
    "a,b\n40,99\n99,60\n55,77\n88,35",
    "laptop,mouse\n999,20\n999,25\n999,15",
  ])("%j holds prices", (text) => {
    expect(valuesIn(text)?.map(String)).toEqual(text.split("\n").slice(1));
  });

  test("the option must be a list", () => {
    const options = { missingCodes: "999" } as unknown as ReadOptions;
    expect(refusal(() => parseProblem(ROWS, options))).toMatch(/missingCodes must be a list/);
  });
});

describe("a value far above the rest", () => {
  test("gets a warning that stays with the result", async () => {
    const { problem, buyers, notes } = parseProblem(`tea,jam\n${ROWS}\n3,25000`, {
      columns: ["1-2"],
      as: "box",
    });
    expect(buyers?.warnings).toEqual([expect.stringContaining('25000 of "line 6" for "jam"')]);
    expect(notes).toEqual(buyers?.warnings);
    expect((await solve(problem, { buyers, method: "analytic", options: 1 })).notes).toContain(notes[0]);
  });

  test("is called a date where it can be one", () => {
    expect(parseProblem("a\n90\n120\n45413\n80").buyers?.warnings?.[0]).toMatch(/45413.*a date/);
  });

  test("is not a dear item's, nor one of a few hundred times", () => {
    expect(parseProblem("car,gum\n21000,1\n24500,2\n45000,400\n30000,1").buyers?.warnings).toBeUndefined();
  });
});

describe("previews, tests and spam", () => {
  const marked = (header: string, real: string, ...trials: string[]): string =>
    [header, ...trials.map((mark) => `${mark},1,1`), ...VALUES.map((v) => `${real},${v.join()}`)].join("\n");

  test.each([
    marked("Status,a,b", "IP Address", "Survey Preview", "Spam", "Survey Test"),
    marked("ResponseId,Status,a,b", "R,0", "R,1", "R,8", "R,17"),
    marked("DistributionChannel,a,b", "anonymous", "preview", "test"),
    marked("Antworttyp,a,b", "IP-Adresse", "Umfragevorschau", "Spam"),
    marked("Type de réponse,a,b", "Adresse IP", "Aperçu de l'enquête"),
    marked("Tipo de respuesta,a,b", "Dirección IP", "Vista previa de la encuesta"),
    marked("V7,a,b", "IP Address", "Spam"),
    marked("MODE,a,b", "interview", "pretest"),
    marked("Is Test Data,a,b", "0", "1"),
    marked("spam,a,b", "FALSE", "TRUE"),
  ])("are left out of %j", (text) => {
    const { buyers, notes } = parseProblem(text);
    expect(buyers?.values).toEqual(VALUES);
    expect(notes.join("\n")).toMatch(/^Left out lines? 2.* marks as previews, tests or spam/m);
  });

  test.each([
    marked("Status,a,b", "0", "1"),
    marked("group,a,b", "control", "test"),
    marked("likes,a,b", "ham", "spam"),
    marked("Status,a,b", "Survey Preview", "Survey Preview"),
  ])("are not taken from %j", (text) => {
    expect(valuesIn(text)).toEqual([[1, 1], ...VALUES]);
  });
});
