import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, linkSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, it, vi } from "vitest";
import { openOutput } from "../../src/cli/sweep-output.js";
import { SweepTable } from "../../src/cli/sweep-table.js";
import { failedCells } from "../../src/sweep/cells.js";
import { Course } from "../../src/sweep/course.js";
import { familyOf } from "../../src/sweep/plan.js";
import { oneItem, sandbox } from "./run.js";

const SWEEP = "sweep --box 1:4 --vary set.upper.0=2:6:5";

const rowsOf = (csv: string) =>
  Papa.parse<Record<string, number>>(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

/** The root of `w e^w = x`, by Newton's method. */
function lambertW(x: number): number {
  let w = Math.log1p(x);
  for (let i = 0; i < 50; i++) w -= (w - x * Math.exp(-w)) / (1 + w);
  return w;
}

it("redraws the paper's Figure 2", () => {
  const { stdout } = sandbox().run("sweep --box 0.01:1,0.5:1 --vary set.lower.0=0.01:0.49:5");
  expect(stdout).toMatch(
    /^set\.lower\.0,lower,upper,separable,decomposed,bundle,partition,status,error,sweep,theorem,gap_lower,gap_upper,.*,best_separable_lower,best_separable_upper,best_bundle_lower,best_bundle_upper\n/,
  );
  const rows = rowsOf(stdout);
  expect(rows.map((row) => row["set.lower.0"])).toEqual([0.01, 0.13, 0.25, 0.37, 0.49]);
  for (const row of rows) {
    const a = row["set.lower.0"];
    // The two cases of Corollary 2.7.
    const optimum =
      0.5 > a * Math.exp(1 + a / 0.5)
        ? 1 / (1 + Math.log(2) + lambertW(1 / Math.E))
        : (a + 0.5) / (a / oneItem(a, 1) + 0.5 / oneItem(0.5, 1));
    expect(row.separable).toBeCloseTo(optimum, 7);
    expect(row.lower).toBeLessThanOrEqual(optimum);
    expect(row.upper).toBeGreaterThanOrEqual(optimum);
    expect([row.theorem, row.gap_lower]).toEqual(["Theorem 3.9", 0]);
    expect([row.best_separable_lower, row.best_separable_upper]).toEqual(
      [1, 2].map(() => expect.closeTo(optimum, 4)),
    );
    // Proposition 2.8.
    expect(row.decomposed).toBeCloseTo((oneItem(a, 1) + 0.5 * oneItem(0.5, 1)) / 1.5, 7);
  }
});

it("gives the same file whatever the workers or the shards, and joins those in any order", () => {
  const { run, write, read } = sandbox();
  const random = "sweep --random 5 --items 1:2 --seed 3 --compare none";
  const whole = run(`${random} --workers 1`).stdout;
  expect(rowsOf(whole).map((row) => row.items)).toEqual([1, 2, 1, 2, 1]);
  expect(run(`${random} --workers 3`).stdout).toBe(whole);
  const [first, second] = [1, 2].map((i) => run(`${random} --shard ${i}/2`).stdout);
  expect(first + second.slice(second.indexOf("\n") + 1)).toBe(whole);
  write("1.csv", first);
  write("2.csv", second);
  const { stdout } = run(`${random} --join 2.csv 1.csv --out all.csv --json`);
  expect([read("all.csv"), JSON.parse(stdout).rows.map(({ optimum }) => optimum.lower)]).toEqual([
    whole,
    rowsOf(whole).map((row) => row.lower),
  ]);
  write("1.csv", first.slice(0, -9));
  expect(run(`${random} --join 2.csv 1.csv`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/4 of the 5 points, and the first that they lack is row 2/),
  });
});

it("resumes a search where it was, saves the problems that it tried, and warns of a parameter that nothing uses", () => {
  const problem = { parameters: { top: 2, idle: 1 }, set: { type: "box", lower: [1], upper: ["top"] } };
  const { run, read, write } = sandbox({ "box.json": JSON.stringify(problem) });
  const search =
    "sweep box.json --vary top=2:9:log --vary idle=0:1 --maximize gap --evaluations 12 --workers 1";
  const { stdout: whole, stderr } = run(search);
  expect(stderr).toMatch(/Nothing in the problem uses the parameter "idle".*\n.*No gap is proved/);
  write("rows.csv", whole.split("\n").slice(0, 7).join("\n"));
  expect(run(`${search} --out rows.csv --problems rows`).stderr).toContain("has 5 of the 12 points already");
  expect(read("rows.csv")).toBe(whole);
  expect(JSON.parse(read("rows/row-12.json")).parameters.top).toBe(rowsOf(whole)[11].top);
});

