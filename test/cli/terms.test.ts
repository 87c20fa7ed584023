import { expect, test } from "vitest";
import { pointsOf, problemAt, variesCosts } from "../../src/sweep/family.js";
import { evaluate, parseMenu, parseResult, solve, verify } from "../../src/index.js";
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

test("a saved menu and a saved result keep their guarantee under costs and groups", async () => {
  const { run, read } = sandbox({ "p.json": PLANS });
  run("solve p.json --options 2 --grid none --tolerance 0.01 --menu m.csv --out r.json");
  const result = parseResult(read("r.json"));
  expect(verify(result).valid).toBe(true);
  // One price of 5 for the pro plan leaves 3 of at most 7.
  expect(result.menu.guarantee).toBeGreaterThan(3 / 7);
  for (const file of ["m.csv", "r.json"]) {
    const { menu } = parseMenu(read(file), ["basic", "pro"]);
    const { guarantee } = await evaluate(JSON.parse(PLANS), menu, { tolerance: 0.5 });
    expectWithin(guarantee, result.menu.guarantee, 1e-9);
  }
});

test("a row under cost gets a note", async () => {
  const menu = { options: [{ allocation: [0, 1], price: 1.5 }] };
  const { guarantee, notes } = await evaluate(JSON.parse(PLANS), menu, { tolerance: 0.5 });
  expectWithin(guarantee, -0.5 / 3, 1e-8);
  expect(notes).toContain("In this menu the first option is priced under cost.");
});

test("a row that overfills a group is refused under the menu's name", () => {
  const { run } = sandbox({ "p.json": PLANS, "both.csv": "basic,pro,price\n0.6,0.5,4\n" });
  expect(run("evaluate p.json both.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/both\.csv: .*exclude one another/),
  });
});
