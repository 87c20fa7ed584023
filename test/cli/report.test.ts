import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { prepareFolder } from "../../src/cli/folder.js";
import { checkReportable } from "../../src/report/reportable.js";
import { sandbox } from "./run.js";

const KINDS = new URL("../formats/fixtures/format-1/kinds/", import.meta.url);
const stored = (name: string) => readFileSync(new URL(name, KINDS), "utf8");

test("report makes of a saved result what solve made", () => {
  const { run, read, path } = sandbox();
  const into = (folder: string) =>
    `--figures ${folder} --latex ${folder}/t.tex --menu ${folder}/menu.csv --report ${folder}/r.html`;
  const solved = run(
    `solve --box 1:4 --costs 0.5 --options 1 --grid none --tolerance 1e-2 --out r.json ${into("a/new")}`,
  );
  expect(run(`report r.json ${into("b")}`)).toMatchObject({ status: 0, stdout: solved.stdout, stderr: "" });
  const names = readdirSync(path("a/new"));
  expect(names).toEqual(expect.arrayContaining(["set.svg", "set.csv", "t.tex", "menu.csv", "r.html"]));
  for (const name of names) expect(read(`b/${name}`)).toBe(read(`a/new/${name}`));
});

test("a stored result is published, and no plot replaces the input or a user's table", () => {
  const result = stored("points-regret.json");
  const { run, read } = sandbox({ "set.svg": result, "comparison.csv": "my numbers" });
  expect(run("report set.svg --figures . --menu -")).toMatchObject({
    status: 0,
    stdout: stored("points-regret.csv"),
  });
  expect([read("set.svg"), read("comparison.csv")]).toEqual([result, "my numbers"]);
  for (const name of ["set", "comparison"]) expect(read(`${name}-plot.svg`)).toContain("<svg");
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