it("makes a failed point a row with its reason, and fails only if all do", () => {
  const { run } = sandbox();
  const { status, stdout, stderr } = run("sweep --box 1:4 --vary set.lower.0=5:2:2");
  expect(rowsOf(stdout)).toMatchObject([
    { lower: null, status: "failed", error: expect.stringMatching(/5 .* above/) },
    { lower: expect.closeTo(oneItem(2, 4), 5), status: "optimal", error: null },
  ]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/1 of 2 points failed/)]);
  expect(run("sweep --box 1:4 --vary set.lower.0=5:6:2").status).toBe(1);
});

it("resumes after the last whole line, without solving the earlier ones again", () => {
  const { run, read, write } = sandbox();
  const whole = run(SWEEP).stdout;
  const marked = whole.replace("optimal", "open");
  write("rows.csv", marked.slice(0, marked.indexOf("\n4,") + 9));
  expect(run(`${SWEEP} --out rows.csv --report rows.html`).status).toBe(0);
  expect(read("rows.csv")).toBe(marked);
  expect(read("rows.html")).toContain("<svg");
  write("rows.csv", whole.slice(0, 7));
  run(`${SWEEP} --out rows.csv`);
  expect(read("rows.csv")).toBe(whole);
});

it("goes on with a file that the first release began, in its columns", () => {
  const begun =
    "set.upper.0,lower,upper,separable,decomposed,bundle,partition,status,error,sweep\n" +
    "2,0.5906160152636375,0.5906163129509051,0.59,0.59,0.59,0.59,optimal,,s67d8f957fd\n";
  const { run, read } = sandbox({ "sweep.csv": begun });
  const { status, stderr } = run(
    "sweep --box 1:4 --vary set.upper.0=2:6:3 --workers 1 --out sweep.csv --figures . --problems rows",
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining("to keep sweep.csv")]);
  expect(read("sweep.csv").slice(0, begun.length)).toBe(begun);
  expect(read("sweep.csv").slice(begun.length)).toMatch(/^(\d(,[\d.]+){6},optimal,,s67d8f957fd\n){2}$/);
  expect(rowsOf(read("sweep-plot.csv")).map((row) => [row["Upper bound of item 1"], row.lower])).toEqual(
    [2, 4, 6].map((top) => [top, expect.closeTo(oneItem(1, top), 5)]),
  );
  expect(JSON.parse(read("rows/row-3.json"))).toEqual({ set: { type: "box", lower: [1], upper: [6] } });
});

it("sets a label's mathematics, and says at once where it cannot", () => {
  const { shell, read } = sandbox();
  const { stdout, stderr } = shell(
    String.raw`cli sweep --box 1:4 --vary set.lower.0=1:1:1 --vary set.upper.0=4:4:1 --compare none --workers 1 \
      --label 'Least $v_1$' --label '$\input{x}$' --json --latex t.tex`,
  );
  expect(JSON.parse(stdout).axes.map(({ label }) => label)).toEqual(["Least $v_1$", "$\\input{x}$"]);
  expect(read("t.tex")).toContain(String.raw`Least $v_{1}$ & \$\textbackslash{}input\{x\}\$ &`);
  expect(stderr).toMatch(/^maximin-menu: --label: note: .* not as mathematics: \\input is not among.*\n$/);
});

const hasTerminal = spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0;

it.skipIf(!hasTerminal)("prints on a terminal what fits a screen, and on request the rest", () => {
  const line = "sweep --box tea=1:top,jam=1:top --parameter top=4 --vary top=3:9:4 --workers 1";
  const shown = (flags) =>
    sandbox()
      .onTerminal(line + flags)
      .stdout.replaceAll("\r", "");
  const short = shown("");
  // Equal items have the ratio of one, which is 1 / (1 + ln 3) = 0.476505.
  expect(short).toMatch(/^ +3 +0\.47650 +0\.47651 .* Theorem 3\.9$/m);
  expect(short.trimEnd().split("\n").length).toBeLessThanOrEqual(25);
  expect(short).not.toContain("Decomposed");
  expect(shown(" --verbose --digits 3")).toMatch(/^ +3 +0\.476 +0\.477 [^]*Decomposed/m);
});

