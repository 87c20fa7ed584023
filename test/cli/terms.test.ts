import { expect, test } from "vitest";
import { pointsOf, problemAt, variesCosts } from "../../src/sweep/family.js";
import { solve } from "../../src/index.js";
import { box, expectOverlap, expectWithin } from "../cases/cases.js";
import { oneItem, sandbox } from "./run.js";

const vary = (path, from, to) => ({ path, from, to, count: 2, spacing: "even" });

test("a sweep varies a cost that the problem does not state, and says that a table's set stays", () => {
  const { run } = sandbox({ "t.csv": "tea\n2\n8\n" });
  const { stdout, stderr } = run("sweep t.csv --vary costs.tea=0:2:3 --workers 1 --tolerance 1e-3");
  const rows = stdout.trim().split("\n").slice(1);
  const brackets = rows
    .map((row) => row.split(",").map(Number))
    .map(([, lower, upper]) => ({ lower, upper }));
  expect(brackets).toHaveLength(3);
  [oneItem(2, 8), oneItem(1, 7), 0].forEach((known, k) => expectOverlap(brackets[k], known));
  expect(stderr).toContain("It stays the same as the costs vary.");
});

test("a sweep reaches a belief's bound, and the costs and beliefs that use a parameter", async () => {
  // Of the values 0 and 4, the mean m puts m/4 on the second, who leaves 4 − c.
  const problem = {
    parameters: { c: 1, m: 2 },
    set: { type: "points", points: [[0], [4]] },
    objective: "worst-revenue",
    costs: ["c"],
    beliefs: [{ mean: [1], lower: "m" }],
  };
  for (const path of ["m", "beliefs.0.lower"]) {
    const family = { type: "varied", problem, variations: [vary("c", 0, 2), vary(path, 1, 3)] };
    expect(variesCosts(family)).toBe(true);
    expect(variesCosts({ ...family, variations: [vary(path, 1, 3)] })).toBe(false);
    for (const [c, m] of pointsOf(family))
      expectOverlap((await solve(problemAt(family, [c, m]), { options: 1 })).optimum, (m / 4) * (4 - c));
  }
});

const PLANS = JSON.stringify({
  items: ["basic", "pro"],
  set: box([2, 5], [3, 9]),
  costs: [1, 2],
  exclusive: [["basic", "pro"]],
});

test("a saved menu and a saved result keep their guarantee under costs and groups", () => {
  const { run, read } = sandbox({ "p.json": PLANS });
  run("solve p.json --options 2 --grid none --tolerance 0.01 --menu m.csv --out r.json");
  const { guarantee } = JSON.parse(read("r.json")).menu;
  // One price of 5 for the pro plan leaves 3 of at most 7.
  expect(guarantee).toBeGreaterThan(3 / 7);
  for (const file of ["m.csv", "r.json"])
    expectWithin(
      JSON.parse(run(`evaluate p.json ${file} --tolerance 0.5 --json`).stdout).guarantee,
      guarantee,
      1e-9,
    );
  expect(run("verify r.json").status).toBe(0);
});

test("a row under cost gets a note, and one that overfills a group is refused", () => {
  const { run } = sandbox({
    "p.json": PLANS,
    "loss.csv": "basic,pro,price\n0,1,1.5\n",
    "both.csv": "basic,pro,price\n0.6,0.5,4\n",
  });
  const { guarantee, notes } = JSON.parse(run("evaluate p.json loss.csv --tolerance 0.5 --json").stdout);
  expectWithin(guarantee, -0.5 / 3, 1e-8);
  expect(notes).toContain("In this menu the first option is priced under cost.");
  expect(run("evaluate p.json both.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/both\.csv: .*exclude one another/),
  });
});
