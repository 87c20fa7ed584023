import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { notesOnEvaluateOptions, notesOnSolveOptions } from "../../src/api/unknown-options.js";
import { evaluate, parseMenu, parseProblem, readMenu, readProblem, solve, sweep } from "../../src/index.js";
import { sandbox } from "../cli/run.js";

const PROBLEM = { items: ["tea"], set: { type: "box", lower: [1], upper: [4] } } as const;
const MENU = "tea,price\n1,1\n";
const QUICK = { grid: "none", options: 1, tolerance: 0.1 } as const;

const meant = (name: string, given: string, option: string) =>
  `The function ${name} has no option "${given}". Did you mean "${option}"?`;

test.each([
  ["determinstic", 'Did you mean "deterministic"?'],
  ["time_limit", 'Did you mean "timeLimit"?'],
  ["round-chances", 'Did you mean "roundChances"?'],
  ["tradeoff", 'Did you mean "tradeOff"?'],
  ["objective", "It is a field of the problem."],
  ["constructor", "Its options are tolerance, timeLimit, "],
])("the key %s gets advice", (key, advice) => {
  expect(notesOnSolveOptions({ [key]: true })).toEqual([expect.stringContaining(`"${key}". ${advice}`)]);
});

test("an option gets no note, and nor does a key without a value", () => {
  expect(notesOnSolveOptions({ ...QUICK, deterministic: false, mine: undefined })).toEqual([]);
});

test("an option of solve is none of evaluate", () => {
  expect(notesOnEvaluateOptions({ round: 1, combine: true })).toEqual([
    'The function evaluate has no option "round". It is an option of solve.',
  ]);
});

test("solve answers as without the key, and adds the note", async () => {
  const [plain, options] = [await solve(PROBLEM, QUICK), { ...QUICK, determinstic: true }];
  const { notes, ...rest } = await solve(PROBLEM, options);
  expect({ ...rest, notes: plain.notes }).toEqual(plain);
  expect(notes).toEqual([...plain.notes, meant("solve", "determinstic", "deterministic")]);
});

test("so does solve on a closed form of very many items", async () => {
  const set = { type: "box", lower: Array(2_000).fill(1), upper: Array(2_000).fill(4) } as const;
  const options = { method: "analytic", tolerence: 0.1 } as const;
  const { menu, notes } = await solve({ set }, options);
  expect(menu).toBeNull();
  expect(notes).toContain(meant("solve", "tolerence", "tolerance"));
});

test("so does evaluate", async () => {
  const options = { tolerance: 0.1, combin: true };
  const { notes } = await evaluate(PROBLEM, parseMenu(MENU, ["tea"]).menu, options);
  expect(notes).toEqual([meant("evaluate", "combin", "combine")]);
});

test("so does each reader, once", async () => {
  const options = { header: true, wieghts: "n" };
  const readings = {
    parseProblem: parseProblem("tea\n1\n4\n", options),
    readProblem: await readProblem("tea\n1\n4\n", options),
    parseMenu: parseMenu(MENU, ["tea"], options),
    readMenu: await readMenu(MENU, ["tea"], options),
  };
  for (const [name, { notes }] of Object.entries(readings))
    expect(notes).toEqual([meant(name, "wieghts", "weights")]);
  const workbook = readFileSync(new URL("../../docs/data/club.xlsx", import.meta.url));
  const onSheet = { sheet: "Prices", wieghts: "n" };
  const { notes } = await readMenu(workbook, ["gym", "pool", "sauna"], onSheet);
  expect(notes).toContain(meant("readMenu", "wieghts", "weights"));
});

test("so does sweep, which otherwise has no notes", async () => {
  const plan = { problem: PROBLEM, vary: [{ path: "set.upper.0", from: 2, to: 4, count: 2 }] };
  const options = { tolerance: 0.1, onrow: () => undefined };
  expect((await sweep(plan, options)).notes).toEqual([meant("sweep", "onrow", "onRow")]);
  expect(await sweep(plan, { tolerance: 0.1, onRow: () => undefined })).not.toHaveProperty("notes");
});

test.each([
  "solve buyers.csv --as points --time-limit 50 --options 1 --round 1 --combine --menu saved.csv --json",
  "evaluate buyers.csv menu.csv --tolerance 0.1 --time-limit 50 --solver highs --combine --json",
  "evaluate --example one-item item.csv --tolerance 0.1 --json",
])("the command's own flags get no note: %s", (line) => {
  const files = { "buyers.csv": "tea\n1\n4\n", "menu.csv": MENU, "item.csv": "1,1\n" };
  const { status, stdout, stderr } = sandbox(files).run(line);
  expect(status).toBe(0);
  expect(stdout + stderr).not.toContain("has no option");
});
