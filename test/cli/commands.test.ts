import { readFileSync, truncateSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/base/limits.js";
import { oneItem, sandbox } from "./run.js";

const BOX = '{ "items": ["tea"], "set": { "type": "box", "lower": [1], "upper": [4] } }';

describe("solve", () => {
  it.each(["--box 1:4", "--example one-item", "box.json", "-"])("brackets one item given as %s", (source) => {
    const { status, stdout, stderr } = sandbox({ "box.json": BOX }).run(`solve ${source} --json`, BOX);
    const { lower, upper } = JSON.parse(stdout).optimum;
    expect([status, stderr]).toEqual([0, ""]);
    expect(lower).toBeLessThanOrEqual(oneItem(1, 4));
    expect(upper).toBeGreaterThanOrEqual(oneItem(1, 4));
    expect(upper - lower).toBeLessThanOrEqual(1e-6);
  });

  it("prints one screen", () => {
    const { stdout } = sandbox().run("solve --example streaming-bundle");
    const lines = stdout.split("\n");
    expect(lines.length).toBeLessThanOrEqual(26);
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(100);
    expect(stdout).toMatch(/^Optimal ratio[^]*Grid LP[^]*separable[^]*bundle[^]*Menu/);
  });

  it("passes on the flags for reading a table", () => {
    const { run } = sandbox({ "survey.txt": "1,5;7\n4,0;9\n" });
    const { stdout } = run(
      "solve survey.txt --format csv --no-header --delimiter ; --decimal comma --columns 1 --as box --json",
    );
    expect(JSON.parse(stdout).problem.set).toEqual({ type: "box", lower: [1.5], upper: [4] });
  });

  it("gives an open bracket and succeeds when time is up", () => {
    const { status, stdout } = sandbox().run("solve --example five-items --time-limit 0 --json");
    expect([status, JSON.parse(stdout).status]).toEqual([0, "open"]);
  });
});

describe("evaluate", () => {
  it("finds that a price of 1 earns a quarter from the buyer who values the item at 4", () => {
    const { run } = sandbox({ "box.json": BOX, "menu.csv": "tea,price\n1,1\n1,9\n" });
    const { guarantee, worst } = JSON.parse(run("evaluate box.json menu.csv --json").stdout);
    expect(guarantee).toBeCloseTo(1 / 4, 8);
    expect(worst[0]).toBeCloseTo(4, 6);
    expect(run("evaluate box.json menu.csv").stdout).toMatch(/tea = 4[^]*Nobody picks option 2/);
  });

  it("reads back a saved menu, which earns what two options can", () => {
    const { run } = sandbox();
    run("solve --box 1:4 --options 2 --menu menu.csv");
    const { guarantee } = JSON.parse(run("evaluate --box 1:4 menu.csv --json").stdout);
    expect(guarantee).toBeCloseTo(1 / (1 + 2 * (Math.sqrt(4) - 1)), 4);
  });
});

it("verify accepts a saved result and rejects a forged one", () => {
  const { run, read } = sandbox();
  run("solve --box 1:4 --out result.json");
  expect(run("verify result.json")).toMatchObject({ status: 0, stdout: expect.stringContaining("Verified") });
  const forged = JSON.stringify({ ...JSON.parse(read("result.json")), optimum: { lower: 0.6, upper: 0.6 } });
  expect(run("verify -", forged)).toMatchObject({ status: 1, stdout: expect.stringContaining("FAILS") });
});

it("export takes its format from the flag or the extension", () => {
  const { run, read } = sandbox();
  expect(run("export --box 1:4 --grid uniform:3").stdout).toMatch(/^Subject To/im);
  run("export --box 1:4 --program nature --knots 5 --out nature.mps");
  expect(read("nature.mps")).toMatch(/^ENDATA/m);
});

it("lists the catalogue, prints an example, and tells its version", () => {
  const { run } = sandbox();
  const source = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  expect(run("examples").stdout).toMatch(/^streaming-bundle +\w/m);
  expect(run("examples one-item").stdout).toBe(source("grids/one-item.json"));
  expect(run("--version").stdout.trim()).toBe(JSON.parse(source("package.json")).version);
});

describe("bad input gets one line and exit status 2", () => {
  const files = {
    "box.json": BOX,
    "crossed.json": BOX.replace("[1]", "[13]"),
    "open.json": '{ "set": { "type": "polytope", "A": [[1, 0]], "b": [1] } }',
  };

  it.each([
    ["solve", /give a problem/],
    ["solve missing.json", /missing\.json: .*no such file/],
    ["solve .", /folder/],
    ["solve crossed.json", /crossed\.json: .*13/],
    ["solve open.json", /open\.json: .*unbounded/],
    ["solve box.json --box 1:2", /one problem/],
    ["solve --example one-iten", /did you mean "one-item"/],
    ["solve box.json --tolerance 0", /--tolerance.*positive/],
    ["solve box.json --options 1.5", /--options.*whole/],
    ["solve box.json --grid 11", /uniform:N/],
    ["solve \u001b[2J.json", /\\u001b\[2J\.json/],
    ["solve box.json --round \u001b[2J", /\\u001b\[2J/],
    ["evaluate box.json", /problem and a menu/],
    ["evaluate - -", /standard input/],
    ["verify box.json", /box\.json: .*not a result/],
    ["export box.json --knots 5", /--knots does not apply/],
    ["explore --copy-to .", /not empty/],
    ["sweep box.json", /--vary/],
    ["sweep box.json --vary set.lower.3=1:2:2", /box\.json: cannot vary/],
    ["sweep box.json --vary set.lower.0=1:2", /FROM:TO:COUNT/],
    ["sweep --random 3 --shard 0/2", /I from 1/],
  ])("%j", (line, message) => {
    const { status, stdout, stderr } = sandbox(files).run(line);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^maximin-menu: .*\n$/);
    expect(stderr).toMatch(message);
  });

  it("a file past the size limit", () => {
    const { run, path } = sandbox({ "huge.csv": "" });
    truncateSync(path("huge.csv"), LIMITS.fileBytes + 1);
    expect(run("solve huge.csv")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/huge\.csv: .*limit/),
    });
  });
});
