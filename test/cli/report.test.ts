import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { prepareFolder } from "../../src/cli/folder.js";
import { checkReportable } from "../../src/report/reportable.js";
import { sandbox } from "./run.js";

const KINDS = new URL("../formats/fixtures/format-1/kinds/", import.meta.url);
const stored = (name: string) => readFileSync(new URL(name, KINDS), "utf8");

/** The text without what says that a figure was not rechecked. */
const unmarked = (text: string) =>
  text
    .replace(
      /(This is c|The rows without a bracket are c|Rows marked \{\*\} are c|C)opied from the saved file, and not rechecked[^.]*\./g,
      "",
    )
    .replace(/ \(not rechecked\)|\{\*\}/g, "")
    .replace(/\s+/g, "");

test("report makes of a saved result what solve made, and marks what it has not rechecked", () => {
  const { run, read, path } = sandbox();
  const into = (folder: string) =>
    `--figures ${folder} --latex ${folder}/t.tex --menu ${folder}/menu.csv --report ${folder}/r.html`;
  const solved = run(
    `solve --box 1:4 --costs 0.5 --options 1 --grid none --tolerance 1e-2 --out r.json ${into("a/new")}`,
  );
  const reported = run(`report r.json ${into("b")}`);
  expect(reported).toMatchObject({ status: 0, stderr: "" });
  expect(solved.stdout).not.toContain("rechecked");
  expect(unmarked(reported.stdout)).toBe(unmarked(solved.stdout));
  const names = readdirSync(path("a/new"));
  expect(names).toEqual(expect.arrayContaining(["set.svg", "set.csv", "t.tex", "menu.csv", "r.html"]));
  for (const name of names) expect(unmarked(read(`b/${name}`))).toBe(unmarked(read(`a/new/${name}`)));
});

test("false figures in the fields that verify does not check are never called proved", () => {
  const result = JSON.parse(stored("partition.json"));
  const wrong = { guarantee: 0.01234, exact: true, provedBest: true };
  const rated = { revenue: 1, guarantee: 0.0456 };
  const forged = {
    ...result,
    menu: { ...result.menu, provedBest: true, search: { bound: result.menu.guarantee }, unrestricted: 0.987 },
    mechanisms: { separable: { ...wrong, ceiling: 0.0124 } },
    gridSoFar: { points: 3, lower: 0.011, upper: 0.022 },
    hull: { optimum: { lower: 0.03125, upper: 0.032 }, worthOfGaps: { lower: 0.1, upper: 0.2 } },
    tradeOff: [{ options: 1, guarantee: 0.999, provedBest: true }],
    sample: {
      ...{ buyers: 3, leftOut: [], revenue: 1, buying: 1, outside: 0, binding: [] },
      bundle: { ...rated, price: 2 },
      separate: { ...rated, prices: result.menu.items.map(() => 1) },
    },
    grid: null,
    notes: ["All is well."],
  };
  const { run, read } = sandbox({ "r.json": JSON.stringify(forged) });
  const { status, stdout } = run("report r.json --verbose --report r.html --latex t.tex");
  expect(status).toBe(0);
  const short = run("report r.json").stdout;
  expect(short).toMatch(/^Grid LP .*(\n .*)?not\s+rechecked/m);
  for (const text of [stdout, short, read("r.html"), read("t.tex")])
    expect(text).not.toMatch(/provably|proved best|\(proved\)|, proved|; best of its kind/);
  const sections = stdout.split(/\n(?=\S)/).map((section) => section.replace(/\s+/g, " "));
  for (const label of [
    "Convex hull",
    "Grid LP",
    "Comparison",
    "Theorem",
    "Menu",
    "These buyers",
    "Trade-off",
  ])
    expect(sections.find((section) => section.startsWith(label))).toContain("not rechecked");
  expect(sections.findLast((section) => section.startsWith("Note"))).toContain(
    "The notes are copied from the saved file",
  );
  expect(sections.find((section) => section.startsWith("Optimal ratio"))).not.toContain("rechecked");
  const rows = read("r.html").split("<tr>");
  for (const figure of ["at least 0.0123", "at most 0.0124", "0.03125", "at least 0.99"])
    expect(rows.find((row) => row.includes(figure))?.split("</tr>")[0]).toContain("not rechecked");
  expect(read("t.tex")).toMatch(
    /Found separable\{\*\}[^]*Any separable\{\*\}[^]*Rows marked \{\*\}.* not rechecked/,
  );
});

test("a stored result is published, and no plot replaces the input or a user's table", () => {
  const result = stored("points-regret.json");
  const { run, read } = sandbox({
    "set.svg": result,
    "comparison.csv": "my numbers",
    "regions.svg": "my drawing",
  });
  expect(run("report set.svg --figures . --menu -")).toMatchObject({
    status: 0,
    stdout: stored("points-regret.csv"),
  });
  expect([read("set.svg"), read("comparison.csv")]).toEqual([result, "my numbers"]);
  for (const name of ["set", "comparison"]) expect(read(`${name}-plot.svg`)).toContain("<svg");
  expect(read("regions.svg")).toBe("my drawing");
  expect(read("regions-plot.svg")).toContain("<svg");
});

const saved = JSON.parse(stored("partition.json"));

test("a forged bound is not reported, and leaves nothing behind", () => {
  const { run, path } = sandbox({
    "r.json": JSON.stringify({ ...saved, optimum: { lower: 0.99, upper: 1 } }),
  });
  const stderr = expect.stringMatching(/fails the check that the optimum is at least 0\.99/);
  expect(run("report r.json --figures out/new")).toMatchObject({ status: 1, stdout: "", stderr });
  expect(existsSync(path("out"))).toBe(false);
});

test("a result that names an item that is not there is refused", () => {
  const partition = { ...saved.mechanisms.partition, bundles: [[9]] };
  expect(() => checkReportable({ ...saved, mechanisms: { partition } })).toThrow(
    /partition\.bundles: there is no item 9/,
  );
});

test("a file is no folder for figures", () => {
  expect(() => prepareFolder("figures", sandbox({ a: "" }).path("a"))).toThrow(/--figures .* it is a file/);
});