it("refuses to resume any other file, and leaves it as it was", () => {
  const { run, read } = sandbox({ "notes.csv": "my notes" });
  run(`${SWEEP} --out rows.csv`);
  const before = read("rows.csv");
  const others = [
    SWEEP.replace("1:4", "1.5:4"),
    `${SWEEP} --tolerance 1e-3`,
    `${SWEEP} --shard 2/2`,
    "sweep --random 2",
  ];
  for (const line of [...others.map((other) => `${other} --out rows.csv`), `${SWEEP} --out notes.csv`]) {
    expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot resume") });
  }
  expect([read("rows.csv"), read("notes.csv")]).toEqual([before, "my notes"]);
});

it.skipIf(process.platform === "win32")("leaves only finished rows after Ctrl-C", async () => {
  const { start, read, path } = sandbox();
  const { child, status } = start(
    "sweep --random 100000 --items 2 --compare none --workers 2 --out rows.csv",
  );
  await vi.waitUntil(() => existsSync(path("rows.csv")) && rowsOf(read("rows.csv")).length > 0, 100_000);
  child.kill("SIGINT");
  expect(await status).toBe(130);
  expect(read("rows.csv")).toMatch(/^seed,items,.*\n(.*,optimal,,s\w+,[^,\n]+,[^,\n]+,[^,\n]+,"\{.*\}"\n)+$/);
});

describe.skipIf(process.platform === "win32")("a file that a sweep is writing", () => {
  const LONG = "sweep --random 40 --items 1:2 --compare none --workers 1";

  /** A sweep that has written a row, and then stands still. */
  async function begun() {
    const box = sandbox();
    const first = box.start(`${LONG} --out rows.csv`);
    const hasRow = () => existsSync(box.path("rows.csv")) && rowsOf(box.read("rows.csv")).length > 0;
    await vi.waitUntil(hasRow, { timeout: 100_000, interval: 5 });
    first.child.kill("SIGSTOP");
    return { ...box, ...first };
  }

  let whole: string | undefined;
  const wholeSweep = () => (whole ??= sandbox().run(LONG).stdout);

  it("is refused to a second sweep under any of its names, and the first finishes it", async () => {
    const { child, status, run, read, path } = await begun();
    linkSync(path("rows.csv"), path("alias.csv"));
    for (const name of ["rows.csv", "alias.csv"]) {
      expect(run(`${LONG} --out ${name}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(`${name}: another sweep is writing to it`),
      });
    }
    expect(run(`${SWEEP} --out other.csv`).status).toBe(0);
    child.kill("SIGCONT");
    expect([await status, read("rows.csv")]).toEqual([0, wholeSweep()]);
  });

  it("resumes at once after SIGKILL, with nothing left beside it", async () => {
    const { child, status, run, read, list } = await begun();
    child.kill("SIGKILL");
    await status;
    expect(run(`${LONG} --out rows.csv`)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/has \d+ of the 40 points already/),
    });
    expect([read("rows.csv"), list()]).toEqual([wholeSweep(), ["rows.csv"]]);
  });
});

it("adds no row after one from a writer that the lock does not reach", async () => {
  const { read, path } = sandbox();
  const family = familyOf({ random: 2 });
  const [course, table] = [new Course(family), new SweepTable({ family, options: {} })];
  const output = await openOutput({ kind: "file", name: "rows.csv", path: path("rows.csv") }, table, course);
  const lines = course.upcoming.map((point) => table.line(point, failedCells("für später")));
  output.write(lines[0]);
  appendFileSync(path("rows.csv"), lines[1]);
  expect(() => output.write(lines[1])).toThrow("rows.csv: another sweep or program has changed it");
  output.close();
  expect(table.rowsIn(read("rows.csv"))).toHaveLength(2);
});

it("goes on with a file that has no columns for the classes, in its own columns", () => {
  const header =
    "set.upper.0,lower,upper,separable,decomposed,bundle,partition,status,error,sweep,theorem,gap_lower,gap_upper\n";
  const row = "2,0.5,0.6,0.59,0.59,0.59,0.59,optimal,,s67d8f957fd,Theorem 3.9,0,0.01\n";
  const problem = { set: { type: "box", lower: [1], upper: [4] } } as const;
  const family = familyOf({ problem, vary: [{ path: "set.upper.0", from: 2, to: 6, count: 3 }] });
  const table = new SweepTable({ family, options: {} }).continuing(header + row);
  const [{ cells }] = table.rowsIn(header + row);
  expect(table.line([2], { ...cells, best_bundle_lower: 0.5 })).toBe(row);
});
