import { expect, test } from "vitest";
import { oneItem, sandbox } from "./run.js";

const WORDS = "--where 1<=tea --where tea<=top --parameter top=4";

test("every command that takes a problem takes one in words", () => {
  const { run, read } = sandbox({ "menu.csv": "tea,price\n1,1\n" });
  expect(run(`solve ${WORDS} --options 1 --out result.json`).status).toBe(0);
  expect(JSON.parse(read("result.json")).optimum.lower).toBeCloseTo(oneItem(1, 4), 5);
  expect(run("verify result.json").status).toBe(0);
  expect(JSON.parse(run(`evaluate ${WORDS} menu.csv --json`).stdout).guarantee).toBeCloseTo(0.25, 6);
  expect(run(`export ${WORDS}`).stdout).toContain("q_0_tea");
  const [header, ...rows] = run(`sweep ${WORDS} --vary top=2:3:2 --workers 1`).stdout.trim().split("\n");
  expect(header).toMatch(/^top,lower,/);
  expect(rows.map((row) => Number(row.split(",")[1]))).toEqual(
    [2, 3].map((top) => expect.closeTo(oneItem(1, top), 5)),
  );
});

test("a file is cut, and a fault is blamed on the flag", () => {
  const { run } = sandbox({ "buyers.csv": "tea\n1\n9\n2.5\n", "empty.json": "" });
  const { optimum } = JSON.parse(run("solve buyers.csv --where tea<=3 --options 1 --json").stdout);
  expect(optimum.lower).toBeCloseTo(oneItem(1, 3), 5);
  expect(run("solve buyers.csv --where tea<3")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('buyers.csv: --where: column 4 of "tea<3"'),
  });
  expect(run("solve empty.json --where 1<=a<=2").stderr).toMatch(/the file is empty/);
  expect(run("sweep --random 1 --where a<=2").status).toBe(2);
});

test("the flags for costs, groups, beliefs and the benchmark reach the result's problem", () => {
  const { run } = sandbox({ "buyers.csv": "tea,jam\n2,4\n6,5\n" });
  const flags = "--as points --costs jam=1 --exclusive tea,jam --benchmark optimal --beliefs variance";
  const { format, problem } = JSON.parse(run(`solve buyers.csv ${flags} --options 1 --json`).stdout);
  expect(format).toBe(2);
  expect(problem).toMatchObject({ costs: [0, 1], exclusive: [["tea", "jam"]], benchmark: "optimal" });
  expect(problem.beliefs).toContainEqual({ variance: "tea", around: 4, upper: 4 });
});
