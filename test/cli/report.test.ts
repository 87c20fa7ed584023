import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./run.js";

const KINDS = new URL("../formats/fixtures/format-1/kinds/", import.meta.url);
const stored = (name: string) => readFileSync(new URL(name, KINDS), "utf8");

test("report makes of a saved result what solve made", () => {
  const { run, read, path } = sandbox();
  const into = (folder: string) =>
    `--figures ${folder} --latex ${folder}/t.tex --menu ${folder}/menu.csv --report ${folder}/r.html`;
  const solved = run(`solve --box 1:4 --costs 0.5 --options 2 --out r.json ${into("a/new")}`);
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

const result = JSON.parse(stored("partition.json"));
const partition = { ...result.mechanisms.partition, bundles: [[9]] };

test.each([
  [{ optimum: { lower: 0.99, upper: 1 } }, "out", 1, /fails the check that the optimum is at least 0\.99/],
  [{ mechanisms: { partition } }, "out", 2, /mechanisms\.partition\.bundles: there is no item 9/],
  [{}, "r.json", 2, /--figures r\.json: .* it is a file/],
])("report refuses %j into %s, and leaves nothing behind", (change, folder, status, message) => {
  const { run, path } = sandbox({ "r.json": JSON.stringify({ ...result, ...change }) });
  expect(run(`report r.json --figures ${folder}`)).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(path("out"))).toBe(false);
});
